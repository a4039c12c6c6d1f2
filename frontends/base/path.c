#include "frontends/base/path.h"

#include <string.h>

#include "core/text.h"

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int path_folder_length(const char *path)
{
    return (int)(path_name(path) - path);
}

const char *path_ending(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? dot : name + strlen(name);
}

bool path_ends_in(const char *path, const char *ending)
{
    return text_same(path_ending(path), ending);
}

bool path_is_yaml(const char *path)
{
    return path_ends_in(path, ".yaml") || path_ends_in(path, ".yml");
}
