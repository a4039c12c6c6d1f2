/* A KS0108 module on an Arduino Mega, with no frame buffer: it polls the busy flag before every
 * access, and draws a dot by reading its byte back from the display. */
#include <avr/io.h>
#include <util/delay.h>

#include "font.h"

/* The data bus is port A; these are on port C. The chip selects are active low. */
#define DI _BV(PC0)
#define RW _BV(PC1)
#define E _BV(PC2)
#define CS1 _BV(PC3)
#define CS2 _BV(PC4)
#define RST _BV(PC5)

#define STATUS_BUSY 0x80

static uint8_t selection;

/* One cycle of E. Returns what the bus held before E fell. */
static uint8_t strobe(uint8_t kind)
{
    PORTC = RST | selection | kind;
    _delay_us(0.2);
    PORTC |= E;
    _delay_us(0.5);
    uint8_t byte = PINA;
    PORTC &= ~E;
    _delay_us(0.3);
    return byte;
}

static void wait_until_ready(void)
{
    DDRA = 0x00;
    while (strobe(RW) & STATUS_BUSY)
        continue;
}

static void put(uint8_t kind, uint8_t byte)
{
    wait_until_ready();
    PORTA = byte;
    DDRA = 0xFF;
    strobe(kind);
}

static uint8_t get(void)
{
    wait_until_ready();
    return strobe(RW | DI);
}

static void move_to(uint8_t page, uint8_t x)
{
    selection = x < 64 ? CS2 : CS1;
    put(0, 0xB8 | page);
    put(0, 0x40 | x % 64);
}

static void flip_dot(uint8_t x, uint8_t y)
{
    move_to(y / 8, x);
    get(); /* the first read only loads the output register */
    uint8_t byte = get();
    move_to(y / 8, x);
    put(DI, byte ^ 1 << y % 8);
}

static void clear(void)
{
    for (uint8_t half = 0; half < 2; half++) {
        for (uint8_t page = 0; page < 8; page++) {
            move_to(page, 64 * half);
            for (uint8_t x = 0; x < 64; x++)
                put(DI, 0);
        }
        put(0, 0x3F);
    }
}

static void print(uint8_t page, uint8_t x, const char *text)
{
    for (; *text; text++, x += FONT_WIDTH) {
        move_to(page, x);
        for (uint8_t column = 0; column < FONT_WIDTH; column++)
            put(DI, font_column(*text, column));
    }
}

int main(void)
{
    PORTC = CS1 | CS2;
    DDRC = DI | RW | E | CS1 | CS2 | RST;
    _delay_us(10);
    PORTC |= RST;
    _delay_us(10);

    clear();
    print(1, 40, "KS0108");
    print(4, 24, "READ  BACK");
    for (uint8_t x = 0; x < 128; x++) {
        flip_dot(x, x / 2);
        flip_dot(x, 63 - x / 2);
    }
    for (;;)
        continue;
}
