#include "frontends/capture/survey.h"

#include <stdlib.h>

#include "frontends/capture/deglitch.h"

#define FIRST_ROOM 512

unsigned survey_lane(struct survey *survey, struct channel_bit bit)
{
    unsigned lane = 0;
    while (lane < survey->lane_count && !channel_bit_same(survey->lanes[lane], bit))
        lane++;
    if (lane == survey->lane_count && lane < SURVEY_LOW_LANE)
        survey->lanes[survey->lane_count++] = bit;
    return lane;
}

bool survey_read(struct survey *survey, struct waveform *waveform, size_t most, struct error *error)
{
    struct tap taps[WAVEFORM_TAPS];
    for (unsigned lane = 0; lane < survey->lane_count; lane++) {
        struct channel_bit bit = survey->lanes[lane];
        taps[lane] = (struct tap){bit.channel->signal, bit.bit, LANE(lane)};
    }
    waveform_tap(waveform, taps, survey->lane_count);

    size_t room = 0;
    while (survey->count < most && waveform->state == READING_MORE) {
        if (survey->count >= room) {
            room = room ? 8 * room : FIRST_ROOM;
            room = room < most ? room : most;
            struct pin_event *grown = realloc(survey->events, (room + 1) * sizeof *grown);
            if (!grown)
                return error_set(error, "out of memory");
            survey->events = grown;
        }
        survey->count +=
            waveform_read(waveform, survey->events + survey->count, room + 1 - survey->count);
    }
    return true;
}

uint32_t *survey_levels(const struct survey *survey, int64_t deglitch_ps, uint32_t inverted,
                        size_t *count)
{
    uint32_t *levels = malloc((survey->count + 1) * sizeof *levels);
    struct deglitch filter = {.width_ps = deglitch_ps};
    *count = 0;
    for (size_t i = 0; levels && i < survey->count; i++) {
        struct pin_event passed[1 + DEGLITCH_BACKLOG];
        int64_t horizon_ps = i + 1 < survey->count ? survey->events[i].time_ps : INT64_MAX;
        size_t made = deglitch_filter(&filter, &survey->events[i], 1, horizon_ps, passed);
        for (size_t k = 0; k < made; k++) {
            uint32_t high = (uint32_t)passed[k].pins | pins_undefined(passed[k].pins);
            levels[(*count)++] = (high ^ inverted) & ~LANE(SURVEY_LOW_LANE);
        }
    }
    return levels;
}

void survey_free(struct survey *survey)
{
    free(survey->events);
    survey->events = NULL;
    survey->count = 0;
}
