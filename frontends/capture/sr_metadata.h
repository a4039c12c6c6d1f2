/* The "metadata" member of a sigrok session: an INI file that names the channels. */
#ifndef FRONTENDS_CAPTURE_SR_METADATA_H
#define FRONTENDS_CAPTURE_SR_METADATA_H

#include "frontends/capture/waveform.h"

struct sr_layout {
    char capture_file[64]; /* the member with the samples, or the stem of its chunks' names */
    size_t unit_bytes;     /* of one sample */
};

/* Adds the first device's channels and rate to the waveform. A channel's signal is its bit in a
 * sample. The text is cut up on the way. */
bool sr_metadata_parse(struct waveform *waveform, char *text, struct sr_layout *layout);

#endif
