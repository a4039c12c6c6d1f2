/* Buttons that the user presses in the window, and a program reads in simulated time. */
#ifndef FRONTENDS_SDL_KEYPAD_H
#define FRONTENDS_SDL_KEYPAD_H

#include "core/picoseconds.h"
#include "core/text.h"
#include "frontends/base/limits.h"

/* However short a tap is, it lasts this long and so does the gap after it, which gets it through
 * the usual debouncing even when the program runs slower than real time. */
#define KEYPAD_LEAST_PS MS(60)

struct key_button {
    char name[32];
    char key[32]; /* may be empty */
    bool held;    /* by the user */
    int taps;     /* presses that the program has yet to see */
    bool down;    /* for the program */
    int64_t changed_ps;
    int64_t polled_ps;
};

struct keypad {
    struct key_button buttons[LIMIT_BUTTONS];
    size_t count;
};

/* `key` may be NULL. Returns NULL if the keypad is full. */
struct key_button *keypad_add(struct keypad *keypad, const char *name, const char *key);

/* Gives the free digits to the buttons that have no key. */
void keypad_assign_digits(struct keypad *keypad);

/* In any letter case; NULL if no button has the key. */
struct key_button *keypad_find(struct keypad *keypad, const char *key);

bool button_has_key(const struct key_button *button, const char *key);
void button_hold(struct key_button *button, bool held);

/* Whether the program finds it down. */
bool button_poll(struct key_button *button, int64_t time_ps);

#endif
