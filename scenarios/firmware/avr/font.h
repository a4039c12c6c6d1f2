/* Capitals and digits of 3 x 5 dots, drawn twice as wide in cells of 8 x 8. */
#ifndef FONT_H
#define FONT_H

#include <stdint.h>

#define FONT_WIDTH 8

/* Column `x` of a character, with bit 0 on top. Any other character is blank. */
uint8_t font_column(char character, uint8_t x);

#endif
