/* The opening of a capture, held in memory, from which the wiring and the sample rate are inferred.
 * It is played afterwards, so a stream is read only once. */
#ifndef FRONTENDS_CAPTURE_SURVEY_H
#define FRONTENDS_CAPTURE_SURVEY_H

#include "frontends/capture/channel_names.h"

/* The last lane of the word follows no channel, and is low in the levels. */
#define SURVEY_LOW_LANE (WAVEFORM_TAPS - 1)

_Static_assert(SURVEY_LOW_LANE == LIMIT_INFERENCE_CHANNELS, "each has a lane of the pin word");

#define SURVEY_SHORT ((size_t)32 << 10) /* events: enough for a sample rate or a strobe */

/* Starts zeroed. */
struct survey {
    struct channel_bit lanes[SURVEY_LOW_LANE];
    unsigned lane_count;
    struct pin_event *events;
    size_t count;
};

/* The lane of this bit, which is added if it is new. SURVEY_LOW_LANE if they are all taken. */
unsigned survey_lane(struct survey *survey, struct channel_bit bit);

/* Reads up to `most` events. A fault in the file only ends it early, and stays in the waveform. */
bool survey_read(struct survey *survey, struct waveform *waveform, size_t most,
                 struct error *error);

/* The events as plain levels, for the caller to free: without glitches, with x and z as high, and
 * then with some lanes inverted. NULL if memory ran out. */
uint32_t *survey_levels(const struct survey *survey, int64_t deglitch_ps, uint32_t inverted,
                        size_t *count);

void survey_free(struct survey *survey);

#endif
