/* Reads an input into memory, up to a limit. */
#include <stdlib.h>

#include "frontends/base/input.h"

#define FIRST_ROOM ((size_t)16 << 10)

static bool refuse_size(const struct input *input, size_t limit, struct error *error)
{
    bool whole = limit && limit % ((size_t)1 << 20) == 0;
    return error_at(error, input_name(input), 0, 0, "it is too large: the limit is %zu %s",
                    whole ? limit >> 20 : limit, whole ? "MB" : "bytes");
}

static bool read_to_end(struct input *input, size_t limit, char **all, size_t *used,
                        struct error *error)
{
    size_t room = 0;
    for (size_t got = 1; got; *used += got) {
        if (*used > limit)
            return refuse_size(input, limit, error);
        if (*used == room) {
            room = room ? 2 * room : FIRST_ROOM;
            room = (room < limit ? room : limit) + 1;
            char *grown = realloc(*all, room);
            if (!grown)
                return error_set(error, "out of memory");
            *all = grown;
        }
        if (!input_read(input, *all + *used, room - *used, &got, error))
            return false;
    }
    (*all)[*used] = '\0';
    return !input_cut_short(input) ||
           error_at(error, input_name(input), 0, 0, "the gzip data is cut short");
}

char *input_read_all(struct input *input, size_t limit, size_t *size, struct error *error)
{
    char *all = NULL;
    size_t used = 0;
    if (!read_to_end(input, limit, &all, &used, error)) {
        free(all);
        return NULL;
    }
    if (size)
        *size = used;
    return all;
}

char *input_read_file(const char *path, size_t limit, size_t *size, struct error *error)
{
    struct input *input = input_open(path, error);
    char *all = input ? input_read_all(input, limit, size, error) : NULL;
    input_close(input);
    return all;
}
