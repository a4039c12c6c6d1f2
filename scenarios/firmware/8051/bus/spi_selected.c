/* SPI as in the manuals of the 12864G and the HS12864G19A: the clock rests high, and CS falls for
 * the first byte and stays low. */
#include "lcd.h"

PIN(LCD_SCL, 1, 6);
PIN(LCD_SDA, 1, 7);
PIN(LCD_A0, 3, 3);
PIN(LCD_CS, 3, 4);
PIN(LCD_RST, 3, 5);

void bus_reset(void)
{
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    delay_ms(1);
}

static void send(bool is_data, uint8_t byte)
{
    LCD_CS = 0;
    LCD_A0 = is_data;
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
        LCD_SCL = 0;
        LCD_SDA = byte & mask;
        LCD_SCL = 1;
    }
}

void bus_command(uint8_t byte)
{
    send(false, byte);
}

void bus_data(uint8_t byte)
{
    send(true, byte);
}
