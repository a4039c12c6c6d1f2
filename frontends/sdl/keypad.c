#include "frontends/sdl/keypad.h"

#include <stdio.h>

#define MOST_TAPS 16

static const char *usual_name(const char *key)
{
    if (text_same(key, "Enter"))
        return "Return";
    return text_same(key, "Esc") ? "Escape" : key;
}

struct key_button *keypad_add(struct keypad *keypad, const char *name, const char *key)
{
    if (keypad->count == LIMIT_BUTTONS)
        return NULL;
    struct key_button *button = &keypad->buttons[keypad->count++];
    *button = (struct key_button){.changed_ps = TIME_NEVER, .polled_ps = TIME_NEVER};
    snprintf(button->name, sizeof button->name, "%s", name);
    snprintf(button->key, sizeof button->key, "%s", key ? usual_name(key) : "");
    return button;
}

void keypad_assign_digits(struct keypad *keypad)
{
    char digit[] = "1";
    for (size_t i = 0; i < keypad->count; i++) {
        while (digit[0] <= '9' && keypad_find(keypad, digit))
            digit[0]++;
        if (!keypad->buttons[i].key[0] && digit[0] <= '9')
            keypad->buttons[i].key[0] = digit[0];
    }
}

struct key_button *keypad_find(struct keypad *keypad, const char *key)
{
    for (size_t i = 0; i < keypad->count; i++) {
        if (button_has_key(&keypad->buttons[i], key))
            return &keypad->buttons[i];
    }
    return NULL;
}

bool button_has_key(const struct key_button *button, const char *key)
{
    return key[0] && text_same(button->key, usual_name(key));
}

void button_hold(struct key_button *button, bool held)
{
    if (held && !button->held && button->taps < MOST_TAPS)
        button->taps++;
    button->held = held;
}

bool button_poll(struct key_button *button, int64_t time_ps)
{
    /* A host program may wait for a key in a loop that never moves time on. */
    bool may_change =
        time_ps - button->changed_ps >= KEYPAD_LEAST_PS || time_ps == button->polled_ps;
    bool wanted = button->down ? button->held && button->taps == 0 : button->taps > 0;
    button->polled_ps = time_ps;
    if (may_change && wanted != button->down) {
        button->down = wanted;
        button->changed_ps = time_ps;
        button->taps -= wanted;
    }
    return button->down;
}
