/* A host program's command line: the options of `glcdsim run` that apply to it, and --window. */
#ifndef FRONTENDS_HOST_HOST_OPTIONS_H
#define FRONTENDS_HOST_HOST_OPTIONS_H

#include "frontends/cli/options.h"

struct host_options {
    struct options run;
    const char *program;
    bool window;
    char **words;
    char operand[8]; /* in the place of `glcdsim run`'s file */
};

/* Free the options whether or not it succeeds. */
bool host_options_parse(struct host_options *options, int argc, char **argv, struct error *error);
void host_options_free(struct host_options *options);

void host_options_help(FILE *out, const struct host_options *options);

#endif
