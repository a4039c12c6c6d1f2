#include "frontends/cli/suite_files.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/base/escape.h"
#include "frontends/base/path.h"
#include "frontends/scenario/survey.h"

struct found {
    char *path;
    dev_t device;
    ino_t inode;
    size_t order;
    bool named; /* on the command line, so it is run whatever it holds */
    bool included;
    enum yaml_role role;
};

struct finder {
    struct found *files;
    size_t count;
    size_t capacity;
};

static bool add(struct finder *finder, const char *path, bool named, struct error *error)
{
    if (finder->count == finder->capacity) {
        size_t capacity = finder->capacity * 2 + 64;
        struct found *grown = realloc(finder->files, capacity * sizeof *grown);
        if (!grown)
            return error_set(error, "out of memory");
        finder->files = grown;
        finder->capacity = capacity;
    }
    /* A broken link is kept, so that running it reports it. */
    struct stat status = {0};
    if (stat(path, &status) != 0)
        lstat(path, &status);
    else if (!named && !S_ISREG(status.st_mode))
        return true;
    struct found file = {.path = strdup(path),
                         .device = status.st_dev,
                         .inode = status.st_ino,
                         .order = finder->count,
                         .named = named};
    if (!file.path)
        return error_set(error, "out of memory");
    finder->files[finder->count++] = file;
    return true;
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool walk(struct finder *finder, const char *path, struct error *error)
{
    char *roots[] = {strdup(path), NULL};
    FTS *tree = roots[0] ? fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name) : NULL;
    bool ok = tree || error_at(error, path, 0, 0, "cannot open: %s", strerror(errno));
    for (FTSENT *entry; ok && (entry = fts_read(tree));) {
        bool named = entry->fts_level == FTS_ROOTLEVEL;
        int info = entry->fts_info;
        if (!named && entry->fts_name[0] == '.')
            fts_set(tree, entry, FTS_SKIP);
        else if (info == FTS_DNR && !named) /* running it reports it, and the rest still run */
            ok = add(finder, entry->fts_path, true, error);
        else if (info == FTS_DNR || info == FTS_ERR || (info == FTS_NS && named))
            ok = error_at(error, entry->fts_path, 0, 0, "cannot open: %s",
                          strerror(entry->fts_errno));
        else if (info != FTS_D && info != FTS_DP && info != FTS_DC &&
                 (named || path_is_yaml(entry->fts_name)))
            ok = add(finder, entry->fts_path, named, error);
    }
    if (tree)
        fts_close(tree);
    free(roots[0]);
    return ok;
}

static int by_identity(const void *a, const void *b)
{
    const struct found *first = a;
    const struct found *second = b;
    if (first->device != second->device)
        return first->device < second->device ? -1 : 1;
    return (first->inode > second->inode) - (first->inode < second->inode);
}

static int by_order(const void *a, const void *b)
{
    const struct found *first = a;
    const struct found *second = b;
    return (first->order > second->order) - (first->order < second->order);
}

static void mark_included(void *context, const char *path)
{
    struct finder *finder = context;
    struct stat status;
    if (stat(path, &status) != 0)
        return;
    struct found key = {.device = status.st_dev, .inode = status.st_ino};
    struct found *file = bsearch(&key, finder->files, finder->count, sizeof key, by_identity);
    if (file)
        file->included = true;
}

static void survey(struct finder *finder)
{
    bool any_steps = false;
    for (size_t i = 0; i < finder->count; i++) {
        struct found *file = &finder->files[i];
        file->role = file->named ? YAML_SCENARIO : survey_role(file->path);
        any_steps |= file->role == YAML_STEPS || file->role == YAML_STEP_LIST;
    }
    if (!any_steps)
        return;
    qsort(finder->files, finder->count, sizeof *finder->files, by_identity);
    for (size_t i = 0; i < finder->count; i++)
        if (finder->files[i].role != YAML_OTHER)
            survey_includes(finder->files[i].path, mark_included, finder);
    qsort(finder->files, finder->count, sizeof *finder->files, by_order);
}

static bool matches(const char *text, const char *filter)
{
    char anywhere[1024];
    snprintf(anywhere, sizeof anywhere, "*%s*", filter);
    return strcasestr(text, filter) || !fnmatch(anywhere, text, FNM_CASEFOLD);
}

static bool passes_filters(const char *path, const struct options *options)
{
    for (size_t i = 0; i < options->filter_count; i++)
        if (matches(path, options->filters[i]))
            return true;
    char name[512] = "";
    if (options->filter_count)
        survey_name(path, name, sizeof name);
    for (size_t i = 0; name[0] && i < options->filter_count; i++)
        if (matches(name, options->filters[i]))
            return true;
    return !options->filter_count;
}

static bool is_scenario(const struct found *file, FILE *notices)
{
    if (file->included && file->role != YAML_SCENARIO)
        return false;
    if (file->role == YAML_STEP_LIST)
        escape_printf(notices, "skipped %s: a list that no scenario here includes\n", file->path);
    if (file->role == YAML_OTHER)
        escape_printf(notices, "skipped %s: it has neither 'module' nor 'steps'\n", file->path);
    return file->role == YAML_SCENARIO || file->role == YAML_STEPS;
}

static bool choose(struct suite_files *files, struct finder *finder, const struct options *options,
                   FILE *notices, struct error *error)
{
    files->paths = calloc(finder->count + 1, sizeof *files->paths);
    if (!files->paths)
        return error_set(error, "out of memory");
    size_t scenarios = 0;
    for (size_t i = 0; i < finder->count; i++) {
        struct found *file = &finder->files[i];
        if (!is_scenario(file, notices))
            continue;
        scenarios++;
        if (!passes_filters(file->path, options))
            continue;
        size_t turn = files->matching++;
        if (options->shard && turn % (size_t)options->shard_count != (size_t)options->shard - 1)
            continue;
        files->paths[files->count++] = file->path;
        file->path = NULL;
    }
    if (files->matching)
        return true;
    if (scenarios) {
        error_set(error, "no scenario matches the filter, of the %zu that were found", scenarios);
        return error_remedy(error, "a filter is a part of a path or of a name; --list shows them");
    }
    error_set(error, "no scenario was found in %s%s", options->operands[0],
              options->operand_count > 1 ? " or the other paths" : "");
    return error_remedy(error, "a scenario is a .yaml or .yml file with 'module' and 'steps'");
}

/* One file, linked into two folders, is two scenarios: its paths lead to different files. */
static bool same_folder(const char *a, const char *b)
{
    struct stat status[2];
    for (int i = 0; i < 2; i++) {
        const char *path = i ? b : a;
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s.", path_folder_length(path), path);
        if (stat(folder, &status[i]) != 0)
            return false;
    }
    return status[0].st_dev == status[1].st_dev && status[0].st_ino == status[1].st_ino;
}

/* Paths that overlap name some files twice. Two runs of one file would race for its outputs. */
static void drop_repeats(struct finder *finder)
{
    qsort(finder->files, finder->count, sizeof *finder->files, by_identity);
    size_t kept = 0;
    for (size_t i = 0; i < finder->count; i++) {
        struct found *file = &finder->files[i];
        struct found *last = kept ? &finder->files[kept - 1] : NULL;
        if (!last || by_identity(last, file) || !same_folder(last->path, file->path)) {
            finder->files[kept++] = *file;
        } else if (file->order < last->order) {
            free(last->path);
            *last = *file;
        } else {
            free(file->path);
        }
    }
    finder->count = kept;
    qsort(finder->files, finder->count, sizeof *finder->files, by_order);
}

bool suite_files_find(struct suite_files *files, const struct options *options, FILE *notices,
                      struct error *error)
{
    *files = (struct suite_files){0};
    struct finder finder = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < options->operand_count; i++)
        ok = walk(&finder, options->operands[i], error);
    if (ok && finder.count) {
        drop_repeats(&finder);
        survey(&finder);
    }
    ok = ok && choose(files, &finder, options, notices, error);
    for (size_t i = 0; i < finder.count; i++)
        free(finder.files[i].path);
    free(finder.files);
    return ok;
}

void suite_files_free(struct suite_files *files)
{
    for (size_t i = 0; i < files->count; i++)
        free(files->paths[i]);
    free(files->paths);
}
