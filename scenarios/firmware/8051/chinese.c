/* Chinese and ASCII text from the module's font ROM, a byte at a time from one chip to the other.
 * The Makefile converts this file to GB2312 before it is compiled. */
#include "lcd.h"

PIN(ROM_CS, 1, 2);
PIN(ROM_SCLK, 1, 3);
PIN(ROM_SI, 1, 4);
PIN(ROM_SO, 1, 5); /* its latch stays 1, which makes it an input */

#define ROM_READ 0x03
#define HANZI_SLOT 846 /* that of row B0h, in glyphs of 32 bytes */
#define ASCII_8X16_BOLD 0x3CF80
#define ASCII_5X7 0x3BFC0

/* SPI mode 3. The ROM moves SO when the clock falls, and samples SI when it rises. */
static uint8_t rom_exchange(uint8_t byte)
{
    for (uint8_t bits = 8; bits; bits--) {
        ROM_SCLK = 0;
        ROM_SI = byte & 0x80;
        byte = (uint8_t)(byte << 1 | ROM_SO);
        ROM_SCLK = 1;
    }
    return byte;
}

static void copy_glyph(uint32_t address, uint8_t page, uint8_t column, uint8_t pages, uint8_t width)
{
    ROM_CS = 0;
    rom_exchange(ROM_READ);
    rom_exchange((uint8_t)(address >> 16));
    rom_exchange((uint8_t)(address >> 8));
    rom_exchange((uint8_t)address);
    for (; pages; pages--) {
        lcd_goto(page++, column);
        for (uint8_t x = 0; x < width; x++)
            lcd_write(rom_exchange(0));
    }
    ROM_CS = 1;
}

static void print(uint8_t page, uint8_t column, const char *text)
{
    while (*text) {
        uint8_t row = (uint8_t)*text++;
        if (row < 0x80) {
            copy_glyph(ASCII_8X16_BOLD + 16 * (row - ' '), page, column, 2, 8);
            column += 8;
            continue;
        }
        uint16_t slot = row >= 0xB0 ? HANZI_SLOT + 94 * (row - 0xB0) : 94 * (row - 0xA1);
        slot += (uint8_t)*text++ - 0xA1;
        copy_glyph((uint32_t)slot << 5, page, column, 2, 16);
        column += 16;
    }
}

static void print_small(uint8_t page, uint8_t column, const char *text)
{
    for (; *text; text++, column += 6)
        copy_glyph(ASCII_5X7 + 8 * (*text - ' '), page, column, 1, 5);
}

void main(void)
{
    lcd_init();
    draw_clear();
    print(0, 0, "你好，世界！");
    print(2, 0, "液晶模块 128x64");
    print(4, 0, "温度：25℃");
    print_small(7, 1, "GB2312 from the ROM");
    for (;;) {
    }
}
