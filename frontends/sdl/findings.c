#include "frontends/sdl/findings.h"

#include <stdlib.h>

static int by_time(const void *first, const void *second)
{
    const struct listed *a = first, *b = second;
    if (a->time_ps != b->time_ps)
        return a->time_ps < b->time_ps ? -1 : 1;
    return a->id - b->id;
}

static struct listed list_finding(const struct review_finding *finding, const struct feed *feed)
{
    bool counted = feed->history.latest.checker.findings[finding->rule].count > 0;
    return (struct listed){
        .id = (int)finding->rule,
        .time_ps = time_max(finding->stamp.time_ps, 0),
        .severity = finding->severity,
        .excused = feed->excused[finding->rule],
        .provisional = !counted && feed->state == FEED_RUNNING,
        .count = finding->count,
        .name = rule_info(finding->rule)->name,
        .message = finding->message,
        .where = finding->where,
        .context = finding->context,
        .help = finding->help,
        .timed = finding->timed ? finding : NULL,
    };
}

static struct listed list_failure(const struct failure *failure, size_t number)
{
    return (struct listed){
        .id = RULE_COUNT + (int)number,
        .time_ps = failure->time_ps,
        .severity = SEVERITY_ERROR,
        .count = 1,
        .name = failure->kind,
        .message = failure->message,
        .where = failure->where,
        .context = "",
        .help = failure->help,
    };
}

void findings_take(struct findings *findings, const struct feed *feed, bool judge_picture)
{
    const struct review *review = &findings->review;
    review_take(&feed->history.latest, &findings->review);
    findings->count = 0;
    for (size_t i = 0; i < review->finding_count; i++) {
        struct listed item = list_finding(&review->findings[i], feed);
        if (judge_picture || !item.provisional)
            findings->items[findings->count++] = item;
    }
    for (size_t i = 0; i < feed->failure_count; i++)
        findings->items[findings->count++] = list_failure(&feed->failures[i], i);
    qsort(findings->items, findings->count, sizeof findings->items[0], by_time);
    bool diagnosed = judge_picture && review->diagnosis.rule != RULE_COUNT;
    findings->diagnosis = diagnosed ? review->diagnosis.cause : NULL;
}

const struct listed *findings_by_id(const struct findings *findings, int id)
{
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->items[i].id == id)
            return &findings->items[i];
    }
    return NULL;
}

const struct listed *findings_beside(const struct findings *findings, int64_t time_ps, int current,
                                     int direction)
{
    const struct listed *at = findings_by_id(findings, current);
    struct listed from = {.time_ps = time_ps, .id = direction > 0 ? -1 : INT16_MAX};
    if (at && at->time_ps == time_ps)
        from.id = current;
    for (size_t n = 0; n < findings->count; n++) {
        const struct listed *item = &findings->items[direction > 0 ? n : findings->count - 1 - n];
        if (!item->provisional && by_time(item, &from) * direction > 0)
            return item;
    }
    return NULL;
}
