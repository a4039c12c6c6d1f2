/* All of a module's pins travel as one word, with four levels a pin. */
#ifndef CORE_PINS_H
#define CORE_PINS_H

#include <stdbool.h>
#include <stdint.h>

enum pin {
    PIN_D0, /* D1..D6 follow */
    PIN_D7 = 7,
    PIN_A0,
    PIN_WR, /* R/W on the 6800 bus */
    PIN_RD, /* E on the 6800 bus */
    PIN_CS,
    PIN_CS2,
    PIN_CS3,
    PIN_RST,
    PIN_SCL,
    PIN_SDA,
    PIN_ROM_CS,
    PIN_ROM_SCLK,
    PIN_ROM_SI,
    PIN_ROM_SO,
    PIN_COUNT,

    /* Two probes tell what no wire shows, so that a written waveform replays to the same findings.
     * The simulation makes them for watchers; a capture that has them hands them back. */
    PROBE_HOST_DRIVES = PIN_COUNT, /* high while the host drives D0..D7 */
    PROBE_HOST_SAMPLES,            /* toggles when the host first samples a read */

    /* The KS0108's names for the same places. */
    PIN_DI = PIN_A0,
    PIN_RW = PIN_WR,
    PIN_E = PIN_RD,
    PIN_CS1 = PIN_CS,
};

enum level {
    LEVEL_0,
    LEVEL_1,
    LEVEL_Z,
    LEVEL_X,
};

/* Bit n is bit 0 of pin n's level, and bit 32 + n is bit 1: "undefined".
 * Bits 24..31 mark those of D0..D7 that are only pulled to their level, as by an 8051 port:
 * the module may drive against them. */
typedef uint64_t pin_word;

#define PIN_BIT(pin) (UINT32_C(1) << (pin))
#define PINS_DATA UINT32_C(0xFF)
#define PINS_ALL (PIN_BIT(PIN_COUNT) - 1)
#define PINS_WEAK_SHIFT 24
#define PINS_FLOATING ((pin_word)PINS_ALL << 32)

/* Both halves of the word, for a set of pins. */
static inline pin_word pins_mask(uint32_t pins)
{
    return (pin_word)pins << 32 | pins;
}

static inline uint32_t pins_undefined(pin_word word)
{
    return (uint32_t)(word >> 32);
}

/* The pins that are not at z. */
static inline uint32_t pins_driven(pin_word word)
{
    return ((uint32_t)word | ~pins_undefined(word)) & PINS_ALL;
}

/* The lowest of a set of pins that is not empty. */
static inline enum pin pins_first(uint32_t pins)
{
    int pin = 0;
    while (!(pins >> pin & 1))
        pin++;
    return (enum pin)pin;
}

static inline enum level pin_level(pin_word word, enum pin pin)
{
    return (enum level)((word >> pin & 1) | (word >> (31 + pin) & 2));
}

static inline pin_word pin_set(pin_word word, enum pin pin, enum level level)
{
    return (word & ~pins_mask(PIN_BIT(pin))) | (pin_word)(level & 1) << pin |
           (pin_word)(level & 2) << (31 + pin);
}

/* The pins from a time on, and the line of the input that said so. */
struct pin_event {
    int64_t time_ps;
    pin_word pins;
    uint64_t line;
};

/* What the wires show when both sides drive them: z yields, and a disagreement is x. */
pin_word pins_resolve(pin_word host, pin_word module);

enum bus {
    BUS_SPI,
    BUS_6800,
    BUS_8080,
    BUS_KS0108,
    BUS_COUNT,
};

/* "spi", "6800", "8080", "parallel" */
const char *bus_name(enum bus bus);

/* The name printed on a module with this bus: PIN_A0 is "DI" on a KS0108. */
const char *pin_name(enum pin pin, enum bus bus);

#endif
