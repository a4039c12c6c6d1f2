/* The registers in words. Pointing at one tells what set it. */
#include "emu/describe.h"
#include "frontends/sdl/scene.h"

struct field {
    enum reg reg;
    const char *label;
};

/* Down the left, then down the right. */
static const struct field st756x_fields[] = {
    {REG_DISPLAY_ON, "Display"}, {REG_START_LINE, "Start line"}, {REG_PAGE, "Page"},
    {REG_COLUMN, "Column"},      {REG_MX, "Columns (MX)"},       {REG_MY, "Rows (MY)"},
    {REG_RMW, "Read-modify"},    {REG_POWER, "Power"},           {REG_BIAS, "Bias"},
    {REG_RATIO, "Ratio"},        {REG_EV, "Contrast (EV)"},      {REG_BOOSTER, "Booster"},
    {REG_INVERSE, "Inverse"},    {REG_ALL_ON, "All points on"},
};

static const struct field ks0108_fields[] = {
    {REG_DISPLAY_ON, "Display"},
    {REG_START_LINE, "Start line"},
    {REG_PAGE, "Page (X)"},
    {REG_COLUMN, "Column (Y)"},
};

#define ST756X_ROWS ((int)COUNT_OF(st756x_fields) / 2)
#define LABEL_WIDTH 98

double registers_height(const struct module *module)
{
    int rows = module->chip == CHIP_KS0108 ? (int)COUNT_OF(ks0108_fields) + 1 : ST756X_ROWS;
    return PANEL_TITLE + rows * LINE_HEIGHT + PANEL_FOOT;
}

static bool blanks_the_picture(enum reg reg, int value)
{
    return (reg == REG_DISPLAY_ON && !value) || (reg == REG_POWER && value != 7) ||
           (reg == REG_ALL_ON && value);
}

static void paint_value(struct scene *scene, struct box label, struct box box, int chip,
                        const struct field *field)
{
    const struct chip *state = &scene->sim->chips[chip];
    const struct cause *cause = &state->cause[field->reg];
    char value[128];
    describe_register(scene->sim, chip, field->reg, value, sizeof value);
    bool fresh = cause->kind != TRANSFER_NONE && cause->stamp.time_ps == scene->now_ps;
    uint32_t colour = blanks_the_picture(field->reg, state->reg[field->reg]) ? COLOUR_WARNING
                      : fresh                                                ? COLOUR_ACCENT
                                                                             : COLOUR_TEXT;
    letter_line(scene->canvas, box, PEN(TEXT, colour), "%s", value);

    if (scene_hovers(scene, box) || scene_hovers(scene, label)) {
        char text[640];
        describe_cause(scene->sim, cause, text, sizeof text);
        scene_tip(scene, "%s: %s", field->label, value);
        scene_tip(scene, "Set by %s", text);
        if (cause->kind != TRANSFER_NONE)
            scene->viewer->under_pointer = (struct action){DO_SEEK, cause->stamp.time_ps};
    }
}

static void paint_drive(struct scene *scene, struct box heading)
{
    const struct chip *chip = &scene->sim->chips[0];
    char text[64];
    if (scene->module->nominal_v0_mv) {
        snprintf(text, sizeof text, "nominal %.1f V", scene->module->nominal_v0_mv / 1000.0);
        letter_run(scene->canvas, &heading, PEN_RIGHT(TEXT, COLOUR_DIM), 10, text);
    }
    snprintf(text, sizeof text, "V0 %.2f V", chip_v0_mv(chip) / 1000.0);
    letter_run(scene->canvas, &heading, PEN_RIGHT(BOLD, COLOUR_TEXT), 10, text);
    const char *mode = chip->reg[REG_TEST_MODE]   ? "test mode"
                       : chip_power_save(chip)    ? "power save"
                       : chip->reg[REG_INDICATOR] ? "indicator on"
                                                  : "";
    letter_line(scene->canvas, heading, PEN(TEXT, COLOUR_WARNING), "%s", mode);
}

static void paint_st756x(struct scene *scene, struct box box)
{
    for (int i = 0; i < (int)COUNT_OF(st756x_fields); i++) {
        int side = i / ST756X_ROWS;
        struct box line = {box.x + side * box.w * 0.46, box.y + i % ST756X_ROWS * LINE_HEIGHT,
                           box.w * (side ? 0.54 : 0.45), LINE_HEIGHT};
        struct box label = cut_left(&line, LABEL_WIDTH);
        letter_line(scene->canvas, label, PEN(TEXT, COLOUR_DIM), "%s", st756x_fields[i].label);
        paint_value(scene, label, line, 0, &st756x_fields[i]);
    }
}

static void paint_ks0108(struct scene *scene, struct box box)
{
    int chips = module_chip_count(scene->module);
    struct box labels = cut_left(&box, LABEL_WIDTH);
    cut_top(&labels, LINE_HEIGHT);
    for (size_t i = 0; i < COUNT_OF(ks0108_fields); i++)
        letter_line(scene->canvas, cut_top(&labels, LINE_HEIGHT), PEN(TEXT, COLOUR_DIM), "%s",
                    ks0108_fields[i].label);
    for (int chip = 0; chip < chips; chip++) {
        struct box column = cut_left(&box, box.w / (chips - chip));
        letter_line(scene->canvas, cut_top(&column, LINE_HEIGHT), PEN(TEXT, COLOUR_DIM), "CS%d",
                    chip + 1);
        for (size_t i = 0; i < COUNT_OF(ks0108_fields); i++)
            paint_value(scene, (struct box){0}, cut_top(&column, LINE_HEIGHT), chip,
                        &ks0108_fields[i]);
    }
}

void paint_registers(struct scene *scene, struct box box)
{
    struct box heading;
    box = scene_panel(scene, box, "Registers", &heading);
    if (scene->module->chip == CHIP_KS0108) {
        letter_line(scene->canvas, heading, PEN_RIGHT(TEXT, COLOUR_DIM), "V0 trimmer at %.0f %%",
                    100 * scene->transport->playhead.now.glass.conditions.trimmer);
        paint_ks0108(scene, box);
    } else {
        paint_drive(scene, heading);
        paint_st756x(scene, box);
    }
}
