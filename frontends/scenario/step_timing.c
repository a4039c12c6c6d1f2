#include "frontends/scenario/step_timing.h"

#include <string.h>

#include "frontends/base/names.h"
#include "frontends/base/units.h"

#define DEFAULT "default|auto"

/* Settings beyond the timing rules. */
enum {
    SETTING_CLOCK = RULE_TIMING_COUNT,
    SETTING_SPI_MODE,
    SETTING_COUNT,
};

struct change {
    int setting;
    bool forced; /* else back to the default */
    int64_t value;
};

struct changes {
    const struct node *node; /* NULL: everything goes back to the default */
    struct change *items;
    size_t count;
};

static bool read_interval(const struct node *value, struct change *change, struct error *error)
{
    const char *text = NULL;
    if (!node_text(value, &text, error))
        return false;
    bool as_period =
        change->setting == SETTING_CLOCK || (change->setting == RULE_FC && strcasestr(text, "hz"));
    if (as_period ? units_period(text, &change->value, error)
                  : units_signed_time(text, &change->value, error))
        return true;
    return node_locate(value, error);
}

static bool read_setting(struct step_reader *reader, const struct node *key, int *setting)
{
    *setting = node_is_any(key, "clock|frequency") ? SETTING_CLOCK : SETTING_SPI_MODE;
    if (*setting == SETTING_CLOCK)
        return true;
    if (node_is_any(key, "spi-mode|mode"))
        return reader->bus == BUS_SPI || reader->module->has_rom ||
               node_fail(key, reader->error, "an SPI mode means nothing on the %s interface",
                         bus_name(reader->bus));

    bool rules[RULE_TIMING_COUNT];
    if (node_timing_symbol(key, reader->module, 1U << reader->bus, rules, reader->error)) {
        for (*setting = 0; !rules[*setting];)
            ++*setting;
        return true;
    }
    struct names others = {.given = key->text};
    names_offer(&others, "clock");
    names_offer(&others, "spi-mode");
    if (!others.nearest[0])
        return error_remedy(reader->error, "; also clock and spi-mode");
    reader->error->remedy[0] = '\0';
    return names_remedy(&others, NULL, reader->error);
}

static bool read_timing(struct step_reader *reader, const struct node *value, void *arguments)
{
    struct changes *changes = arguments;
    reader->script->has_timing = true;
    if (node_is_any(value, DEFAULT))
        return true;
    if (!node_need_map(value, "{clock: 1MHz, tSDS: 19ns}, or default", reader->error))
        return false;
    if (value->kind != NODE_MAP)
        return node_fail(value, reader->error, "timing needs settings, or the word default");
    *changes = (struct changes){value, NULL, value->count};
    changes->items = step_take(reader, changes->count * sizeof *changes->items);
    if (!changes->items)
        return false;
    const struct node *seen[SETTING_COUNT] = {0};
    for (size_t i = 0; i < changes->count; i++) {
        const struct node *key = node_key(value, i);
        const struct node *given = node_value(value, i);
        struct change *change = &changes->items[i];
        if (!read_setting(reader, key, &change->setting))
            return false;
        if (seen[change->setting])
            return node_fail_duplicate(key, seen[change->setting], reader->error);
        seen[change->setting] = key;
        change->forced = !node_is_any(given, DEFAULT);
        if (change->forced && !(change->setting == SETTING_SPI_MODE
                                    ? node_integer(given, 0, 3, &change->value, reader->error)
                                    : read_interval(given, change, reader->error)))
            return false;
    }
    return true;
}

static void apply(const struct changes *changes, struct master_timing *timing)
{
    if (!changes->node)
        *timing = (struct master_timing){0};
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->setting == SETTING_CLOCK) {
            timing->clock_period_ps = change->value;
        } else if (change->setting == SETTING_SPI_MODE) {
            timing->spi_mode = (int)change->value;
        } else {
            timing->forced[change->setting] = change->forced;
            timing->forced_ps[change->setting] = change->value;
        }
    }
}

static bool try_changes(struct step_reader *reader, const struct changes *changes,
                        struct master_timing *timing)
{
    apply(changes, timing);
    if (!changes->node)
        return true;
    const char *fault =
        master_timing_fault(reader->module, reader->bus, reader->run->sim.config.vdd_mv, timing);
    if (!fault)
        return true;
    node_fail(changes->node, reader->error, "no waveform has this timing: %s", fault);
    return error_remedy(reader->error, "a setting lasts until it is set to 'default'; pins and "
                                       "delay steps can draw any waveform");
}

bool timing_read_initial(struct step_reader *reader, const struct node *node,
                         struct master_timing *timing)
{
    struct changes changes = {0};
    return (node_is_empty(node) || read_timing(reader, node, &changes)) &&
           try_changes(reader, &changes, timing);
}

bool timing_rehearse(struct step_reader *reader, const struct block *block,
                     struct master_timing *timing)
{
    for (size_t i = 0; i < block->count; i++) {
        const struct step *step = &block->steps[i];
        if (step->type == &step_timing && !try_changes(reader, step->arguments, timing))
            return false;
        if (step->type->play)
            continue;
        /* Every round after the first starts from the same timing. */
        const struct nested *nested = step->arguments;
        for (int round = 0; round < 2 && round < nested->times; round++)
            if (!timing_rehearse(reader, nested->block, timing))
                return false;
    }
    return true;
}

static enum step_result play_timing(struct step_player *player, const void *arguments)
{
    struct master_timing timing = player->master.timing;
    apply(arguments, &timing);
    master_set_timing(&player->master, &timing);
    return STEP_DONE;
}

const struct step_type step_timing = {"timing", STEP_DRIVES, sizeof(struct changes), read_timing,
                                      play_timing};
