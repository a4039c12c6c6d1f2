/* glcdsim view: hands over to glcdsim-view, so that nothing else needs SDL. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontends/cli/commands.h"

#define PROGRAM "glcdsim-view"
#define WITHOUT_A_WINDOW "`glcdsim run FILE --photo lcd.png` draws the glass without a window"

/* What a program exits with when the loader cannot find one of its libraries. */
#define LOADER_FAILED 127

/* Beside this program, wherever a link to it lies; without /proc, on the PATH. */
static void find_program(char path[PATH_MAX])
{
    ssize_t length = readlink("/proc/self/exe", path, PATH_MAX - sizeof PROGRAM);
    while (length > 0 && path[length - 1] != '/')
        length--;
    memcpy(path + (length > 0 ? length : 0), PROGRAM, sizeof PROGRAM);
}

/* After exec() there would be no way to explain the loader's failure, so it is tried first. */
static bool lacks_a_library(char *path)
{
    char help[] = "--help";
    char *arguments[] = {path, help, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status = 0;
    bool ran = posix_spawnp(&child, path, &actions, NULL, arguments, environ) == 0 &&
               waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&actions);
    return ran && WIFEXITED(status) && WEXITSTATUS(status) == LOADER_FAILED;
}

int command_view(const struct options *options, struct error *error)
{
    char path[PATH_MAX];
    find_program(path);
    if (lacks_a_library(path)) {
        error_set(error, "the window cannot start: it needs the SDL2 library");
        error_remedy(error, "install it (Debian: libsdl2-2.0-0); " WITHOUT_A_WINDOW);
        return STATUS_BAD_INPUT;
    }

    char **arguments = calloc((size_t)options->argc + 2, sizeof *arguments);
    if (arguments) {
        arguments[0] = path;
        memcpy(arguments + 1, options->argv, (size_t)options->argc * sizeof *arguments);
        execvp(path, arguments);
    }
    error_set(error, "cannot start the window, %s: %s", path, strerror(errno));
    error_remedy(error, "it is built where SDL2 is found (Debian: libsdl2-dev); " WITHOUT_A_WINDOW);
    free(arguments);
    return STATUS_BAD_INPUT;
}
