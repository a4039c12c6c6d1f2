/* delay, press and release. */
#include "frontends/scenario/step_time.h"

#include "frontends/base/names.h"
#include "frontends/scenario/script.h"

#define TO_THE_END (-1)

static bool advance_inner(struct step_player *player, int64_t time_ps)
{
    if (player->inner_ended)
        return true;
    enum progress progress = player->inner->advance(player->inner, time_ps, player->error);
    player->inner_ended = progress == SOURCE_ENDED;
    return progress != SOURCE_FAILED;
}

enum step_result step_play_to_end(struct step_player *player)
{
    const struct setup *setup = &player->run->setup;
    int64_t default_ps = player->inner->default_until_ps;
    int64_t end_ps = setup->has_until ? setup->until_ps : default_ps ? default_ps : TIME_MAX_PS;
    if (player->inner_time_ps >= end_ps && end_ps)
        return STEP_DONE;
    if (!advance_inner(player, time_min(end_ps, player->horizon_ps)))
        return STEP_FAILED;
    if (player->inner_ended) {
        player->inner_time_ps = sim_now(player->sim);
        return STEP_DONE;
    }
    if (end_ps > player->horizon_ps)
        return STEP_MORE;
    player->inner_time_ps = end_ps;
    if (!setup->has_until && default_ps)
        run_remark(player->run, "the firmware ran for the default %s; 'until' or 'delay' sets it",
                   words_for_interval(end_ps).text);
    return STEP_DONE;
}

/* Keeps the end of the wait, plus one, in the cursor. */
static enum step_result pass_time(struct step_player *player, int64_t duration_ps)
{
    if (!player->cursor) {
        int64_t start_ps = player->inner ? player->inner_time_ps : sim_now(player->sim);
        player->cursor = (uint64_t)(start_ps + duration_ps) + 1;
    }
    int64_t end_ps = (int64_t)(player->cursor - 1);
    int64_t next_ps = time_min(end_ps, player->horizon_ps);
    if (player->inner && !advance_inner(player, next_ps))
        return STEP_FAILED;
    /* Even a step of no time would part the pin changes on either side of it. */
    if ((!player->inner || player->inner_ended) && next_ps > sim_now(player->sim))
        sim_advance_to(player->sim, next_ps);
    if (next_ps < end_ps)
        return STEP_MORE;
    player->inner_time_ps = end_ps;
    return STEP_DONE;
}

static bool read_duration(struct step_reader *reader, const struct node *node, int64_t *ps)
{
    reader->script->has_delay = true;
    if (!node_time(node, ps, reader->error))
        return false;
    reader->delay_ps = *ps;
    return true;
}

static bool read_delay(struct step_reader *reader, const struct node *value, void *arguments)
{
    if (!node_is(value, "end"))
        return read_duration(reader, value, arguments);
    reader->script->has_delay = true;
    *(int64_t *)arguments = TO_THE_END;
    return reader->inner ||
           node_fail(value, reader->error, "'delay: end' needs a capture or firmware to play");
}

static enum step_result play_delay(struct step_player *player, const void *arguments)
{
    int64_t duration_ps = *(const int64_t *)arguments;
    return duration_ps == TO_THE_END ? step_play_to_end(player) : pass_time(player, duration_ps);
}

const struct step_type step_delay = {"delay", STEP_CONTROLS, sizeof(int64_t), read_delay,
                                     play_delay};

struct press {
    size_t button;
    int64_t hold_ps; /* 0: until it is released */
};

static bool find_button(struct step_reader *reader, const struct node *node, size_t *button)
{
    const struct source *inner = reader->inner;
    struct names names = {0};
    if (!node_text(node, &names.given, reader->error))
        return false;
    if (!inner || !inner->button_count) {
        node_fail(node, reader->error, "there is no button '%.200s'", node->text);
        return error_remedy(reader->error, "a scenario with 'firmware' names its buttons at the "
                                           "top, as in 'buttons: {OK: PD2}'");
    }
    for (*button = 0; *button < inner->button_count; ++*button)
        if (names_offer(&names, inner->buttons[*button].name))
            return true;
    names_unknown(&names, "button", reader->error);
    return node_locate(node, reader->error);
}

static bool read_press(struct step_reader *reader, const struct node *value, void *arguments)
{
    static const char *const keys[] = {"button", "for|hold"};
    const struct node *field[COUNT_OF(keys)];
    struct press *press = arguments;
    if (!node_fields_or_first(value, "press", keys, COUNT_OF(keys), field, reader->error) ||
        !find_button(reader, field[0], &press->button))
        return false;
    if (!field[1])
        return true;
    return read_duration(reader, field[1], &press->hold_ps) &&
           (press->hold_ps || node_fail(field[1], reader->error, "a press must be longer than 0"));
}

static enum step_result play_press(struct step_player *player, const void *arguments)
{
    const struct press *press = arguments;
    if (!player->cursor)
        player->inner->press(player->inner, press->button, true);
    if (!press->hold_ps)
        return STEP_DONE;
    enum step_result result = pass_time(player, press->hold_ps);
    if (result == STEP_DONE)
        player->inner->press(player->inner, press->button, false);
    return result;
}

const struct step_type step_press = {"press", STEP_CONTROLS, sizeof(struct press), read_press,
                                     play_press};

static bool read_release(struct step_reader *reader, const struct node *value, void *arguments)
{
    static const char *const keys[] = {"button"};
    const struct node *button = NULL;
    return node_fields_or_first(value, "release", keys, 1, &button, reader->error) &&
           find_button(reader, button, arguments);
}

static enum step_result play_release(struct step_player *player, const void *arguments)
{
    player->inner->press(player->inner, *(const size_t *)arguments, false);
    return STEP_DONE;
}

const struct step_type step_release = {"release", STEP_CONTROLS, sizeof(size_t), read_release,
                                       play_release};
