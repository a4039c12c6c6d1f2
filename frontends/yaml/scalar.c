/* The typed values of node.h. */
#include <string.h>

#include "frontends/base/names.h"
#include "frontends/base/units.h"
#include "frontends/yaml/node.h"

static bool need_scalar(const struct node *node, const char *what, struct error *error)
{
    if (node->kind != NODE_SCALAR)
        return node_fail(node, error, "expected %s here, not a %s", what,
                         node->kind == NODE_LIST ? "list" : "mapping");
    if (node_is_empty(node) || !node->text[0])
        return node_fail(node, error, "expected %s here, but the value is missing", what);
    return true;
}

bool node_text(const struct node *node, const char **text, struct error *error)
{
    if (!node)
        return true;
    *text = node->text;
    return need_scalar(node, "a name or text", error);
}

bool node_bool(const struct node *node, bool *value, struct error *error)
{
    if (!node)
        return true;
    if (!need_scalar(node, "true or false", error))
        return false;
    *value = node_is_any(node, "true|yes|on|1");
    return *value || node_is_any(node, "false|no|off|0") ||
           node_fail(node, error, "expected true or false, not '%.200s'", node->text);
}

bool node_integer(const struct node *node, int64_t least, int64_t most, int64_t *value,
                  struct error *error)
{
    if (!node)
        return true;
    return need_scalar(node, "a number", error) &&
           (units_integer(node->text, least, most, value, error) || node_locate(node, error));
}

bool node_int(const struct node *node, int least, int most, int *value, struct error *error)
{
    int64_t wide = 0;
    if (!node_integer(node, least, most, &wide, error))
        return false;
    if (node)
        *value = (int)wide;
    return true;
}

bool node_time(const struct node *node, int64_t *ps, struct error *error)
{
    if (!node)
        return true;
    return need_scalar(node, "a time such as 5ms", error) &&
           (units_time(node->text, ps, error) || node_locate(node, error));
}

bool node_frequency(const struct node *node, int64_t *hz, struct error *error)
{
    if (!node)
        return true;
    return need_scalar(node, "a frequency such as 1MHz", error) &&
           (units_frequency(node->text, hz, error) || node_locate(node, error));
}

bool node_voltage(const struct node *node, int *mv, struct error *error)
{
    if (!node)
        return true;
    return need_scalar(node, "a voltage such as 3.3V", error) &&
           (units_voltage(node->text, mv, error) || node_locate(node, error));
}

bool node_version(const struct node *node, struct error *error)
{
    if (!node || node_is_any(node, "1|1.0"))
        return true;
    node_fail(node, error, "this file is of version '%.40s', and glcdsim reads version 1",
              node->text);
    return error_remedy(error, "write 'version: 1', or use a newer glcdsim");
}

static bool has_rule(const struct module *module, unsigned buses, enum rule rule)
{
    for (enum bus bus = 0; bus < BUS_COUNT; bus++)
        if (buses >> bus & 1 && module_has_rule(module, bus, rule))
            return true;
    return false;
}

static bool is_without_digit(const char *given, const char *symbol)
{
    size_t stem = strlen(symbol) - 1;
    return strchr("68", symbol[stem]) && strlen(given) == stem && !strncasecmp(given, symbol, stem);
}

bool node_timing_symbol(const struct node *node, const struct module *module, unsigned buses,
                        bool rules[RULE_TIMING_COUNT], struct error *error)
{
    bool found = false;
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        const char *symbol = rule_info(rule)->name;
        rules[rule] = (node_is(node, symbol) || is_without_digit(node->text, symbol)) &&
                      has_rule(module, buses, rule);
        found |= rules[rule];
    }
    if (found)
        return true;
    struct names names = {.given = node->text};
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++)
        if (has_rule(module, buses, rule))
            names_offer(&names, rule_info(rule)->name);
    if (rule_by_name(node->text) < RULE_TIMING_COUNT)
        node_fail(node, error, "%s belongs to another bus or chip", node->text);
    else
        node_fail(node, error, "unknown timing key '%.200s'", node->text);
    return names_remedy(&names, "symbols here", error);
}
