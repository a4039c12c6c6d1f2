#include "frontends/sdl/actions.h"

#include "core/text.h"

static const struct {
    const char *key;
    struct action plain;
    struct action shifted; /* nothing: the same */
} keys[] = {
    {"Space", {DO_PLAY, 0}, {0}},
    {"Right", {DO_BYTE, 1}, {DO_FRAME, 1}},
    {"Left", {DO_BYTE, -1}, {DO_FRAME, -1}},
    {"P", {DO_PLAY, 0}, {0}},
    {".", {DO_BYTE, 1}, {DO_FRAME, 1}},
    {",", {DO_BYTE, -1}, {DO_FRAME, -1}},
    {"PageDown", {DO_FRAME, 1}, {0}},
    {"PageUp", {DO_FRAME, -1}, {0}},
    {"N", {DO_FINDING, 1}, {DO_FINDING, -1}},
    {"End", {DO_FURTHEST, 1}, {0}},
    {"Home", {DO_FURTHEST, -1}, {0}},
    {"Up", {DO_SPEED, 1}, {0}},
    {"+", {DO_SPEED, 1}, {0}},
    {"=", {DO_SPEED, 1}, {0}},
    {"Keypad +", {DO_SPEED, 1}, {0}},
    {"Down", {DO_SPEED, -1}, {0}},
    {"-", {DO_SPEED, -1}, {0}},
    {"Keypad -", {DO_SPEED, -1}, {0}},
    {"]", {DO_SPEED, 1}, {0}},
    {"[", {DO_SPEED, -1}, {0}},
    {"0", {DO_SPEED, 0}, {0}},
    {"F5", {DO_RESTART, 0}, {0}},
    {"F12", {DO_SAVE_DOTS, 0}, {DO_SAVE_WINDOW, 0}},
    {"R", {DO_RESTART, 0}, {0}},
    {"Z", {DO_ZOOM, 1}, {DO_ZOOM, -1}},
    {"I", {DO_INSPECTOR, 0}, {0}},
    {"D", {DO_EXACT, 0}, {0}},
    {"T", {DO_THEME, 0}, {0}},
    {"S", {DO_SAVE_DOTS, 0}, {DO_SAVE_WINDOW, 0}},
    {"H", {DO_HELP, 0}, {0}},
    {"F1", {DO_HELP, 0}, {0}},
    {"?", {DO_HELP, 0}, {0}},
    {"/", {DO_NOTHING, 0}, {DO_HELP, 0}},
    {"Escape", {DO_DISMISS, 0}, {0}},
    {"Q", {DO_QUIT, 0}, {0}},
};

static const struct key_help help[] = {
    {"Space", "Pause or play"},
    {"→  ←", "Step by a byte"},
    {"Shift →  ←", "Step by a frame of the scan"},
    {"N, Shift N", "Next or previous finding"},
    {"Home, End", "The earliest or latest moment"},
    {"↑  ↓, + -", "Faster or slower"},
    {"0", "Real time"},
    {"R", "Restart"},
    {"Z, Shift Z", "Zoom the waveform in or out"},
    {"D", "Exact dots, or the glass as the eye sees it"},
    {"T", "Next theme"},
    {"I", "Hide or show the inspector"},
    {"S", "Save the dots as a PNG"},
    {"Shift S", "Save the whole window as a PNG"},
    {"H", "This help"},
    {"Q", "Quit"},
};

struct action action_for_key(const char *key, bool shift)
{
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (text_same(keys[i].key, key))
            return shift && keys[i].shifted.verb != DO_NOTHING ? keys[i].shifted : keys[i].plain;
    }
    return (struct action){DO_NOTHING, 0};
}

bool action_repeats(struct action action)
{
    return action.verb == DO_BYTE || action.verb == DO_FRAME || action.verb == DO_ZOOM;
}

const struct key_help *key_help_at(size_t index)
{
    return index < COUNT_OF(help) ? &help[index] : NULL;
}
