/* expect-image and screenshot. */
#include <string.h>

#include "frontends/base/path.h"
#include "frontends/image/image.h"
#include "frontends/run/expect.h"
#include "frontends/scenario/step.h"

/* Both steps may write the file, so neither takes a name such as a scenario's own. */
static bool read_image_path(struct step_reader *reader, const struct node *node, const char **path)
{
    if (!step_path(reader, node, path))
        return false;
    reader->uses_image = true;
    return path_ends_in(*path, ".png") || path_ends_in(*path, ".pbm") ||
           node_fail(node, reader->error, "the name '%.600s' must end in .png or .pbm", node->text);
}

static bool read_region(struct step_reader *reader, const struct node *node, struct region *region)
{
    static const char *const keys[] = {"x", "y", "width|w", "height|h"};
    const struct node *field[COUNT_OF(keys)];
    struct error *error = reader->error;
    if (node->kind == NODE_LIST && node->count == COUNT_OF(keys)) {
        memcpy(field, node->items, sizeof field);
    } else if (node->kind != NODE_MAP) {
        return node_fail(node, error, "a region is [x, y, width, height], or a mapping of those");
    } else if (!node_fields(node, "a region", keys, COUNT_OF(keys), field, error)) {
        return false;
    }
    int width = reader->module->width;
    int height = reader->module->height;
    bool ok = node_int(field[0], 0, width - 1, &region->x, error) &&
              node_int(field[1], 0, height - 1, &region->y, error);
    region->width = width - region->x;
    region->height = height - region->y;
    if (ok && node_int(field[2], 1, region->width, &region->width, error) &&
        node_int(field[3], 1, region->height, &region->height, error))
        return true;
    return error_remedy(error, "%sa region is [x, y, width, height], on glass of %d x %d dots",
                        error->remedy[0] ? "; " : "", width, height);
}

static bool read_ignored(struct step_reader *reader, const struct node *node,
                         struct compare_rules *rules)
{
    size_t count = node_item_count(node);
    bool one_region = count && node_item(node, 0)->kind == NODE_SCALAR;
    rules->ignore_count = one_region ? 1 : count;
    struct region *regions = step_take(reader, rules->ignore_count * sizeof *regions);
    rules->ignore = regions;
    for (size_t i = 0; regions && i < rules->ignore_count; i++)
        if (!read_region(reader, one_region ? node : node_item(node, i), &regions[i]))
            return false;
    return regions;
}

static bool read_expect_image(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        GOLDEN,
        REGION,
        IGNORE,
        TOLERANCE,
    };
    static const char *const keys[] = {"file|path|image|golden", "region?area|crop",
                                       "ignore|ignored|ignore-regions|ignored-regions?mask|exclude",
                                       "tolerance?threshold|max-diff"};
    const struct node *field[COUNT_OF(keys)];
    struct expectation *expectation = arguments;
    struct compare_rules *rules = &expectation->rules;
    expectation->kind = "expect-image";
    reader->expects = true;
    return node_fields_or_first(value, "expect-image", keys, COUNT_OF(keys), field,
                                reader->error) &&
           read_image_path(reader, field[GOLDEN], &expectation->path) &&
           (!field[REGION] || read_region(reader, field[REGION], &rules->region)) &&
           read_ignored(reader, field[IGNORE], rules) &&
           (!field[TOLERANCE] ||
            compare_read_tolerance(field[TOLERANCE]->text, &rules->tolerance, reader->error) ||
            node_locate(field[TOLERANCE], reader->error));
}

static enum step_result play_expect_image(struct step_player *player, const void *arguments)
{
    struct expectation expectation = *(const struct expectation *)arguments;
    expectation.origin = player->origin;
    return expect_image(player->run, &expectation, player->error) ? STEP_DONE : STEP_FAILED;
}

const struct step_type step_expect_image = {"expect-image", STEP_LOOKS, sizeof(struct expectation),
                                            read_expect_image, play_expect_image};

struct screenshot {
    const char *path;
    int scale;
};

static bool read_screenshot(struct step_reader *reader, const struct node *value, void *arguments)
{
    static const char *const keys[] = {"file|path|image", "scale"};
    const struct node *field[COUNT_OF(keys)];
    struct screenshot *screenshot = arguments;
    screenshot->scale = 1;
    return node_fields_or_first(value, "screenshot", keys, COUNT_OF(keys), field, reader->error) &&
           read_image_path(reader, field[0], &screenshot->path) &&
           node_int(field[1], 1, LIMIT_IMAGE_SIDE / MAX_WIDTH, &screenshot->scale, reader->error);
}

static enum step_result play_screenshot(struct step_player *player, const void *arguments)
{
    const struct screenshot *screenshot = arguments;
    struct dots dots;
    dots_driven(player->sim, &dots);
    return image_write(screenshot->path, &dots, screenshot->scale, player->error) ? STEP_DONE
                                                                                  : STEP_FAILED;
}

const struct step_type step_screenshot = {"screenshot", STEP_LOOKS, sizeof(struct screenshot),
                                          read_screenshot, play_screenshot};
