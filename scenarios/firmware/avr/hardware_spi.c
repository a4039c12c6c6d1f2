/* Two lines of text over a bar chart, through the hardware SPI. */
#include "font.h"
#include "st7567.h"

static void print(uint8_t page, uint8_t column, const char *text)
{
    lcd_move_to(page, column);
    for (; *text; text++)
        for (uint8_t x = 0; x < FONT_WIDTH; x++)
            lcd_data(font_column(*text, x));
}

/* Sixteen bars on the lower four pages, each two dots taller than the last. */
static void draw_bars(void)
{
    for (uint8_t page = 4; page < 8; page++) {
        lcd_move_to(page, 0);
        for (uint8_t column = 0; column < 128; column++) {
            uint32_t bar = column % 8 < 6 ? UINT32_MAX << (30 - column / 8 * 2) : 0;
            lcd_data(bar >> (page - 4) * 8);
        }
    }
}

int main(void)
{
    lcd_start();
    print(0, 16, "HARDWARE SPI");
    print(2, 24, "ATMEGA328P");
    draw_bars();
    for (;;)
        continue;
}
