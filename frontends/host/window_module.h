/* Finds and loads the window, which is the only part that needs SDL. */
#ifndef FRONTENDS_HOST_WINDOW_MODULE_H
#define FRONTENDS_HOST_WINDOW_MODULE_H

#include "frontends/sdl/live.h"

/* NULL on failure. The module stays loaded. */
const struct live_api *window_module_load(struct error *error);

#endif
