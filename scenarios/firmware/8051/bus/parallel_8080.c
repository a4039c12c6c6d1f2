/* The 8080 bus as in the manual of the HJ12864-COG-7: the data follows the fall of WR. */
#include "lcd.h"

#define LCD_BUS P1
PIN(LCD_CS, 2, 0);
PIN(LCD_A0, 2, 1);
PIN(LCD_RST, 2, 2);
PIN(LCD_WR, 2, 3);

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
    LCD_WR = 0;
    LCD_BUS = byte;
    LCD_WR = 1;
    LCD_A0 = !is_data;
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
