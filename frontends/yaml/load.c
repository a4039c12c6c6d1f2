/* Brings a file's text to document_parse(). */
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/base/limits.h"
#include "frontends/yaml/document.h"

const struct node *document_read(struct documents *documents, const char *file, struct input *input,
                                 struct error *error)
{
    size_t size = 0;
    char *text = input_read_all(input, LIMIT_YAML_BYTES, &size, error);
    bool cut_short = input_cut_short(input);
    input_close(input);
    if (!text)
        return NULL;
    documents->bytes += size;
    const char *kept = arena_copy(&documents->arena, text, size);
    free(text);
    if (!kept)
        error_at(error, file, 0, 0, "out of memory");
    else if (cut_short)
        error_at(error, file, 0, 0, "the compressed file is cut short");
    else if (documents->bytes > LIMIT_YAML_BYTES)
        error_at(error, file, 0, 0, "with this file, the scenario passes the limit of %zu MiB",
                 LIMIT_YAML_BYTES >> 20);
    else
        return document_parse(documents, file, kept, size, error);
    return NULL;
}

const struct node *document_load(struct documents *documents, const char *path, struct error *error)
{
    const char *file = arena_copy(&documents->arena, path, strlen(path));
    if (!file) {
        error_at(error, path, 0, 0, "out of memory");
        return NULL;
    }
    struct input *input = input_open(path, error);
    return input ? document_read(documents, file, input, error) : NULL;
}
