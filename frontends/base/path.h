/* The parts of a file's path. Results point into the path. */
#ifndef FRONTENDS_BASE_PATH_H
#define FRONTENDS_BASE_PATH_H

#include <stdbool.h>

/* What follows the last slash. */
const char *path_name(const char *path);

/* Up to and with the last slash; an int, to suit "%.*s". */
int path_folder_length(const char *path);

/* ".png", or the empty end of a name that has no ending. */
const char *path_ending(const char *path);

/* In any letter case. */
bool path_ends_in(const char *path, const char *ending);

bool path_is_yaml(const char *path);

#endif
