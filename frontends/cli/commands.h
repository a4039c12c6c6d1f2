/* The commands of the glcdsim program. */
#ifndef FRONTENDS_CLI_COMMANDS_H
#define FRONTENDS_CLI_COMMANDS_H

#include "frontends/cli/options.h"

enum status {
    STATUS_PASSED = 0,
    STATUS_FAILED = 1,
    STATUS_BAD_INPUT = 2,
};

/* A command gets parsed options, with as many operands as its row in the table allows, and returns
 * an exit status. With STATUS_BAD_INPUT, the caller prints the error if one was set. The caller
 * also flushes standard output, and turns a failed write there into STATUS_BAD_INPUT. */
typedef int command_function(const struct options *options, struct error *error);

int command_run(const struct options *options, struct error *error);
int command_view(const struct options *options, struct error *error);
int command_test(const struct options *options, struct error *error);
int command_modules(const struct options *options, struct error *error);
int command_channels(const struct options *options, struct error *error);
int command_explain(const struct options *options, struct error *error);
int command_rom(const struct options *options, struct error *error);

struct command_info {
    const char *name;
    const char *operands; /* "FILE", "[NAME]" */
    size_t least_operands;
    size_t most_operands;
    const char *summary;
    const char *description; /* lines, each with its newline */
    const char *examples;    /* likewise */
};

const struct command_info *command_info(enum command command);

/* The --help of one command, or of the program for COMMAND_COUNT. */
void command_help(FILE *out, enum command command);

/* Where words for a person go: standard error when an output has standard output. */
FILE *command_text_stream(const struct options *options);

/* Prints the report of a concluded run there, and returns its exit status. */
int command_report(const struct options *options, const struct run *run, bool with_picture);

/* Flushes standard output and prints the error, if any. Returns the final status. */
int command_exit(int status, struct error *error);

/* All of main() for one command: guards the outputs, parses the words after the command's name,
 * answers --help, calls the function, prints its error and returns the exit status. */
int command_main(enum command command, command_function *function, int argc, char **argv);

#endif
