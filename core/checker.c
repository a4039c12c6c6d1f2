#include "core/checker.h"

#include <stdarg.h>
#include <stdio.h>

_Static_assert(RULE_TIMING_COUNT <= 64, "checker.awaiting has a bit for each timing rule");

void checker_init(struct checker *checker, const int64_t limit_ps[RULE_TIMING_COUNT],
                  int64_t sample_period_ps)
{
    checker->sample_period_ps = sample_period_ps;
    checker->reset_end_ps = TIME_NEVER;
    for (int rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        checker->limit_ps[rule] = limit_ps[rule];
        checker->watch_ps[rule] = NOT_MEASURED;
        checker->margins[rule].worst_ps = NOT_MEASURED;
    }
}

static void update_margin(struct checker *checker, enum rule rule, int64_t interval_ps,
                          int64_t limit_ps)
{
    struct margin *margin = &checker->margins[rule];
    if (margin->worst_ps == NOT_MEASURED ||
        interval_ps - limit_ps < margin->worst_ps - margin->limit_ps) {
        margin->worst_ps = interval_ps;
        margin->limit_ps = limit_ps;
        margin->time_ps = checker->now.time_ps;
    }

    /* Half as much again, since a file's times are rounded to its own unit. */
    int64_t one_sample_ps = checker->sample_period_ps + checker->sample_period_ps / 2;
    if (one_sample_ps && interval_ps < one_sample_ps && margin->one_sample < ONE_SAMPLE_CAP)
        margin->one_sample++;
    int64_t own_limit_ps = checker->limit_ps[rule];
    int64_t watch_ps = own_limit_ps + time_max(0, margin->worst_ps - margin->limit_ps);
    checker->watch_ps[rule] =
        margin->one_sample < ONE_SAMPLE_CAP ? time_max(watch_ps, one_sample_ps) : watch_ps;
}

static void count_violation(struct checker *checker, enum rule rule, int64_t interval_ps,
                            int64_t limit_ps, int blame)
{
    bool blames_last = blame == BLAME_LAST || blame == BLAME_LAST_BIT_0;
    bool blames_this = blame >= BLAME_THIS;
    checker->spoiled_last |= blames_last;
    checker->spoiled_this |= blames_this;
    checker->total++;

    struct finding *finding = &checker->findings[rule];
    if (finding->count++)
        return;
    finding->first = checker->now;
    finding->measured_ps = interval_ps;
    finding->limit_ps = limit_ps;
    finding->bit = blame >= 0 ? blame : blame == BLAME_LAST_BIT_0 ? 0 : -1;
    if (blames_last)
        finding->transfer = checker->last;
    if (blames_this)
        checker->awaiting |= UINT64_C(1) << rule;
}

void checker_check_against(struct checker *checker, enum rule rule, int64_t interval_ps,
                           int64_t limit_ps, int blame)
{
    if (interval_ps >= NOT_MEASURED || (checker->lcd_in_reset && rule < RULE_TRW))
        return;
    update_margin(checker, rule, interval_ps, limit_ps);
    if (interval_ps >= limit_ps)
        return;
    if (interval_ps + checker->sample_period_ps >= limit_ps)
        checker->margins[rule].unresolved++;
    else
        count_violation(checker, rule, interval_ps, limit_ps, blame);
}

void checker_check_reversed(struct checker *checker, enum rule rule, int64_t interval_ps,
                            const struct stamp *second)
{
    struct stamp now = checker->now;
    checker->now = *second;
    checker_check(checker, rule, interval_ps, BLAME_THIS);
    checker->now = now;
}

void checker_name_transfer(struct checker *checker)
{
    for (int rule = 0; rule < RULE_TIMING_COUNT; rule++)
        if (checker->awaiting >> rule & 1)
            checker->findings[rule].transfer = checker->last;
    checker->awaiting = 0;
}

VPRINTF_LIKE(4)
static void report(struct checker *checker, const struct stamp *stamp, enum rule rule,
                   const char *format, va_list arguments)
{
    struct finding *finding = &checker->findings[rule];
    checker->total++;
    if (finding->count++)
        return;
    finding->first = *stamp;
    finding->bit = -1;
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
}

void checker_report(struct checker *checker, enum rule rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(checker, &checker->now, rule, format, arguments);
    va_end(arguments);
}

void checker_report_at(struct checker *checker, const struct stamp *stamp, enum rule rule,
                       const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(checker, stamp, rule, format, arguments);
    va_end(arguments);
}
