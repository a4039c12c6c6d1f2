/* A YAML scenario as a source. docs/scenarios.md describes the format. */
#ifndef FRONTENDS_SCENARIO_SCENARIO_H
#define FRONTENDS_SCENARIO_SCENARIO_H

#include "frontends/run/run.h"

struct input;

/* Whether a file that starts with this text (UTF-8, cut off anywhere) is meant as a scenario,
 * though perhaps a broken one. */
bool scenario_recognises(const char *start, size_t size);

/* Reads and checks the whole scenario, with its includes; see frontends/run/source.h.
 * It may set run->setup's `until`, theme and so on, so read those after this call. */
struct source *scenario_open(struct run *run, struct input *input, struct error *error);

#endif
