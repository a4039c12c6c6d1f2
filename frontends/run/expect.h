/* The golden image check, for --expect, the expect-image step and host programs. */
#ifndef FRONTENDS_RUN_EXPECT_H
#define FRONTENDS_RUN_EXPECT_H

#include "frontends/image/compare.h"
#include "frontends/run/run.h"

struct expectation {
    const char *kind; /* for the failure: "expect-image" */
    const char *path; /* of the golden: the size of the glass, or of the rules' region */
    struct origin origin;
    struct compare_rules rules;
};

/* Compares the dots now with a golden image, or under --update writes it if it differs.
 *
 * A mismatch or a missing golden is a failure of the run, and leaves pictures beside the
 * golden (mismatch_files.h); --update removes them. Returns false only for bad input: an
 * unreadable golden, a region off the glass, a golden that could not be written. */
bool expect_image(struct run *run, const struct expectation *expectation, struct error *error);

#endif
