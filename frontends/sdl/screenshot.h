/* The screenshot keys. */
#ifndef FRONTENDS_SDL_SCREENSHOT_H
#define FRONTENDS_SDL_SCREENSHOT_H

#include "frontends/sdl/viewer.h"

/* Saves the dots or the whole window under a new name in the current folder, and says how that
 * went. */
void screenshot_save(struct viewer *viewer, bool whole_window);

#endif
