#include "frontends/yaml/document.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "frontends/base/limits.h"
#include "frontends/yaml/mapping.h"
#include "frontends/yaml/syntax.h"

/* A long scalar weighs as much as the list that could stand for it. */
#define TEXT_BYTES_PER_NODE 8

struct anchor {
    const char *name;
    const struct node *node; /* NULL while it is still open */
};

struct open_collection {
    struct node *node;
    struct anchor *anchor;
    size_t first_child;
};

struct builder {
    struct documents *documents;
    const char *file;
    const char *end;
    struct error *error;
    const char *line_start; /* of line number `line`; both only move on */
    uint32_t line;
    void *anchors; /* a tsearch() tree */
    struct open_collection open[LIMIT_NESTING];
    int depth;
    const struct node **children; /* of every open collection, and at last the root */
    size_t child_count;
    size_t child_capacity;
};

static bool out_of_memory(const struct builder *builder)
{
    return error_at(builder->error, builder->file, 0, 0, "out of memory");
}

static bool too_deep(const struct builder *builder, const struct node *place)
{
    return node_fail(place, builder->error, "this is nested past the limit of %d levels",
                     LIMIT_NESTING);
}

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const struct anchor *)a)->name, ((const struct anchor *)b)->name);
}

static void keep_anchor(void *anchor)
{
    (void)anchor;
}

/* A name that is defined again stands for the new node from there on. */
static bool define_anchor(struct builder *builder, const yaml_char_t *name, struct anchor **anchor)
{
    *anchor = NULL;
    if (!name)
        return true;
    struct arena *arena = &builder->documents->arena;
    struct anchor *added = arena_take(arena, sizeof *added);
    if (!added)
        return out_of_memory(builder);
    added->name = arena_copy(arena, (const char *)name, strlen((const char *)name));
    struct anchor **slot = added->name ? tsearch(added, &builder->anchors, compare_anchors) : NULL;
    if (!slot)
        return out_of_memory(builder);
    *anchor = *slot = added;
    return true;
}

static bool push_child(struct builder *builder, const struct node *child)
{
    if (builder->child_count == builder->child_capacity) {
        size_t capacity = builder->child_capacity * 2 + 256;
        const struct node **grown = realloc(builder->children, capacity * sizeof(struct node *));
        if (!grown)
            return out_of_memory(builder);
        builder->children = grown;
        builder->child_capacity = capacity;
    }
    builder->children[builder->child_count++] = child;
    return true;
}

static bool add_weight(struct builder *builder, const struct node *place, uint32_t weight)
{
    builder->documents->weight += weight;
    if (builder->documents->weight <= LIMIT_YAML_NODES)
        return true;
    return node_fail(place, builder->error,
                     "with aliases multiplied out, this passes the limit of %d values",
                     LIMIT_YAML_NODES);
}

/* `!CS1` is a tag to YAML, and an inverted pin to whoever wrote it. */
static const char *scalar_text(struct builder *builder, const yaml_event_t *event)
{
    const char *tag = (const char *)event->data.scalar.tag;
    const char *value = (const char *)event->data.scalar.value;
    size_t length = event->data.scalar.length;
    if (!tag || tag[0] != '!')
        return arena_copy(&builder->documents->arena, value, length);
    size_t size = strlen(tag) + length + 2;
    char *text = arena_take(&builder->documents->arena, size);
    if (text)
        text_append(text, size, "%s%s%s", tag, tag[1] && length ? " " : "", value);
    return text;
}

static bool add_scalar(struct builder *builder, const yaml_event_t *event, struct node *node)
{
    size_t length = event->data.scalar.length;
    if (memchr(event->data.scalar.value, '\0', length))
        return node_fail(node, builder->error, "this text has a NUL character in it");
    node->text = scalar_text(builder, event);
    if (!node->text)
        return out_of_memory(builder);
    node->quoted = event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    node->weight = (uint32_t)(1 + length / TEXT_BYTES_PER_NODE);
    if (event->end_mark.line > event->start_mark.line) {
        for (; builder->line < node->line; builder->line++)
            builder->line_start = syntax_next_line(builder->line_start, builder->end);
        node->source = builder->line_start;
    }
    struct anchor *anchor;
    if (!define_anchor(builder, event->data.scalar.anchor, &anchor))
        return false;
    if (anchor)
        anchor->node = node;
    return add_weight(builder, node, node->weight) && push_child(builder, node);
}

static bool add_alias(struct builder *builder, const yaml_event_t *event, const struct node *place)
{
    struct anchor wanted = {(const char *)event->data.alias.anchor, NULL};
    struct anchor *const *found = tfind(&wanted, &builder->anchors, compare_anchors);
    if (!found)
        return node_fail(place, builder->error, "the alias *%s has no anchor &%s before it",
                         wanted.name, wanted.name);
    const struct node *node = (*found)->node;
    if (!node)
        return node_fail(place, builder->error, "the alias *%s is inside its own anchor",
                         wanted.name);
    if (builder->depth + node->depth > LIMIT_NESTING)
        return too_deep(builder, place);
    return add_weight(builder, place, node->weight) && push_child(builder, node);
}

static bool open_collection(struct builder *builder, struct node *node, enum node_kind kind,
                            const yaml_char_t *anchor)
{
    if (builder->depth == LIMIT_NESTING)
        return too_deep(builder, node);
    node->kind = kind;
    node->weight = 1;
    struct open_collection *open = &builder->open[builder->depth++];
    *open = (struct open_collection){node, NULL, builder->child_count};
    return define_anchor(builder, anchor, &open->anchor) && add_weight(builder, node, 1);
}

static bool close_collection(struct builder *builder)
{
    const struct open_collection *open = &builder->open[--builder->depth];
    struct node *node = open->node;
    size_t count = builder->child_count - open->first_child;
    builder->child_count = open->first_child;
    node->items = arena_take(&builder->documents->arena, count * sizeof(struct node *));
    if (!node->items)
        return out_of_memory(builder);
    for (size_t i = 0; i < count; i++) {
        const struct node *child = builder->children[open->first_child + i];
        node->items[i] = child;
        node->weight += child->weight;
        if (child->depth > node->depth)
            node->depth = child->depth;
    }
    node->depth++;
    node->count = (uint32_t)(node->kind == NODE_MAP ? count / 2 : count);
    if (open->anchor)
        open->anchor->node = node;
    if (node->kind == NODE_MAP && !add_weight(builder, node, mapping_merged_pairs(node)))
        return false;
    return (node->kind != NODE_MAP ||
            mapping_finish(node, &builder->documents->arena, builder->error)) &&
           push_child(builder, node);
}

static bool take_event(struct builder *builder, const yaml_event_t *event)
{
    struct node place = {.file = builder->file,
                         .line = (uint32_t)event->start_mark.line + 1,
                         .column = (uint32_t)event->start_mark.column + 1,
                         .text = ""};
    if (event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT)
        return close_collection(builder);
    bool scalar = event->type == YAML_SCALAR_EVENT;
    if (!scalar && event->type != YAML_ALIAS_EVENT && event->type != YAML_SEQUENCE_START_EVENT &&
        event->type != YAML_MAPPING_START_EVENT)
        return true;
    if (builder->depth == 0 && builder->child_count) {
        if (scalar && !event->data.scalar.length)
            return true; /* a closing --- */
        node_fail(&place, builder->error, "this is a second YAML document in one file");
        return error_remedy(builder->error, "remove the --- above it, or move it to its own file");
    }
    if (event->type == YAML_ALIAS_EVENT)
        return add_alias(builder, event, &place);

    struct node *node = arena_take(&builder->documents->arena, sizeof *node);
    if (!node)
        return out_of_memory(builder);
    *node = place;
    if (scalar)
        return add_scalar(builder, event, node);
    if (event->type == YAML_SEQUENCE_START_EVENT)
        return open_collection(builder, node, NODE_LIST, event->data.sequence_start.anchor);
    return open_collection(builder, node, NODE_MAP, event->data.mapping_start.anchor);
}

static const struct node *root_of(const struct builder *builder)
{
    if (builder->child_count)
        return builder->children[0];
    struct node *empty = arena_take(&builder->documents->arena, sizeof *empty);
    if (empty)
        *empty = (struct node){.file = builder->file, .line = 1, .column = 1, .text = ""};
    else
        out_of_memory(builder);
    return empty;
}

/* Nothing here has a use for %TAG, and libyaml's work on it grows with the square of the file. */
static bool check_directives(const struct builder *builder)
{
    uint64_t line = 1;
    for (const char *at = builder->line_start; at < builder->end; line++) {
        if (!strncmp(at, "%TAG", strlen("%TAG")))
            return error_at(builder->error, builder->file, line, 1, "%%TAG is not supported");
        at = syntax_next_line(at, builder->end);
    }
    return true;
}

const struct node *document_parse(struct documents *documents, const char *file, const char *text,
                                  size_t size, struct error *error)
{
    struct builder builder = {.documents = documents,
                              .file = file,
                              .end = text + size,
                              .error = error,
                              .line_start = text,
                              .line = 1};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        out_of_memory(&builder);
        return NULL;
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    bool ok = !memchr(text, '%', size) || check_directives(&builder);
    for (bool ended = false; ok && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            ok = syntax_explain(&parser, file, text, size, error);
            break;
        }
        ok = take_event(&builder, &event);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    const struct node *root = ok ? root_of(&builder) : NULL;
    yaml_parser_delete(&parser);
    tdestroy(builder.anchors, keep_anchor);
    free(builder.children);
    return root;
}
