/* The command line: one table of options, which parsing, --help, the man page and shell
 * completion all follow. */
#ifndef FRONTENDS_CLI_OPTIONS_H
#define FRONTENDS_CLI_OPTIONS_H

#include "frontends/session/sinks.h"

enum command {
    COMMAND_RUN,
    COMMAND_VIEW,
    COMMAND_TEST,
    COMMAND_MODULES,
    COMMAND_CHANNELS,
    COMMAND_EXPLAIN,
    COMMAND_ROM,
    COMMAND_COUNT,
};

struct options {
    int argc; /* the words after the command's name, untouched */
    char **argv;
    const char **operands; /* those that are not options */
    size_t operand_count;

    struct setup setup;
    struct outputs outputs;
    int verbosity; /* -1 for -q, 1 for -v */
    bool help;
    bool version;

    /* test */
    const char **filters;
    size_t filter_count;
    int jobs;  /* 0: not given */
    int shard; /* from 1; 0: not given */
    int shard_count;
    bool list;

    /* view */
    double speed; /* 0: not given */
    bool paused;

    /* rom */
    const char *font;

    /* explain */
    bool markdown;

    struct region *ignored; /* holds those of outputs.rules */
    char *scratch;          /* holds the parts of bindings */
    size_t scratch_used;
};

struct option_info {
    const char *name;     /* without its dashes */
    char letter;          /* of the short form, or 0 */
    const char *argument; /* "FILE", "TIME"; NULL for a flag */
    const char *choices;  /* its values, between spaces, where they are a fixed few; else NULL */
    unsigned commands;    /* bit n: command n takes it */
    const char *group;    /* its heading in --help */
    const char *summary;

    /* Stores the value, which is NULL for a flag, at an offset into struct options. */
    bool (*take)(struct options *options, void *field, const char *value, struct error *error);
    size_t offset;
};

/* NULL past the last. */
const struct option_info *option_at(size_t index);

/* Parses the words after the command's name. Free the options whether or not it succeeds. */
bool options_parse(struct options *options, enum command command, int argc, char **argv,
                   struct error *error);
void options_free(struct options *options);

#endif
