/* A test card. Its frame shows an offset, its text a mirror image and its ramp a lost bit. */
#include <string.h>

#include "lcd.h"

void main(void)
{
    lcd_init();
    draw_clear();
    draw_fill(0, 0, LCD_WIDTH, 0x01);
    draw_fill(LCD_PAGES - 1, 0, LCD_WIDTH, 0x80);
    for (uint8_t page = 0; page < LCD_PAGES; page++) {
        draw_fill(page, 0, 1, 0xFF);
        draw_fill(page, LCD_WIDTH - 1, 1, 0xFF);
    }
    draw_large(1, (uint8_t)(LCD_WIDTH / 2 + 1 - 4 * strlen(panel_name)), panel_name, false);
    draw_small(3, 32, "DRIVEN BY AN 8051");
    for (uint8_t page = 5; page < 7; page++) {
        lcd_goto(page, 4);
        for (uint8_t x = 0; x < 120; x++)
            lcd_write(page == 5 ? x : (uint8_t)~x);
    }
    for (;;) {
    }
}
