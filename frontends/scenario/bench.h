/* The keys at the top of a scenario, which say what is on the bench. */
#ifndef FRONTENDS_SCENARIO_BENCH_H
#define FRONTENDS_SCENARIO_BENCH_H

#include "frontends/scenario/step.h"

enum key {
    KEY_VERSION,
    KEY_NAME,
    KEY_DESCRIPTION,
    KEY_DEFINE,
    KEY_MODULE,
    KEY_INTERFACE,
    KEY_VDD,
    KEY_TIMING,
    KEY_STEPS,
    KEY_EXPECT_FINDINGS,
    KEY_ALLOW,
    KEY_STRICT,
    KEY_ON_VIOLATION,
    KEY_UNTIL,
    KEY_ASSUME_INIT,
    KEY_ROM,
    KEY_THEME,
    KEY_TEMPERATURE,
    KEY_CONTRAST,
    KEY_CAPTURE,
    KEY_FIRMWARE,
    /* The rest need one of those two, and may also stand inside it, beside its `file`. */
    KEY_PINS,
    KEY_SAMPLE_RATE,
    KEY_DEGLITCH,
    KEY_MCU,
    KEY_CLOCK,
    KEY_CLOCKS_PER_CYCLE,
    KEY_BUTTONS,
    KEY_COUNT,
};

/* Each key's spellings, joined by |. */
extern const char *const bench_keys[KEY_COUNT];

/* Sorts the keys into `field`, and fills what the command line left unset in the run's setup.
 * For a capture or firmware, the field is the name of its file. */
bool bench_read(struct step_reader *reader, const struct node *root,
                const struct node *field[KEY_COUNT]);

/* Powers the module on, through the capture or firmware if there is one, and tells the reader. */
bool bench_power_on(struct step_reader *reader, const struct node *const field[KEY_COUNT]);

#endif
