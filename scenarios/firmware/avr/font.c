#include "font.h"

#include <avr/pgmspace.h>

/* An octal digit for each row, from the top. */
static const uint16_t digits[] PROGMEM = {
    075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717,
};
static const uint16_t capitals[] PROGMEM = {
    025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227,
    011152, 055655, 044447, 057755, 065555, 025552, 065644, 025573, 065655,
    034216, 072222, 055557, 055552, 055775, 055255, 055222, 071247,
};

uint8_t font_column(char character, uint8_t x)
{
    uint16_t rows = 0;
    if (character >= '0' && character <= '9')
        rows = pgm_read_word(&digits[character - '0']);
    else if (character >= 'A' && character <= 'Z')
        rows = pgm_read_word(&capitals[character - 'A']);
    if (x < 1 || x > 6)
        return 0;

    uint8_t column = 0;
    for (uint8_t row = 0; row < 5; row++, rows >>= 3)
        column = column << 1 | ((rows >> (2 - (x - 1) / 2)) & 1);
    return column << 1;
}
