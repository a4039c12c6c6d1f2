#include "emu/module.h"

#include "emu/font_rom.h"

#define SERIAL (1U << BUS_SPI)
#define SERIAL_AND_PARALLEL (SERIAL | 1U << BUS_6800 | 1U << BUS_8080)
#define INIT(...) .init = {__VA_ARGS__}, .init_count = sizeof((uint8_t[]){__VA_ARGS__})
#define DOTS(w, h, x, y)                                                                           \
    .dot_width_um = (w), .dot_height_um = (h), .pitch_x_um = (x), .pitch_y_um = (y)
#define GLASS .width = 128, .height = 64, .response_ps = MS(150)
#define ST756X GLASS, .default_bus = BUS_SPI, .vdd_min_mv = 1800, .upright_my = true, .duty = 65
#define ST7567 ST756X, .chip = CHIP_ST7567, .vdd_mv = 3300, .vdd_max_mv = 3600, .column_wraps = true
#define ST7565R                                                                                    \
    ST756X, .chip = CHIP_ST7565R, .buses = SERIAL_AND_PARALLEL, .status_mx_inverted = true,        \
            .booster_mask = 3
#define KS0108                                                                                     \
    GLASS, .chip = CHIP_KS0108, .buses = 1U << BUS_KS0108, .default_bus = BUS_KS0108,              \
           .vdd_mv = 5000, .vdd_min_mv = 2700, .vdd_max_mv = 5500, .duty = 64,                     \
           .ks0108_clock_hz = 250000, DOTS(480, 480, 520, 520), INIT(0xC0, 0x3F)

static const struct module modules[] = {
    {
        .name = "hs12864g19a",
        .summary = "ST7567 chip-on-glass module",
        ST7567,
        .buses = SERIAL,
        .booster_mask = 3,
        .nominal_v0_mv = 10400,
        DOTS(360, 360, 390, 390),
        .theme = THEME_GREY_WHITE,
        INIT(0xA0, 0xC8, 0xA2, 0x2F, 0x26, 0x81, 0x28, 0xAF),
    },
    {
        .name = "hs12864tg10b",
        .summary = "small ST7567 chip-on-glass module, also sold white on black",
        ST7567,
        .buses = SERIAL,
        .booster_mask = 1,
        .nominal_v0_mv = 8800,
        DOTS(306, 298, 326, 318), /* from its area, 41.7 x 20.36 mm; the gap is a guess */
        .theme = THEME_GREY_WHITE,
        INIT(0xA3, 0xA0, 0xC8, 0x2F, 0x24, 0x81, 0x14, 0xAF),
    },
    {
        .name = "12864g",
        .summary = "ST7565R chip-on-glass module",
        ST7565R,
        .vdd_mv = 3300,
        .vdd_max_mv = 3600,
        .nominal_v0_mv = 8900,
        DOTS(360, 360, 390, 390), /* a guess: the manual gives none */
        .theme = THEME_YELLOW_GREEN,
        INIT(0x2F, 0x25, 0x81, 0x1A, 0xA2, 0xC8, 0xA0, 0x40, 0xAF),
    },
    {
        .name = "hj12864-cog-7",
        .summary = "ST7565R module with a GB2312 font ROM",
        ST7565R,
        .has_rom = true,
        .vdd_mv = 5000,
        .vdd_max_mv = 5500,
        .spi_table_mv = 3300,
        .parallel_table_mv = 2700,
        .limit_fixed = {[RULE_TRW] = true, [RULE_TR] = true},
        .limit_ps = {[RULE_TRW] = US(3), [RULE_TR] = MS(6)},
        .nominal_v0_mv = 8100,
        DOTS(290, 360, 320, 390),
        .theme = THEME_BLUE_WHITE,
        INIT(0x2F, 0x23, 0x81, 0x28, 0xA2, 0xC8, 0xA0, 0x40, 0xAF),
    },
    {
        .name = "hs12864b03",
        .summary = "module with two KS0108s, selected by a low level",
        KS0108,
        .read_rw_hold_ps = NS(20),
        .theme = THEME_YELLOW_GREEN,
    },
    {
        .name = "st7567",
        .summary = "the bare chip on plain glass",
        ST7567,
        .buses = SERIAL_AND_PARALLEL,
        .booster_mask = 3,
        DOTS(360, 360, 390, 390),
        .theme = THEME_GREY_WHITE,
        INIT(0xA2, 0xA0, 0xC8, 0x2F, 0xAF),
    },
    {
        .name = "st7565r",
        .summary = "the bare chip on plain glass",
        ST7565R,
        .vdd_mv = 3300,
        .vdd_max_mv = 3600,
        DOTS(360, 360, 390, 390),
        .theme = THEME_GREY_WHITE,
        INIT(0xA2, 0xA0, 0xC8, 0x2F, 0xAF),
    },
    {
        .name = "ks0108",
        .summary = "two bare chips on plain glass",
        KS0108,
        .theme = THEME_YELLOW_GREEN,
    },
};

const struct module *module_at(size_t index)
{
    return index < COUNT_OF(modules) ? &modules[index] : NULL;
}

const struct module *module_by_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        if (text_same(name, modules[i].name))
            return &modules[i];
    return NULL;
}

const char *chip_name(enum chip_type chip)
{
    static const char *const names[] = {"ST7567", "ST7565R", "KS0108"};
    return names[chip];
}

const char *theme_name(enum theme theme)
{
    static const char *const names[THEME_COUNT] = {"yellow-green", "blue-white", "grey-white",
                                                   "white-on-black"};
    return names[theme];
}

int module_chip_count(const struct module *module)
{
    return module->chip == CHIP_KS0108 ? (module->first_column + module->width + 63) / 64 : 1;
}

int module_bias(const struct module *module, bool a3h)
{
    if (module->duty >= 64)
        return a3h ? 7 : 9;
    if (module->duty > 33)
        return a3h ? 6 : 8;
    return a3h ? 5 : 6;
}

uint32_t module_select_pins(const struct module *module)
{
    return ((1U << module_chip_count(module)) - 1) << PIN_CS;
}

uint32_t module_pins(const struct module *module, enum bus bus)
{
    uint32_t pins = module_select_pins(module) | PIN_BIT(PIN_RST) | PIN_BIT(PIN_A0);
    if (bus == BUS_SPI)
        pins |= PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA);
    else
        pins |= PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD) | PINS_DATA;
    return module->has_rom ? pins | FONT_ROM_PINS : pins;
}

enum pin module_pin_by_name(const struct module *module, enum bus bus, const char *name)
{
    uint32_t pins = module_pins(module, bus);
    for (enum pin pin = PIN_D0; pin < PIN_COUNT; pin++) {
        if (!(pins & PIN_BIT(pin)))
            continue;
        bool has_alias = bus == BUS_6800 && (pin == PIN_RW || pin == PIN_E);
        if (text_same(name, pin_name(pin, bus)) ||
            (has_alias && text_same(name, pin_name(pin, BUS_KS0108))))
            return pin;
    }
    return PIN_COUNT;
}

bool module_has_rule(const struct module *module, enum bus bus, enum rule rule)
{
    if (rule >= RULE_TIMING_COUNT)
        return false;
    unsigned buses = rule_info(rule)->buses;
    return buses ? buses >> bus & 1 : module->has_rom;
}
