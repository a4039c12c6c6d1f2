#include "frontends/scenario/survey.h"

#include <string.h>

#include "frontends/base/input.h"
#include "frontends/base/names.h"
#include "frontends/module/module_file.h"
#include "frontends/scenario/bench.h"
#include "frontends/yaml/document.h"

#define BENCH_KEYS "module|capture|firmware|expect-findings"

/* Whether a key is one that only a scenario has, or a slip of the keys from one. */
static bool has_telling_key(const struct node *root)
{
    static const enum key telling[] = {KEY_MODULE, KEY_STEPS, KEY_CAPTURE, KEY_FIRMWARE,
                                       KEY_EXPECT_FINDINGS};
    for (size_t pair = 0; pair < root->count; pair++) {
        struct names names = {.given = node_key(root, pair)->text};
        for (size_t i = 0; i < COUNT_OF(telling); i++)
            names_offer(&names, bench_keys[telling[i]]);
        if (names.nearest[0] && names.distance <= 2)
            return true;
    }
    return false;
}

static enum yaml_role role_of(const struct node *root)
{
    if (!root || root->kind == NODE_SCALAR)
        return YAML_SCENARIO;
    if (root->kind == NODE_LIST)
        return YAML_STEP_LIST;
    if (module_file_recognises(root))
        return YAML_MODULE;
    if (node_find(root, "steps") && !node_find(root, BENCH_KEYS))
        return YAML_STEPS;
    return has_telling_key(root) ? YAML_SCENARIO : YAML_OTHER;
}

enum yaml_role survey_role(const char *path)
{
    struct error error;
    struct input *input = input_open(path, &error);
    if (!input)
        return YAML_SCENARIO;
    /* Most files tell at a glance, which saves parsing them twice. */
    const char *start = input_peek(input, NULL);
    if (!strncmp(start, "module:", strlen("module:")) || strstr(start, "\nmodule:")) {
        input_close(input);
        return YAML_SCENARIO;
    }
    struct documents documents = {0};
    enum yaml_role role = role_of(document_read(&documents, path, input, &error));
    arena_free(&documents.arena);
    return role;
}

void survey_name(const char *path, char *name, size_t size)
{
    struct error error;
    struct documents documents = {0};
    const struct node *root = document_load(&documents, path, &error);
    const struct node *node = root ? node_find(root, "name") : NULL;
    snprintf(name, size, "%s", node ? node->text : "");
    arena_free(&documents.arena);
}

static void find_includes(struct step_reader *reader, const struct node *node,
                          void (*found)(void *context, const char *included), void *context)
{
    const struct node *name = node_find(node, step_include.name);
    if (name && name->kind == NODE_MAP)
        name = node_find(name, "file|path");
    const char *path = NULL;
    if (name && step_path(reader, name, &path))
        found(context, path);
    size_t children = node->kind == NODE_MAP ? 2 * (size_t)node->count : node->count;
    for (size_t i = 0; i < children; i++)
        find_includes(reader, node->items[i], found, context);
}

void survey_includes(const char *path, void (*found)(void *context, const char *included),
                     void *context)
{
    struct error error;
    struct documents documents = {0};
    struct step_reader reader = {.arena = &documents.arena, .error = &error};
    const struct node *root = document_load(&documents, path, &error);
    if (root)
        find_includes(&reader, root, found, context);
    arena_free(&documents.arena);
}
