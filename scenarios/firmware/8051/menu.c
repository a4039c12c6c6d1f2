/* A menu on three buttons, at 11.0592 MHz. Timer 0 wakes the CPU from idle to scan them, and
 * each choice is told to the serial port. */
#include "lcd.h"

#define KEYS 0x07 /* on P2, each to ground */
#define KEY_OK 0x01
#define KEY_UP 0x02
#define KEY_DOWN 0x04

#define SCAN_CYCLES 4608 /* 5 ms */
#define BAUD_9600 0xFD

enum item {
    ITEM_CONTRAST,
    ITEM_INVERSE,
    ITEM_COUNTER,
    ITEMS,
};

static const char *const LABELS[ITEMS] = {" CONTRAST   ", " INVERSE    ", " COUNTER    "};
static uint8_t values[ITEMS] = {20, 0, 0};
static volatile uint8_t pressed;

/* A key counts once it has been down for two scans. */
void scan_keys(void) INTERRUPT(1)
{
    static uint8_t last;
    static uint8_t held;
    TH0 = (uint8_t)((0x10000 - SCAN_CYCLES) >> 8);
    uint8_t now = (uint8_t)~P2 & KEYS;
    pressed |= now & last & (uint8_t)~held;
    held = now & last;
    last = now;
}

static void say(const char *text)
{
    for (; *text; text++) {
        SBUF = (uint8_t)*text;
        while (!TI) {
        }
        TI = 0;
    }
}

static const char *value_of(uint8_t item)
{
    static char text[] = " 00 ";
    text[1] = (char)('0' + values[item] / 10);
    text[2] = (char)('0' + values[item] % 10);
    return text;
}

static void show(uint8_t item, bool selected)
{
    draw_large(2 + 2 * item, 0, LABELS[item], selected);
    draw_large(2 + 2 * item, 96, value_of(item), selected);
}

static void choose(uint8_t item)
{
    values[item]++;
    if (item == ITEM_CONTRAST) {
        if (values[item] > 24)
            values[item] = 18;
        bus_command(0x81);
        bus_command(values[item]);
    } else if (item == ITEM_INVERSE) {
        values[item] &= 1;
        bus_command(0xA6 | values[item]);
    } else if (values[item] > 99) {
        values[item] = 0;
    }
    say(LABELS[item] + 1);
    say(value_of(item));
    say("\n");
}

static uint8_t wait_for_keys(void)
{
    while (!pressed)
        PCON |= PCON_IDLE;
    EA = 0;
    uint8_t keys = pressed;
    pressed = 0;
    EA = 1;
    return keys;
}

void main(void)
{
    TMOD = 0x21; /* timer 1 reloads, for the baud rate; timer 0 has 16 bits */
    TH1 = BAUD_9600;
    SCON = 0x40;
    TR1 = 1;
    TH0 = 0xFF;
    TR0 = 1;
    ET0 = 1;
    EA = 1;

    lcd_init();
    draw_clear();
    draw_small(0, 2, panel_name);
    draw_fill(1, 0, LCD_WIDTH, 0x02);
    uint8_t selected = 0;
    for (uint8_t item = 0; item != ITEMS; item++)
        show(item, item == selected);
    for (;;) {
        uint8_t keys = wait_for_keys();
        if (keys & KEY_OK) {
            choose(selected);
        } else {
            show(selected, false);
            selected = (selected + (keys & KEY_UP ? ITEMS - 1 : 1)) % ITEMS;
        }
        show(selected, true);
    }
}
