/* The whole display RAM, bit by bit, with the part that the glass shows and the write cursor. */
#include <math.h>

#include "frontends/sdl/scene.h"

#define RULER_WIDTH 14.0
#define RULER_HEIGHT 14.0
#define MOST_LINES (8 * ST756X_ICON_PAGE + 1)

struct grid {
    int columns, lines;
    double bit; /* its side in points, which is a whole number of pixels */
    struct box box;
};

static struct grid make_grid(const struct canvas *canvas, const struct module *module,
                             struct box panel)
{
    bool ks0108 = module->chip == CHIP_KS0108;
    struct grid grid = {
        .columns = ks0108 ? module_chip_count(module) * KS0108_COLUMNS : ST756X_COLUMNS,
        .lines = ks0108 ? MOST_LINES - 1 : MOST_LINES,
    };
    double room = panel.w - 2 * PANEL_PADDING - RULER_WIDTH;
    grid.bit = floor(room * canvas->scale / fmax(grid.columns, 128)) / canvas->scale;
    grid.box.w = grid.columns * grid.bit;
    grid.box.h = grid.lines * grid.bit;
    grid.box.x =
        round((panel.x + (panel.w + RULER_WIDTH - grid.box.w) / 2) * canvas->scale) / canvas->scale;
    grid.box.y = round((panel.y + PANEL_TITLE + RULER_HEIGHT) * canvas->scale) / canvas->scale;
    return grid;
}

double ram_height(const struct canvas *canvas, const struct module *module, double width)
{
    struct grid grid = make_grid(canvas, module, (struct box){.w = width});
    return ceil(grid.box.y + grid.box.h) + PANEL_PADDING;
}

static struct box bits_box(const struct grid *grid, int index, int line, int lines)
{
    return (struct box){grid->box.x + index * grid->bit, grid->box.y + line * grid->bit, grid->bit,
                        fmin(lines, grid->lines - line) * grid->bit};
}

/* The address that reaches a place in RAM now. */
static struct cell cell_at(const struct sim *sim, int index, int line)
{
    struct cell cell = {.page = line / 8, .bit = line % 8, .index = index};
    bool ks0108 = sim->config.module.chip == CHIP_KS0108;
    cell.chip = ks0108 ? index / KS0108_COLUMNS : 0;
    while (cell.column < ST756X_COLUMNS && dots_ram_index(sim, cell.chip, cell.column) != index)
        cell.column++;
    return cell;
}

void ram_point_at(struct scene *scene, struct cell cell)
{
    const struct ram *ram = &scene->sim->ram;
    const struct stamp *written = &ram->written[cell.page][cell.index];
    char chip[16] = "";
    if (scene->module->chip == CHIP_KS0108)
        snprintf(chip, sizeof chip, "CS%d, ", cell.chip + 1);
    scene->pointing = true;
    scene->pointed = cell;
    scene_tip(scene, "%spage %d, column %d, bit %d", chip, cell.page, cell.column, cell.bit);
    if (written->time_ps == TIME_NEVER) {
        scene_tip(scene, ram->undefined[cell.page][cell.index] ? "never written: undefined"
                                                               : "not written in this run");
        return;
    }
    char opening[48];
    snprintf(opening, sizeof opening, "%02Xh%s written", ram->value[cell.page][cell.index],
             ram->undefined[cell.page][cell.index] ? " (undefined)" : "");
    scene_tip_stamp(scene, opening, written);
    scene->viewer->under_pointer = (struct action){DO_SEEK, written->time_ps};
}

void ram_find_pointed(struct scene *scene, struct box box)
{
    struct grid grid = make_grid(scene->canvas, scene->module, box);
    if (!scene_hovers(scene, grid.box))
        return;
    int index = (int)fmin((scene->viewer->pointer_x - grid.box.x) / grid.bit, grid.columns - 1);
    int line = (int)fmin((scene->viewer->pointer_y - grid.box.y) / grid.bit, grid.lines - 1);
    scene_tip(scene, "RAM line %d", line);
    ram_point_at(scene, cell_at(scene->sim, index, line));
}

static uint32_t bit_colour(const struct ram *ram, int index, int line, bool visible)
{
    bool set = ram->value[line / 8][index] >> line % 8 & 1;
    uint32_t colour = set ? COLOUR_BIT_SET : COLOUR_BIT_CLEAR;
    if (ram->undefined[line / 8][index] >> line % 8 & 1)
        colour = set ? COLOUR_BIT_NOISE_SET : COLOUR_BIT_NOISE_CLEAR;
    return visible ? colour : colour_mix(colour, COLOUR_RAISED, 140);
}

/* For each bit, the row of the glass that shows it, from 1; or 0. It has a border of zeroes. */
typedef uint8_t row_map[MOST_LINES + 2][MAX_WIDTH + 2];

/* The window's edge runs wherever neighbours in RAM are not neighbours on the glass, so it also
 * shows where the start line has cut the picture. */
static void paint_window(struct scene *scene, const struct grid *grid, row_map rows)
{
    double thin = canvas_hairline(scene->canvas);
    for (int line = 0; line <= grid->lines; line++) {
        for (int index = 0; index <= grid->columns; index++) {
            int here = rows[line + 1][index + 1], above = rows[line][index + 1];
            int beside = rows[line + 1][index];
            struct box box = bits_box(grid, index, line, 1);
            if (!here != !above || (here && here - above != 1 && above - here != 1))
                canvas_fill(scene->canvas,
                            (struct box){box.x, box.y - (here ? thin : 0), box.w, thin},
                            COLOUR_ACCENT);
            if (!here != !beside)
                canvas_fill(scene->canvas,
                            (struct box){box.x - (here ? thin : 0), box.y, thin, box.h},
                            COLOUR_ACCENT);
        }
    }
}

static void paint_bits(struct scene *scene, const struct grid *grid)
{
    row_map rows = {{0}};
    for (int y = 0; y < scene->module->height; y++) {
        for (int x = 0; x < scene->module->width; x++) {
            struct cell cell = dots_cell(scene->sim, x, y);
            rows[cell.page * 8 + cell.bit + 1][cell.index + 1] = (uint8_t)(y + 1);
        }
    }
    struct area first = canvas_area(scene->canvas, bits_box(grid, 0, 0, 1));
    int side = first.right - first.left;
    for (int line = 0; line < grid->lines; line++) {
        for (int index = 0; index < grid->columns; index++) {
            int left = first.left + index * side, top = first.top + line * side;
            canvas_fill_area(scene->canvas, (struct area){left, top, left + side, top + side},
                             bit_colour(&scene->sim->ram, index, line, rows[line + 1][index + 1]));
        }
    }
    paint_window(scene, grid, rows);
}

static void paint_rulers(struct scene *scene, const struct grid *grid)
{
    struct canvas *canvas = scene->canvas;
    for (int page = 0; page < 8; page++) {
        struct box box = bits_box(grid, 0, 8 * page, 8);
        letter_line(canvas, (struct box){box.x - RULER_WIDTH, box.y, RULER_WIDTH - 5, box.h},
                    PEN_RIGHT(SMALL, COLOUR_FAINT), "%d", page);
    }
    for (int index = 0; index < grid->columns - 8; index += 32) {
        struct box box = bits_box(grid, index, 0, 1);
        canvas_fill(canvas, (struct box){box.x, box.y - 11, canvas_hairline(canvas), 8},
                    COLOUR_LINE);
        letter_line(canvas, (struct box){box.x + 4, box.y - RULER_HEIGHT, 30, RULER_HEIGHT - 2},
                    PEN(SMALL, COLOUR_FAINT), "%d", cell_at(scene->sim, index, 0).column);
    }
}

static void paint_cursors(struct scene *scene, const struct grid *grid)
{
    for (int chip = 0; chip < module_chip_count(scene->module); chip++) {
        const uint8_t *reg = scene->sim->chips[chip].reg;
        int index = dots_ram_index(scene->sim, chip, reg[REG_COLUMN]);
        if (index < 0 || 8 * reg[REG_PAGE] >= grid->lines)
            continue;
        struct box box = bits_box(grid, index, 8 * reg[REG_PAGE], 8);
        canvas_tint(scene->canvas, box, COLOUR_WARNING, 110);
        canvas_outline(scene->canvas, box, COLOUR_WARNING);
    }
}

static void legend(struct scene *scene, struct box *heading, const char *label, uint32_t edge,
                   uint32_t fill)
{
    letter_run(scene->canvas, heading, PEN_RIGHT(SMALL, COLOUR_DIM), 6, label);
    struct box swatch = box_centred(cut_right(heading, 6), 6, 6);
    canvas_fill(scene->canvas, swatch, fill);
    canvas_outline(scene->canvas, swatch, edge);
    cut_right(heading, 14);
}

void paint_ram(struct scene *scene, struct box box)
{
    struct grid grid = make_grid(scene->canvas, scene->module, box);
    struct box heading;
    scene_panel(scene, box, "Display RAM", &heading);
    legend(scene, &heading, "undefined", COLOUR_BIT_NOISE_SET, COLOUR_BIT_NOISE_SET);
    legend(scene, &heading, "write cursor", COLOUR_WARNING, COLOUR_PANEL);
    legend(scene, &heading, "on the glass", COLOUR_ACCENT, COLOUR_PANEL);
    paint_rulers(scene, &grid);
    paint_bits(scene, &grid);
    paint_cursors(scene, &grid);
    if (scene->pointing) {
        const struct cell *cell = &scene->pointed;
        canvas_outline(scene->canvas, bits_box(&grid, cell->index, 8 * cell->page + cell->bit, 1),
                       COLOUR_ERROR);
    }
}
