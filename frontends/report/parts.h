/* One run's share of a JSON or JUnit report, for this folder's own use. */
#ifndef FRONTENDS_REPORT_PARTS_H
#define FRONTENDS_REPORT_PARTS_H

#include "frontends/report/outcome.h"

#define REPORT_VERSION 1

/* Each returns a string for the caller to free, or NULL if memory ran out. */
char *json_of_run(const struct run *run);
char *json_of_error(const char *path, const struct error *error);
char *junit_of_run(const struct run *run);
char *junit_of_error(const char *path, const struct error *error);
char *text_of_run(const struct run *run, const struct text_style *style);
char *text_of_error(const struct error *error, bool colour);

/* A stream that makes a string: `string_end(&string)` after writing to `string_begin(&string)`. */
struct string {
    FILE *stream;
    char *text;
    size_t size;
};

FILE *string_begin(struct string *string);
char *string_end(struct string *string);

size_t outcomes_count(const struct outcome *outcomes, size_t count, enum verdict verdict);

#endif
