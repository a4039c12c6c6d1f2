#include "lcd.h"

/* Glyphs of 3 x 5 dots. Each octal digit is a row, from the top. */
static const uint16_t DIGITS[] = {075557, 026227, 061247, 061216, 055711,
                                  074616, 034757, 071222, 075757, 075716};
static const uint16_t CAPITALS[] = {025755, 065656, 034443, 065556, 074647, 074644, 034553,
                                    055755, 072227, 011152, 055655, 044447, 057755, 065555,
                                    025552, 065644, 025563, 065655, 034216, 072222, 055557,
                                    055552, 055775, 055255, 055222, 071247};

void delay_ms(uint8_t ms)
{
    while (ms--)
        for (volatile uint8_t turns = 170; turns; turns--) {
        }
}

void draw_fill(uint8_t page, uint8_t column, uint8_t width, uint8_t dots)
{
    lcd_goto(page, column);
    while (width--)
        lcd_write(dots);
}

void draw_clear(void)
{
    for (uint8_t page = 0; page < LCD_PAGES; page++)
        draw_fill(page, 0, LCD_WIDTH, 0);
}

static uint16_t glyph_of(char c)
{
    if (c >= '0' && c <= '9')
        return DIGITS[c - '0'];
    if (c >= 'A' && c <= 'Z')
        return CAPITALS[c - 'A'];
    return c == '-' ? 000700 : c == '.' ? 000002 : 0;
}

/* One column of a glyph, with `height` dots for each row. Column 3 is the gap after it. */
static uint16_t column_of(uint16_t glyph, uint8_t column, uint8_t height)
{
    uint8_t mask = 4 >> column;
    uint16_t dots = 0;
    for (uint8_t row = 0; row < 5; row++, glyph >>= 3) {
        dots <<= height;
        if (glyph & mask)
            dots |= height == 1 ? 1 : 3;
    }
    return dots;
}

void draw_small(uint8_t page, uint8_t column, const char *text)
{
    lcd_goto(page, column);
    for (; *text; text++)
        for (uint8_t x = 0; x < 4; x++)
            lcd_write((uint8_t)(column_of(glyph_of(*text), x, 1) << 1));
}

void draw_large(uint8_t page, uint8_t column, const char *text, bool inverse)
{
    for (uint8_t half = 0; half < 2; half++) {
        lcd_goto(page + half, column);
        for (const char *c = text; *c; c++) {
            for (uint8_t x = 0; x < 4; x++) {
                uint16_t both = column_of(glyph_of(*c), x, 2) << 3;
                uint8_t dots = (uint8_t)(half ? both >> 8 : both) ^ (inverse ? 0xFF : 0);
                lcd_write(dots);
                lcd_write(dots);
            }
        }
    }
}
