#include <string.h>
#include <unistd.h>

#include "frontends/base/names.h"
#include "frontends/base/output.h"
#include "frontends/cli/commands.h"

static command_function *const functions[COMMAND_COUNT] = {
    [COMMAND_RUN] = command_run,           [COMMAND_VIEW] = command_view,
    [COMMAND_TEST] = command_test,         [COMMAND_MODULES] = command_modules,
    [COMMAND_CHANNELS] = command_channels, [COMMAND_EXPLAIN] = command_explain,
    [COMMAND_ROM] = command_rom,
};

/* COMMAND_COUNT if there is none. */
static enum command find_command(const char *word, struct error *error)
{
    struct names names = {.given = word};
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        if (names_offer(&names, command_info(command)->name))
            return command;
    }
    if (word[0] == '-') {
        error_set(error, "a command must come before '%s'", word);
        names.nearest[0] = '\0';
        names_remedy(&names, "commands", error);
    } else if (access(word, F_OK) == 0) {
        error_set(error, "unknown command '%s'", word);
        error_remedy(error, "to run that file: glcdsim run %s", word);
    } else {
        names_unknown(&names, "command", error);
    }
    return COMMAND_COUNT;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        command_help(stderr, COMMAND_COUNT);
        return STATUS_BAD_INPUT;
    }
    if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "version") || !strcmp(argv[1], "-V"))
        return command_main(COMMAND_RUN, command_run, 1, (char *[]){(char[]){"--version"}, NULL});

    output_guard_signals();
    struct error error = {.cause = ""};
    if (!strcmp(argv[1], "help") || !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h")) {
        enum command topic = argc > 2 ? find_command(argv[2], &error) : COMMAND_COUNT;
        if (!error.cause[0])
            command_help(stdout, topic);
        return command_exit(error.cause[0] ? STATUS_BAD_INPUT : STATUS_PASSED, &error);
    }
    enum command command = find_command(argv[1], &error);
    if (command == COMMAND_COUNT)
        return command_exit(STATUS_BAD_INPUT, &error);
    return command_main(command, functions[command], argc - 2, argv + 2);
}
