#include "emu/review.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "emu/review_notes.h"

const struct review_finding *review_find(const struct review *review, enum rule rule)
{
    for (size_t i = 0; i < review->finding_count; i++)
        if (review->findings[i].rule == rule)
            return &review->findings[i];
    return NULL;
}

void review_place(const struct review_finding *finding, char *text, size_t size)
{
    snprintf(text, size, "at %s", words_for_moment(finding->stamp.time_ps).text);
    if (finding->context[0])
        text_append(text, size, ", %s", finding->context);
    if (finding->where[0])
        text_append(text, size, ", %s", finding->where);
    if (finding->count > 1)
        text_append(text, size, "; %" PRIu64 " times", finding->count);
    if (finding->count > 1 && finding->timed)
        text_append(text, size, ", worst %s", words_for_interval(finding->worst_ps).text);
}

struct review_finding *note(struct notes *notes, enum rule rule, const struct stamp *stamp,
                            const char *format, ...)
{
    struct review *review = notes->review;
    const struct review_finding *found = review_find(review, rule);
    struct review_finding *finding =
        &review->findings[found ? (size_t)(found - review->findings) : review->finding_count++];
    if (!found) {
        *finding = (struct review_finding){
            .rule = rule, .severity = rule_info(rule)->severity, .count = 1};
        note_help(finding, "%s", rule_info(rule)->help);
    }
    finding->stamp = *stamp;
    sim_name_origin(notes->sim, stamp->origin, finding->where, sizeof finding->where);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
    return finding;
}

void note_help(struct review_finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->help, sizeof finding->help, format, arguments);
    va_end(arguments);
}

static int compare_findings(const void *left, const void *right)
{
    const struct review_finding *a = left;
    const struct review_finding *b = right;
    if (a->severity != b->severity)
        return a->severity < b->severity ? -1 : 1;
    if (a->stamp.time_ps != b->stamp.time_ps)
        return a->stamp.time_ps < b->stamp.time_ps ? -1 : 1;
    return a->rule < b->rule ? -1 : 1;
}

void review_take(const struct sim *sim, struct review *review)
{
    struct notes notes = {.sim = sim, .review = review};
    review->finding_count = 0;
    review_timing(&notes);
    for (enum rule rule = RULE_TIMING_COUNT; rule < RULE_COUNT; rule++) {
        const struct finding *finding = &sim->checker.findings[rule];
        if (finding->count)
            note(&notes, rule, &finding->first, "%s", finding->message)->count = finding->count;
    }
    review_traffic(&notes);
    review_diagnose(&notes, review_picture(&notes));
    qsort(review->findings, review->finding_count, sizeof review->findings[0], compare_findings);
}
