#include "frontends/html/waves.h"

#include <stdlib.h>

#define CHANGES_AFTER 48

static void keep(struct waves *waves, enum rule rule, int64_t end_ps)
{
    struct wave *wave = malloc(sizeof *wave);

    if (!wave)
        return; /* the finding goes without its diagram */
    wave->from_power_on = waves->count <= WAVE_LENGTH;
    wave->count = wave->from_power_on ? waves->count : WAVE_LENGTH;
    wave->end_ps = end_ps;
    for (size_t i = 0; i < wave->count; i++)
        wave->changes[i] = waves->recent[(waves->count - wave->count + i) % WAVE_LENGTH];
    waves->kept[rule] = wave;
}

static void keep_those_due(struct waves *waves, int64_t end_ps)
{
    waves->next_due = 0;
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        uint64_t due = waves->due[rule];

        if (due == waves->count)
            keep(waves, (enum rule)rule, end_ps);
        else if (due > waves->count && (waves->next_due == 0 || due < waves->next_due))
            waves->next_due = due;
    }
}

void waves_add(struct waves *waves, int64_t time_ps, pin_word wires)
{
    struct wave_change *last = &waves->recent[(waves->count - 1) % WAVE_LENGTH];

    if (waves->count > 0 && last->time_ps == time_ps) {
        last->wires = wires;
        return;
    }
    if (waves->next_due != 0 && waves->next_due == waves->count)
        keep_those_due(waves, time_ps);
    waves->recent[waves->count++ % WAVE_LENGTH] = (struct wave_change){time_ps, wires};
}

bool waves_notice(struct waves *waves, const struct checker *checker)
{
    size_t known_count = waves->broken_count;
    uint64_t known_total = 0;

    /* Every edge of a capture may break a rule, so a repeat must be cheap to tell. */
    for (size_t i = 0; i < known_count; i++)
        known_total += checker->findings[waves->broken[i]].count;
    if (known_total == checker->total)
        return false;

    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (waves->due[rule] == 0 && checker->findings[rule].count > 0) {
            waves->due[rule] = waves->count + CHANGES_AFTER;
            if (waves->next_due == 0)
                waves->next_due = waves->due[rule];
            waves->broken[waves->broken_count++] = (enum rule)rule;
        }
    }
    return waves->broken_count > known_count;
}

void waves_finish(struct waves *waves)
{
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (waves->due[rule] != 0 && !waves->kept[rule])
            keep(waves, (enum rule)rule, TIME_MAX_PS);
    }
}

void waves_free(struct waves *waves)
{
    for (int rule = 0; rule < RULE_COUNT; rule++)
        free(waves->kept[rule]);
}
