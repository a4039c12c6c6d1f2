#include "frontends/run/mismatch_files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontends/base/path.h"
#include "frontends/image/compare.h"
#include "frontends/image/image.h"

#define DIFF_SCALE 4
#define LONGEST_TAG 100

struct file_names {
    char actual[PATH_MAX];
    char diff[PATH_MAX];
};

/* The scenario's path from where it parts from the golden's, as one word: ".panels-wide".
 * Empty for the scenario that the golden is named after. */
static void tag_scenario(const char *scenario, const char *golden, char *tag, size_t size)
{
    const char *start = scenario;
    for (size_t i = 0; scenario[i] && scenario[i] == golden[i]; i++)
        if (scenario[i] == '/')
            start = scenario + i + 1;
    const char *end = path_ending(scenario);
    while (start < end &&
           (end - start > LONGEST_TAG || strchr("./", *start) || (*start & 0xC0) == 0x80))
        start++;
    const char *name = path_name(golden);
    if (end - start != path_ending(golden) - name ||
        strncmp(start, name, (size_t)(end - start)) != 0)
        text_append(tag, size, ".%.*s", (int)(end - start), start);
    while ((tag = strchr(tag, '/')))
        *tag = '-';
}

/* `scenario` is NULL outside a suite, and `turn` counts from 1. */
static void name_files(struct file_names *names, const char *golden, const char *scenario, int turn)
{
    char tag[LONGEST_TAG + 16] = "";
    if (scenario)
        tag_scenario(scenario, golden, tag, sizeof tag);
    if (turn > 1)
        text_append(tag, sizeof tag, ".%d", turn);
    int stem = (int)(path_ending(golden) - golden);
    snprintf(names->actual, PATH_MAX, "%.*s%s.actual.png", stem, golden, tag);
    snprintf(names->diff, PATH_MAX, "%.*s%s.diff.png", stem, golden, tag);
}

static bool write_diff(const char *path, const struct failure *failure, struct error *error)
{
    struct rgb_image image = {0};
    if (!compare_draw(failure->expected, failure->actual, failure->ignored, DIFF_SCALE, &image))
        return error_at(error, path, 0, 0, "out of memory");
    bool written = rgb_write_png(path, &image, error);
    free(image.pixels);
    return written;
}

void mismatch_files_write(const struct run *run, const struct dots *actual, struct failure *failure)
{
    int turn = 1;
    for (const struct failure *earlier = run->failures; earlier != failure; earlier = earlier->next)
        turn += earlier->golden && !strcmp(earlier->golden, failure->golden);
    struct file_names names;
    name_files(&names, failure->golden, run->in_suite ? run->path : NULL, turn);
    struct error error;
    bool with_diff = failure->expected;
    if (image_write(names.actual, actual, 1, &error) &&
        (!with_diff || write_diff(names.diff, failure, &error)))
        text_append(failure->help, sizeof failure->help, "see %s%s%s", names.actual,
                    with_diff ? " and " : "", with_diff ? names.diff : "");
    else
        text_append(failure->help, sizeof failure->help, "%s: %s", error.where, error.cause);
}

static void remove_turns(const char *golden, const char *scenario)
{
    struct file_names names;
    int turn = 0;
    do {
        name_files(&names, golden, scenario, ++turn);
        unlink(names.diff);
    } while (unlink(names.actual) == 0);
}

void mismatch_files_remove(const struct run *run, const char *golden)
{
    remove_turns(golden, NULL);
    if (run->path)
        remove_turns(golden, run->path);
}
