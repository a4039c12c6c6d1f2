#include "frontends/cli/commands.h"

#include <string.h>

#include "frontends/run/lookup.h"

#define WRAP_COLUMN 96

static void print_wrapped(const char *lead, const char *text)
{
    int column = printf("%s", lead);
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " ");
        if (!first && column + 1 + length > WRAP_COLUMN)
            column = printf("\n") - 1;
        else if (!first)
            column += printf(" ");
        column += printf("%.*s", length, text);
        text += length + strspn(text + length, " ");
    }
    putchar('\n');
}

static bool applies(const struct module *module, enum rule rule)
{
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        if (module->buses & 1U << bus && module_has_rule(module, bus, rule))
            return true;
    }
    return false;
}

/* "20 ns from 3.3 V, 30 ns from 2.8 V, 50 ns below": the steps of its table. */
static void word_limits(const struct module *module, enum rule rule, char *text, size_t size)
{
    int64_t limit_ps = module_limit_ps(module, module->vdd_max_mv, rule);
    text[0] = '\0';
    for (int mv = module->vdd_max_mv; mv > module->vdd_min_mv; mv--) {
        int64_t below_ps = module_limit_ps(module, mv - 1, rule);
        if (below_ps != limit_ps)
            text_append(text, size, "%s from %s, ", words_for_interval(limit_ps).text,
                        words_for_voltage(mv).text);
        limit_ps = below_ps;
    }
    text_append(text, size, "%s%s", words_for_interval(limit_ps).text, *text ? " below that" : "");
}

static void print_limits(enum rule rule)
{
    if (rule >= RULE_TIMING_COUNT)
        return;
    puts("\nLeast time:");
    for (size_t i = 0; module_at(i); i++) {
        if (!applies(module_at(i), rule))
            continue;
        char limits[256];
        word_limits(module_at(i), rule, limits, sizeof limits);
        printf("  %-14s %s\n", module_at(i)->name, limits);
    }
}

static void explain(enum rule rule)
{
    const struct rule_info *info = rule_info(rule);
    printf("%s[%s]: %s\n\n", severity_name(info->severity), info->name, info->summary);
    print_wrapped("", info->detail);
    print_limits(rule);
    putchar('\n');
    print_wrapped("help: ", info->help);
}

/* Timing rules, then the others by severity. */
static const char *section_of(enum rule rule)
{
    static const char *const sections[] = {[SEVERITY_ERROR] = "Other errors",
                                           [SEVERITY_WARNING] = "Warnings",
                                           [SEVERITY_NOTE] = "Notes"};
    return rule < RULE_TIMING_COUNT ? "Timing errors" : sections[rule_info(rule)->severity];
}

static bool starts_section(enum rule rule)
{
    return rule == 0 || section_of(rule) != section_of(rule - 1);
}

static void list_rules(void)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (starts_section(rule))
            printf("%s%s:\n", rule ? "\n" : "", section_of(rule));
        printf("  %-21s %s\n", rule_info(rule)->name, rule_info(rule)->summary);
    }
    puts("\n`glcdsim explain RULE` says more.");
}

static void print_reference(void)
{
    puts("<!-- Made from the rule table: glcdsim explain --markdown > docs/rules.md -->\n"
         "# Rules\n\n"
         "Every finding names one of these rules. An **error** breaks a datasheet limit and fails "
         "the\n"
         "run. A **warning** is legal or survivable but probably not what was meant, and fails "
         "only under\n"
         "`--strict`. A **note** is harmless, and shows with `-v`. `--allow RULE` accepts a "
         "finding.\n\n"
         "`glcdsim explain RULE` prints a rule's entry, with each module's limit for a timing "
         "rule.\n"
         "`glcdsim modules NAME` prints all of one module's limits.");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        if (starts_section(rule))
            printf("\n## %s\n", section_of(rule));
        printf("\n### %s\n\n*%s*\n\n", info->name, info->summary);
        print_wrapped("", info->detail);
        putchar('\n');
        print_wrapped("**Help:** ", info->help);
    }
}

int command_explain(const struct options *options, struct error *error)
{
    enum rule rule = RULE_COUNT;
    if (options->markdown && options->operand_count) {
        error_set(error, "--markdown prints every rule, so it takes no RULE");
        return STATUS_BAD_INPUT;
    }
    if (options->markdown)
        print_reference();
    else if (!options->operand_count)
        list_rules();
    else if (lookup_rule(options->operands[0], &rule, error))
        explain(rule);
    else
        return STATUS_BAD_INPUT;
    return STATUS_PASSED;
}
