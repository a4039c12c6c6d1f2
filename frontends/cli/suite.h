/* Runs scenarios in parallel, and tells of them in order. */
#ifndef FRONTENDS_CLI_SUITE_H
#define FRONTENDS_CLI_SUITE_H

#include "frontends/cli/suite_files.h"
#include "frontends/html/html.h"
#include "frontends/report/outcome.h"

struct suite {
    const struct options *options;
    const struct suite_files *files;
    FILE *out;
    struct html_page *page; /* or NULL */

    /* Results. The text of an outcome is freed once it is printed. */
    struct outcome *outcomes;
    size_t verdicts[VERDICT_ERROR + 1];
};

/* Returns false if memory ran out or the output is closed. Free the suite either way. */
bool suite_run(struct suite *suite, struct error *error);

void suite_free(struct suite *suite);

#endif
