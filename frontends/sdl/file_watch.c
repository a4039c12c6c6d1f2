#include "frontends/sdl/file_watch.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct watched {
    struct watched *next;
    struct stat seen; /* zeroes if it was missing */
    char path[];
};

struct file_watch {
    pthread_mutex_t lock;
    struct watched *files;
    bool changed;
};

struct file_watch *file_watch_create(void)
{
    struct file_watch *watch = calloc(1, sizeof *watch);
    if (watch)
        pthread_mutex_init(&watch->lock, NULL);
    return watch;
}

void file_watch_destroy(struct file_watch *watch)
{
    if (!watch)
        return;
    while (watch->files) {
        struct watched *file = watch->files;
        watch->files = file->next;
        free(file);
    }
    pthread_mutex_destroy(&watch->lock);
    free(watch);
}

static bool same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

/* Returns whether it differs from the last look. A pipe never does. */
static bool look(struct watched *file)
{
    struct stat now, before = file->seen;
    if (stat(file->path, &now) != 0 || !S_ISREG(now.st_mode))
        now = (struct stat){0};
    file->seen = now;
    return now.st_ino != before.st_ino || now.st_size != before.st_size ||
           !same_time(now.st_mtim, before.st_mtim) || !same_time(now.st_ctim, before.st_ctim);
}

void file_watch_add(struct file_watch *watch, const char *path)
{
    pthread_mutex_lock(&watch->lock);
    struct watched **link = &watch->files;
    while (*link && strcmp((*link)->path, path) != 0)
        link = &(*link)->next;
    size_t size = strlen(path) + 1;
    struct watched *file = *link ? NULL : calloc(1, sizeof *file + size);
    if (file) {
        memcpy(file->path, path, size);
        look(file);
        *link = file;
    }
    pthread_mutex_unlock(&watch->lock);
}

bool file_watch_poll(struct file_watch *watch)
{
    pthread_mutex_lock(&watch->lock);
    bool changing = false;
    for (struct watched *file = watch->files; file; file = file->next)
        changing |= look(file);
    bool settled = watch->changed && !changing;
    watch->changed = changing;
    pthread_mutex_unlock(&watch->lock);
    return settled;
}
