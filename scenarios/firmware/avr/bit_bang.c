/* Bit-bangs frames at an ST7567 without a pause: a grid of squares that slides sideways.
 * The benchmark runs it too, since hardly an instruction passes without a pin moving. */
#include <util/delay.h>

#include "st7567.h"

static void send(uint8_t byte)
{
    for (uint8_t bit = 0x80; bit; bit >>= 1) {
        if (byte & bit)
            PORTB |= LCD_SDA;
        else
            PORTB &= ~LCD_SDA;
        PORTB |= LCD_SCL;
        PORTB &= ~LCD_SCL;
    }
}

static void send_frame(uint8_t shift)
{
    for (uint8_t page = 0; page < 8; page++) {
        PORTB &= ~LCD_A0;
        send(0xB0 | page);
        send(0x10);
        send(0x00);
        PORTB |= LCD_A0;
        for (uint8_t column = 0; column < 128; column++)
            send((column + shift) & 4 ? 0xF0 : 0x0F);
    }
}

int main(void)
{
    DDRB = LCD_RST | LCD_A0 | LCD_CS | LCD_SDA | LCD_SCL;
    _delay_us(10);
    PORTB |= LCD_RST;
    _delay_us(10);

    static const uint8_t settings[] = {0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0xAF};
    for (uint8_t i = 0; i < (uint8_t)sizeof settings; i++)
        send(settings[i]);
    for (uint8_t frame = 0;; frame++)
        send_frame(frame / 16);
}
