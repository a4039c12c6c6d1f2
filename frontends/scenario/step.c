#include "frontends/scenario/step.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/base/path.h"

/* The first transfers of a frame may wait less than the rest. */
#define TRANSFERS_TIMED 2
/* No shorter than a KS0108's busy time, which varies from one access to the next. */
#define LEAST_TRANSFER_PS US(60)

void *step_take(struct step_reader *reader, size_t size)
{
    void *memory = arena_take(reader->arena, size);
    if (!memory)
        error_set(reader->error, "out of memory");
    return memory;
}

/* Shortens "a/b/" and "../c" to "a/" and "c", where that leads to the same file. */
static const char *climb(char *folder, const char *name)
{
    for (; name[0] == '.' && name[1] == '.' && (name[2] == '/' || name[2] == '\\'); name += 3) {
        size_t length = strlen(folder);
        if (length < 2 || folder[length - 2] == '.' || folder[length - 2] == '/' || !name[3] ||
            name[3] == '/')
            break;
        folder[length - 1] = '\0';
        struct stat status;
        if (lstat(folder, &status) != 0 || !S_ISDIR(status.st_mode)) {
            folder[length - 1] = '/';
            break;
        }
        folder[path_folder_length(folder)] = '\0';
    }
    return name;
}

bool step_path(struct step_reader *reader, const struct node *node, const char **path)
{
    const char *name = NULL;
    if (!node_text(node, &name, reader->error))
        return false;
    if (!name)
        return true;
    int folder = name[0] == '/' ? 0 : path_folder_length(node->file);
    size_t size = (size_t)folder + strlen(name) + sizeof "./";
    char *joined = step_take(reader, size);
    if (!joined)
        return false;
    memcpy(joined, node->file, (size_t)folder);
    name = climb(joined, name);
    char *at = joined + strlen(joined);
    /* To the rest of the program, - alone is a standard stream. */
    text_append(joined, size, "%s%s", at == joined && !strcmp(name, "-") ? "./" : "", name);
    /* A scenario that was written on Windows runs anywhere. */
    while ((at = strchr(at, '\\')))
        *at = '/';
    *path = joined;
    return true;
}

bool step_input_path(struct step_reader *reader, const struct node *node, const char **path)
{
    if (!node)
        return true;
    if (!step_path(reader, node, path))
        return false;
    run_uses_file(reader->run, *path);
    struct stat status;
    if (stat(*path, &status) != 0) {
        node_fail(node, reader->error, "cannot open '%.600s': %s", *path, strerror(errno));
        return error_remedy(reader->error, "a path is relative to the file that it stands in");
    }
    return S_ISREG(status.st_mode) ||
           node_fail(node, reader->error, "'%.600s' is not an ordinary file", *path);
}

size_t step_write(struct step_player *player, bool data, const uint8_t *bytes, size_t count)
{
    size_t done = 0;
    int64_t longest_ps = LEAST_TRANSFER_PS;
    do {
        int64_t before_ps = sim_now(player->sim);
        uint64_t fitting = (uint64_t)((player->horizon_ps - before_ps) / longest_ps / 2);
        size_t chunk = count - done;
        if (done < TRANSFERS_TIMED || !fitting)
            chunk = 1;
        else if (fitting < chunk)
            chunk = (size_t)fitting;
        master_write(&player->master, data, bytes + done, chunk);
        done += chunk;
        int64_t each_ps = (sim_now(player->sim) - before_ps) / (int64_t)chunk;
        if (each_ps > longest_ps)
            longest_ps = each_ps;
    } while (done < count && sim_now(player->sim) < player->horizon_ps &&
             !sim_stopped(player->sim));
    return done;
}
