/* A module is data: a chip, how the glass is wired to it, and its manual's limits.
 * It holds no pointer to anything but constants, so a user's panel is an edited copy. */
#ifndef EMU_MODULE_H
#define EMU_MODULE_H

#include <stddef.h>

#include "core/parallel.h"

enum chip_type {
    CHIP_ST7567,
    CHIP_ST7565R,
    CHIP_KS0108,
};

#define MAX_CHIPS 3
#define MAX_WIDTH 192
#define MAX_HEIGHT 64

enum theme {
    THEME_YELLOW_GREEN,
    THEME_BLUE_WHITE,
    THEME_GREY_WHITE,
    THEME_WHITE_ON_BLACK,
    THEME_COUNT,
};

struct module {
    char name[64];
    const char *summary;
    enum chip_type chip;
    unsigned buses; /* bit n: it has bus n */
    enum bus default_bus;
    bool has_rom;
    int vdd_mv; /* the usual supply, and the range that it takes */
    int vdd_min_mv;
    int vdd_max_mv;

    /* Wiring. A KS0108 module has a chip for every 64 columns. */
    int width;
    int height;
    int first_column; /* the RAM column at the left edge of an upright picture */
    bool upright_mx;  /* the scan directions that give an upright picture */
    bool upright_my;
    int duty; /* lines in a frame, with the ST756x's icon line: 65, 55, 53, 49, 33; KS0108 64 */
    bool cs_active_high;

    /* Behaviour that the datasheets leave open; see docs/model.md. */
    bool column_wraps;       /* after column 131: to 0, or else it stays */
    bool status_mx_inverted; /* status D6 is 1 for MX = 0 */
    uint8_t booster_mask;    /* the bits of F8h's argument */
    int64_t ks0108_clock_hz; /* busy lasts 1 to 3 periods; a frame is 3072 */

    /* Timing. A limit that is not fixed comes from the chip's table for the supply. */
    int spi_table_mv; /* not 0: take this column of the table, whatever the supply */
    int parallel_table_mv;
    bool limit_fixed[RULE_TIMING_COUNT];
    int64_t limit_ps[RULE_TIMING_COUNT];
    int64_t read_rw_hold_ps; /* see struct after_read */

    /* Glass. */
    int nominal_v0_mv;   /* at the bias of A2h; 0: contrast is not judged */
    int64_t response_ps; /* 10 % to 90 %, at 25 C */
    int dot_width_um;
    int dot_height_um;
    int pitch_x_um;
    int pitch_y_um;
    enum theme theme;
    bool own_colours; /* the next two replace the theme's; 0xRRGGBB */
    uint32_t background_rgb;
    uint32_t dot_rgb;

    /* The commands that bring it up, after its manual. */
    uint8_t init[16];
    size_t init_count;
};

/* The built-in modules; NULL past the last. */
const struct module *module_at(size_t index);

/* In any letter case; NULL if there is none. */
const struct module *module_by_name(const char *name);

/* "ST7567" */
const char *chip_name(enum chip_type chip);

/* "yellow-green", "blue-white", "grey-white", "white-on-black" */
const char *theme_name(enum theme theme);

int module_chip_count(const struct module *module);

/* b of the bias 1/b that A2h or A3h selects at its duty. */
int module_bias(const struct module *module, bool a3h);

/* CS, or CS1 and up. */
uint32_t module_select_pins(const struct module *module);

/* The pins that it has on this bus, the font ROM's included. */
uint32_t module_pins(const struct module *module, enum bus bus);

/* Finds one of those by its printed name, in any letter case. Returns PIN_COUNT if there is none.
 * The 6800 bus also answers to RW and E. */
enum pin module_pin_by_name(const struct module *module, enum bus bus, const char *name);

/* Whether a timing rule applies to it on this bus. */
bool module_has_rule(const struct module *module, enum bus bus, enum rule rule);

/* The limit of a timing rule at a supply. A supply between two columns takes the lower. */
int64_t module_limit_ps(const struct module *module, int vdd_mv, enum rule rule);

struct after_read module_after_read(const struct module *module, int vdd_mv);

#endif
