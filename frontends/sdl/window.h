/* A viewer on the desktop. This is all that knows SDL; one thread makes every call. */
#ifndef FRONTENDS_SDL_WINDOW_H
#define FRONTENDS_SDL_WINDOW_H

#include "frontends/sdl/viewer.h"

struct window;

/* Connects to the display, but shows nothing yet. NULL if there is no display. */
struct window *window_connect(struct error *error);

/* The viewer must have a programme. */
bool window_open(struct window *window, struct viewer *viewer, struct error *error);

/* Paints, sleeps until there is input or something is due, and deals with that. */
void window_step(struct window *window);

/* Refuses a button whose key does not exist. */
bool window_check_keys(const struct keypad *keypad, struct error *error);

/* Takes NULL. */
void window_close(struct window *window);

#endif
