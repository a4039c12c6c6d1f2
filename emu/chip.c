#include "emu/chip.h"

void ram_power_on(struct ram *ram)
{
    for (int page = 0; page < RAM_PAGES; page++) {
        uint8_t stored_bits = page == ST756X_ICON_PAGE ? 0x01 : 0xFF;
        for (int index = 0; index < MAX_WIDTH; index++) {
            ram->value[page][index] = ram_noise((uint64_t)page * MAX_WIDTH + index) & stored_bits;
            ram->undefined[page][index] = stored_bits;
            ram->written[page][index] = (struct stamp){.time_ps = TIME_NEVER};
        }
    }
}

void chip_set(struct chip *chip, enum reg reg, unsigned value, const struct transfer *transfer)
{
    chip->commanded |= 1U << reg;
    if (chip->reg[reg] == value)
        return;
    chip->cause[reg] = (struct cause){transfer->stamp, transfer->kind, transfer->byte,
                                      transfer->argument_of, chip->reg[reg]};
    chip->reg[reg] = (uint8_t)value;
}

void chip_end_reads(struct chip *chip, struct checker *checker)
{
    if (!chip->only_dummy_read)
        return;
    chip->only_dummy_read = false;
    checker_report_at(checker, &chip->read_stamp, RULE_MISSING_DUMMY_READ, "%s",
                      chip_lone_dummy_words());
}

const char *chip_lone_dummy_words(void)
{
    return "only one byte was read; the first read after an address or a write returns the old "
           "latch, not the byte at the address";
}

const char *reg_name(enum reg reg)
{
    static const char *const names[REG_COUNT] = {
        "display-on", "start-line", "page",           "column", "mx", "my",      "inverse",
        "all-on",     "bias",       "power",          "ratio",  "ev", "booster", "rmw",
        "test-mode",  "indicator",  "indicator-mode",
    };
    return names[reg];
}

bool chip_has_reg(enum chip_type type, enum reg reg)
{
    if (type == CHIP_KS0108)
        return reg <= REG_COLUMN;
    return type == CHIP_ST7565R || reg < REG_INDICATOR;
}

int chip_v0_for(int ratio, int ev)
{
    /* V0 = ratio x 2.1 V x (99 + EV) / 162, where the ratio runs from 3.0 in steps of 0.5. */
    return ((6 + ratio) * 1050 * (99 + ev) + 81) / 162;
}

int chip_v0_mv(const struct chip *chip)
{
    return chip_v0_for(chip->reg[REG_RATIO], chip->reg[REG_EV]);
}

int chip_bias(const struct chip *chip, const struct module *module)
{
    return module_bias(module, chip->reg[REG_BIAS]);
}

bool chip_power_save(const struct chip *chip)
{
    return !chip->reg[REG_DISPLAY_ON] && chip->reg[REG_ALL_ON];
}

bool chip_drives_glass(const struct chip *chip, enum chip_type type)
{
    return chip->reg[REG_DISPLAY_ON] && (type == CHIP_KS0108 || chip->reg[REG_POWER] == 7);
}
