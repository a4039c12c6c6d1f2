/* expect-state and expect-ram. They look into the chip, and change nothing. */
#include <stdlib.h>
#include <string.h>

#include "emu/describe.h"
#include "frontends/scenario/chips.h"

/* What can be expected beyond the registers. */
enum {
    STATE_POWER_SAVE = REG_COUNT,
    STATE_V0,
    STATE_CHIP,
    STATE_COUNT,
};

static const struct {
    const char *names;
    int most; /* 1: a flag */
} states[STATE_COUNT] = {
    [REG_DISPLAY_ON] = {"display-on|display", 1},
    [REG_START_LINE] = {"start-line?z|scroll", 63},
    [REG_PAGE] = {"page?x", 15},
    [REG_COLUMN] = {"column|col?y", 255},
    [REG_MX] = {"mx|adc", 1},
    [REG_MY] = {"my", 1},
    [REG_INVERSE] = {"inverse", 1},
    [REG_ALL_ON] = {"all-on|all-points-on|all-pixels-on", 1},
    [REG_BIAS] = {"bias", 1},
    [REG_POWER] = {"power", 7},
    [REG_RATIO] = {"ratio", 7},
    [REG_EV] = {"ev|contrast", 63},
    [REG_BOOSTER] = {"booster", 3},
    [REG_RMW] = {"rmw|read-modify-write", 1},
    [REG_TEST_MODE] = {"test-mode", 1},
    [REG_INDICATOR] = {"indicator", 1},
    [REG_INDICATOR_MODE] = {"indicator-mode", 3},
    [STATE_POWER_SAVE] = {"power-save|sleep", 1},
    [STATE_V0] = {"v0", 0},
    [STATE_CHIP] = {"chip", 0},
};

struct expected_state {
    const struct node *node[STATE_COUNT];
    int value[STATE_COUNT];
    unsigned chips;
};

static int bias_for(const struct module *module, int code)
{
    struct chip chip = {.reg[REG_BIAS] = (uint8_t)code};
    return chip_bias(&chip, module);
}

static bool read_bias(struct step_reader *reader, const struct node *node, int *code)
{
    for (*code = 0; *code < 2; ++*code) {
        char name[16] = "";
        text_append(name, sizeof name, "1/%d|%d", bias_for(reader->module, *code), *code);
        if (node_is_any(node, name))
            return true;
    }
    return node_fail(node, reader->error, "the bias is 1/%d (A2h) or 1/%d (A3h)",
                     bias_for(reader->module, 0), bias_for(reader->module, 1));
}

static bool read_state_value(struct step_reader *reader, int state, const struct node *node,
                             int *value)
{
    static const char *const ratios[] = {"3.0", "3.5", "4.0", "4.5", "5.0", "5.5", "6.0", "6.5"};
    if (state == STATE_V0)
        return node_voltage(node, value, reader->error);
    if (state == REG_BIAS)
        return read_bias(reader, node, value);
    if (state == REG_RATIO && strchr(node->text, '.')) {
        size_t code = 0;
        bool ok = node_choice(node, "ratio", ratios, COUNT_OF(ratios), &code, reader->error);
        *value = (int)code;
        return ok;
    }
    if (states[state].most > 1)
        return node_int(node, 0, states[state].most, value, reader->error);
    bool flag = false;
    bool ok = node_bool(node, &flag, reader->error);
    *value = flag;
    return ok;
}

static bool read_expect_state(struct step_reader *reader, const struct node *value, void *arguments)
{
    struct expected_state *expected = arguments;
    const char *keys[STATE_COUNT];
    for (int state = 0; state < STATE_COUNT; state++)
        keys[state] = states[state].names;
    if (!node_fields(value, "expect-state", keys, STATE_COUNT, expected->node, reader->error) ||
        !chips_read(reader, expected->node[STATE_CHIP], &expected->chips))
        return false;
    enum chip_type chip = reader->module->chip;
    for (int state = 0; state < STATE_CHIP; state++) {
        const struct node *node = expected->node[state];
        if (!node)
            continue;
        if (!chip_has_reg(chip, state < REG_COUNT ? (enum reg)state : REG_EV))
            return node_fail(node, reader->error, "the %s has no '%.*s'", chip_name(chip),
                             node_name_length(keys[state]), keys[state]);
        if (!read_state_value(reader, state, node, &expected->value[state]))
            return false;
        reader->expects = true;
    }
    return (reader->expects && expected->chips) ||
           node_fail(value, reader->error, "expect-state has nothing to check");
}

/* A voltage is compared to as many places as it was written with. */
static bool voltage_matches(int actual_mv, int expected_mv)
{
    int step_mv = expected_mv % 100 == 0 ? 100 : expected_mv % 10 == 0 ? 10 : 2;
    return abs(actual_mv - expected_mv) <= step_mv / 2;
}

static void check_register(struct step_player *player, const struct node *node, int chip,
                           enum reg reg)
{
    const struct sim *sim = player->sim;
    char actual[96] = "";
    describe_register(sim, chip, reg, actual, sizeof actual);
    if (reg == REG_RATIO || reg == REG_POWER || reg == REG_BOOSTER || reg == REG_INDICATOR_MODE)
        text_append(actual, sizeof actual, " (code %d)", sim->chips[chip].reg[reg]);
    struct failure *failure =
        run_fail(player->run, "expect-state", node_origin(node), "%s%s is %s; expected %s",
                 reg_name(reg), chips_words(&sim->config.module, chip), actual, node->text);
    if (!failure)
        return;
    char cause[512] = "";
    describe_cause(sim, &sim->chips[chip].cause[reg], cause, sizeof cause);
    text_append(failure->help, sizeof failure->help, "it was last set by %s", cause);
}

static enum step_result play_expect_state(struct step_player *player, const void *arguments)
{
    const struct expected_state *expected = arguments;
    const struct chip *chips = player->sim->chips;
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        for (enum reg reg = 0; expected->chips >> chip & 1 && reg < REG_COUNT; reg++)
            if (expected->node[reg] && chips[chip].reg[reg] != expected->value[reg])
                check_register(player, expected->node[reg], chip, reg);

    const struct node *node = expected->node[STATE_POWER_SAVE];
    if (node && chip_power_save(chips) != expected->value[STATE_POWER_SAVE])
        run_fail(player->run, "expect-state", node_origin(node), "power-save is %s; expected %s",
                 chip_power_save(chips) ? "on" : "off", node->text);
    node = expected->node[STATE_V0];
    if (node && !voltage_matches(chip_v0_mv(chips), expected->value[STATE_V0]))
        run_fail(player->run, "expect-state", node_origin(node), "v0 is %s; expected %s",
                 words_for_voltage(chip_v0_mv(chips)).text, node->text);
    return STEP_DONE;
}

const struct step_type step_expect_state = {"expect-state", STEP_LOOKS,
                                            sizeof(struct expected_state), read_expect_state,
                                            play_expect_state};

struct expected_ram {
    struct bytes bytes;
    int page;
    int column;
    unsigned chips; /* 0: a KS0108's columns run on from chip to chip */
};

static bool read_expect_ram(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        DATA,
        PAGE,
        COLUMN,
        CHIP,
    };
    static const char *const keys[] = {"data|bytes|expect|value", "page", "column|col", "chip"};
    const struct node *field[COUNT_OF(keys)];
    struct expected_ram *expected = arguments;
    struct error *error = reader->error;
    bool ks0108 = reader->module->chip == CHIP_KS0108;
    if (!node_fields_or_first(value, "expect-ram", keys, COUNT_OF(keys), field, error) ||
        (field[CHIP] && !chips_read(reader, field[CHIP], &expected->chips)))
        return false;
    int columns = !ks0108 ? ST756X_COLUMNS : field[CHIP] ? KS0108_COLUMNS : reader->module->width;
    if (!node_int(field[PAGE], 0, ks0108 ? 7 : ST756X_ICON_PAGE, &expected->page, error) ||
        !node_int(field[COLUMN], 0, columns - 1, &expected->column, error) ||
        !bytes_read(field[DATA], BYTES_EXPECTED, reader->arena, &expected->bytes, error))
        return false;
    if (field[CHIP] && !expected->chips)
        return node_fail(field[CHIP], error, "expect-ram needs a chip to look at");
    reader->expects = true;
    reader->bus_bytes = expected->bytes.count;
    return expected->column + expected->bytes.count <= (size_t)columns ||
           node_fail(field[DATA], error, "%zu bytes from column %d run past the last column, %d",
                     expected->bytes.count, expected->column, columns - 1);
}

static void fail_ram(struct step_player *player, const struct expected_ram *expected, size_t at,
                     int index, size_t wrong)
{
    const struct sim *sim = player->sim;
    const struct stamp *written = &sim->ram.written[expected->page][index];
    char actual[16] = "undefined";
    if (!sim->ram.undefined[expected->page][index])
        snprintf(actual, sizeof actual, "%02Xh", sim->ram.value[expected->page][index]);
    struct failure *failure =
        run_fail(player->run, "expect-ram", bytes_origin(&expected->bytes, at),
                 "page %d, column %zu%s is %s; expected %02Xh", expected->page,
                 (size_t)expected->column + at,
                 expected->chips ? chips_words(&sim->config.module, index / KS0108_COLUMNS) : "",
                 actual, expected->bytes.value[at]);
    if (!failure)
        return;
    if (wrong > 1)
        text_append(failure->message, sizeof failure->message, " (%zu of %zu bytes differ)", wrong,
                    expected->bytes.count);
    char where[320] = "";
    sim_name_origin(sim, written->origin, where, sizeof where);
    if (written->time_ps == TIME_NEVER)
        text_append(failure->help, sizeof failure->help, "it was never written");
    else
        text_append(failure->help, sizeof failure->help, "it was last written at %s%s%s",
                    words_for_moment(written->time_ps).text, where[0] ? ", by " : "", where);
}

static void check_ram(struct step_player *player, const struct expected_ram *expected, int chip)
{
    const struct sim *sim = player->sim;
    size_t wrong = 0;
    size_t first = 0;
    int first_index = 0;
    for (size_t i = 0; i < expected->bytes.count; i++) {
        int column = expected->column + (int)i;
        int index = sim->config.bus == BUS_KS0108 ? chip * KS0108_COLUMNS + column
                                                  : dots_ram_index(sim, 0, column);
        if (!bytes_match(&expected->bytes, i, sim->ram.value[expected->page][index],
                         sim->ram.undefined[expected->page][index]) &&
            !wrong++) {
            first = i;
            first_index = index;
        }
    }
    if (wrong)
        fail_ram(player, expected, first, first_index, wrong);
}

static enum step_result play_expect_ram(struct step_player *player, const void *arguments)
{
    const struct expected_ram *expected = arguments;
    unsigned chips = expected->chips ? expected->chips : 1;
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        if (chips >> chip & 1)
            check_ram(player, expected, chip);
    return STEP_DONE;
}

const struct step_type step_expect_ram = {"expect-ram", STEP_LOOKS, sizeof(struct expected_ram),
                                          read_expect_ram, play_expect_ram};
