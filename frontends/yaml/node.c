#include "frontends/yaml/node.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "frontends/base/names.h"
#include "frontends/yaml/syntax.h"

bool node_fail(const struct node *node, struct error *error, const char *format, ...)
{
    char cause[sizeof error->cause];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_at(error, node->file, node->line, node->column, "%s", cause);
}

bool node_fail_duplicate(const struct node *key, const struct node *earlier, struct error *error)
{
    node_fail(key, error, "duplicate key '%s': line %u already has '%s'", key->text, earlier->line,
              earlier->text);
    return error_remedy(error, "keep one of them; if they are steps, start each with its own '-'");
}

bool node_locate(const struct node *node, struct error *error)
{
    return error_locate(error, node->file, node->line, node->column);
}

bool node_is_empty(const struct node *node)
{
    if (!node)
        return true;
    return node->kind == NODE_SCALAR && !node->quoted &&
           (!node->text[0] || node_is_any(node, "~|null"));
}

/* Whether `text` is the first of `spellings`. */
static bool spells(const char *text, const char *spellings)
{
    for (; *spellings && *spellings != '|' && *spellings != '?'; spellings++, text++)
        if (names_fold(*text) != names_fold(*spellings))
            return false;
    return !*text;
}

bool node_is(const struct node *node, const char *name)
{
    return node && node->kind == NODE_SCALAR && spells(node->text, name);
}

bool node_is_any(const struct node *node, const char *spellings)
{
    while (!node_is(node, spellings)) {
        spellings += strcspn(spellings, "|?");
        if (*spellings++ != '|')
            return false;
    }
    return true;
}

const struct node *node_find(const struct node *map, const char *spellings)
{
    for (size_t i = 0; map->kind == NODE_MAP && i < map->count; i++)
        if (node_is_any(node_key(map, i), spellings))
            return node_value(map, i);
    return NULL;
}

int node_name_length(const char *spellings)
{
    return (int)strcspn(spellings, "|?");
}

/* YAML reads `{times:4}` and `times=4` as one word. */
static void suggest_space(const struct node *node, struct error *error)
{
    const char *advice = syntax_look_alike(node->text, strlen(node->text));
    if (advice)
        error_remedy(error, "%s;", advice);
    else if (!node->quoted && strpbrk(node->text, ":="))
        error_remedy(error, "write 'key: value', with a space after the colon;");
}

bool node_need_map(const struct node *node, const char *example, struct error *error)
{
    if (node_is_empty(node) || node->kind == NODE_MAP)
        return true;
    node_fail(node, error, "expected keys with values here");
    suggest_space(node, error);
    return error_remedy(error, "%sfor example %s", error->remedy[0] ? " " : "", example);
}

size_t node_item_count(const struct node *node)
{
    if (node_is_empty(node))
        return 0;
    return node->kind == NODE_LIST ? node->count : 1;
}

const struct node *node_item(const struct node *node, size_t index)
{
    return node->kind == NODE_LIST ? node->items[index] : node;
}

bool node_choice(const struct node *node, const char *what, const char *const *names, size_t count,
                 size_t *index, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (node_is_any(node, names[i])) {
            *index = i;
            return true;
        }
    }
    struct names offered = {.given = node->text};
    for (size_t i = 0; i < count; i++) {
        char first[64];
        snprintf(first, sizeof first, "%.*s", node_name_length(names[i]), names[i]);
        names_offer(&offered, first);
        const char *guesses = strchr(names[i], '?');
        if (guesses && node_is_any(node, guesses + 1)) {
            snprintf(offered.nearest, sizeof offered.nearest, "%s", first);
            offered.distance = 0;
        }
    }
    if (node->kind != NODE_SCALAR || node_is_empty(node))
        node_fail(node, error, "expected one %s here", what);
    else
        node_fail(node, error, "unknown %s '%.200s'", what, node->text);
    suggest_space(node, error);
    char plural[64];
    snprintf(plural, sizeof plural, "%ss", what);
    return names_remedy(&offered, plural, error);
}

bool node_fields(const struct node *map, const char *owner, const char *const *names, size_t count,
                 const struct node **values, struct error *error)
{
    for (size_t i = 0; i < count; i++)
        values[i] = NULL;
    if (node_is_empty(map))
        return true;
    if (map->kind != NODE_MAP) {
        node_fail(map, error, "%s needs keys with values", owner);
        suggest_space(map, error);
        return error_remedy(error, "%sfor example '%.*s: ...'", error->remedy[0] ? " " : "",
                            node_name_length(names[0]), names[0]);
    }
    for (size_t pair = 0; pair < map->count; pair++) {
        const struct node *key = node_key(map, pair);
        size_t index = 0;
        if (!node_choice(key, "key", names, count, &index, error)) {
            text_append(error->cause, sizeof error->cause, " in %s", owner);
            return false;
        }
        for (size_t earlier = 0; values[index] && earlier < pair; earlier++)
            if (node_is_any(node_key(map, earlier), names[index]))
                return node_fail_duplicate(key, node_key(map, earlier), error);
        values[index] = node_value(map, pair);
    }
    return true;
}

bool node_fields_or_first(const struct node *node, const char *owner, const char *const *names,
                          size_t count, const struct node **values, struct error *error)
{
    if (!node_fields(node->kind == NODE_MAP ? node : NULL, owner, names, count, values, error))
        return false;
    if (node->kind != NODE_MAP)
        values[0] = node;
    if (!node_is_empty(values[0]))
        return true;
    return node_fail(node, error, "%s needs its '%.*s'", owner, node_name_length(names[0]),
                     names[0]);
}
