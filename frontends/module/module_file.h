/* A user's own panel: a YAML file that edits a built-in module. docs/modules.md describes it. */
#ifndef FRONTENDS_MODULE_MODULE_FILE_H
#define FRONTENDS_MODULE_MODULE_FILE_H

#include "emu/module.h"
#include "frontends/yaml/node.h"

/* Whether a `module` setting is the path of a file rather than a built-in name. */
bool module_is_file(const char *name);

/* On success every field of the module is within the range that the simulation takes. */
bool module_file_load(const char *path, struct module *module, struct error *error);

/* The same for a file that is already parsed. */
bool module_file_read(const struct node *root, struct module *module, struct error *error);

/* Whether a document is meant as a module file. */
bool module_file_recognises(const struct node *root);

/* Given NULL, succeeds and leaves the theme as it was. */
bool module_read_theme(const struct node *node, enum theme *theme, struct error *error);

#endif
