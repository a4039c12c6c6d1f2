/* All that the user can ask of the window, and the keys for it. */
#ifndef FRONTENDS_SDL_ACTIONS_H
#define FRONTENDS_SDL_ACTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum verb {
    DO_NOTHING,
    DO_PLAY,
    DO_SPEED, /* the value of these is a direction; for this one, 0 is real time */
    DO_BYTE,
    DO_FRAME,
    DO_FINDING,
    DO_FURTHEST,
    DO_ZOOM,
    DO_RESTART,
    DO_INSPECTOR,
    DO_EXACT,
    DO_THEME,
    DO_SAVE_DOTS,
    DO_SAVE_WINDOW,
    DO_HELP,
    DO_DISMISS,
    DO_QUIT,

    /* Only for the mouse. */
    DO_SEEK,   /* a time */
    DO_SCRUB,  /* the same, and it follows the pointer until the button is let go */
    DO_SELECT, /* a finding's id */
    DO_SCROLL, /* a direction in the findings */
    DO_PRESS,  /* a button's index */
};

struct action {
    enum verb verb;
    int64_t value;
};

/* `key` is a name as SDL gives it. */
struct action action_for_key(const char *key, bool shift);

/* Whether holding its key down does it again and again. */
bool action_repeats(struct action action);

struct key_help {
    const char *keys;
    const char *meaning;
};

/* NULL past the last. */
const struct key_help *key_help_at(size_t index);

#endif
