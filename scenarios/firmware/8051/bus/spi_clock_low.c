/* SPI as in the manual of the HS12864TG10B: the clock rests low, and CS frames each byte. */
#include "lcd.h"

PIN(LCD_CS, 1, 0);
PIN(LCD_RST, 1, 1);
PIN(LCD_A0, 1, 2);
PIN(LCD_SCL, 1, 3);
PIN(LCD_SDA, 1, 4);

void bus_reset(void)
{
    LCD_SCL = 0; /* it is high after reset, which would cost the first byte a clock */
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
        LCD_SDA = byte & mask;
        LCD_SCL = 1;
        LCD_SCL = 0;
    }
    LCD_CS = 1;
    LCD_A0 = 1;
}

void bus_command(uint8_t byte)
{
    send(false, byte);
}

void bus_data(uint8_t byte)
{
    send(true, byte);
}
