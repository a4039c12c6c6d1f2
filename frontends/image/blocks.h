/* Dots in a terminal. */
#ifndef FRONTENDS_IMAGE_BLOCKS_H
#define FRONTENDS_IMAGE_BLOCKS_H

#include <stdio.h>

#include "emu/dots.h"

/* Draws them in a frame, two dots a character; or four where that is wider than `columns`
 * (0: no limit). */
void blocks_print(FILE *out, const struct dots *dots, int columns);

/* The same, with ░ in place of the noise of undefined dots. */
void blocks_print_shaded(FILE *out, const struct dots *dots, int columns);

#endif
