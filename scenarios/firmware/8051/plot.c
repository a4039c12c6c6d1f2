/* Draws a dot at a time with no frame buffer, by reading each byte back from the module. */
#include "lcd.h"

/* Where it crosses the text, a dot is cleared. */
static void flip(uint8_t x, uint8_t y)
{
    lcd_goto(y / 8, x);
    bus_read(); /* the first read after an address gives the old contents of the output latch */
    uint8_t dots = bus_read();
    lcd_goto(y / 8, x);
    lcd_write(dots ^ (uint8_t)(1 << y % 8));
}

void main(void)
{
    lcd_init();
    draw_clear();
    draw_large(0, 4, panel_name, true);
    draw_small(7, 46, "READ BACK");
    for (uint8_t x = 0; x < LCD_WIDTH; x++) {
        flip(x, x / 2);
        flip(x, 63 - x / 2);
        flip(x, 40);
    }
    for (;;) {
    }
}
