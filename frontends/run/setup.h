/* What is on the bench. The command line fills it first; a scenario fills what is still unset.
 * A zeroed setup has nothing set. Its strings outlive the run. */
#ifndef FRONTENDS_RUN_SETUP_H
#define FRONTENDS_RUN_SETUP_H

#include "core/rules.h"
#include "core/transfer.h"
#include "frontends/base/limits.h"

/* PIN=SOURCE, or a button's NAME=PIN[:KEY]. */
struct binding {
    const char *name;
    const char *source;
    struct origin origin; /* for errors; no file if it came from the command line */
};

enum policy {
    POLICY_UNSET,
    POLICY_ACCEPT,
    POLICY_CORRUPT,
};

struct setup {
    const char *module;    /* a built-in name, or the path of a module file */
    const char *interface; /* "spi", "6800", "8080", "parallel" */
    int vdd_mv;
    enum policy policy;
    const char *rom; /* a dump of the font ROM */
    bool has_until;
    int64_t until_ps;

    struct binding wires[LIMIT_WIRES];
    size_t wire_count;

    /* Captures. */
    int64_t sample_period_ps;
    int64_t deglitch_ps; /* pulses shorter than this are dropped */
    bool assume_init;

    /* Firmware. */
    const char *mcu;
    int64_t clock_hz;
    int clocks_per_cycle; /* 8051 */
    struct binding buttons[LIMIT_BUTTONS];
    size_t button_count;

    /* Glass. */
    bool has_temperature;
    double temperature_c;
    double contrast; /* the KS0108's trimmer; 1 is nominal */
    const char *theme;

    /* Judging. */
    bool strict;
    bool update; /* write golden images instead of comparing with them */
    bool allowed[RULE_COUNT];
};

#endif
