/* What a kind of step is made of. A new step is a `struct step_type` with its two functions, a row
 * in step_table.c, an entry in scenario.schema.json and a section of docs/scenarios.md. */
#ifndef FRONTENDS_SCENARIO_STEP_H
#define FRONTENDS_SCENARIO_STEP_H

#include "emu/master.h"
#include "frontends/run/run.h"
#include "frontends/scenario/bytes.h"

/* Reading happens before anything runs, and is the place to refuse whatever can be refused. */
struct step_reader {
    struct run *run;
    const struct module *module;
    enum bus bus;
    struct arena *arena; /* lasts as long as the scenario, as do the nodes */
    struct error *error;
    struct source *inner; /* the capture or firmware that moves the pins, or NULL */
    struct script *script;

    /* The step sets these: what one playing of it costs, and whether it can fail the run. */
    uint64_t bus_bytes;
    int64_t delay_ps;
    bool uses_image; /* it reads or writes a file each time */
    bool expects;
};

#define STEP_STATE_BYTES 512

struct step_player {
    struct run *run;
    struct sim *sim;
    struct master master; /* its origin is the step's at the start of each call */
    struct origin origin; /* of the step */
    struct error *error;
    int64_t horizon_ps; /* a step starts no transfer after this time */
    struct source *inner;
    bool inner_ended;
    int64_t inner_time_ps; /* what the delays add up to, which firmware may overshoot */

    /* The step's own, from one call to the next. Both are zero at the first. */
    uint64_t cursor;
    _Alignas(8) unsigned char state[STEP_STATE_BYTES];
};

enum step_result {
    STEP_DONE,
    STEP_MORE,   /* call again: it did one transfer, or as many as the horizon allowed */
    STEP_FAILED, /* bad input, with the error set. An unmet expectation is run_fail() instead */
};

enum step_role {
    STEP_DRIVES,  /* it moves pins, so it cannot go with a capture or firmware */
    STEP_LOOKS,   /* an expectation or a screenshot */
    STEP_CONTROLS /* time, buttons and other steps */
};

struct step_type {
    const char *name;
    enum step_role role;
    size_t size; /* of its arguments, which `read` gets zeroed */
    bool (*read)(struct step_reader *reader, const struct node *value, void *arguments);
    /* A step that opens a frame ends it, with master_end(), before it is done. */
    enum step_result (*play)(struct step_player *player, const void *arguments);
};

/* Zeroed memory in the reader's arena. NULL, with the error set, if there is none. */
void *step_take(struct step_reader *reader, size_t size);

/* The path that a scalar names, which is relative to the file that it stands in. */
bool step_path(struct step_reader *reader, const struct node *node, const char **path);

/* The same for a file that must be there, which it adds to the run's files. */
bool step_input_path(struct step_reader *reader, const struct node *node, const char **path);

/* Writes the first of `count` bytes, and more while the horizon allows. Returns how many. */
size_t step_write(struct step_player *player, bool data, const uint8_t *bytes, size_t count);

/* By its name, or another usual spelling. NULL, with the error set, if there is none. */
const struct step_type *step_type_find(const struct node *name, struct error *error);

extern const struct step_type step_reset, step_command, step_data, step_shift, step_select,
    step_wait_ready, step_read_status, step_read_data, step_draw_image, step_rom_read, step_text,
    step_pins, step_delay, step_timing, step_press, step_release, step_expect_image,
    step_expect_state, step_expect_ram, step_expect_pin, step_screenshot, step_repeat, step_include;

#endif
