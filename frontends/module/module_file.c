#include "frontends/module/module_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/chip.h"
#include "frontends/base/names.h"
#include "frontends/base/path.h"
#include "frontends/base/units.h"
#include "frontends/module/module_keys.h"
#include "frontends/yaml/document.h"

const char *const module_keys[MODULE_KEY_COUNT] = {
    [MODULE_VERSION] = "version",
    [MODULE_BASE] = "base|extends|from|based-on|inherits?chip|controller",
    [MODULE_NAME] = "name",
    [MODULE_DESCRIPTION] = "description",
    [MODULE_INTERFACE] = "interface",
    [MODULE_VDD] = "vdd",
    [MODULE_WIDTH] = "width|visible-width|columns?size|visible|glass|resolution|chips",
    [MODULE_HEIGHT] = "height|visible-height|rows",
    [MODULE_CS_ACTIVE] =
        "cs-active|chip-select|cs-polarity|chip-select-polarity?cs-active-low|cs-active-high|cs",
    [MODULE_TIMING] = "timing|limits|timing-limits",
    [MODULE_RESPONSE_TIME] = "response-time",
    [MODULE_DOT_SIZE] = "dot-size",
    [MODULE_DOT_PITCH] = "dot-pitch",
    [MODULE_THEME] = "theme",
    [MODULE_COLOURS] = "colours|colors",
    [MODULE_BUSY_CLOCK] = "busy-clock",
    [MODULE_MX] =
        "mx|adc?mirror-x|flip-x|seg-direction|seg|scan|scan-x|scan-direction|scan-directions",
    [MODULE_MY] = "my?mirror-y|flip-y|com-direction|com|scan-y",
    [MODULE_FIRST_COLUMN] = "first-column|column-offset?offset|x-offset",
    [MODULE_DUTY] = "duty",
    [MODULE_NOMINAL_V0] = "nominal-v0|v0",
    [MODULE_COLUMN_WRAP] = "column-wrap",
    [MODULE_STATUS_MX_INVERTED] = "status-mx-inverted",
};

bool module_is_file(const char *name)
{
    return strpbrk(name, "/\\") || path_is_yaml(name);
}

bool module_file_recognises(const struct node *root)
{
    return node_find(root, module_keys[MODULE_BASE]) &&
           !node_find(root, "module|steps|capture|firmware");
}

static bool read_base(const struct node *root, const struct node *node, struct module *module,
                      struct error *error)
{
    struct names names = {.given = ""};
    if (!node_text(node, &names.given, error))
        return false;
    for (size_t i = 0; module_at(i); i++) {
        if (names_offer(&names, module_at(i)->name)) {
            *module = *module_at(i);
            return true;
        }
    }
    if (node)
        node_fail(node, error, "unknown built-in module '%.200s'", node->text);
    else
        node_fail(root, error, "a module file needs a 'base': the built-in module to start from");
    return names_remedy(&names, "modules", error);
}

static bool read_name(const struct node *root, const struct node *node, struct module *module,
                      struct error *error)
{
    const char *name = path_name(root->file);
    size_t length = (size_t)(path_ending(name) - name);
    if (!node_text(node, &name, error))
        return false;
    if (node && (length = strlen(name)) >= sizeof module->name)
        return node_fail(node, error, "a name has at most %zu bytes", sizeof module->name - 1);
    snprintf(module->name, sizeof module->name, "%.*s", (int)length, name);
    module->summary = "described by a module file";
    return true;
}

static bool check_chip(const struct node *const *field, const struct module *module,
                       struct error *error)
{
    for (enum module_key key = MODULE_BUSY_CLOCK; key < MODULE_KEY_COUNT; key++)
        if (field[key] && (key == MODULE_BUSY_CLOCK) != (module->chip == CHIP_KS0108))
            return node_fail(field[key], error, "'%.*s' does not apply to the %s",
                             node_name_length(module_keys[key]), module_keys[key],
                             chip_name(module->chip));
    return true;
}

static bool read_interface(const struct node *node, struct module *module, struct error *error)
{
    const char *names[BUS_COUNT];
    enum bus buses[BUS_COUNT];
    size_t count = 0;
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        names[count] = bus_name(bus);
        buses[count] = bus;
        count += module->buses >> bus & 1;
    }
    size_t index = 0;
    if (!node || !node_choice(node, "interface", names, count, &index, error))
        return !node;
    module->default_bus = buses[index];
    return true;
}

static bool read_electrical(const struct node *const *field, struct module *module,
                            struct error *error)
{
    static const char *const levels[] = {"low|0|active-low", "high|1|active-high"};
    size_t high = module->cs_active_high;
    if (!read_interface(field[MODULE_INTERFACE], module, error) ||
        !node_voltage(field[MODULE_VDD], &module->vdd_mv, error) ||
        !node_frequency(field[MODULE_BUSY_CLOCK], &module->ks0108_clock_hz, error) ||
        !node_bool(field[MODULE_COLUMN_WRAP], &module->column_wraps, error) ||
        !node_bool(field[MODULE_STATUS_MX_INVERTED], &module->status_mx_inverted, error) ||
        (field[MODULE_CS_ACTIVE] &&
         !node_choice(field[MODULE_CS_ACTIVE], "level", levels, 2, &high, error)))
        return false;
    module->cs_active_high = high;
    if (field[MODULE_BUSY_CLOCK] &&
        (module->ks0108_clock_hz < 10000 || module->ks0108_clock_hz > 10000000))
        return node_fail(field[MODULE_BUSY_CLOCK], error, "the clock is from 10 kHz to 10 MHz");
    if (!field[MODULE_VDD])
        return true;
    if (module->vdd_mv < 1800 || module->vdd_mv > 5500)
        return node_fail(field[MODULE_VDD], error, "the supply is from 1.8 V to 5.5 V");
    /* A board with its own regulator, or a clone of the chip, takes what its base does not. */
    if (module->vdd_mv < module->vdd_min_mv)
        module->vdd_min_mv = module->vdd_mv;
    if (module->vdd_mv > module->vdd_max_mv)
        module->vdd_max_mv = module->vdd_mv;
    return true;
}

static bool read_limit(const struct node *node, bool is_clock, int64_t *limit_ps,
                       struct error *error)
{
    if (is_clock && strcasestr(node->text, "hz")) {
        if (!units_period(node->text, limit_ps, error))
            return node_locate(node, error);
    } else if (!node_time(node, limit_ps, error)) {
        return false;
    }
    return *limit_ps <= SECONDS(1) || node_fail(node, error, "a timing limit is at most 1 s");
}

static bool read_timing(const struct node *map, struct module *module, struct error *error)
{
    const struct node *seen[RULE_TIMING_COUNT] = {0};
    if (!node_need_map(map, "{tSCYC: 100ns}", error))
        return false;
    for (size_t i = 0; map && i < map->count; i++) {
        const struct node *key = node_key(map, i);
        bool rules[RULE_TIMING_COUNT];
        int64_t limit_ps = 0;
        if (!node_timing_symbol(key, module, module->buses, rules, error) ||
            !read_limit(node_value(map, i), rules[RULE_FC], &limit_ps, error))
            return false;
        for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
            if (!rules[rule])
                continue;
            if (seen[rule])
                return node_fail_duplicate(key, seen[rule], error);
            seen[rule] = key;
            module->limit_fixed[rule] = true;
            module->limit_ps[rule] = limit_ps;
        }
    }
    return true;
}

static bool read_duty(const struct node *node, struct module *module, struct error *error)
{
    static const char *const names[] = {"1/33|33", "1/49|49", "1/55|55", "1/65|65", "1/53|53"};
    static const int duties[] = {33, 49, 55, 65, 53};
    size_t index = 0;
    if (!node)
        return true;
    if (!node_choice(node, "duty ratio", names, module->chip == CHIP_ST7565R ? 5 : 4, &index,
                     error))
        return error_remedy(error, " (the chip counts its icon line, so a manual's 1/64 is 1/65)");
    module->duty = duties[index];
    return true;
}

static bool read_ks0108_size(const struct node *const *field, struct module *module,
                             struct error *error)
{
    return node_int(field[MODULE_WIDTH], KS0108_COLUMNS, MAX_WIDTH, &module->width, error) &&
           node_int(field[MODULE_HEIGHT], 8, MAX_HEIGHT, &module->height, error) &&
           (module->width % KS0108_COLUMNS == 0 ||
            node_fail(field[MODULE_WIDTH], error,
                      "each KS0108 has 64 columns, so the width is 64, 128 or 192"));
}

static bool read_st756x_wiring(const struct node *const *field, struct module *module,
                               struct error *error)
{
    if (!node_int(field[MODULE_WIDTH], 8, ST756X_COLUMNS, &module->width, error) ||
        !node_int(field[MODULE_HEIGHT], 8, MAX_HEIGHT, &module->height, error) ||
        !node_int(field[MODULE_FIRST_COLUMN], 0, ST756X_COLUMNS - 1, &module->first_column,
                  error) ||
        !node_bool(field[MODULE_MX], &module->upright_mx, error) ||
        !node_bool(field[MODULE_MY], &module->upright_my, error) ||
        !read_duty(field[MODULE_DUTY], module, error))
        return false;
    if (module->first_column + module->width > ST756X_COLUMNS)
        return node_fail(field[field[MODULE_FIRST_COLUMN] ? MODULE_FIRST_COLUMN : MODULE_WIDTH],
                         error, "%d columns from column %d run past the chip's last, %d",
                         module->width, module->first_column, ST756X_COLUMNS - 1);
    if (module->height >= module->duty) {
        node_fail(field[field[MODULE_DUTY] ? MODULE_DUTY : MODULE_HEIGHT], error,
                  "a duty of 1/%d drives %d rows, and the glass has %d", module->duty,
                  module->duty - 1, module->height);
        return error_remedy(error, "give a 'height' that fits");
    }
    /* The usual start-up, which --assume-init follows, must give an upright picture. */
    for (size_t i = 0; i < module->init_count; i++) {
        uint8_t *byte = &module->init[i];
        if (*byte == 0x81 || *byte == 0xF8)
            i++;
        else if ((*byte & 0xFE) == 0xA0)
            *byte = module->upright_mx ? 0xA1 : 0xA0;
        else if ((*byte & 0xF0) == 0xC0)
            *byte = module->upright_my ? 0xC8 : 0xC0;
    }
    return true;
}

bool module_file_read(const struct node *root, struct module *module, struct error *error)
{
    const struct node *field[MODULE_KEY_COUNT];
    if (node_find(root, "steps|capture|firmware"))
        return node_fail(root, error, "this is a scenario, not a module file");
    if (node_find(root, "module")) {
        node_fail(node_find(root, "module"), error, "a module file has no key 'module'");
        return error_remedy(error, "name the built-in module to start from with 'base'");
    }
    return node_version(node_find(root, "version"), error) &&
           node_fields(root, "a module file", module_keys, MODULE_KEY_COUNT, field, error) &&
           read_base(root, field[MODULE_BASE], module, error) &&
           read_name(root, field[MODULE_NAME], module, error) && check_chip(field, module, error) &&
           (module->chip == CHIP_KS0108 ? read_ks0108_size(field, module, error)
                                        : read_st756x_wiring(field, module, error)) &&
           read_electrical(field, module, error) &&
           read_timing(field[MODULE_TIMING], module, error) &&
           module_read_glass(field, module, error);
}

bool module_file_load(const char *path, struct module *module, struct error *error)
{
    struct documents documents = {0};
    const struct node *root = document_load(&documents, path, error);
    bool ok = root && module_file_read(root, module, error);
    arena_free(&documents.arena);
    return ok;
}
