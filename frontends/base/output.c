#include "frontends/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontends/base/path.h"

#define MAX_LINKS 40

struct output {
    FILE *stream;
    struct output *next_unfinished;
    char path[PATH_MAX];      /* as the user gave it */
    char target[PATH_MAX];    /* with links followed */
    char temporary[PATH_MAX]; /* empty if it is written in place */
};

/* A signal handler can reach nothing but a global. The lock is taken only with signals blocked,
 * so the handler never waits for its own thread. */
static struct output *unfinished;
static atomic_flag unfinished_lock = ATOMIC_FLAG_INIT;

static void take_lock(void)
{
    while (atomic_flag_test_and_set(&unfinished_lock))
        ;
}

static void lock_unfinished(sigset_t *before)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, before);
    while (atomic_flag_test_and_set(&unfinished_lock))
        usleep(50);
}

static void unlock_unfinished(const sigset_t *before)
{
    atomic_flag_clear(&unfinished_lock);
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

/* Keeps the lock, so that no other thread starts a file before the process is gone. */
static void remove_unfinished(int number)
{
    take_lock();
    for (const struct output *output = unfinished; output; output = output->next_unfinished)
        unlink(output->temporary);
    signal(number, SIG_DFL);
    raise(number);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    _exit(128 + number); /* process 1 of a container outlives its own signal */
}

void output_guard_signals(void)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};
    struct sigaction action = {.sa_handler = remove_unfinished};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(fatal[i], &action, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool output_is_stdout(const char *path)
{
    return path && (!strcmp(path, "-") || !strcmp(path, "/dev/stdout") ||
                    !strcmp(path, "/dev/fd/1") || !strcmp(path, "/proc/self/fd/1"));
}

static bool fail(const char *path, int number, struct error *error)
{
    error_at(error, output_is_stdout(path) ? "standard output" : path, 0, 0, "cannot write: %s",
             number ? strerror(number) : "the disk is full, or the pipe was closed");
    if (number == ENOSPC || number == EDQUOT)
        error_remedy(error, "free some space, or write somewhere else");
    else if (number == EISDIR)
        error_remedy(error, "give the name of a file");
    return false;
}

/* Such a name stands for a file that is already open, which a rename would cut loose. */
static bool names_descriptor(const char *path)
{
    return !strncmp(path, "/proc/", 6) || !strncmp(path, "/dev/fd/", 8);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet.
 * This and the next functions return 0 or an errno. */
static int follow_links(char target[PATH_MAX])
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = names_descriptor(target) ? -1 : readlink(target, link, sizeof link);
        if (length <= 0)
            return 0;
        size_t start = link[0] == '/' ? 0 : (size_t)path_folder_length(target);
        if (start + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + start, link, (size_t)length);
        target[start + (size_t)length] = '\0';
    }
    return ELOOP;
}

static int make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        int number = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 ? 0 : errno;
        *slash = '/';
        if (number && number != EEXIST)
            return number;
    }
    return 0;
}

static int create_temporary(struct output *output, int *descriptor)
{
    int number = EEXIST;
    for (int attempt = 0; attempt < 100 && number == EEXIST; attempt++) {
        if (snprintf(output->temporary, PATH_MAX, "%.*s.glcdsim-%ld-%" PRIxPTR "-%d.tmp",
                     path_folder_length(output->target), output->target, (long)getpid(),
                     (uintptr_t)output, attempt) >= PATH_MAX) {
            number = ENAMETOOLONG;
            break;
        }
        sigset_t signals;
        lock_unfinished(&signals);
        *descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        number = *descriptor < 0 ? errno : 0;
        if (!number) {
            output->next_unfinished = unfinished;
            unfinished = output;
        }
        unlock_unfinished(&signals);
    }
    if (number)
        output->temporary[0] = '\0';
    return number;
}

static int open_descriptor(struct output *output, int *descriptor)
{
    int number = follow_links(output->target);
    if (number)
        return number;
    if (!*path_name(output->target))
        return EISDIR;

    struct stat old;
    bool exists = stat(output->target, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (names_descriptor(output->target) || (exists && !S_ISREG(old.st_mode))) {
        *descriptor = open(output->target, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
        return *descriptor < 0 ? errno : 0;
    }
    if (exists && access(output->target, W_OK) != 0)
        return errno;

    number = create_temporary(output, descriptor);
    if (number == ENOENT) {
        number = make_folders(output->target);
        if (!number)
            number = create_temporary(output, descriptor);
    }
    if (!number && exists)
        fchmod(*descriptor, old.st_mode & 0777);
    return number;
}

struct output *output_open(const char *path, struct error *error)
{
    if (!path[0]) {
        error_set(error, "the name of an output file is empty");
        return NULL;
    }
    size_t size = strlen(path) + 1;
    struct output *output = size <= PATH_MAX ? calloc(1, sizeof *output) : NULL;
    if (!output) {
        fail(path, size <= PATH_MAX ? ENOMEM : ENAMETOOLONG, error);
        return NULL;
    }
    memcpy(output->path, path, size);
    memcpy(output->target, path, size);
    if (output_is_stdout(path)) {
        output->stream = stdout;
        return output;
    }

    int descriptor = -1;
    int number = open_descriptor(output, &descriptor);
    if (!number) {
        output->stream = fdopen(descriptor, "wb");
        if (output->stream)
            return output;
        number = errno;
        close(descriptor);
    }
    fail(path, number, error);
    output_discard(output);
    return NULL;
}

FILE *output_stream(const struct output *output)
{
    return output->stream;
}

/* Frees an output whose temporary file has been renamed or removed. */
static void forget(struct output *output)
{
    if (output->temporary[0]) {
        sigset_t signals;
        lock_unfinished(&signals);
        struct output **link = &unfinished;
        while (*link != output)
            link = &(*link)->next_unfinished;
        *link = output->next_unfinished;
        unlock_unfinished(&signals);
    }
    free(output);
}

void output_discard(struct output *output)
{
    if (!output)
        return;
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary[0])
        unlink(output->temporary);
    forget(output);
}

bool output_close(struct output *output, struct error *error)
{
    errno = 0;
    bool written = fflush(output->stream) == 0 && !ferror(output->stream);
    if (written && output->stream != stdout) {
        written = fclose(output->stream) == 0;
        output->stream = NULL;
    }
    if (written && output->temporary[0])
        written = rename(output->temporary, output->target) == 0;
    if (!written) {
        fail(output->path, errno, error);
        output_discard(output);
        return false;
    }
    forget(output);
    return true;
}

bool output_write(const char *path, const void *bytes, size_t size, struct error *error)
{
    struct output *output = output_open(path, error);
    if (!output)
        return false;
    if (size && fwrite(bytes, 1, size, output->stream) != size) {
        fail(path, errno, error);
        output_discard(output);
        return false;
    }
    return output_close(output, error);
}
