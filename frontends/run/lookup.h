/* The things that users name. An unknown name gives an error that lists the valid ones, and has no
 * place. */
#ifndef FRONTENDS_RUN_LOOKUP_H
#define FRONTENDS_RUN_LOOKUP_H

#include "emu/module.h"
#include "frontends/base/error.h"

/* A built-in module, or a module file. */
bool lookup_module(const char *name, struct module *module, struct error *error);

/* One of the module's interfaces; its default for NULL. */
bool lookup_bus(const struct module *module, const char *name, enum bus *bus, struct error *error);

/* A supply within the module's range; its usual one for 0. */
bool lookup_supply(const struct module *module, int given_mv, int *vdd_mv, struct error *error);

bool lookup_rule(const char *name, enum rule *rule, struct error *error);

#endif
