/* The 6800 bus as in the manual of the 12864G: CS rises while E is high, and ends the write. */
#include "lcd.h"

#define LCD_BUS P1
PIN(LCD_E, 3, 0);
PIN(LCD_RW, 3, 1);
PIN(LCD_A0, 3, 3);
PIN(LCD_CS, 3, 4);
PIN(LCD_RST, 3, 5);

void bus_reset(void)
{
    LCD_E = 0; /* it is high after reset, so the first CS would start a read */
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    delay_ms(1);
}

static void send(bool is_data, uint8_t byte)
{
    LCD_CS = 0;
    LCD_A0 = is_data;
    LCD_RW = 0;
    LCD_BUS = byte;
    LCD_E = 1;
    LCD_CS = 1;
    LCD_E = 0;
}

void bus_command(uint8_t byte)
{
    send(false, byte);
}

void bus_data(uint8_t byte)
{
    send(true, byte);
}
