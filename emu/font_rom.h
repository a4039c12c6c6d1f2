/* GT20L16S1Y font ROM: an SPI slave on ROM_CS, ROM_SCLK, ROM_SI and ROM_SO. */
#ifndef EMU_FONT_ROM_H
#define EMU_FONT_ROM_H

#include "core/checker.h"

#define FONT_ROM_SIZE ((size_t)256 * 1024)
#define FONT_ROM_PINS                                                                              \
    (PIN_BIT(PIN_ROM_CS) | PIN_BIT(PIN_ROM_SCLK) | PIN_BIT(PIN_ROM_SI) | PIN_BIT(PIN_ROM_SO))

struct font_rom {
    const uint8_t *image;
    struct transfer last; /* the access that ended last */
    uint64_t bytes_read;
    uint64_t bytes_compared; /* with a capture's ROM_SO */
    uint64_t bytes_mismatched;
};

/* `image` is FONT_ROM_SIZE bytes that outlive the chip, or NULL for the built-in one.
 * `captured`: the pin words carry what ROM_SO really did, to compare with the model. */
void font_rom_init(struct font_rom *rom, const uint8_t *image, bool captured);

/* One of the ROM's pins changed, at checker->now. Returns true if that ended an access. */
bool font_rom_step(struct font_rom *rom, struct checker *checker, pin_word before, pin_word after);

/* The level of ROM_SO at a time no earlier than the last step. */
enum level font_rom_output(const struct font_rom *rom, int64_t time_ps);

/* When ROM_SO next changes by itself, after `time_ps`; INT64_MAX if it does not. */
int64_t font_rom_next_change(const struct font_rom *rom, int64_t time_ps);

/* The host reads ROM_SO now: checks tCLQV. */
void font_rom_sample(struct font_rom *rom, struct checker *checker);

#endif
