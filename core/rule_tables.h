/* The two halves of the rule table. Everyone else goes through rule_info(). */
#ifndef CORE_RULE_TABLES_H
#define CORE_RULE_TABLES_H

#include <stddef.h>

#include "core/rules.h"

extern const struct rule_info timing_rules[RULE_TIMING_COUNT];
extern const struct rule_info protocol_rules[RULE_COUNT - RULE_TIMING_COUNT];

#endif
