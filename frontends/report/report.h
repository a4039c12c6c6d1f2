/* A concluded run as text, JSON or JUnit. A failed write shows when the stream is closed. */
#ifndef FRONTENDS_REPORT_REPORT_H
#define FRONTENDS_REPORT_REPORT_H

#include "frontends/run/run.h"

struct text_style {
    bool colour;
    int columns;   /* of the terminal; 0: no limit */
    int verbosity; /* -1: only what fails the run; 1: notes and every margin too */
    bool picture;  /* start with the dots */
    bool terse;    /* one line names the warnings of a run that passed */
    bool in_suite; /* no margins and no summary line: the suite prints its own line for the run */
};

/* The colour and width of this stream. */
struct text_style report_style(FILE *stream, int verbosity);

void report_text(FILE *out, const struct run *run, const struct text_style *style);

/* Why a run failed, in a line: its first failure or failing finding. Empty if it passed.
 * Returns the rule or the kind of step alone. */
const char *report_headline(const struct run *run, char *text, size_t size);

/* False if memory ran out. */
bool report_json(FILE *out, const struct run *run);
bool report_junit(FILE *out, const struct run *run);

#endif
