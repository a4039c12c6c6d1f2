#include "frontends/yaml/mapping.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/names.h"

struct pair {
    const struct node *key;
    const struct node *value;
    size_t order;
};

static bool is_merge_key(const struct node *key)
{
    return !key->quoted && !strcmp(key->text, "<<");
}

static const struct node *merge_sources(const struct node *map)
{
    for (size_t i = 0; i < map->count; i++)
        if (is_merge_key(node_key(map, i)))
            return node_value(map, i);
    return NULL;
}

uint32_t mapping_merged_pairs(const struct node *map)
{
    const struct node *sources = merge_sources(map);
    uint32_t pairs = 0;
    for (size_t i = 0; i < node_item_count(sources); i++)
        pairs += node_item(sources, i)->count;
    return pairs;
}

static bool check_pair(const struct node *key, const struct node *value, struct error *error)
{
    if (key->kind != NODE_SCALAR)
        return node_fail(key, error, "a key must be a name, not a collection");
    if (!key->quoted && strchr(key->text, ':') && node_is_empty(value)) {
        node_fail(key, error, "'%.200s' has no value", key->text);
        return error_remedy(error, "write 'key: value', with a space after the colon");
    }
    for (size_t i = 0; is_merge_key(key) && i < node_item_count(value); i++) {
        if (node_item(value, i)->kind != NODE_MAP) {
            node_fail(key, error, "'<<' merges a mapping, or a list of mappings");
            return error_remedy(error, "to repeat a list of steps, write '- *name'");
        }
    }
    return true;
}

static int by_order(const void *a, const void *b)
{
    const struct pair *first = a;
    const struct pair *second = b;
    return (first->order > second->order) - (first->order < second->order);
}

static int by_key(const void *a, const void *b)
{
    const struct pair *first = a;
    const struct pair *second = b;
    int order = names_compare(first->key->text, second->key->text);
    return order ? order : by_order(a, b);
}

static size_t append_pairs(struct pair *pairs, size_t count, const struct node *map)
{
    for (size_t i = 0; i < map->count; i++, count++)
        pairs[count] = (struct pair){node_key(map, i), node_value(map, i), count};
    return count;
}

/* Leaves the first pair of each key, and no `<<`. The first `own` pairs must differ. */
static bool drop_repeats(struct pair *pairs, size_t *count, size_t own, struct error *error)
{
    qsort(pairs, *count, sizeof *pairs, by_key);
    size_t kept = 0;
    const struct node *first = NULL;
    for (size_t i = 0; i < *count; i++) {
        if (!first || names_compare(first->text, pairs[i].key->text)) {
            first = pairs[i].key;
            if (!is_merge_key(first))
                pairs[kept++] = pairs[i];
        } else if (pairs[i].order < own) {
            return node_fail_duplicate(pairs[i].key, first, error);
        }
    }
    *count = kept;
    return true;
}

static bool replace_pairs(struct node *map, struct pair *pairs, size_t count, struct arena *arena,
                          struct error *error)
{
    map->items = arena_take(arena, 2 * count * sizeof(struct node *));
    if (!map->items)
        return node_fail(map, error, "out of memory");
    qsort(pairs, count, sizeof *pairs, by_order);
    for (size_t i = 0; i < count; i++) {
        map->items[2 * i] = pairs[i].key;
        map->items[2 * i + 1] = pairs[i].value;
    }
    map->count = (uint32_t)count;
    return true;
}

bool mapping_finish(struct node *map, struct arena *arena, struct error *error)
{
    for (size_t i = 0; i < map->count; i++)
        if (!check_pair(node_key(map, i), node_value(map, i), error))
            return false;
    const struct node *sources = merge_sources(map);
    if (map->count < 2 && !sources)
        return true;
    struct pair *pairs = calloc((size_t)map->count + mapping_merged_pairs(map) + 1, sizeof *pairs);
    if (!pairs)
        return node_fail(map, error, "out of memory");
    size_t count = append_pairs(pairs, 0, map);
    for (size_t i = 0; i < node_item_count(sources); i++)
        count = append_pairs(pairs, count, node_item(sources, i));
    bool ok = drop_repeats(pairs, &count, map->count, error) &&
              (!sources || replace_pairs(map, pairs, count, arena, error));
    free(pairs);
    return ok;
}
