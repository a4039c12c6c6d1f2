#include "emu/ks0108.h"

void ks0108_reset(struct chip *chip, const struct transfer *transfer)
{
    chip_set(chip, REG_DISPLAY_ON, 0, transfer);
    chip_set(chip, REG_START_LINE, 0, transfer);
    chip->commanded = 0;
    chip->busy_until_ps = 0;
}

enum reg ks0108_decode(uint8_t byte, unsigned *value)
{
    *value = byte & 0x3FU;
    if (byte >= 0xC0)
        return REG_START_LINE;
    if ((byte & 0xC0) == 0x40)
        return REG_COLUMN;
    *value = byte & 7U;
    if ((byte & 0xF8) == 0xB8)
        return REG_PAGE;
    *value = byte & 1U;
    return (byte & 0xFE) == 0x3E ? REG_DISPLAY_ON : REG_COUNT;
}

static int64_t clock_period_ps(const struct module *module)
{
    return SECONDS(1) / module->ks0108_clock_hz;
}

int64_t ks0108_longest_busy_ps(const struct module *module)
{
    return 3 * clock_period_ps(module);
}

/* The chip finishes on every second tick of its free-running clock, and needs at least one whole
 * period: so 1 to 3 periods, by the phase. */
static int64_t busy_until_ps(const struct module *module, int64_t now_ps)
{
    int64_t period_ps = clock_period_ps(module);
    return ((now_ps + period_ps) / (2 * period_ps) + 1) * 2 * period_ps;
}

static int address_of(const struct chip *chip)
{
    return chip->reg[REG_PAGE] * KS0108_COLUMNS + chip->reg[REG_COLUMN];
}

static void command(struct chip *chip, struct checker *checker)
{
    struct transfer *transfer = &checker->last;
    unsigned value;
    enum reg reg = ks0108_decode(transfer->byte, &value);
    if (transfer->undefined || reg == REG_COUNT) {
        transfer->ignored = true;
        return;
    }
    chip_set(chip, reg, value, transfer);
    /* Going back to the address that the latch came from makes the next read a real one. */
    if (reg == REG_PAGE || reg == REG_COLUMN)
        chip->latch_stale = chip->latch_address != address_of(chip);
}

void ks0108_access(struct chip *chip, int number, const struct chip_context *context)
{
    struct checker *checker = context->checker;
    chip->busy_until_ps = busy_until_ps(context->module, checker->now.time_ps);
    if (checker->last.kind == TRANSFER_COMMAND) {
        command(chip, checker);
        return;
    }

    int page = chip->reg[REG_PAGE];
    int index = number * KS0108_COLUMNS + chip->reg[REG_COLUMN];
    bool reading = checker->last.kind == TRANSFER_READ;
    if (!reading || chip->latch_stale)
        chip_end_reads(chip, checker);
    if (reading) {
        chip->only_dummy_read = chip->latch_stale;
        chip->read_stamp = checker->now;
        chip->latch = context->ram->value[page][index];
        chip->latch_undefined = context->ram->undefined[page][index];
        chip->latch_address = address_of(chip);
    } else {
        ram_store(context->ram, page, index, &checker->last);
        if (chip->latch_address == address_of(chip))
            chip->latch_address = -1;
    }
    chip->reg[REG_COLUMN] = (uint8_t)((chip->reg[REG_COLUMN] + 1) % KS0108_COLUMNS);
    chip->latch_stale = !reading && chip->latch_address != address_of(chip);
}

uint8_t ks0108_status(const struct chip *chip, int64_t time_ps, bool resetting)
{
    bool busy = time_ps < chip->busy_until_ps;
    return (uint8_t)(busy << 7 | !chip->reg[REG_DISPLAY_ON] << 5 | resetting << 4);
}
