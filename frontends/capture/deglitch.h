/* Drops pulses that are shorter than a given width. The edges that remain keep their times. */
#ifndef FRONTENDS_CAPTURE_DEGLITCH_H
#define FRONTENDS_CAPTURE_DEGLITCH_H

#include "emu/sim.h"

/* Events that one call can return beyond those that it was given. */
#define DEGLITCH_BACKLOG 32

struct glitch {
    unsigned lane;
    int64_t time_ps;
    int64_t width_ps;
    uint64_t line;
};

struct deglitch {
    int64_t width_ps;
    /* May be NULL. */
    void (*dropped)(void *context, const struct glitch *glitch);
    void *context;

    bool started;
    pin_word input;
    pin_word output;
    /* Changes that have not yet lasted long enough, oldest first. A lane is in one at most. */
    struct deglitch_change {
        int64_t time_ps;
        uint64_t line;
        uint32_t lanes;
    } held[DEGLITCH_BACKLOG];
    size_t held_count;
};

/* Nothing else changes before `horizon_ps`, which is INT64_MAX at the end. `out` has room for
 * count + DEGLITCH_BACKLOG events. Returns how many it got. */
size_t deglitch_filter(struct deglitch *filter, const struct pin_event *events, size_t count,
                       int64_t horizon_ps, struct pin_event *out);

/* The time before which the output is complete. */
int64_t deglitch_horizon(const struct deglitch *filter, int64_t horizon_ps);

#endif
