/* Notices when files change on disk. It looks instead of being told, which also works on shared
 * folders and for editors that replace a file. Any thread may call these. */
#ifndef FRONTENDS_SDL_FILE_WATCH_H
#define FRONTENDS_SDL_FILE_WATCH_H

#include <stdbool.h>

struct file_watch;

/* NULL if memory ran out. */
struct file_watch *file_watch_create(void);

/* Takes NULL. */
void file_watch_destroy(struct file_watch *watch);

/* The file need not exist. Adding it again changes nothing. */
void file_watch_add(struct file_watch *watch, const char *path);

/* True once for each change, at the first call that finds no further change: by then whatever
 * was writing has probably finished. */
bool file_watch_poll(struct file_watch *watch);

#endif
