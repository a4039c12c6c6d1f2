/* The AVR parts that can be run: what simavr's cores leave out about them, and their pin names. */
#ifndef FRONTENDS_MCU_AVR_CHIPS_H
#define FRONTENDS_MCU_AVR_CHIPS_H

#include "frontends/mcu/cpu.h"

/* Pins are written as a port's letter and a digit, "B5"; lists of them have one space between. */

struct arduino_pins {
    const char *digital; /* D0, D1... */
    int first_analog;    /* A0's place among them */
    int analog_count;
};

/* Where a part keeps its sleep modes and its clock prescaler. */
struct clock_control {
    uint16_t sleep; /* the register's address */
    uint8_t sleep_enable;
    uint8_t mode_mask;
    uint8_t clock_stopped; /* the mode of power-down and standby */
    uint16_t prescaler;    /* CLKPR's address; 0 if there is none */
};

/* What parts that differ only in memory have in common. */
struct avr_pinout {
    const char *ports; /* the last pin of each */
    const char *spi;   /* SS, SCK, MOSI and MISO; NULL if there is no SPI */
    const char *rxd;   /* of each USART in order; TXD is the next pin */
    const struct clock_control *control;
    const struct arduino_pins *arduino; /* may be NULL */
    bool no_multiplier;
    bool pin_writes_ignored; /* older parts do not toggle a pin when PINx is written */
};

struct avr_chip {
    const char *name;
    const char *core;    /* simavr's name for it */
    const char *aliases; /* other parts that are the same to firmware, and boards */
    const struct avr_pinout *pinout;
};

/* NULL past the last. */
const struct avr_chip *avr_chip_at(size_t index);

/* By its name or an alias, in any letter case. NULL if there is none. */
const struct avr_chip *avr_chip_by_name(const char *name);

/* Pin `index` of a list. Its mask is 0 past the end. */
struct port_pins avr_chip_listed_pin(const char *list, size_t index);

/* "PB5", "PORTB.5", "PORTD", "D13", "13", "A0", "SCK" */
bool avr_chip_find_pins(const struct avr_chip *chip, const char *name, struct port_pins *pins);

/* All that avr_chip_find_pins() takes, in words. */
void avr_chip_describe_pins(const struct avr_chip *chip, char *text, size_t size);

#endif
