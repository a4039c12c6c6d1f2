/* The window's lettering: DejaVu, rendered when the program is built (see font/), once for each
 * display scale so that it is never stretched. */
#ifndef FRONTENDS_SDL_UI_FONT_H
#define FRONTENDS_SDL_UI_FONT_H

#include <stdint.h>

enum face {
    FACE_TEXT,
    FACE_BOLD,
    FACE_MONO,
    FACE_SMALL,
    FACE_COUNT,
};

/* In quarters. */
#define UI_SCALES                                                                                  \
    {                                                                                              \
        4, 5, 6, 8, 12                                                                             \
    }
#define UI_SCALE_COUNT 5

/* Coverage is a letter a pixel, from 'a' for none to 'z' for all: strings compile fast. */
#define GLYPH_LEVELS 25

struct letter {
    uint16_t code;
    int16_t left, top; /* of its first pixel, rightwards from the pen and up from the baseline */
    uint8_t width, height, advance;
    const char *coverage;
};

struct typeface {
    const struct letter *letters; /* in order of code, from the space */
    int count;
};

extern const struct typeface ui_typefaces[UI_SCALE_COUNT][FACE_COUNT];

#endif
