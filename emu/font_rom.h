/* GT20L16S1Y font ROM: an SPI slave on ROM_CS, ROM_SCLK, ROM_SI and ROM_SO.
 *
 * Follows the ER3805-1 sheet v3.5 (2010): READ and FAST READ, in modes 0 and 3.
 * Guessed, as the sheet is silent: the size, the wrap, and that other opcodes are ignored.
 * Not modelled: clock slew, and the writable space of later parts. */
#ifndef EMU_FONT_ROM_H
#define EMU_FONT_ROM_H

#include "core/checker.h"
#include "emu/font_audit.h"

#define FONT_ROM_PINS                                                                              \
    (PIN_BIT(PIN_ROM_CS) | PIN_BIT(PIN_ROM_SCLK) | PIN_BIT(PIN_ROM_SI) | PIN_BIT(PIN_ROM_SO))

#define FONT_ROM_READ 0x03
#define FONT_ROM_FAST_READ 0x0B

struct font_rom {
    const uint8_t *image; /* NULL if there is none at all */
    struct transfer last; /* the access that ended last; `ignored` if it was no whole command */
    uint64_t bytes_read;
    uint64_t bytes_compared; /* with a capture's ROM_SO */
    uint64_t bytes_mismatched;
    bool compares;

    /* The access in flight. */
    bool selected;
    bool garbled; /* an undefined bit went into the command */
    uint64_t clocks;
    uint8_t opcode;
    uint32_t address;
    struct stamp addressed;
    struct stamp opcode_rises[8]; /* their periods are judged once the opcode is known */
    uint8_t seen;                 /* the byte on a captured ROM_SO */
    uint8_t seen_undefined;

    /* The latest edges, or TIME_NEVER. */
    int64_t rise_ps;
    int64_t fall_ps; /* while selected */
    int64_t sampled_ps;
    int64_t si_ps;
    int64_t select_ps;
    int64_t deselect_ps;

    /* ROM_SO is `so_until` before `so_settles_ps`, and `so` from then on. */
    enum level so_until;
    enum level so;
    int64_t so_settles_ps;

    struct font_audit audit;
};

/* FONT_ROM_SIZE bytes, or NULL if the library was built without them. */
const uint8_t *font_rom_builtin(void);

/* The least clock period of an opcode, given that of READ. */
int64_t font_rom_period_ps(uint8_t opcode, int64_t read_period_ps);

/* `image` is FONT_ROM_SIZE bytes that outlive the chip, or NULL for the built-in one.
 * `captured`: the pin words carry what ROM_SO really did. It is compared only with a given image,
 * since the built-in glyphs are not a real chip's. */
void font_rom_init(struct font_rom *rom, const uint8_t *image, bool captured);

/* One of the ROM's pins changed, at checker->now. Returns true if that ended an access. */
bool font_rom_step(struct font_rom *rom, struct checker *checker, pin_word before, pin_word after);

/* The level of ROM_SO at a time no earlier than the last step. */
enum level font_rom_output(const struct font_rom *rom, int64_t time_ps);

/* When ROM_SO next changes by itself, after `time_ps`; INT64_MAX if it does not. */
int64_t font_rom_next_change(const struct font_rom *rom, int64_t time_ps);

/* The host reads ROM_SO now: checks tCLQV. Returns false if no data is coming out. */
bool font_rom_sample(struct font_rom *rom, struct checker *checker);

#endif
