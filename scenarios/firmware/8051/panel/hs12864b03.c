/* Two KS0108s, with their bus. Every access waits until the chip's busy flag is clear. */
#include "lcd.h"

#define LCD_BUS P0
PIN(LCD_DI, 2, 0);
PIN(LCD_RW, 2, 1);
PIN(LCD_E, 2, 2);
PIN(LCD_CS1, 2, 3); /* the left half, when low */
PIN(LCD_CS2, 2, 4);
PIN(LCD_RST, 2, 5);

#define HALF_WIDTH 64
#define STATUS_BUSY 0x80
#define STATUS_RESET 0x10

const char panel_name[] = "HS12864B03";

static uint8_t at_page;
static uint8_t at_column;

static uint8_t read_cycle(bool is_data)
{
    LCD_BUS = 0xFF; /* ones are only pulled up, so the module can drive them */
    LCD_DI = is_data;
    LCD_RW = 1;
    LCD_E = 1;
    uint8_t byte = LCD_BUS;
    LCD_E = 0;
    return byte;
}

static void wait_until_ready(void)
{
    while (read_cycle(false) & (STATUS_BUSY | STATUS_RESET)) {
    }
}

static void write_cycle(bool is_data, uint8_t byte)
{
    wait_until_ready();
    LCD_DI = is_data;
    LCD_RW = 0;
    LCD_BUS = byte;
    LCD_E = 1;
    LCD_E = 0;
}

static void select_half(bool right)
{
    LCD_CS1 = right;
    LCD_CS2 = !right;
}

uint8_t bus_read(void)
{
    wait_until_ready();
    return read_cycle(true);
}

void lcd_init(void)
{
    LCD_E = 0;
    LCD_RST = 0;
    delay_ms(1);
    LCD_RST = 1;
    for (uint8_t half = 0; half < 2; half++) {
        select_half(half);
        write_cycle(false, 0xC0); /* from line 0 */
        write_cycle(false, 0x3F); /* display on */
    }
}

void lcd_goto(uint8_t page, uint8_t column)
{
    at_page = page;
    at_column = column;
    select_half(column >= HALF_WIDTH);
    write_cycle(false, 0xB8 | page);
    write_cycle(false, 0x40 | column % HALF_WIDTH);
}

void lcd_write(uint8_t dots)
{
    write_cycle(true, dots);
    if (++at_column == HALF_WIDTH)
        lcd_goto(at_page, HALF_WIDTH);
}
