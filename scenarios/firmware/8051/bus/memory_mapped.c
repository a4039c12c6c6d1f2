/* The 8080 bus as external memory: each MOVX is one cycle on P0, WR and RD.
 * A15 selects the module while it is low, and A8 is the module's A0. */
#include "lcd.h"

EXTERNAL(LCD_COMMAND, 0x7E00);
EXTERNAL(LCD_DATA, 0x7F00);
PIN(LCD_RST, 3, 5);

void bus_reset(void)
{
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    delay_ms(1);
}

void bus_command(uint8_t byte)
{
    LCD_COMMAND = byte;
}

void bus_data(uint8_t byte)
{
    LCD_DATA = byte;
}

uint8_t bus_read(void)
{
    return LCD_DATA;
}
