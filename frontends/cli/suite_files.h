/* The scenarios that `glcdsim test` runs: found, filtered and sharded, in a fixed order. */
#ifndef FRONTENDS_CLI_SUITE_FILES_H
#define FRONTENDS_CLI_SUITE_FILES_H

#include "frontends/base/error.h"
#include "frontends/cli/options.h"

struct suite_files {
    char **paths;
    size_t count;
    size_t matching; /* before sharding */
};

/* Tells `notices` of each YAML file that it leaves out, unless that is a module file or is
 * included by another. Finding no scenario is an error. Free the files either way. */
bool suite_files_find(struct suite_files *files, const struct options *options, FILE *notices,
                      struct error *error);

void suite_files_free(struct suite_files *files);

#endif
