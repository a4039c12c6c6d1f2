/* The keys of a module file. */
#ifndef FRONTENDS_MODULE_MODULE_KEYS_H
#define FRONTENDS_MODULE_MODULE_KEYS_H

#include "frontends/yaml/node.h"

enum module_key {
    MODULE_VERSION,
    MODULE_BASE,
    MODULE_NAME,
    MODULE_DESCRIPTION,
    MODULE_INTERFACE,
    MODULE_VDD,
    MODULE_WIDTH,
    MODULE_HEIGHT,
    MODULE_CS_ACTIVE,
    MODULE_TIMING,
    MODULE_RESPONSE_TIME,
    MODULE_DOT_SIZE,
    MODULE_DOT_PITCH,
    MODULE_THEME,
    MODULE_COLOURS,
    MODULE_BUSY_CLOCK, /* KS0108 only */
    MODULE_MX,         /* from here on, ST756x only */
    MODULE_MY,
    MODULE_FIRST_COLUMN,
    MODULE_DUTY,
    MODULE_NOMINAL_V0,
    MODULE_COLUMN_WRAP,
    MODULE_STATUS_MX_INVERTED,
    MODULE_KEY_COUNT,
};

/* Each key's spellings, joined by |. */
extern const char *const module_keys[MODULE_KEY_COUNT];

/* Reads the keys that describe the glass, from the values of all the keys. */
bool module_read_glass(const struct node *const *field, struct module *module, struct error *error);

#endif
