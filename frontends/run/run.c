#include "frontends/run/run.h"

#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define FAILURES_KEPT 20
#define REMARKS_KEPT 200

struct run *run_create(const struct setup *setup, const char *path)
{
    struct run *run = calloc(1, sizeof *run);
    if (run) {
        run->setup = *setup;
        run->path = path;
    }
    return run;
}

void run_texts_free(struct run_text *list)
{
    while (list) {
        struct run_text *next = list->next;
        free(list);
        list = next;
    }
}

void run_destroy(struct run *run)
{
    if (!run)
        return;
    while (run->failures) {
        struct failure *failure = run->failures;
        run->failures = failure->next;
        free(failure->expected);
        free(failure->actual);
        free(failure->ignored);
        free(failure);
    }
    run_texts_free(run->remarks);
    run_texts_free(run->files);
    run_texts_free(run->settled);
    run_texts_free(run->kept);
    free(run->rom_dump);
    free(run);
}

/* Out of memory, a name is lost but the run goes on. */
static const char *insert_text(struct run_text **link, const char *text)
{
    size_t size = strlen(text) + 1;
    struct run_text *copy = malloc(sizeof *copy + size);
    if (!copy)
        return "?";
    memcpy(copy->text, text, size);
    copy->next = *link;
    *link = copy;
    return copy->text;
}

/* Appends unless the list has the text already or is `most` long. */
static const char *append_once(struct run_text **link, const char *text, size_t most)
{
    for (; *link; link = &(*link)->next) {
        if (!strcmp((*link)->text, text))
            return (*link)->text;
        if (!--most)
            return NULL;
    }
    return insert_text(link, text);
}

const char *run_keep(struct run *run, const char *text)
{
    return insert_text(&run->kept, text);
}

const char *run_uses_file(struct run *run, const char *path)
{
    /* Past so many files, looking for a repeat would cost more than it saves. */
    const char *kept = append_once(&run->files, path, 4096);
    return kept ? kept : run_keep(run, path);
}

void run_settle(struct run *run, const char *path)
{
    char real[PATH_MAX];
    if (realpath(path, real))
        append_once(&run->settled, real, SIZE_MAX);
}

bool run_has_settled(const struct run *run, const char *path)
{
    char real[PATH_MAX];
    const struct run_text *settled = realpath(path, real) ? run->settled : NULL;
    while (settled && strcmp(settled->text, real) != 0)
        settled = settled->next;
    return settled;
}

void run_remark(struct run *run, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    append_once(&run->remarks, text, REMARKS_KEPT);
}

struct failure *run_fail(struct run *run, const char *kind, struct origin origin,
                         const char *format, ...)
{
    struct failure *failure =
        run->failure_count++ < FAILURES_KEPT ? calloc(1, sizeof *failure) : NULL;
    if (!failure)
        return NULL;
    failure->kind = kind;
    failure->time_ps = sim_now(&run->sim);
    if (origin.file)
        sim_name_origin(&run->sim, origin, failure->where, sizeof failure->where);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);

    struct failure **link = &run->failures;
    while (*link)
        link = &(*link)->next;
    *link = failure;
    return failure;
}

bool run_accepts(const struct run *run, enum rule rule)
{
    return run->setup.allowed[rule] || run->expected[rule];
}

bool run_fails_on(const struct run *run, const struct review_finding *finding)
{
    bool grave = finding->severity == SEVERITY_ERROR ||
                 (finding->severity == SEVERITY_WARNING && run->setup.strict);
    return grave && !run_accepts(run, finding->rule);
}

static void fail_missing_rule(struct run *run, enum rule rule)
{
    struct failure *failure =
        run_fail(run, "expect-findings", run->expected_at, "%s was expected, but never occurred",
                 rule_info(rule)->name);
    for (size_t i = 0; failure && i < run->review.margin_count; i++) {
        const struct review_margin *margin = &run->review.margins[i];
        if (margin->rule == rule)
            snprintf(failure->help, sizeof failure->help,
                     "its shortest interval was %s, against a limit of %s",
                     words_for_interval(margin->worst_ps).text,
                     words_for_interval(margin->limit_ps).text);
    }
}

void run_conclude(struct run *run)
{
    sim_commit(&run->sim);
    review_take(&run->sim, &run->review);
    for (enum rule rule = 0; rule < RULE_COUNT && !run->concluded; rule++) {
        if (run->expected[rule] && !review_find(&run->review, rule))
            fail_missing_rule(run, rule);
    }
    run->concluded = true;
    run->passed = !run->failure_count;
    for (size_t i = 0; i < run->review.finding_count; i++)
        run->passed = run->passed && !run_fails_on(run, &run->review.findings[i]);
}
