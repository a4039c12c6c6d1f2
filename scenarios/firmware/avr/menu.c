/* A menu of three settings. Up and down move the bar; OK switches a setting, and says so on the
 * serial port. The CPU is powered down until a button's pin changes. */
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <stdbool.h>
#include <util/delay.h>

#include "font.h"
#include "st7567.h"

/* On port D, which is Arduino's D2 to D4. */
#define BUTTON_UP _BV(PD2)
#define BUTTON_DOWN _BV(PD3)
#define BUTTON_OK _BV(PD4)
#define BUTTONS (BUTTON_UP | BUTTON_DOWN | BUTTON_OK)

#define ITEMS 3
#define BAUD 1000000

static const char *const names[ITEMS] = {"BACKLIGHT", "BEEPER", "LOGGING"};
static bool settings[ITEMS];
static uint8_t selected;

EMPTY_INTERRUPT(PCINT2_vect)

static void print(const char *text, uint8_t cells, uint8_t invert)
{
    while (cells--) {
        char character = *text ? *text++ : ' ';
        for (uint8_t x = 0; x < FONT_WIDTH; x++)
            lcd_data(font_column(character, x) ^ invert);
    }
}

static void draw(void)
{
    lcd_move_to(0, 0);
    print("SETTINGS", 16, 0);
    for (uint8_t item = 0; item < ITEMS; item++) {
        uint8_t invert = item == selected ? 0x7F : 0;
        lcd_move_to(2 + 2 * item, 0);
        print(names[item], 13, invert);
        print(settings[item] ? "ON" : "OFF", 3, invert);
    }
}

static void say(const char *text)
{
    for (; *text; text++) {
        UCSR0A = _BV(TXC0);
        UDR0 = *text;
        loop_until_bit_is_set(UCSR0A, TXC0);
    }
}

static uint8_t wait_for_change(uint8_t held)
{
    cli();
    if ((~PIND & BUTTONS) == held) {
        sei(); /* the next instruction still runs before any interrupt, so none is missed */
        sleep_cpu();
    }
    sei();
    _delay_ms(5); /* contacts bounce */
    return ~PIND & BUTTONS;
}

int main(void)
{
    UBRR0 = F_CPU / 16 / BAUD - 1;
    UCSR0B = _BV(TXEN0);
    PORTD = BUTTONS;
    PCMSK2 = BUTTONS;
    PCICR = _BV(PCIE2);
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_enable();
    lcd_start();

    for (uint8_t held = 0;;) {
        draw();
        uint8_t before = held;
        held = wait_for_change(held);
        uint8_t pressed = held & ~before;
        if (pressed & BUTTON_UP)
            selected = (selected + ITEMS - 1) % ITEMS;
        if (pressed & BUTTON_DOWN)
            selected = (selected + 1) % ITEMS;
        if (pressed & BUTTON_OK) {
            settings[selected] = !settings[selected];
            say(names[selected]);
            say(settings[selected] ? " on\n" : " off\n");
        }
    }
}
