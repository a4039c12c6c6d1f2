/* Anything that moves the module's pins. Every source works with every sink through this. */
#ifndef FRONTENDS_RUN_SOURCE_H
#define FRONTENDS_RUN_SOURCE_H

#include "frontends/base/error.h"

enum progress {
    SOURCE_MORE,   /* it reached the time asked for */
    SOURCE_ENDED,  /* it has nothing more, and the module's time is its last */
    SOURCE_FAILED, /* bad input: see the error */
};

struct button {
    const char *name;
    const char *key; /* its key in the window, as SDL names it; may be NULL */
};

/* Embedded at the start of each kind of source, which is made by a function
 *
 *     struct source *KIND_open(struct run *run, struct input *input, struct error *error);
 *
 * That takes over the input (frontends/base/input.h), also when it fails; completes run->setup;
 * calls run_power_on(); and moves no pin, so that sinks can attach first. */
struct source {
    /* Plays every change up to and at `time_ps`, and brings the module to that time. It may run
     * past it by one bus transfer or one instruction. */
    enum progress (*advance)(struct source *self, int64_t time_ps, struct error *error);
    void (*close)(struct source *self);

    /* How much of the input is done, from 0 to 1, or below 0 if unknown. May be NULL. */
    double (*fraction_done)(const struct source *self);

    /* Firmware never ends: a run that has no other limit stops it here. 0 for the others. */
    int64_t default_until_ps;

    const struct source *wrapped; /* a scenario's capture or firmware, or NULL */

    const struct button *buttons;
    size_t button_count;
    void (*press)(struct source *self, size_t button, bool down);
};

/* Whether a CPU moves the pins, by itself or inside a scenario. */
static inline bool source_has_firmware(const struct source *source)
{
    return (source->wrapped ? source->wrapped : source)->default_until_ps != 0;
}

#endif
