#include "frontends/scenario/script.h"

#include <search.h>
#include <sys/stat.h>

#include "frontends/scenario/bench.h"

static int compare_files(const void *a, const void *b)
{
    const struct known_file *first = a;
    const struct known_file *second = b;
    if (first->device != second->device)
        return first->device < second->device ? -1 : 1;
    return (first->inode > second->inode) - (first->inode < second->inode);
}

struct known_file *script_file(struct step_reader *reader, const char *path)
{
    struct known_file *file = step_take(reader, sizeof *file);
    if (!file)
        return NULL;
    struct stat status;
    if (stat(path, &status) != 0)
        return file;
    file->device = status.st_dev;
    file->inode = status.st_ino;
    struct known_file **slot = tsearch(file, &reader->script->files, compare_files);
    if (!slot)
        error_set(reader->error, "out of memory");
    return slot ? *slot : NULL;
}

static void leave_to_arena(void *file)
{
    (void)file;
}

void script_free(struct script *script)
{
    tdestroy(script->files, leave_to_arena);
    arena_free(&script->documents.arena);
}

static bool too_deep(struct step_reader *reader, const struct node *node)
{
    return node_fail(node, reader->error,
                     "repeats and includes are nested past the limit of %d levels", LIMIT_NESTING);
}

static bool too_many(struct step_reader *reader, const struct node *node, int limit,
                     const char *what)
{
    return node_fail(node, reader->error,
                     "with repeats and includes multiplied out, this passes the limit of %d %s",
                     limit, what);
}

/* Each total is within its limit and `times` within LIMIT_STEPS, so only the time can overflow. */
static bool add_totals(struct step_reader *reader, const struct node *node, struct totals *sum,
                       const struct totals *part, int64_t times)
{
    sum->steps += part->steps * (uint64_t)times;
    sum->bus_bytes += part->bus_bytes * (uint64_t)times;
    sum->expectations += part->expectations * (uint64_t)times;
    sum->images += part->images * (uint64_t)times;
    if (part->depth > sum->depth)
        sum->depth = part->depth;
    if (sum->steps > LIMIT_STEPS)
        return too_many(reader, node, LIMIT_STEPS, "steps");
    if (sum->bus_bytes > LIMIT_BUS_BYTES)
        return too_many(reader, node, LIMIT_BUS_BYTES, "bytes on the bus or in expect-ram");
    if (sum->images > LIMIT_IMAGE_STEPS)
        return too_many(reader, node, LIMIT_IMAGE_STEPS, "golden images and screenshots");
    if (times && part->delay_ps > (TIME_MAX_PS - sum->delay_ps) / times)
        return node_fail(node, reader->error,
                         "the delays add up to more than the limit of %d days of simulated time",
                         (int)(TIME_MAX_PS / SECONDS(24 * 3600)));
    sum->delay_ps += part->delay_ps * times;
    return true;
}

static bool read_group(struct step_reader *reader, const struct node *value, void *arguments)
{
    struct nested *group = arguments;
    group->times = 1;
    group->block = script_read(reader, value);
    return group->block;
}

/* A list among the steps, which is what an alias of several steps gives. */
static const struct step_type step_group = {"", STEP_CONTROLS, sizeof(struct nested), read_group,
                                            NULL};

static bool refuse_keys(struct step_reader *reader, const struct node *item)
{
    if (!item->count)
        return node_fail(item, reader->error, "this step is empty");
    const struct node *first = node_key(item, 0);
    const struct node *second = node_key(item, 1);
    if (!step_type_find(first, reader->error))
        return false;
    bool is_step = step_type_find(second, reader->error);
    node_fail(second, reader->error, "a step has one key, and this one has both '%s' and '%.200s'",
              first->text, second->text);
    if (is_step)
        return error_remedy(reader->error, "start '%s' with a '-' of its own", second->text);
    return error_remedy(reader->error, "if it belongs to the step, write '%s: {%.200s: ..., ...}'",
                        first->text, second->text);
}

static bool suggest_top_level(struct step_reader *reader, const struct node *name)
{
    for (enum key key = 0; key < KEY_COUNT; key++) {
        if (node_is(name, bench_keys[key])) {
            node_fail(name, reader->error, "'%s' is a key of the scenario, not a step", name->text);
            error_remedy(reader->error, "write it at the start of its line, with no '-'");
        }
    }
    return false;
}

static bool read_step(struct step_reader *reader, const struct node *item, struct step *step,
                      struct totals *sum)
{
    while (item->kind == NODE_LIST && item->count == 1)
        item = item->items[0];
    struct node no_value = {
        .file = item->file, .line = item->line, .column = item->column, .text = ""};
    const struct node *name = item;
    const struct node *value = item->kind == NODE_LIST ? item : &no_value;
    if (item->kind == NODE_MAP) {
        if (item->count != 1)
            return refuse_keys(reader, item);
        name = node_key(item, 0);
        value = node_value(item, 0);
    }
    const struct step_type *type =
        item->kind == NODE_LIST ? &step_group : step_type_find(name, reader->error);
    if (!type)
        return suggest_top_level(reader, name);
    if (reader->inner && type->role == STEP_DRIVES) {
        node_fail(name, reader->error, "'%s' drives the bus, which here the %s does", type->name,
                  source_has_firmware(reader->inner) ? "firmware" : "capture");
        return error_remedy(reader->error, "keep to delay, press, release and the expectations");
    }

    void *arguments = step_take(reader, type->size);
    reader->bus_bytes = 0;
    reader->delay_ps = 0;
    reader->expects = false;
    reader->uses_image = false;
    if (!arguments || !type->read(reader, value, arguments))
        return node_locate(name, reader->error);
    *step = (struct step){type, arguments, node_origin(name), type->play && reader->expects};
    if (type->play) {
        struct totals own = {
            1, reader->bus_bytes, step->expects, reader->uses_image, reader->delay_ps, 0};
        return add_totals(reader, name, sum, &own, 1);
    }
    const struct nested *nested = arguments;
    sum->steps++;
    if (reader->script->depth + nested->block->totals.depth > LIMIT_NESTING)
        return too_deep(reader, name);
    return add_totals(reader, name, sum, &nested->block->totals, nested->times);
}

const struct block *script_read(struct step_reader *reader, const struct node *steps)
{
    if (reader->script->depth == LIMIT_NESTING) {
        too_deep(reader, steps);
        return NULL;
    }
    if (steps && steps->kind == NODE_MAP && steps->count > 1) {
        node_fail(steps, reader->error, "steps are a list, not a mapping");
        error_remedy(reader->error, "start each step with '- '");
        return NULL;
    }
    size_t count = node_item_count(steps);
    static const struct block no_steps = {.totals.depth = 1};
    if (!count)
        return &no_steps;
    struct block *block = step_take(reader, sizeof *block);
    if (!block || !(block->steps = step_take(reader, count * sizeof *block->steps)))
        return NULL;
    block->count = count;
    reader->script->depth++;
    for (size_t i = 0; i < count; i++)
        if (!read_step(reader, node_item(steps, i), &block->steps[i], &block->totals))
            return NULL;
    reader->script->depth--;
    block->totals.depth++;
    return block;
}
