/* Sorts YAML files into scenarios and the rest, for a suite. */
#ifndef FRONTENDS_SCENARIO_SURVEY_H
#define FRONTENDS_SCENARIO_SURVEY_H

#include <stdbool.h>
#include <stddef.h>

enum yaml_role {
    YAML_SCENARIO, /* also whatever cannot be read, so that running it tells why */
    YAML_MODULE,
    YAML_STEP_LIST, /* a bare list */
    YAML_STEPS,     /* `steps` with no bench: a part to include, or a scenario that lacks one */
    YAML_OTHER,
};

enum yaml_role survey_role(const char *path);

/* Copies the scenario's `name`; empty if it has none. */
void survey_name(const char *path, char *name, size_t size);

/* Calls `found` with the path of each file that this one names in an include. */
void survey_includes(const char *path, void (*found)(void *context, const char *included),
                     void *context);

#endif
