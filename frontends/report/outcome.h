/* What a suite keeps of each run: its verdict and its part of the reports, already worded.
 * Make one in the run's own thread, then destroy the run. */
#ifndef FRONTENDS_REPORT_OUTCOME_H
#define FRONTENDS_REPORT_OUTCOME_H

#include "frontends/report/report.h"

enum verdict {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_ERROR, /* the input could not be used */
};

/* The parts to word. */
struct outcome_parts {
    const struct text_style *text; /* or NULL */
    bool json;
    bool junit;
};

struct outcome {
    enum verdict verdict;
    int64_t time_ps;
    char *text; /* as report_text() or terminal_print_error() gives it; may be empty */
    char *json;
    char *junit;
};

/* Both return false if memory ran out. The outcome is to be freed either way. */
bool outcome_of_run(struct outcome *outcome, const struct run *run,
                    const struct outcome_parts *parts);
bool outcome_of_error(struct outcome *outcome, const char *path, const struct error *error,
                      const struct outcome_parts *parts);

/* Frees its strings. Takes a zeroed outcome. */
void outcome_free(struct outcome *outcome);

/* A suite's reports, from outcomes that have those parts. */
void outcomes_json(FILE *out, const struct outcome *outcomes, size_t total);
void outcomes_junit(FILE *out, const struct outcome *outcomes, size_t total);

#endif
