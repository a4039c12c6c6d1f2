/* SPI as in the manual of the HJ12864-COG-7: the clock rests high, and CS frames each byte. */
#include "lcd.h"

PIN(LCD_SCL, 1, 6);
PIN(LCD_SDA, 1, 7);
PIN(LCD_CS, 2, 0);
PIN(LCD_A0, 2, 1);
PIN(LCD_RST, 2, 2);

void bus_reset(void)
{
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    delay_ms(6);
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
    LCD_CS = 1;
}

void bus_command(uint8_t byte)
{
    send(false, byte);
}

void bus_data(uint8_t byte)
{
    send(true, byte);
}
