/* The capture's side of PIN=SOURCE: finds the bits that a name stands for. */
#ifndef FRONTENDS_CAPTURE_CHANNEL_NAMES_H
#define FRONTENDS_CAPTURE_CHANNEL_NAMES_H

#include "frontends/capture/waveform.h"

struct channel_bit {
    const struct channel *channel; /* NULL: none */
    uint32_t bit;                  /* from the right */
};

/* In place of a bit, for the label of a whole vector. */
#define CHANNEL_WHOLE UINT32_MAX

struct channel_label {
    char text[160];
};

/* Finds `width` bits, the lowest first. `text` is a name with all, some or none of its scopes;
 * "@3" for the third channel; or bits of a vector: "PORTB[5]", "P1.6", "PB5", "bus[15:8]". Eight
 * scalars can be named by their stem, as "DB" or "Channel[15:8]". The error has no place. */
bool channel_find(const struct waveform *waveform, const char *text, int width,
                  struct channel_bit *bits, struct error *error);

/* The shortest text by which channel_find() finds this bit. */
struct channel_label channel_label(const struct waveform *waveform, struct channel_bit bit);

/* The same, quoted if a shell would need that. */
struct channel_label channel_argument(const struct waveform *waveform, struct channel_bit bit);

bool channel_bit_same(struct channel_bit a, struct channel_bit b);

/* Adds "channels: a, b, c" to the remedy of an error. Returns false. */
bool channel_list(const struct waveform *waveform, struct error *error);

#endif
