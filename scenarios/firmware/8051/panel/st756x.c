/* What the ST7565R and ST7567 panels share. */
#include "lcd.h"

void lcd_goto(uint8_t page, uint8_t column)
{
    bus_command(0xB0 | page);
    bus_command(0x10 | column >> 4);
    bus_command(column & 0x0F);
}

void lcd_write(uint8_t dots)
{
    bus_data(dots);
}
