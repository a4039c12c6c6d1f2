/* Colour, for streams that are terminals. */
#ifndef FRONTENDS_BASE_TERMINAL_H
#define FRONTENDS_BASE_TERMINAL_H

#include <stdio.h>

#include "frontends/base/error.h"

enum ink {
    INK_PLAIN,
    INK_BOLD,
    INK_DIM,
    INK_RED,
    INK_GREEN,
    INK_YELLOW,
    INK_CYAN,
};

/* A terminal that can move its cursor. */
bool terminal_is_interactive(FILE *stream);

/* Such a terminal, and NO_COLOR is unset or empty. */
bool terminal_has_colour(FILE *stream);

/* Its width in characters, or 0 if it is no terminal. */
int terminal_columns(FILE *stream);

/* The escape sequence for an ink; "" without colour. */
const char *terminal_ink(bool colour, enum ink ink);

/* "file:3:7: error: cause", then "  help: remedy". */
void terminal_print_error(FILE *out, bool colour, const struct error *error);

#endif
