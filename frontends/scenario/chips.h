/* The chips of a KS0108 module by name: left, middle, right, or both. */
#ifndef FRONTENDS_SCENARIO_CHIPS_H
#define FRONTENDS_SCENARIO_CHIPS_H

#include "frontends/scenario/step.h"

/* Reads a name or a list of them; bit n of `chips` is chip n. From NULL, every chip. */
bool chips_read(struct step_reader *reader, const struct node *node, unsigned *chips);

/* " of the left chip"; empty on a module with one chip. */
const char *chips_words(const struct module *module, int chip);

#endif
