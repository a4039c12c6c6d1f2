#include "ks0108.h"

#include "board.h"

#define BUSY 0x80

static uint8_t strobe_read(int is_data)
{
    LCD_DATA_RELEASE();
    LCD_SET(DI, is_data);
    LCD_SET(RW, 1);
    DELAY_NS(200);
    LCD_SET(E, 1);
    DELAY_NS(400);
    uint8_t byte = LCD_DATA_IN();
    LCD_SET(E, 0);
    return byte;
}

static void wait_ready(void)
{
    for (int tries = 0; tries < 100 && strobe_read(0) & BUSY; tries++)
        continue;
}

static void strobe_write(int is_data, uint8_t byte)
{
    wait_ready();
    LCD_SET(DI, is_data);
    LCD_SET(RW, 0);
    LCD_DATA_OUT(byte);
    DELAY_NS(200);
    LCD_SET(E, 1);
    DELAY_NS(400);
    LCD_SET(E, 0);
}

static void seek(int x, int page)
{
    LCD_SET(CS1, x >= 64);
    LCD_SET(CS2, x < 64);
    strobe_write(0, (uint8_t)(0xB8 | page));
    strobe_write(0, (uint8_t)(0x40 | x % 64));
}

void ks0108_write_data(int x, int page, uint8_t dots)
{
    seek(x, page);
    strobe_write(1, dots);
}

uint8_t ks0108_read_data(int x, int page)
{
    seek(x, page);
    wait_ready();
    strobe_read(1); /* the dummy read */
    wait_ready();
    return strobe_read(1);
}

void ks0108_init(void)
{
    LCD_SET(E, 0);
    LCD_SET(RST, 0);
    DELAY_NS(10000);
    LCD_SET(RST, 1);
    DELAY_NS(10000);
    for (int i = 0; i < 128 * 8; i++)
        ks0108_write_data(i % 128, i / 128, 0);
    for (int x = 0; x < 128; x += 64) {
        seek(x, 0);
        strobe_write(0, 0xC0); /* start line 0 */
        strobe_write(0, 0x3F); /* display on */
    }
}
