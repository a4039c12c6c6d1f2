#include "frontends/scenario/bench.h"

#include <string.h>

#include "frontends/base/units.h"
#include "frontends/module/module_file.h"
#include "frontends/run/lookup.h"

const char *const bench_keys[KEY_COUNT] = {
    [KEY_VERSION] = "version",
    [KEY_NAME] = "name",
    [KEY_DESCRIPTION] = "description",
    [KEY_DEFINE] = "define",
    [KEY_MODULE] = "module",
    [KEY_INTERFACE] = "interface",
    [KEY_VDD] = "vdd",
    [KEY_TIMING] = "timing",
    [KEY_STEPS] = "steps",
    [KEY_EXPECT_FINDINGS] = "expect-findings",
    [KEY_ALLOW] = "allow",
    [KEY_STRICT] = "strict",
    [KEY_ON_VIOLATION] = "on-violation",
    [KEY_UNTIL] = "until",
    [KEY_ASSUME_INIT] = "assume-init",
    [KEY_ROM] = "rom",
    [KEY_THEME] = "theme",
    [KEY_TEMPERATURE] = "temperature",
    [KEY_CONTRAST] = "contrast",
    [KEY_CAPTURE] = "capture",
    [KEY_FIRMWARE] = "firmware",
    [KEY_PINS] = "pins",
    [KEY_SAMPLE_RATE] = "sample-rate",
    [KEY_DEGLITCH] = "deglitch",
    [KEY_MCU] = "mcu",
    [KEY_CLOCK] = "clock",
    [KEY_CLOCKS_PER_CYCLE] = "clocks-per-cycle",
    [KEY_BUTTONS] = "buttons",
};

/* Lifts the keys inside `capture: {file: ..., pins: ...}` to the top. */
static bool lift_keys(const struct node *field[KEY_COUNT], enum key source, struct error *error)
{
    const char *keys[KEY_COUNT - KEY_FIRMWARE] = {"file|path"};
    const struct node *inside[COUNT_OF(keys)];
    memcpy(keys + 1, bench_keys + KEY_PINS, sizeof keys - sizeof keys[0]);
    if (!field[source])
        return true;
    if (!node_fields_or_first(field[source], bench_keys[source], keys, COUNT_OF(keys), inside,
                              error))
        return false;
    field[source] = inside[0];
    for (size_t i = 1; i < COUNT_OF(keys); i++) {
        const struct node **outside = &field[KEY_FIRMWARE + i];
        if (inside[i] && *outside)
            return node_fail(inside[i], error, "duplicate key '%s': line %u has it too", keys[i],
                             (*outside)->line);
        if (inside[i])
            *outside = inside[i];
    }
    return true;
}

/* A key that would do nothing is a mistake. */
static bool check_sources(const struct node *const field[KEY_COUNT], struct error *error)
{
    const struct node *capture = field[KEY_CAPTURE];
    const struct node *firmware = field[KEY_FIRMWARE];
    if (capture && firmware)
        return node_fail(firmware, error, "a scenario has a capture or firmware, not both");
    if (field[KEY_TIMING] && (capture || firmware))
        return node_fail(field[KEY_TIMING], error, "the %s has its own timing; remove this key",
                         capture ? "capture" : "firmware");
    for (enum key key = KEY_PINS; key < KEY_COUNT; key++) {
        bool for_capture = key <= KEY_DEGLITCH;
        bool for_firmware = key == KEY_PINS || key >= KEY_MCU;
        if (!field[key] || (capture && for_capture) || (firmware && for_firmware))
            continue;
        node_fail(field[key], error, "'%s' goes with %s%s%s, which this scenario lacks",
                  bench_keys[key], for_capture ? "'capture'" : "",
                  for_capture && for_firmware ? " or " : "", for_firmware ? "'firmware'" : "");
        if (key == KEY_CLOCK && !capture)
            error_remedy(error, "the bus's clock is set with 'timing: {clock: 1MHz}'");
        if (key == KEY_PINS)
            error_remedy(error, "to drive pins, make it a step: '- pins: {CS: 0}'");
        return false;
    }
    return true;
}

static bool read_rules(const struct node *node, bool rules[RULE_COUNT], struct error *error)
{
    for (size_t i = 0; i < node_item_count(node); i++) {
        enum rule rule = RULE_COUNT;
        const char *name = NULL;
        if (!node_text(node_item(node, i), &name, error) || !lookup_rule(name, &rule, error))
            return node_locate(node_item(node, i), error);
        rules[rule] = true;
    }
    return true;
}

static bool is_bound(const struct binding *bindings, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (text_same(bindings[i].name, name))
            return true;
    return false;
}

/* The file's go before the command line's, since the later wins. */
static bool read_bindings(struct run *run, const struct node *map, const char *example,
                          struct binding *bindings, size_t *count, size_t limit,
                          struct error *error)
{
    if (!node_need_map(map, example, error))
        return false;
    size_t from_file = 0;
    for (size_t i = 0; map && i < map->count; i++) {
        const struct node *key = node_key(map, i);
        const char *source = NULL;
        if (!node_text(node_value(map, i), &source, error))
            return false;
        if (is_bound(bindings, *count, key->text))
            continue;
        if (*count == limit)
            return node_fail(key, error, "this passes the limit of %zu entries", limit);
        memmove(bindings + from_file + 1, bindings + from_file,
                ((*count)++ - from_file) * sizeof *bindings);
        bindings[from_file++] =
            (struct binding){run_keep(run, key->text), run_keep(run, source), node_origin(key)};
    }
    return true;
}

static bool read_glass(const struct node *const field[KEY_COUNT], struct setup *file,
                       struct error *error)
{
    const char *text = NULL;
    const struct node *node = field[KEY_TEMPERATURE];
    file->has_temperature = node;
    if (node &&
        (!node_text(node, &text, error) || !units_temperature(text, &file->temperature_c, error)))
        return node_locate(node, error);
    node = field[KEY_CONTRAST];
    if (node &&
        (!node_text(node, &text, error) || !units_real(text, 0.5, 1.5, &file->contrast, error)))
        return node_locate(node, error);
    enum theme theme = THEME_COUNT;
    if (!module_read_theme(field[KEY_THEME], &theme, error))
        return false;
    file->theme = theme == THEME_COUNT ? NULL : theme_name(theme);
    return true;
}

static bool read_settings(struct step_reader *reader, const struct node *const field[KEY_COUNT],
                          struct setup *file)
{
    static const char *const policies[] = {"accept", "corrupt"};
    struct error *error = reader->error;
    size_t policy = 0;
    if (field[KEY_ON_VIOLATION]) {
        if (!node_choice(field[KEY_ON_VIOLATION], "value", policies, 2, &policy, error))
            return false;
        file->policy = policy ? POLICY_CORRUPT : POLICY_ACCEPT;
    }
    const char *rate = NULL;
    if (!node_text(field[KEY_SAMPLE_RATE], &rate, error) ||
        (rate && !units_period(rate, &file->sample_period_ps, error)))
        return node_locate(field[KEY_SAMPLE_RATE], error);
    file->has_until = field[KEY_UNTIL];
    return node_text(field[KEY_MODULE], &file->module, error) &&
           (!file->module || !module_is_file(file->module) || reader->run->setup.module ||
            step_input_path(reader, field[KEY_MODULE], &file->module)) &&
           (reader->run->setup.rom || step_input_path(reader, field[KEY_ROM], &file->rom)) &&
           node_text(field[KEY_INTERFACE], &file->interface, error) &&
           node_voltage(field[KEY_VDD], &file->vdd_mv, error) &&
           node_time(field[KEY_UNTIL], &file->until_ps, error) &&
           node_bool(field[KEY_STRICT], &file->strict, error) &&
           node_bool(field[KEY_ASSUME_INIT], &file->assume_init, error) &&
           node_time(field[KEY_DEGLITCH], &file->deglitch_ps, error) &&
           node_text(field[KEY_MCU], &file->mcu, error) &&
           node_frequency(field[KEY_CLOCK], &file->clock_hz, error) &&
           node_int(field[KEY_CLOCKS_PER_CYCLE], 1, 12, &file->clocks_per_cycle, error) &&
           read_glass(field, file, error);
}

static void fill_text(struct run *run, const char **setting, const char *text)
{
    if (!*setting && text)
        *setting = run_keep(run, text);
}

static void fill_unset(struct run *run, const struct setup *file)
{
    struct setup *setup = &run->setup;
    fill_text(run, &setup->module, file->module);
    fill_text(run, &setup->interface, file->interface);
    fill_text(run, &setup->rom, file->rom);
    fill_text(run, &setup->mcu, file->mcu);
    fill_text(run, &setup->theme, file->theme);
#define FILL(member) (setup->member = setup->member ? setup->member : file->member)
    FILL(vdd_mv);
    FILL(policy);
    FILL(sample_period_ps);
    FILL(deglitch_ps);
    FILL(assume_init);
    FILL(clock_hz);
    FILL(clocks_per_cycle);
    FILL(strict);
    if (setup->contrast == 0)
        setup->contrast = file->contrast;
    if (!setup->has_until)
        setup->until_ps = file->until_ps;
    FILL(has_until);
    if (!setup->has_temperature)
        setup->temperature_c = file->temperature_c;
    FILL(has_temperature);
#undef FILL
}

static bool check_root(const struct node *root, struct error *error)
{
    if (root->kind == NODE_LIST) {
        node_fail(root, error, "this is a list of steps, not a whole scenario");
        return error_remedy(error, "put 'module: NAME' and 'steps:' above it, or include it");
    }
    if (module_file_recognises(root)) {
        node_fail(root, error, "this is a module file, not a scenario");
        return error_remedy(error, "give it to --module, or name it in a scenario's 'module'");
    }
    if (!node_is_empty(root))
        return node_version(node_find(root, "version"), error);
    node_fail(root, error, "the file is empty");
    return error_remedy(error, "a scenario needs at least 'module' and 'steps'");
}

/* For a key that is refused at the top, but has its place further in. */
static bool suggest_place(const struct node *root, struct error *error)
{
    for (size_t pair = 0; pair < root->count; pair++) {
        const struct node *key = node_key(root, pair);
        struct error unknown;
        size_t index = 0;
        if (node_choice(key, "key", bench_keys, KEY_COUNT, &index, &unknown))
            continue;
        if (step_type_find(key, &unknown)) {
            node_fail(key, error, "'%s' is a step, not a key of the scenario", key->text);
            error_remedy(error, "write it under 'steps', as '- %s: ...'", key->text);
        } else if (node_is(key, "spi-mode") || rule_by_name(key->text) < RULE_TIMING_COUNT) {
            node_fail(key, error, "'%s' is a timing setting, not a key of the scenario", key->text);
            error_remedy(error, "write 'timing: {%s: ...}'", key->text);
        } else if (!strncmp(key->text, "x-", 2) || key->text[0] == '.') {
            error_remedy(error, "; anchors go under 'define'");
        }
        break;
    }
    return false;
}

bool bench_read(struct step_reader *reader, const struct node *root,
                const struct node *field[KEY_COUNT])
{
    struct run *run = reader->run;
    struct setup *setup = &run->setup;
    struct error *error = reader->error;
    struct setup file = {0};
    const char *name = NULL;
    if (!check_root(root, error))
        return false;
    if (!node_fields(root, "a scenario", bench_keys, KEY_COUNT, field, error))
        return suggest_place(root, error);
    if (!lift_keys(field, KEY_CAPTURE, error) || !lift_keys(field, KEY_FIRMWARE, error) ||
        !check_sources(field, error) || !node_text(field[KEY_NAME], &name, error) ||
        !read_settings(reader, field, &file) ||
        !read_rules(field[KEY_ALLOW], setup->allowed, error) ||
        !read_rules(field[KEY_EXPECT_FINDINGS], run->expected, error) ||
        !read_bindings(run, field[KEY_PINS], "{SCL: CLK, RST: high}", setup->wires,
                       &setup->wire_count, LIMIT_WIRES, error) ||
        !read_bindings(run, field[KEY_BUTTONS], "{OK: PD2}", setup->buttons, &setup->button_count,
                       LIMIT_BUTTONS, error))
        return false;
    if (!field[KEY_CAPTURE] && !field[KEY_FIRMWARE] && !node_item_count(field[KEY_STEPS])) {
        node_fail(field[KEY_STEPS] ? field[KEY_STEPS] : root, error, "this scenario has no steps");
        return error_remedy(error, "list them under 'steps', or name a 'capture' or 'firmware'");
    }
    if (field[KEY_EXPECT_FINDINGS])
        run->expected_at = node_origin(field[KEY_EXPECT_FINDINGS]);
    fill_text(run, &run->name, name);

    /* From here on, a field is there only if the command line has not replaced it. */
    field[KEY_MODULE] = setup->module ? NULL : field[KEY_MODULE];
    field[KEY_INTERFACE] = setup->interface ? NULL : field[KEY_INTERFACE];
    field[KEY_VDD] = setup->vdd_mv ? NULL : field[KEY_VDD];
    field[KEY_ROM] = setup->rom ? NULL : field[KEY_ROM];
    field[KEY_UNTIL] = setup->has_until ? NULL : field[KEY_UNTIL];
    fill_unset(run, &file);
    if (setup->module)
        return true;
    node_fail(root, error, "this scenario names no module");
    return error_remedy(error, "add a line such as 'module: 12864g'; 'glcdsim modules' lists them");
}
