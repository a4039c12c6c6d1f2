/* One run: a module on the bench, and what came of it. Sources fill it in; reports read it.
 * Runs share nothing, so each may have its own thread. */
#ifndef FRONTENDS_RUN_RUN_H
#define FRONTENDS_RUN_RUN_H

#include <stdio.h>

#include "emu/dots.h"
#include "emu/review.h"
#include "frontends/run/setup.h"
#include "frontends/run/source.h"

/* Where a run stops if its source never ends and nothing says otherwise. */
#define DEFAULT_UNTIL_PS SECONDS(2)

/* An expectation that did not hold. */
struct failure {
    const char *kind; /* the step or option: "expect-image", "read-data" */
    int64_t time_ps;
    char where[320];
    char message[1024];
    char help[1024];
    /* For an image that differs, else NULL. `ignored` marks dots that were not compared. */
    struct dots *expected;
    struct dots *actual;
    struct dots *ignored;
    const char *golden; /* the path of an image that differs or is missing, else NULL */
    struct failure *next;
};

/* A string that the run owns. */
struct run_text {
    struct run_text *next;
    char text[];
};

struct run {
    struct setup setup;
    const char *path; /* of the input, as the user gave it */
    const char *name; /* a scenario's own, or NULL */
    bool in_suite;    /* other runs may be using the same golden images */
    bool powered;
    struct sim sim;
    FILE *uart; /* where firmware's serial output goes; NULL drops it */

    struct failure *failures; /* in order; only the first few are kept */
    size_t failure_count;     /* of all */
    uint64_t unchecked;       /* expectations that --until cut off, where that is no failure */
    struct run_text *remarks; /* in order */
    struct run_text *files;   /* every file read, for a window that reloads */
    bool has_golden;          /* it came to compare the dots with one */
    /* Under --update, the real paths of the goldens that a check needs as they now are. A suite
     * hands the list from run to run. */
    struct run_text *settled;
    bool expected[RULE_COUNT];
    struct origin expected_at;

    /* Set by run_conclude(). */
    struct review review;
    bool concluded;
    bool passed;

    struct run_text *kept;
    uint8_t *rom_dump;
};

/* NULL if memory ran out. run_destroy() takes NULL. */
struct run *run_create(const struct setup *setup, const char *path);
void run_destroy(struct run *run);

/* Finds the module that the setup names, before power-on. */
bool run_find_module(struct run *run, struct module *module, struct error *error);

/* Checks the setup against the module, loads a ROM dump and starts run->sim. */
bool run_power_on(struct run *run, const struct module *module, bool captured, struct error *error);

/* A copy of a string that lasts as long as the run, as the file of an origin must. */
const char *run_keep(struct run *run, const char *text);

/* Adds to run->files, and returns the kept copy. */
const char *run_uses_file(struct run *run, const char *path);

/* Adds to run->settled, and says whether the path is there. */
void run_settle(struct run *run, const char *path);
bool run_has_settled(const struct run *run, const char *path);

void run_texts_free(struct run_text *list);

/* Something that the user should hear, though nothing is wrong: the wiring that was inferred,
 * a golden image that was written, the default time limit. */
void run_remark(struct run *run, const char *format, ...) PRINTF_LIKE(2);

/* Records a failed expectation. Returns it, to add help and pictures; NULL if it is not kept. */
struct failure *run_fail(struct run *run, const char *kind, struct origin origin,
                         const char *format, ...) PRINTF_LIKE(4);

/* Takes the review, fails expected rules that never occurred, and decides the verdict. */
void run_conclude(struct run *run);

/* Whether a rule was allowed or expected. */
bool run_accepts(const struct run *run, enum rule rule);

/* Whether a finding counts against the run: an error, or a warning under --strict, that was
 * neither allowed nor expected. */
bool run_fails_on(const struct run *run, const struct review_finding *finding);

#endif
