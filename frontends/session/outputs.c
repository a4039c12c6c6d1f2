/* Checks on the names of a run's outputs, before anything is written. */
#include "frontends/session/sinks.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/base/output.h"
#include "frontends/base/path.h"
#include "frontends/image/image.h"

struct named_paths {
    struct {
        const char *option;
        const char *path;
    } at[10];
    size_t count;
};

static struct named_paths given_paths(const struct outputs *outputs)
{
    struct named_paths all = {.at = {{"--screenshot", outputs->screenshot},
                                     {"--photo", outputs->photo},
                                     {"--record", outputs->record},
                                     {"--json", outputs->json},
                                     {"--junit", outputs->junit},
                                     {"--html", outputs->html},
                                     {"--vcd", outputs->vcd},
                                     {"--log", outputs->log},
                                     {"--uart", outputs->uart},
                                     {"--expect", outputs->expect}}};
    for (size_t i = 0; i < COUNT_OF(all.at); i++) {
        if (all.at[i].path)
            all.at[all.count++] = all.at[i];
    }
    return all;
}

bool outputs_any(const struct outputs *outputs)
{
    return given_paths(outputs).count > (outputs->uart ? 1 : 0);
}

bool outputs_use_stdout(const struct outputs *outputs)
{
    struct named_paths paths = given_paths(outputs);
    for (size_t i = 0; i < paths.count; i++) {
        if (output_is_stdout(paths.at[i].path))
            return true;
    }
    return false;
}

/* For a file that does not exist yet: its real folder and its name. */
static void resolve(const char *path, char resolved[PATH_MAX])
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", path_folder_length(path), path);
    if (!realpath(folder, resolved))
        snprintf(resolved, PATH_MAX, "%s", folder);
    text_append(resolved, PATH_MAX, "/%s", path_name(path));
}

/* Devices, such as /dev/null, may be shared. */
static bool same_file(const char *a, const char *b)
{
    if (output_is_stdout(a) || output_is_stdout(b))
        return false;
    struct stat first;
    struct stat second;
    if (stat(a, &first) == 0)
        return S_ISREG(first.st_mode) && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
               first.st_ino == second.st_ino;
    char resolved[2][PATH_MAX];
    resolve(a, resolved[0]);
    resolve(b, resolved[1]);
    return !strcmp(resolved[0], resolved[1]);
}

static bool check_ending(const char *option, const char *path, const char *ending,
                         struct error *error)
{
    if (!path || !*path_ending(path) || path_ends_in(path, ending))
        return true;
    error_at(error, path, 0, 0, "%s cannot write a %s file", option, path_ending(path));
    return error_remedy(error, "end the name in %s", ending);
}

static bool check_pictures(const struct outputs *outputs, struct error *error)
{
    if (output_is_stdout(outputs->expect))
        return error_set(error, "--expect needs a file, since it writes the difference beside it");
    const struct compare_rules *rules = &outputs->rules;
    if (!outputs->expect && (rules->region.width || rules->ignore_count || rules->tolerance)) {
        error_set(error, "--region, --ignore and --tolerance go with --expect");
        return error_remedy(error, "a scenario's expect-image step has keys of the same names");
    }
    if (outputs->screenshot && outputs->scale != (int)outputs->scale)
        return error_set(error, "--screenshot needs a whole-number --scale");
    return (!outputs->screenshot || image_check_name(outputs->screenshot, error)) &&
           check_ending("--photo", outputs->photo, ".png", error) &&
           check_ending("--record", outputs->record, ".gif", error);
}

bool outputs_check(const struct outputs *outputs, const char *input, struct error *error)
{
    struct named_paths paths = given_paths(outputs);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.at[i].path;
        if (input && strcmp(paths.at[i].option, "--expect") != 0 && same_file(path, input)) {
            error_at(error, path, 0, 0, "%s would replace a file that the run reads",
                     paths.at[i].option);
            return error_remedy(error, "give it another name");
        }
        for (size_t j = 0; j < i; j++) {
            bool both_stdout = output_is_stdout(path) && output_is_stdout(paths.at[j].path);
            if (both_stdout || same_file(path, paths.at[j].path)) {
                error_set(error, "%s and %s both name %s", paths.at[j].option, paths.at[i].option,
                          both_stdout ? "standard output" : path);
                return error_remedy(error, "give each a file of its own");
            }
        }
    }
    return check_pictures(outputs, error);
}

bool outputs_check_run(const struct outputs *outputs, const struct run *run, struct error *error)
{
    if (!outputs_check(outputs, run->path, error))
        return false;
    for (const struct run_text *file = run->files; file; file = file->next) {
        if (!outputs_check(outputs, file->text, error))
            return false;
    }
    return true;
}
