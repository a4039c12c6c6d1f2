/* What the controllers have in common: registers that remember who set them, and display RAM. */
#ifndef EMU_CHIP_H
#define EMU_CHIP_H

#include "core/checker.h"
#include "emu/module.h"

enum reg {
    REG_DISPLAY_ON,
    REG_START_LINE,
    REG_PAGE,
    REG_COLUMN, /* Y on the KS0108, which has none of the registers below */
    REG_MX,
    REG_MY,
    REG_INVERSE,
    REG_ALL_ON,
    REG_BIAS,  /* 0: A2h, 1: A3h */
    REG_POWER, /* bit 2 booster, 1 regulator, 0 follower */
    REG_RATIO, /* 0..7 */
    REG_EV,
    REG_BOOSTER,
    REG_RMW,
    REG_TEST_MODE,
    REG_INDICATOR, /* ST7565R only: on or off, then its blink mode */
    REG_INDICATOR_MODE,
    REG_COUNT,
};

/* What last set a register. */
struct cause {
    struct stamp stamp;
    enum transfer_kind kind; /* TRANSFER_NONE: power-on; TRANSFER_RESET: the pin */
    uint8_t byte;
    uint8_t argument_of;
    uint8_t before; /* the value that it replaced */
};

/* Data written to one page with no address command in between. */
struct write_run {
    struct stamp stamp; /* of the address command before it */
    int column;
    int length; /* not counting the icon page */
    bool mx;
    uint8_t ink; /* every bit that it set */
};

struct chip {
    uint8_t reg[REG_COUNT];
    uint8_t latch; /* what the next data read returns */
    uint8_t latch_undefined;
    uint8_t argument_of; /* the two-byte command that awaits its argument, or 0 */
    uint8_t rmw_column;
    int64_t busy_until_ps; /* KS0108 */

    /* Evidence for findings. */
    bool column_passed_end;  /* the counter ran past column 131 since it was last set */
    bool overflow_harmed;    /* a write after that changed a byte */
    bool latch_stale;        /* the next data read is the dummy */
    bool only_dummy_read;    /* the latest run of reads was that one alone */
    struct stamp read_stamp; /* of the latest data read */
    int latch_address;       /* KS0108: where the latch was loaded from, if still true; else -1 */
    bool drawn_mx;           /* MX at the latest write */
    uint32_t commanded;      /* bit n: a command has set register n since a reset last did */
    struct write_run run;
    struct write_run wide_run; /* the latest finished run for which st756x_run_is_wide() */
    struct cause cause[REG_COUNT];
};

#define ST756X_COLUMNS 132
#define ST756X_ICON_PAGE 8
#define KS0108_COLUMNS 64
#define RAM_PAGES 9

/* On an ST756x the index is the SEG line, which is 131 - column when MX is set.
 * KS0108s lie side by side: chip n has 64 n to 64 n + 63. */
struct ram {
    uint8_t value[RAM_PAGES][MAX_WIDTH]; /* undefined bits hold seeded noise */
    uint8_t undefined[RAM_PAGES][MAX_WIDTH];
    struct stamp written[RAM_PAGES][MAX_WIDTH]; /* TIME_NEVER until it is */
};

/* What a chip works on besides itself. The transfer is checker->last. */
struct chip_context {
    const struct module *module;
    struct ram *ram;
    struct checker *checker;
};

/* A byte, some of whose bits may be undefined. */
struct answer {
    uint8_t byte;
    uint8_t undefined;
};

/* Fills RAM with undefined noise. */
void ram_power_on(struct ram *ram);

/* The same noise for the same seed, on every machine. */
static inline uint8_t ram_noise(uint64_t seed)
{
    seed = (seed + 1) * 0x9E3779B97F4A7C15U;
    return (uint8_t)((seed ^ seed >> 29) * 0xBF58476D1CE4E5B9U >> 56);
}

static inline void ram_store(struct ram *ram, int page, int index, const struct transfer *transfer)
{
    uint8_t byte = transfer->byte;
    if (transfer->undefined)
        byte = (uint8_t)((byte & ~transfer->undefined) |
                         (ram_noise((uint64_t)page * MAX_WIDTH + index) & transfer->undefined));
    ram->value[page][index] = byte;
    ram->undefined[page][index] = transfer->undefined;
    ram->written[page][index] = transfer->stamp;
}

/* Sets a register and, if that changes it, remembers the transfer that did. */
void chip_set(struct chip *chip, enum reg reg, unsigned value, const struct transfer *transfer);

/* Reports missing-dummy-read if the reads before this access were the dummy alone. */
void chip_end_reads(struct chip *chip, struct checker *checker);

const char *chip_lone_dummy_words(void);

/* "display-on", "start-line", "page", "column", "mx", "my", "inverse", "all-on", "bias", "power",
 * "ratio", "ev", "booster", "rmw", "test-mode", "indicator", "indicator-mode" */
const char *reg_name(enum reg reg);

bool chip_has_reg(enum chip_type type, enum reg reg);

/* The ST756x's drive voltage as its registers ask for it, whether or not power is on. */
int chip_v0_mv(const struct chip *chip);

/* The same, for any ratio code and EV. */
int chip_v0_for(int ratio, int ev);

/* b of the bias 1/b. */
int chip_bias(const struct chip *chip, const struct module *module);

/* Display off together with all points on. */
bool chip_power_save(const struct chip *chip);

/* Whether it drives the glass: display on and, on an ST756x, all three power circuits. */
bool chip_drives_glass(const struct chip *chip, enum chip_type type);

#endif
