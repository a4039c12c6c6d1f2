/* A YAML document as a tree that remembers positions, and the values in it.
 *
 * Every function that returns false has set the error, at the node's file, line and column. */
#ifndef FRONTENDS_YAML_NODE_H
#define FRONTENDS_YAML_NODE_H

#include "core/transfer.h"
#include "emu/module.h"
#include "frontends/base/error.h"

enum node_kind {
    NODE_SCALAR,
    NODE_LIST,
    NODE_MAP,
};

struct node {
    enum node_kind kind;
    bool quoted; /* a scalar in quotes or in a block, so never a number */
    uint8_t depth;
    uint32_t line;
    uint32_t column;
    uint32_t weight; /* its size with aliases multiplied out */
    uint32_t count;  /* of a list's items, or a mapping's pairs */
    const char *file;
    const char *text; /* a scalar's; "" for the others */
    union {
        const struct node **items; /* a mapping has key, value, key, value; keys are scalars */
        const char *source;        /* a scalar of several lines: its line `line`, as written */
    };
};

static inline const struct node *node_key(const struct node *map, size_t index)
{
    return map->items[2 * index];
}

static inline const struct node *node_value(const struct node *map, size_t index)
{
    return map->items[2 * index + 1];
}

static inline struct origin node_origin(const struct node *node)
{
    return (struct origin){node->file, node->line};
}

/* Sets the error at the node. */
bool node_fail(const struct node *node, struct error *error, const char *format, ...)
    PRINTF_LIKE(3);

/* Sets the error for a key that says what an earlier one said. */
bool node_fail_duplicate(const struct node *key, const struct node *earlier, struct error *error);

/* Gives the node's place to an error that has none. */
bool node_locate(const struct node *node, struct error *error);

/* Whether it is absent (NULL), or a value was left out, as in `- wait-ready:`. */
bool node_is_empty(const struct node *node);

/* Whether it is a scalar that spells `name`, in any letter case and with _ for -. */
bool node_is(const struct node *node, const char *name);

/* Whether it spells one of `spellings`, which are joined by |, as in "times|count". Those after a
 * ? are guesses that may mean something else, as in "mx|adc?mirror-x": they are not taken, but
 * node_choice() answers them with the name. */
bool node_is_any(const struct node *node, const char *spellings);

/* The length of the first of `spellings`, which is the one that messages and the manual use. */
int node_name_length(const char *spellings);

/* The value of the first key in a mapping that is one of `spellings`, or NULL. */
const struct node *node_find(const struct node *map, const char *spellings);

/* Refuses anything but a mapping or an empty value. `example` shows one: "{CS: 0}". */
bool node_need_map(const struct node *node, const char *example, struct error *error);

/* A single value where a list is wanted counts as a list of one, and an empty value as none. */
size_t node_item_count(const struct node *node);
const struct node *node_item(const struct node *node, size_t index);

/* Finds a scalar among `count` names, each of which may be several spellings joined by |.
 * Otherwise the error offers the nearest. `what` is a noun: "key", "step". */
bool node_choice(const struct node *node, const char *what, const char *const *names, size_t count,
                 size_t *index, struct error *error);

/* Sorts a mapping's values by the names of their keys, leaving NULL for those that it lacks.
 * Refuses any other key. `owner` names the mapping in messages: "repeat". */
bool node_fields(const struct node *map, const char *owner, const char *const *names, size_t count,
                 const struct node **values, struct error *error);

/* The same, but a value that is not a mapping stands for the first field, which is required. */
bool node_fields_or_first(const struct node *node, const char *owner, const char *const *names,
                          size_t count, const struct node **values, struct error *error);

/* ---- Scalars. Given NULL, each succeeds and leaves the result as it was. ---- */

/* Not empty. */
bool node_text(const struct node *node, const char **text, struct error *error);

/* true, yes, on, 1, and their opposites. */
bool node_bool(const struct node *node, bool *value, struct error *error);

/* Decimal, 0x1F, 1Fh or 0b11111. */
bool node_integer(const struct node *node, int64_t least, int64_t most, int64_t *value,
                  struct error *error);
bool node_int(const struct node *node, int least, int most, int *value, struct error *error);

/* These need their units. */
bool node_time(const struct node *node, int64_t *ps, struct error *error);
bool node_frequency(const struct node *node, int64_t *hz, struct error *error);

bool node_voltage(const struct node *node, int *mv, struct error *error);

/* The `version` of a file format whose only version is 1. */
bool node_version(const struct node *node, struct error *error);

/* One of `module`'s timing symbols on any of `buses` (bit n for bus n). A symbol without its bus's
 * digit, such as tDS, stands for it on each of them. Marks what it names in `rules`. */
bool node_timing_symbol(const struct node *node, const struct module *module, unsigned buses,
                        bool rules[RULE_TIMING_COUNT], struct error *error);

#endif
