/* Timing violations in words, and the margins that are left. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "emu/describe.h"
#include "emu/review_notes.h"

/* Not the reset's rules or the font ROM's, which do not shrink with the LCD's clock. */
static bool is_bus_rule(enum rule rule)
{
    return rule < RULE_TRW;
}

bool is_pulse_rule(enum rule rule)
{
    return rule == RULE_TSHW || rule == RULE_TSLW || (rule >= RULE_TEWHW && rule <= RULE_TEWLR) ||
           (rule >= RULE_TCCLW && rule <= RULE_TCCHR) || rule == RULE_TEWH || rule == RULE_TEWL;
}

static enum rule cycle_rule(enum bus bus)
{
    return bus == BUS_SPI ? RULE_TSCYC : parallel_rules(bus)->cycle;
}

static void append_interval(enum rule rule, int64_t interval_ps, char *text, size_t size)
{
    const struct rule_info *info = rule_info(rule);
    text_append(text, size, "%s %s", info->opening,
                words_for_interval(interval_ps < 0 ? -interval_ps : interval_ps).text);
    if (interval_ps >= 0) {
        text_append(text, size, "%s", info->closing);
        return;
    }
    /* The edges came in the wrong order, so "before" and "after" change places. */
    bool before = strncmp(info->closing, " before", strlen(" before")) == 0;
    text_append(text, size, " %s%s", before ? "after" : "before", strchr(info->closing + 1, ' '));
}

static void append_limit(const struct sim *sim, enum rule rule, int64_t limit_ps, char *text,
                         size_t size)
{
    const struct module *module = &sim->config.module;
    bool of_rom = !rule_info(rule)->buses;
    bool of_module = module->limit_fixed[rule] || module->spi_table_mv ||
                     limit_ps != sim->checker.limit_ps[rule];
    text_append(text, size, "; the %s needs %s",
                of_rom      ? "font ROM"
                : of_module ? module->name
                            : chip_name(module->chip),
                words_for_interval(limit_ps).text);
    if (!of_rom && !of_module && module->chip != CHIP_KS0108)
        text_append(text, size, " at %s", words_for_voltage(sim->config.vdd_mv).text);
}

/* The clock at which this interval would just pass, if everything slowed in step. */
static void append_slower_clock(const struct sim *sim, enum rule rule, char *text, size_t size)
{
    const struct margin *margin = &sim->checker.margins[rule];
    int64_t cycle_ps = sim->checker.margins[cycle_rule(sim->config.bus)].worst_ps;
    if (!is_bus_rule(rule) || margin->worst_ps <= 0 || cycle_ps == NOT_MEASURED)
        return;
    double period_ps = (double)cycle_ps * (double)margin->limit_ps / (double)margin->worst_ps;
    if (period_ps < (double)MS(1))
        text_append(text, size, ", or slow the %s to %s or less",
                    sim->config.bus == BUS_SPI ? "clock" : "bus",
                    words_for_frequency((int64_t)(period_ps + 0.5)).text);
}

/* Pulses far too short, and too rare for the host to have meant them. */
static bool looks_like_spikes(const struct sim *sim, enum rule rule)
{
    const struct margin *margin = &sim->checker.margins[rule];
    uint64_t bytes = sim->counts.commands + sim->counts.data_writes;
    return sim->config.captured && is_pulse_rule(rule) && margin->worst_ps < margin->limit_ps / 2 &&
           sim->checker.findings[rule].count < bytes / 20;
}

static void note_violation(struct notes *notes, enum rule rule)
{
    const struct sim *sim = notes->sim;
    const struct finding *raw = &sim->checker.findings[rule];
    char message[320] = "";
    append_interval(rule, raw->measured_ps, message, sizeof message);
    append_limit(sim, rule, raw->limit_ps, message, sizeof message);

    struct review_finding *finding = note(notes, rule, &raw->first, "%s", message);
    finding->count = raw->count;
    finding->timed = true;
    finding->measured_ps = raw->measured_ps;
    finding->limit_ps = raw->limit_ps;
    finding->worst_ps = sim->checker.margins[rule].worst_ps;
    finding->worst_time_ps = sim->checker.margins[rule].time_ps;
    if (looks_like_spikes(sim, rule))
        note_help(finding,
                  "these look like spikes: mend the wiring or, if they are the probe's, drop them "
                  "with --deglitch %" PRId64 "ns",
                  raw->limit_ps / NS(1));
    else
        append_slower_clock(sim, rule, finding->help, sizeof finding->help);
    if (raw->transfer.kind == TRANSFER_NONE)
        return;
    if (raw->bit >= 0)
        snprintf(finding->context, sizeof finding->context, "bit %d of ", raw->bit);
    size_t used = strlen(finding->context);
    describe_transfer(&sim->config.module, &raw->transfer, finding->context + used,
                      sizeof finding->context - used);
}

static void note_unresolved(struct notes *notes)
{
    const struct checker *checker = &notes->sim->checker;
    char rules[400] = "";
    uint64_t count = 0;
    struct stamp stamp = {0};
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        const struct margin *margin = &checker->margins[rule];
        if (!margin->unresolved || checker->findings[rule].count)
            continue;
        text_append(rules, sizeof rules, "%s%s (%s seen, %s needed)", count ? ", " : "",
                    rule_info(rule)->name, words_for_interval(margin->worst_ps).text,
                    words_for_interval(margin->limit_ps).text);
        stamp.time_ps = count ? time_min(stamp.time_ps, margin->time_ps) : margin->time_ps;
        count += margin->unresolved;
    }
    if (count)
        note(notes, RULE_CANNOT_TELL, &stamp,
             "with a sample every %s, the capture cannot tell whether these are met: %s",
             words_for_interval(checker->sample_period_ps).text, rules)
            ->count = count;
}

void review_timing(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    struct review *review = notes->review;
    review->margin_count = 0;
    review->speedup = 0;
    review->tightest = RULE_COUNT;
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        const struct margin *margin = &sim->checker.margins[rule];
        if (margin->worst_ps == NOT_MEASURED)
            continue;
        if (sim->checker.findings[rule].count)
            note_violation(notes, rule);
        review->margins[review->margin_count++] =
            (struct review_margin){rule, margin->worst_ps, margin->limit_ps, margin->time_ps};
        if (!is_bus_rule(rule) || (!margin->limit_ps && margin->worst_ps >= 0))
            continue;
        double ratio =
            margin->worst_ps > 0 ? (double)margin->worst_ps / (double)margin->limit_ps : 0;
        if (review->tightest == RULE_COUNT || ratio < review->speedup) {
            review->speedup = ratio;
            review->tightest = rule;
        }
    }
    note_unresolved(notes);
}
