/* The keys of a module file that describe the glass. */
#include <stdlib.h>
#include <string.h>

#include "emu/chip.h"
#include "frontends/base/units.h"
#include "frontends/module/module_file.h"
#include "frontends/module/module_keys.h"

bool module_read_theme(const struct node *node, enum theme *theme, struct error *error)
{
    const char *names[THEME_COUNT];
    for (enum theme each = 0; each < THEME_COUNT; each++)
        names[each] = theme_name(each);
    size_t index = THEME_GREY_WHITE;
    if (!node)
        return true;
    if (!node_is(node, "gray-white") &&
        !node_choice(node, "theme", names, THEME_COUNT, &index, error))
        return false;
    *theme = (enum theme)index;
    return true;
}

static bool read_colour(const struct node *node, uint32_t *rgb, struct error *error)
{
    const char *digits = node->text + (node->text[0] == '#');
    digits += strncasecmp(digits, "0x", 2) ? 0 : 2;
    if (strlen(digits) != 6 || strspn(digits, "0123456789abcdefABCDEF") != 6) {
        node_fail(node, error, "a colour is six hex digits, such as \"#9AB84C\"");
        return error_remedy(error, "keep the quotes: in YAML a bare # starts a comment");
    }
    *rgb = (uint32_t)strtoul(digits, NULL, 16);
    return true;
}

static bool read_colours(const struct node *node, struct module *module, struct error *error)
{
    static const char *const keys[] = {"background|off?backlight", "dot|dots|foreground|on"};
    const struct node *field[COUNT_OF(keys)];
    if (!node)
        return true;
    if (!node_fields(node, "colours", keys, COUNT_OF(keys), field, error))
        return false;
    if (!field[0] || !field[1])
        return node_fail(node, error, "colours needs both 'background' and 'dot'");
    module->own_colours = true;
    return read_colour(field[0], &module->background_rgb, error) &&
           read_colour(field[1], &module->dot_rgb, error);
}

static bool read_length(const struct node *node, int *um, struct error *error)
{
    char number[32] = "";
    size_t digits = strspn(node->text, "0123456789.");
    const char *unit = node->text + digits + strspn(node->text + digits, " ");
    text_append(number, sizeof number, "%.*s", (int)digits, node->text);
    double mm = 0;
    if (!text_same(unit, "mm") || !units_real(number, 0.05, 5, &mm, error))
        return node_fail(node, error, "expected a length from 0.05mm to 5mm, with its unit");
    *um = (int)(mm * 1000 + 0.5);
    return true;
}

/* One length for a square, or [across, down]. */
static bool read_lengths(const struct node *node, int *x_um, int *y_um, struct error *error)
{
    size_t count = node_item_count(node);
    if (!node)
        return true;
    if (count != 1 && count != 2)
        return node_fail(node, error, "expected a length, or two: [0.29mm, 0.36mm]");
    return read_length(node_item(node, 0), x_um, error) &&
           read_length(node_item(node, count - 1), y_um, error);
}

static bool read_dots(const struct node *size, const struct node *pitch, struct module *module,
                      struct error *error)
{
    struct module base = *module;
    if (!read_lengths(size, &module->dot_width_um, &module->dot_height_um, error) ||
        !read_lengths(pitch, &module->pitch_x_um, &module->pitch_y_um, error))
        return false;
    /* Given one, the other keeps the base's proportions. */
    if (size && !pitch) {
        module->pitch_x_um = module->dot_width_um * base.pitch_x_um / base.dot_width_um;
        module->pitch_y_um = module->dot_height_um * base.pitch_y_um / base.dot_height_um;
    } else if (pitch && !size) {
        module->dot_width_um = module->pitch_x_um * base.dot_width_um / base.pitch_x_um;
        module->dot_height_um = module->pitch_y_um * base.dot_height_um / base.pitch_y_um;
    }
    if (module->dot_width_um > module->pitch_x_um || module->dot_height_um > module->pitch_y_um)
        return node_fail(size, error, "a dot cannot be larger than its pitch");
    if (module->pitch_x_um > 4 * module->pitch_y_um || module->pitch_y_um > 4 * module->pitch_x_um)
        return node_fail(pitch ? pitch : size, error,
                         "one side of a dot is at most four times the other");
    return true;
}

/* Sets the ratio and EV of the usual start-up to the pair that comes nearest to the nominal V0. */
static void retune_init(struct module *module)
{
    struct chip best = {0};
    for (uint8_t ratio = 0; ratio < 8; ratio++) {
        for (uint8_t ev = 0; ev < 64; ev++) {
            struct chip chip = {.reg = {[REG_RATIO] = ratio, [REG_EV] = ev}};
            if (abs(chip_v0_mv(&chip) - module->nominal_v0_mv) <
                abs(chip_v0_mv(&best) - module->nominal_v0_mv))
                best = chip;
        }
    }
    for (size_t i = 0; i < module->init_count; i++) {
        uint8_t *byte = &module->init[i];
        if (*byte == 0x81 && i + 1 < module->init_count)
            module->init[++i] = best.reg[REG_EV];
        else if (*byte == 0xF8)
            i++;
        else if ((*byte & 0xF8) == 0x20)
            *byte = 0x20 | best.reg[REG_RATIO];
        else if (*byte == 0xA3)
            *byte = 0xA2;
    }
}

static bool read_v0(const struct node *node, const struct node *duty, struct module *module,
                    struct error *error)
{
    /* The base's figure is for its own duty. */
    if (node_is(node, "none") || (!node && duty && module->duty != 65))
        module->nominal_v0_mv = 0;
    if (!node || node_is(node, "none"))
        return true;
    if (!node_voltage(node, &module->nominal_v0_mv, error))
        return false;
    if (module->nominal_v0_mv < 3000 || module->nominal_v0_mv > 16000)
        return node_fail(node, error, "the nominal V0 is from 3 V to 16 V, or none");
    retune_init(module);
    return true;
}

bool module_read_glass(const struct node *const *field, struct module *module, struct error *error)
{
    const struct node *response = field[MODULE_RESPONSE_TIME];
    if (!node_time(response, &module->response_ps, error))
        return false;
    if (response && (module->response_ps < MS(1) || module->response_ps > SECONDS(10)))
        return node_fail(response, error, "the response time is from 1 ms to 10 s");
    return read_v0(field[MODULE_NOMINAL_V0], field[MODULE_DUTY], module, error) &&
           read_dots(field[MODULE_DOT_SIZE], field[MODULE_DOT_PITCH], module, error) &&
           module_read_theme(field[MODULE_THEME], &module->theme, error) &&
           read_colours(field[MODULE_COLOURS], module, error);
}
