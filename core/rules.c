#include "core/rules.h"

#include "core/rule_tables.h"
#include "core/text.h"

const struct rule_info *rule_info(enum rule rule)
{
    return rule < RULE_TIMING_COUNT ? &timing_rules[rule]
                                    : &protocol_rules[rule - RULE_TIMING_COUNT];
}

enum rule rule_by_name(const char *name)
{
    int rule = 0;
    while (rule < RULE_COUNT && !text_same(name, rule_info((enum rule)rule)->name))
        rule++;
    return (enum rule)rule;
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"error", "warning", "note"};
    return names[severity];
}
