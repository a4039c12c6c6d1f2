/* JUnit XML, as CI servers read it. Its times are simulated, so the same input gives the same file.
 */
#include "frontends/report/parts.h"

#include <inttypes.h>
#include <stdlib.h>

#include "frontends/base/escape.h"

#define PS_PER_MS MS(1)

static void print_attribute(FILE *out, const char *name, const char *value)
{
    fprintf(out, " %s=\"", name);
    escape_xml(out, value);
    fputc('"', out);
}

/* Not through %f, which a host program's locale could give a comma. */
static void print_time(FILE *out, int64_t ms)
{
    fprintf(out, " time=\"%" PRId64 ".%03d\"", ms / 1000, (int)(ms % 1000));
}

struct test_case {
    const char *path;
    const char *name;
    int64_t time_ps;
    const char *element; /* "failure", "error"; NULL if it passed */
    const char *type;
    const char *message;
};

/* Frees the body. */
static char *word_case(const struct test_case *test, char *body)
{
    struct string string = {0};
    FILE *out = body ? string_begin(&string) : NULL;
    if (out) {
        fputs("    <testcase", out);
        print_attribute(out, "name", test->name ? test->name : test->path);
        print_attribute(out, "classname", test->path);
        print_attribute(out, "file", test->path);
        print_time(out, test->time_ps / PS_PER_MS);
        const char *element = test->element ? test->element : "system-out";
        fprintf(out, ">\n      <%s", element);
        if (test->element) {
            print_attribute(out, "type", test->type);
            print_attribute(out, "message", test->message);
        }
        fputc('>', out);
        escape_xml(out, body);
        fprintf(out, "</%s>\n    </testcase>\n", element);
    }
    free(body);
    return string_end(&string);
}

char *junit_of_run(const struct run *run)
{
    char headline[1024];
    struct test_case test = {
        .path = run->path ? run->path : "glcdsim",
        .name = run->name,
        .time_ps = sim_now(&run->sim),
        .element = run->passed ? NULL : "failure",
        .type = report_headline(run, headline, sizeof headline),
        .message = headline,
    };
    return word_case(&test, text_of_run(run, &(struct text_style){.in_suite = run->passed}));
}

char *junit_of_error(const char *path, const struct error *error)
{
    struct test_case test = {path, NULL, 0, "error", "bad-input", error->cause};
    return word_case(&test, text_of_error(error, false));
}

void outcomes_junit(FILE *out, const struct outcome *outcomes, size_t total)
{
    int64_t ms = 0;
    for (size_t i = 0; i < total; i++)
        ms += outcomes[i].time_ps / PS_PER_MS;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", out);
    for (int depth = 0; depth < 2; depth++) {
        fprintf(out, "%s name=\"glcdsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"%s",
                depth ? "  <testsuite" : "<testsuites", total,
                outcomes_count(outcomes, total, VERDICT_FAIL),
                outcomes_count(outcomes, total, VERDICT_ERROR), depth ? " skipped=\"0\"" : "");
        print_time(out, ms);
        fputs(">\n", out);
    }
    for (size_t i = 0; i < total; i++)
        fputs(outcomes[i].junit ? outcomes[i].junit : "", out);
    fputs("  </testsuite>\n</testsuites>\n", out);
}

bool report_junit(FILE *out, const struct run *run)
{
    struct outcome outcome;
    bool done = outcome_of_run(&outcome, run, &(struct outcome_parts){.junit = true});
    if (done)
        outcomes_junit(out, &outcome, 1);
    outcome_free(&outcome);
    return done;
}
