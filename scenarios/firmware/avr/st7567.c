#include "st7567.h"

#include <util/delay.h>

static void send(uint8_t byte)
{
    PORTB &= ~LCD_CS;
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
    PORTB |= LCD_CS;
}

void lcd_command(uint8_t byte)
{
    PORTB &= ~LCD_A0;
    send(byte);
}

void lcd_data(uint8_t byte)
{
    PORTB |= LCD_A0;
    send(byte);
}

void lcd_move_to(uint8_t page, uint8_t column)
{
    lcd_command(0xB0 | page);
    lcd_command(0x10 | column >> 4);
    lcd_command(column & 0x0F);
}

void lcd_start(void)
{
    PORTB = LCD_CS;
    DDRB = LCD_RST | LCD_A0 | LCD_CS | LCD_SDA | LCD_SCL;
    SPCR = _BV(SPE) | _BV(MSTR); /* mode 0, at a quarter of the CPU's clock */
    _delay_us(10);
    PORTB |= LCD_RST;
    _delay_us(10);

    /* 1/9 bias, upright, all power circuits, and 8.9 V on the glass. */
    static const uint8_t settings[] = {0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A};
    for (uint8_t i = 0; i < (uint8_t)sizeof settings; i++)
        lcd_command(settings[i]);
    for (uint8_t page = 0; page < 8; page++) {
        lcd_move_to(page, 0);
        for (uint8_t column = 0; column < 128; column++)
            lcd_data(0);
    }
    lcd_command(0xAF);
}
