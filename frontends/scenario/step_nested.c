/* repeat and include: steps that hold other steps. */
#include "frontends/base/input.h"
#include "frontends/scenario/script.h"

static bool read_repeat(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        TIMES,
        STEPS,
    };
    static const char *const keys[] = {"times|count", "steps"};
    const struct node *field[COUNT_OF(keys)];
    if (!node_fields_or_first(value, "repeat", keys, COUNT_OF(keys), field, reader->error))
        return false;
    if (!node_item_count(field[STEPS])) {
        node_fail(value, reader->error, "repeat needs its 'steps'");
        return error_remedy(reader->error, "for example {times: 64, steps: [{data: 0xFF}]}");
    }
    struct nested *repeat = arguments;
    if (!node_integer(field[TIMES], 0, LIMIT_STEPS, &repeat->times, reader->error))
        return error_remedy(reader->error, "%sthe limit is %d steps, with repeats multiplied out",
                            reader->error->remedy[0] ? "; " : "", LIMIT_STEPS);
    repeat->block = script_read(reader, field[STEPS]);
    return repeat->block;
}

const struct step_type step_repeat = {"repeat", STEP_CONTROLS, sizeof(struct nested), read_repeat,
                                      NULL};

/* A list of steps, or a plain scenario, whose steps then run on the including one's bench. */
static const struct block *read_included(struct step_reader *reader, const char *path)
{
    enum {
        STEPS,
        VERSION,
    };
    static const char *const keys[] = {"steps",  "version", "name",      "description",
                                       "define", "module",  "interface", "vdd"};
    const struct node *field[COUNT_OF(keys)];
    /* Findings name the file after the scenario is closed. */
    const char *file = run_keep(reader->run, path);
    struct input *input = input_open(path, reader->error);
    const struct node *root =
        input ? document_read(&reader->script->documents, file, input, reader->error) : NULL;
    if (!root ||
        !node_fields_or_first(root, "an included file", keys, COUNT_OF(keys), field,
                              reader->error) ||
        !node_version(field[VERSION], reader->error))
        return NULL;
    return script_read(reader, field[STEPS]);
}

static bool read_include(struct step_reader *reader, const struct node *value, void *arguments)
{
    static const char *const keys[] = {"file|path"};
    const struct node *name = NULL;
    const char *path = NULL;
    if (!node_fields_or_first(value, "include", keys, 1, &name, reader->error) ||
        !step_input_path(reader, name, &path))
        return false;
    struct known_file *file = script_file(reader, path);
    if (!file)
        return false;
    if (file->being_read) {
        node_fail(name, reader->error, "include cycle: '%.600s' leads back to itself", path);
        return error_remedy(reader->error, "move the steps that both need into a third file");
    }
    if (!file->block) {
        file->being_read = true;
        file->block = read_included(reader, path);
        file->being_read = false;
    }
    *(struct nested *)arguments = (struct nested){file->block, 1};
    return file->block;
}

const struct step_type step_include = {"include", STEP_CONTROLS, sizeof(struct nested),
                                       read_include, NULL};
