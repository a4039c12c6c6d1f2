#include "frontends/scenario/chips.h"

bool chips_read(struct step_reader *reader, const struct node *node, unsigned *chips)
{
    static const char *const names[] = {"left", "right", "both|all", "none",
                                        "cs1",  "cs2",   "middle",   "cs3"};
    int count = module_chip_count(reader->module);
    unsigned all = (1U << count) - 1;
    const unsigned masks[] = {1, 1U << (count - 1), all, 0, 1, 2, 2, 4};
    *chips = node ? 0 : all;
    if (!node)
        return true;
    if (reader->module->chip != CHIP_KS0108)
        return node_fail(node, reader->error,
                         "only KS0108 modules have chips to choose from, and %s has one %s",
                         reader->module->name, chip_name(reader->module->chip));
    if (!node_item_count(node))
        return node_fail(node, reader->error, "say which chip: left, right or both");
    static const size_t names_for_count[] = {0, 5, 6, 8};
    for (size_t i = 0; i < node_item_count(node); i++) {
        size_t index = 0;
        if (!node_choice(node_item(node, i), "chip", names, names_for_count[count], &index,
                         reader->error))
            return false;
        *chips |= masks[index];
    }
    return true;
}

const char *chips_words(const struct module *module, int chip)
{
    int count = module_chip_count(module);
    if (count == 1)
        return "";
    if (chip == count - 1)
        return " of the right chip";
    return chip ? " of the middle chip" : " of the left chip";
}

static bool read_select(struct step_reader *reader, const struct node *value, void *arguments)
{
    return chips_read(reader, value, arguments);
}

static enum step_result play_select(struct step_player *player, const void *arguments)
{
    player->master.chips = *(const unsigned *)arguments;
    return STEP_DONE;
}

const struct step_type step_select = {"select", STEP_DRIVES, sizeof(unsigned), read_select,
                                      play_select};
