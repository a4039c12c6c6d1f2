/* The VCD reader's state, shared by its declarations (vcd_header.c) and its changes (vcd.c).
 * Follows IEEE 1364-2005 section 18, and what simulators and analysers really write. */
#ifndef FRONTENDS_CAPTURE_VCD_H
#define FRONTENDS_CAPTURE_VCD_H

#include "frontends/capture/scanner.h"
#include "frontends/capture/vcd_codes.h"

struct vcd {
    struct waveform waveform;
    struct scanner scanner;
    struct vcd_codes codes;

    /* A tick is tick_ps / tick_divisor picoseconds. */
    uint64_t tick_ps;
    uint64_t tick_divisor;
    uint64_t most_ticks;

    size_t time_digits; /* of the latest timestamp */
    bool paused;        /* within $dumpoff */
    bool has_paused;

    /* For each one-character code of a scalar, the bits of the word that follow it. */
    pin_word quick_masks[256];
};

/* Reads up to and including $enddefinitions. */
bool vcd_read_header(struct vcd *vcd);

#endif
