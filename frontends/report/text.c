/* The report that a person reads. */
#include "frontends/report/report.h"

#include <inttypes.h>
#include <string.h>

#include "emu/supply.h"
#include "frontends/base/escape.h"
#include "frontends/base/terminal.h"
#include "frontends/image/blocks.h"
#include "frontends/image/compare.h"

#define WRAP_COLUMN 96

struct page {
    FILE *out;
    const struct run *run;
    const struct text_style *style;
};

struct text_style report_style(FILE *stream, int verbosity)
{
    return (struct text_style){
        .colour = terminal_has_colour(stream),
        .columns = terminal_columns(stream),
        .verbosity = verbosity,
    };
}

static const char *ink(const struct page *page, enum ink which)
{
    return terminal_ink(page->style->colour, which);
}

/* "error[tSDS]: message" */
static void print_heading(const struct page *page, enum ink colour, const char *kind,
                          const char *name, const char *excuse, const char *message)
{
    fprintf(page->out, "%s%s[%s]%s%s%s: ", ink(page, colour), kind, name, ink(page, INK_PLAIN),
            ink(page, INK_BOLD), excuse);
    escape_terminal(page->out, message);
    fprintf(page->out, "%s\n", ink(page, INK_PLAIN));
}

/* Each line of the text, under the label. */
static void print_help(const struct page *page, const char *label, const char *text)
{
    while (*text) {
        int length = (int)strcspn(text, "\n");
        fprintf(page->out, "  %s%s:%s ", ink(page, INK_CYAN), label, ink(page, INK_PLAIN));
        escape_printf(page->out, "%.*s\n", length, text);
        text += length + (text[length] == '\n');
    }
}

static bool has_any(const struct dots *dots, uint8_t flag)
{
    for (int y = 0; y < dots->height; y++) {
        for (int x = 0; x < dots->width; x++) {
            if (dots->dot[y][x] & flag)
                return true;
        }
    }
    return false;
}

static bool shows_diagnosis(const struct page *page)
{
    const struct run *run = page->run;
    enum rule rule = run->review.diagnosis.rule;
    if (rule == RULE_COUNT || (page->style->verbosity < 0 && run->passed))
        return false;
    return page->style->verbosity > 0 || !run_accepts(run, rule);
}

static void print_diagnosis(const struct page *page)
{
    const struct diagnosis *diagnosis = &page->run->review.diagnosis;
    print_heading(page, INK_YELLOW, "diagnosis", rule_info(diagnosis->rule)->name, "",
                  diagnosis->cause);
    if (!diagnosis->fix_count)
        return;
    char fix[128] = "";
    text_append(fix, sizeof fix, "send the command byte%s", diagnosis->fix_count > 1 ? "s" : "");
    for (size_t i = 0; i < diagnosis->fix_count; i++)
        text_append(fix, sizeof fix, " %02Xh", diagnosis->fix[i]);
    print_help(page, "fix", fix);
}

/* The dots, and the picture that hides in RAM; one drawing where the other would add nothing. */
static void print_pictures(const struct page *page, bool diagnosed)
{
    const struct text_style *style = page->style;
    bool hidden = diagnosed && page->run->review.diagnosis.picture_in_ram && !style->in_suite &&
                  style->verbosity >= 0;
    if (!hidden && !style->picture)
        return;
    struct dots driven = {0};
    dots_driven(&page->run->sim, &driven);
    if (!hidden) {
        blocks_print(page->out, &driven, style->columns);
        return;
    }
    struct dots in_ram = {0};
    dots_in_ram(&page->run->sim, &in_ram);
    /* Where only the contrast hides it, the outputs that were asked for have the picture. */
    if (!style->picture && !memcmp(in_ram.dot, driven.dot, sizeof driven.dot))
        return;
    fprintf(page->out, "%s RAM holds this picture%s:\n",
            has_any(&driven, DOT_SET) ? "The eye cannot see it, but" : "The glass is blank, but",
            has_any(&in_ram, DOT_UNDEFINED) ? " (░ is undefined)" : "");
    blocks_print_shaded(page->out, &in_ram, style->columns);
}

static bool shows_finding(const struct page *page, const struct review_finding *finding)
{
    if (page->style->verbosity < 0)
        return run_fails_on(page->run, finding);
    return page->style->verbosity > 0 || finding->severity != SEVERITY_NOTE ||
           finding->rule == RULE_CANNOT_TELL;
}

static void print_finding(const struct page *page, const struct review_finding *finding)
{
    static const enum ink inks[] = {
        [SEVERITY_ERROR] = INK_RED, [SEVERITY_WARNING] = INK_YELLOW, [SEVERITY_NOTE] = INK_CYAN};
    const struct run *run = page->run;
    const char *excuse = run->expected[finding->rule]        ? " (expected)"
                         : run->setup.allowed[finding->rule] ? " (allowed)"
                                                             : "";
    print_heading(page, *excuse ? INK_DIM : inks[finding->severity],
                  severity_name(finding->severity), rule_info(finding->rule)->name, excuse,
                  finding->message);

    char place[640] = "";
    text_append(place, sizeof place, "  at %s", words_for_moment(finding->stamp.time_ps).text);
    if (finding->context[0])
        text_append(place, sizeof place, ", %s", finding->context);
    if (finding->where[0])
        text_append(place, sizeof place, ", %s", finding->where);
    if (finding->count > 1)
        text_append(place, sizeof place, "; %" PRIu64 " times", finding->count);
    if (finding->count > 1 && finding->timed)
        text_append(place, sizeof place, ", worst %s", words_for_interval(finding->worst_ps).text);
    escape_terminal(page->out, place);
    fputc('\n', page->out);
    if (!*excuse)
        print_help(page, "help", finding->help);
}

static void print_failures(const struct page *page)
{
    size_t shown = 0;
    for (const struct failure *failure = page->run->failures; failure; failure = failure->next) {
        print_heading(page, INK_RED, "failure", failure->kind, "", failure->message);
        fprintf(page->out, "  at %s%s", words_for_moment(failure->time_ps).text,
                failure->where[0] ? ", " : "");
        escape_terminal(page->out, failure->where);
        fputc('\n', page->out);
        if (failure->expected && failure->actual)
            compare_print(page->out, failure->expected, failure->actual, failure->ignored,
                          page->style->colour, page->style->columns);
        print_help(page, "help", failure->help);
        shown++;
    }
    if (shown < page->run->failure_count)
        fprintf(page->out, "and %zu more failures\n", page->run->failure_count - shown);
}

static struct words slack_of(const struct review_margin *margin)
{
    int64_t slack_ps = margin->worst_ps - margin->limit_ps;
    struct words words = {""};
    text_append(words.text, sizeof words.text, "%s%s", slack_ps < 0 ? "-" : "+",
                words_for_interval(slack_ps < 0 ? -slack_ps : slack_ps).text);
    return words;
}

static void print_margin_table(const struct page *page)
{
    const struct review *review = &page->run->review;
    fprintf(page->out, "%s%-8s %12s %10s %13s  %s%s\n", ink(page, INK_BOLD), "rule", "shortest",
            "limit", "margin", "at", ink(page, INK_PLAIN));
    for (size_t i = 0; i < review->margin_count; i++) {
        const struct review_margin *margin = &review->margins[i];
        bool broken = margin->worst_ps < margin->limit_ps;
        fprintf(page->out, "%-8s %12s %10s %s%13s%s  %s\n", rule_info(margin->rule)->name,
                words_for_interval(margin->worst_ps).text,
                words_for_interval(margin->limit_ps).text, ink(page, broken ? INK_RED : INK_PLAIN),
                slack_of(margin).text, ink(page, INK_PLAIN),
                words_for_moment(margin->time_ps).text);
    }
}

static void print_margin_list(const struct page *page)
{
    const struct review *review = &page->run->review;
    int wrap = page->style->columns ? page->style->columns : WRAP_COLUMN;
    int column = fprintf(page->out, "margins:");
    for (size_t i = 0; i < review->margin_count; i++) {
        char item[80];
        int length =
            snprintf(item, sizeof item, " %s %s%s", rule_info(review->margins[i].rule)->name,
                     slack_of(&review->margins[i]).text, i + 1 < review->margin_count ? "," : "\n");
        if (column + length > wrap)
            column = fprintf(page->out, "\n%8s", "") - 1;
        fputs(item, page->out);
        column += length;
    }
}

/* Each figure is rounded to its safe side. */
static void print_speed(const struct page *page)
{
    const struct review *review = &page->run->review;
    if (review->speedup <= 0 || review->tightest >= RULE_COUNT)
        return;
    const char *rule = rule_info(review->tightest)->name;
    if (review->speedup >= 1.1)
        fprintf(page->out, "speed: the bus could run %.1f times faster; %s sets the limit\n",
                (double)(int64_t)(review->speedup * 10 + 1e-9) / 10, rule);
    else if (review->speedup >= 1)
        fprintf(page->out, "speed: the bus is within 10%% of its limit, which %s sets\n", rule);
    else
        fprintf(page->out, "speed: the bus must run %.2f times slower to meet %s\n",
                (double)(int64_t)(100 / review->speedup + 1 - 1e-9) / 100, rule);
}

static void add_count(char *text, size_t size, uint64_t count, const char *noun)
{
    if (count)
        text_append(text, size, "%s%" PRIu64 " %s%s", *text ? ", " : "", count, noun,
                    count == 1 ? "" : "s");
}

static void word_findings(const struct page *page, char *text, size_t size)
{
    const struct run *run = page->run;
    uint64_t counts[SEVERITY_NOTE + 1] = {0};
    uint64_t accepted = 0;
    bool hidden = false;
    for (size_t i = 0; i < run->review.finding_count; i++) {
        const struct review_finding *finding = &run->review.findings[i];
        ++*(run_accepts(run, finding->rule) ? &accepted : &counts[finding->severity]);
        hidden = hidden || !shows_finding(page, finding);
    }
    add_count(text, size, run->failure_count, "failure");
    add_count(text, size, run->unchecked, "unchecked expectation");
    for (enum severity severity = 0; severity <= SEVERITY_NOTE; severity++)
        add_count(text, size, counts[severity], severity_name(severity));
    add_count(text, size, accepted, "accepted finding");
    if (hidden && page->style->verbosity == 0)
        text_append(text, size, " (-v shows notes)");
    if (!*text)
        text_append(text, size, "no findings");
}

static void print_summary(const struct page *page)
{
    const struct run *run = page->run;
    const struct sim *sim = &run->sim;
    char traffic[256] = "";
    add_count(traffic, sizeof traffic, sim->counts.commands, "command");
    add_count(traffic, sizeof traffic, sim->counts.data_writes, "data write");
    add_count(traffic, sizeof traffic, sim->counts.data_reads, "data read");
    add_count(traffic, sizeof traffic, sim->counts.status_reads, "status read");
    add_count(traffic, sizeof traffic, sim->rom.bytes_read, "font ROM byte");
    char findings[256] = "";
    word_findings(page, findings, sizeof findings);

    fprintf(page->out, "%s%s%s: ", ink(page, run->passed ? INK_GREEN : INK_RED),
            run->passed ? "PASS" : "FAIL", ink(page, INK_PLAIN));
    escape_printf(page->out, "%s; %s in %s on %s (%s, %s)\n", findings,
                  *traffic ? traffic : "no traffic", words_for_moment(sim_now(sim)).text,
                  sim->config.module.name, bus_name(sim->config.bus),
                  words_for_voltage(sim->config.vdd_mv).text);
}

static void print_figures(const struct page *page)
{
    if (page->run->review.margin_count)
        (page->style->verbosity > 0 ? print_margin_table : print_margin_list)(page);
    print_speed(page);
    double current_ua = 0;
    if (supply_average_ua(&page->run->sim, &current_ua))
        fprintf(page->out, "supply: about %.0f uA on average, without the backlight\n", current_ua);
}

static void print_remarks(const struct page *page)
{
    for (const struct run_text *remark = page->run->remarks; remark; remark = remark->next) {
        fprintf(page->out, "%sremark:%s ", ink(page, INK_CYAN), ink(page, INK_PLAIN));
        escape_printf(page->out, "%s\n", remark->text);
    }
}

static void print_warning_names(const struct page *page)
{
    const struct review *review = &page->run->review;
    char names[1024] = "";
    for (size_t i = 0; i < review->finding_count; i++) {
        const struct review_finding *finding = &review->findings[i];
        if (finding->severity == SEVERITY_WARNING && !run_accepts(page->run, finding->rule))
            text_append(names, sizeof names, "%s%s", *names ? ", " : "",
                        rule_info(finding->rule)->name);
    }
    if (*names)
        fprintf(page->out, "%swarnings:%s %s (-v explains)\n", ink(page, INK_YELLOW),
                ink(page, INK_PLAIN), names);
}

void report_text(FILE *out, const struct run *run, const struct text_style *style)
{
    struct page page = {out, run, style};
    if (style->terse && run->passed) {
        print_remarks(&page);
        print_warning_names(&page);
        return;
    }
    bool diagnosed = shows_diagnosis(&page);
    if (diagnosed)
        print_diagnosis(&page);
    print_pictures(&page, diagnosed);
    if (style->verbosity >= 0)
        print_remarks(&page);
    for (size_t i = 0; i < run->review.finding_count; i++) {
        if (shows_finding(&page, &run->review.findings[i]))
            print_finding(&page, &run->review.findings[i]);
    }
    print_failures(&page);
    if (style->in_suite)
        return;
    if (style->verbosity >= 0)
        print_figures(&page);
    if (style->verbosity >= 0 || !run->passed)
        print_summary(&page);
}

const char *report_headline(const struct run *run, char *text, size_t size)
{
    const char *kind = run->failures ? run->failures->kind : NULL;
    const char *message = run->failures ? run->failures->message : NULL;
    for (size_t i = 0; !kind && i < run->review.finding_count; i++) {
        if (run_fails_on(run, &run->review.findings[i])) {
            kind = rule_info(run->review.findings[i].rule)->name;
            message = run->review.findings[i].message;
        }
    }
    text[0] = '\0';
    if (kind)
        text_append(text, size, "%s: %s", kind, message);
    return kind ? kind : "";
}
