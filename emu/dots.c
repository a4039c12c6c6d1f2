#include "emu/dots.h"

#include <string.h>

#include "emu/st756x.h"

#define RAM_LINES 64

static bool is_ks0108(const struct module *module)
{
    return module->chip == CHIP_KS0108;
}

/* The lines of a frame that come from pages 0-7: the ST756x's last is the icon line. */
static int picture_lines(const struct module *module)
{
    return is_ks0108(module) ? module->duty : module->duty - 1;
}

int dots_index_at(const struct module *module, int x)
{
    int column = module->first_column + x;
    if (is_ks0108(module))
        return module->upright_mx ? module->first_column + module->width - 1 - x : column;
    return st756x_index(column, module->upright_mx);
}

static int chip_at(const struct module *module, int index)
{
    return is_ks0108(module) ? index / KS0108_COLUMNS : 0;
}

/* Rows and the lines of a frame map to each other by the same mirror. */
static int slot_of_row(const struct module *module, const struct scan *scan, int y)
{
    return scan->my == module->upright_my ? y : picture_lines(module) - 1 - y;
}

struct scan dots_scan(const struct sim *sim)
{
    struct scan scan = {.my = sim->chips[0].reg[REG_MY]};
    for (int i = 0; i < MAX_CHIPS; i++)
        scan.start_line[i] = sim->chips[i].reg[REG_START_LINE];
    return scan;
}

int dots_row_at_slot(const struct sim *sim, const struct scan *scan, int slot)
{
    const struct module *module = &sim->config.module;
    int y = slot_of_row(module, scan, slot);
    return slot < picture_lines(module) && y < module->height ? y : -1;
}

/* The part of a row that one chip drives, from `x` on. Returns the x after it. */
static int chip_row(const struct sim *sim, const struct scan *scan, int x, int y, bool driven,
                    uint8_t *row)
{
    const struct module *module = &sim->config.module;
    int index = dots_index_at(module, x);
    int step = module->upright_mx ? -1 : 1;
    int number = chip_at(module, index);
    int count = module->width - x;
    if (is_ks0108(module)) {
        int left = step > 0 ? KS0108_COLUMNS - index % KS0108_COLUMNS : index % KS0108_COLUMNS + 1;
        count = left < count ? left : count;
    }

    const struct chip *chip = &sim->chips[number];
    bool shows = chip_drives_glass(chip, module->chip);
    if (driven && (!shows || chip->reg[REG_ALL_ON])) {
        memset(row + x, shows ? DOT_SET : 0, (size_t)count);
        return x + count;
    }
    int line = (slot_of_row(module, scan, y) + scan->start_line[number]) % RAM_LINES;
    const uint8_t *value = sim->ram.value[line / 8];
    const uint8_t *undefined = sim->ram.undefined[line / 8];
    for (int end = x + count; x < end; x++, index += step)
        row[x] = (uint8_t)(((value[index] >> line % 8 & 1) ^ chip->reg[REG_INVERSE]) |
                           (undefined[index] >> line % 8 & 1) << 1);
    return x;
}

static void any_row(const struct sim *sim, const struct scan *scan, int y, bool driven,
                    uint8_t *row)
{
    for (int x = 0; x < sim->config.module.width;)
        x = chip_row(sim, scan, x, y, driven, row);
}

void dots_row(const struct sim *sim, const struct scan *scan, int y, uint8_t *row)
{
    any_row(sim, scan, y, true, row);
}

static void all_rows(const struct sim *sim, bool driven, struct dots *dots)
{
    struct scan scan = dots_scan(sim);
    memset(dots, 0, sizeof *dots);
    dots->width = sim->config.module.width;
    dots->height = sim->config.module.height;
    for (int y = 0; y < dots->height; y++)
        any_row(sim, &scan, y, driven, dots->dot[y]);
}

void dots_driven(const struct sim *sim, struct dots *dots)
{
    all_rows(sim, true, dots);
}

void dots_in_ram(const struct sim *sim, struct dots *dots)
{
    all_rows(sim, false, dots);
}

struct cell dots_cell(const struct sim *sim, int x, int y)
{
    const struct module *module = &sim->config.module;
    struct scan scan = dots_scan(sim);
    int index = dots_index_at(module, x);
    int chip = chip_at(module, index);
    int line = (slot_of_row(module, &scan, y) + scan.start_line[chip]) % RAM_LINES;
    int column =
        is_ks0108(module) ? index % KS0108_COLUMNS : st756x_index(index, sim->chips[0].reg[REG_MX]);
    return (struct cell){chip, line / 8, column, line % 8, index};
}

int dots_ram_index(const struct sim *sim, int chip, int column)
{
    if (column < 0)
        return -1;
    if (is_ks0108(&sim->config.module))
        return column < KS0108_COLUMNS ? chip * KS0108_COLUMNS + column : -1;
    return st756x_index(column, sim->chips[0].reg[REG_MX]);
}
