/* SPI from the serial port in mode 0, with SDA on RXD and SCL on TXD: a bit every machine cycle. */
#include "lcd.h"

PIN(LCD_A0, 3, 3);
PIN(LCD_CS, 3, 4);
PIN(LCD_RST, 3, 5);

/* The port sends the lowest bit first, and the module wants the highest. */
static const uint8_t MIRRORED[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};

void bus_reset(void)
{
    SCON = 0;
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    delay_ms(1);
}

static void send(bool is_data, uint8_t byte)
{
    LCD_CS = 0;
    LCD_A0 = is_data;
    SBUF = (uint8_t)(MIRRORED[byte & 15] << 4 | MIRRORED[byte >> 4]);
    while (!TI) {
    }
    TI = 0;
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
