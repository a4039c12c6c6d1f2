/* pins and expect-pin: raw levels. */
#include "frontends/run/wire.h"
#include "frontends/scenario/step.h"

struct levels {
    uint32_t pins;
    pin_word word;
    bool whole_bus; /* D0..D7 were given as one byte */
};

static const char *const level_names[] = {
    [LEVEL_0] = "0|low|false|off",
    [LEVEL_1] = "1|high|true|on",
    [LEVEL_Z] = "z",
    [LEVEL_X] = "x",
};

static bool read_bus(struct step_reader *reader, const struct node *value, struct levels *levels)
{
    levels->whole_bus = true;
    if (node_is_any(value, "z|x")) {
        levels->word |= (pin_word)PINS_DATA << 32 | (node_is(value, "x") ? PINS_DATA : 0);
        return true;
    }
    struct bytes bytes;
    if (!bytes_read(value, BYTES_DATA, reader->arena, &bytes, reader->error))
        return false;
    levels->word |= bytes.value[0];
    return bytes.count == 1 || node_fail(value, reader->error, "the bus holds one byte at a time");
}

static bool read_level(struct step_reader *reader, const struct node *name,
                       const struct node *value, struct levels *levels)
{
    enum pin pin = PIN_D0;
    int width = 1;
    if (!wire_find_pin(reader->module, reader->bus, name->text, &pin, &width, reader->error))
        return node_locate(name, reader->error);
    uint32_t pins = width > 1 ? PINS_DATA : PIN_BIT(pin);
    if (levels->pins & pins)
        return node_fail(name, reader->error, "'%s' names a pin that this step already has",
                         name->text);
    levels->pins |= pins;
    if (width > 1)
        return read_bus(reader, value, levels);
    size_t level = 0;
    if (!node_choice(value, "level", level_names, COUNT_OF(level_names), &level, reader->error))
        return false;
    levels->word = pin_set(levels->word, pin, (enum level)level);
    return true;
}

static bool read_levels(struct step_reader *reader, const struct node *value, struct levels *levels)
{
    if (!node_need_map(value, "{CS: 0, A0: 1}", reader->error))
        return false;
    for (size_t i = 0; i < value->count; i++)
        if (!read_level(reader, node_key(value, i), node_value(value, i), levels))
            return false;
    return levels->pins || node_fail(value, reader->error, "this step names no pin");
}

static bool read_pins(struct step_reader *reader, const struct node *value, void *arguments)
{
    struct levels *levels = arguments;
    if (!read_levels(reader, value, levels))
        return false;
    return !(levels->pins & PIN_BIT(PIN_ROM_SO)) ||
           node_fail(value, reader->error, "ROM_SO is an output; check it with expect-pin");
}

static enum step_result play_pins(struct step_player *player, const void *arguments)
{
    const struct levels *levels = arguments;
    sim_set(player->sim, pins_mask(levels->pins), levels->word, player->origin);
    return STEP_DONE;
}

const struct step_type step_pins = {"pins", STEP_DRIVES, sizeof(struct levels), read_pins,
                                    play_pins};

static bool read_expect_pin(struct step_reader *reader, const struct node *value, void *arguments)
{
    reader->expects = true;
    if (!node_find(value, "pin"))
        return read_levels(reader, value, arguments);
    static const char *const keys[] = {"pin", "level|expect"};
    const struct node *field[COUNT_OF(keys)];
    if (!node_fields(value, "expect-pin", keys, COUNT_OF(keys), field, reader->error))
        return false;
    if (!field[1])
        return node_fail(value, reader->error, "expect-pin needs its 'level'");
    return read_level(reader, field[0], field[1], arguments);
}

/* "AFh", or D7 first, "1010zzzz" */
static struct words words_for_bus(pin_word word)
{
    struct words words = {""};
    if (!(pins_undefined(word) & PINS_DATA))
        text_append(words.text, sizeof words.text, "%02Xh", (unsigned)(word & PINS_DATA));
    else
        for (int bit = 0; bit < 8; bit++)
            words.text[bit] = level_names[pin_level(word, PIN_D7 - bit)][0];
    return words;
}

static enum step_result play_expect_pin(struct step_player *player, const void *arguments)
{
    const struct levels *levels = arguments;
    pin_word wires = sim_wires(player->sim);
    pin_word wrong = (wires ^ levels->word) & pins_mask(levels->pins);
    if (levels->whole_bus && wrong & pins_mask(PINS_DATA))
        run_fail(player->run, "expect-pin", player->origin, "D is %s; expected %s",
                 words_for_bus(wires).text, words_for_bus(levels->word).text);
    for (enum pin pin = levels->whole_bus ? PIN_D7 + 1 : PIN_D0; pin < PIN_COUNT; pin++)
        if (wrong & pins_mask(PIN_BIT(pin)))
            run_fail(player->run, "expect-pin", player->origin, "%s is %c; expected %c",
                     pin_name(pin, player->sim->config.bus), level_names[pin_level(wires, pin)][0],
                     level_names[pin_level(levels->word, pin)][0]);
    return STEP_DONE;
}

const struct step_type step_expect_pin = {"expect-pin", STEP_LOOKS, sizeof(struct levels),
                                          read_expect_pin, play_expect_pin};
