/* The VCD reader's state, shared by vcd.c, vcd_header.c and vcd_quick.c.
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

    /* What "0c" and "1c" do to the word, at 2 c and 2 c + 1. */
    pin_word quick_keep[512];
    pin_word quick_set[512];
};

static inline int64_t vcd_ticks_to_ps(const struct vcd *vcd, uint64_t ticks)
{
    if (vcd->tick_divisor == 1)
        return (int64_t)(ticks * vcd->tick_ps);
    return (int64_t)(ticks / 1000 * vcd->tick_ps + (ticks % 1000 * vcd->tick_ps + 500) / 1000);
}

/* Reads up to and including $enddefinitions. */
bool vcd_read_header(struct vcd *vcd);

/* After the taps have changed. */
void vcd_prepare_quick(struct vcd *vcd);

/* Reads on for as long as the words are of the commonest forms. Returns the end of its events. */
struct pin_event *vcd_read_quickly(struct vcd *vcd, struct pin_event *out,
                                   const struct pin_event *out_end);

#endif
