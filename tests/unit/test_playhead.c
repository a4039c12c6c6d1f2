/* Going back in the window must show exactly what the module and its glass really were. */
#include "tests/support/unit.h"

#ifdef GLCDSIM_HAS_VIEWER

#include <stdlib.h>
#include <string.h>

#include "emu/master.h"
#include "frontends/sdl/feed.h"
#include "frontends/sdl/playhead.h"
#include "tests/support/random.h"

#define TRUTHS 24

/* The driven module at one time. */
struct truth {
    int64_t time_ps;
    struct chip chips[MAX_CHIPS];
    struct ram ram;
    struct shades shades;
};

struct rig {
    struct sim sim;
    struct glass glass;
    struct master master;
    struct feed *feed;
    struct playhead playhead;
    struct truth truths[TRUTHS];
    uint64_t seed;
};

static struct rig *rig_create(const char *name, enum bus bus, bool corrupt)
{
    struct rig *rig = calloc(1, sizeof *rig);
    struct sim_config config = {.module = *module_by_name(name), .bus = bus, .corrupt = corrupt};
    struct error error;
    config.vdd_mv = config.module.vdd_mv;
    sim_init(&rig->sim, &config);
    glass_init(&rig->glass, &rig->sim, GLASS_NOMINAL);
    glass_attach(&rig->glass, &rig->sim);
    rig->feed = feed_create(&rig->sim, &error);
    rig->feed->allowed_ps = TIME_MAX_PS;
    playhead_start(&rig->playhead, &rig->feed->history, GLASS_NOMINAL);
    master_init(&rig->master, &rig->sim);
    master_idle(&rig->master);
    master_reset(&rig->master, 0);
    master_write(&rig->master, false, config.module.init, config.module.init_count);
    return rig;
}

static void rig_destroy(struct rig *rig)
{
    sim_unwatch_all(&rig->sim);
    feed_destroy(rig->feed);
    free(rig);
}

/* As the window does between two paints. */
static void follow(struct rig *rig)
{
    feed_pace(rig->feed);
    playhead_seek(&rig->playhead, rig->feed->now_ps);
    rig->feed->entries_shown = rig->playhead.now.applied;
    rig->feed->edges_shown = rig->feed->history.edge_count;
}

static void send_at_random(struct rig *rig)
{
    struct master *master = &rig->master;
    bool ks0108 = rig->sim.config.bus == BUS_KS0108;
    uint8_t bytes[200];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = random_below(&rig->seed, 2) ? 0 : (uint8_t)random_next(&rig->seed);
    master->origin = (struct origin){"driver.c", random_below(&rig->seed, 500)};
    master->chips = 1 + random_below(&rig->seed, 3);

    uint8_t page = (uint8_t)((ks0108 ? 0xB8 : 0xB0) + random_below(&rig->seed, 8));
    master_write(master, false, &page, 1);
    master_write(master, false, bytes, 1);
    if (!ks0108)
        master_write(master, false, (uint8_t[]){0x10, 0x00}, 2);
    master_write(master, true, bytes, random_below(&rig->seed, sizeof bytes));
    if (rig->sim.config.bus != BUS_SPI)
        master_read(master, true);
    master_end(master);
    sim_advance_to(&rig->sim, sim_now(&rig->sim) + US(1 + random_below(&rig->seed, 9000)));
}

static void remember(struct rig *rig, struct truth *truth)
{
    truth->time_ps = sim_now(&rig->sim);
    memcpy(truth->chips, rig->sim.chips, sizeof truth->chips);
    truth->ram = rig->sim.ram;
    glass_look(&rig->glass, &rig->sim, truth->time_ps, &truth->shades);
}

static void assert_goes_to(struct rig *rig, const struct truth *truth)
{
    const struct sim *copy = &rig->playhead.now.sim;
    struct shades shades = {0};
    playhead_seek(&rig->playhead, truth->time_ps);
    playhead_look(&rig->playhead, &shades);
    assert_int_equal(rig->playhead.now.time_ps, truth->time_ps);
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        assert_memory_equal(copy->chips[chip].reg, truth->chips[chip].reg, REG_COUNT);
    assert_memory_equal(&copy->ram, &truth->ram, sizeof truth->ram);
    assert_memory_equal(&shades, &truth->shades, sizeof shades);
}

static void check_any_order(struct rig *rig)
{
    for (int i = 0; i < TRUTHS; i++) {
        for (int burst = 0; burst < 5; burst++)
            send_at_random(rig);
        remember(rig, &rig->truths[i]);
        follow(rig);
    }
    assert_true(rig->feed->history.entry_count > UINT64_C(2) * CHECKPOINT_SPACING);
    for (int i = 0; i < 2 * TRUTHS; i++)
        assert_goes_to(rig, &rig->truths[random_below(&rig->seed, TRUTHS)]);
    rig_destroy(rig);
}

TEST(any_moment_comes_back_on_spi)
{
    check_any_order(rig_create("hs12864g19a", BUS_SPI, false));
}

TEST(any_moment_comes_back_with_reads)
{
    check_any_order(rig_create("12864g", BUS_8080, false));
}

TEST(any_moment_comes_back_on_two_chips)
{
    check_any_order(rig_create("hs12864b03", BUS_KS0108, false));
}

TEST(a_byte_spoiled_after_it_was_taken_comes_back_spoiled)
{
    struct rig *rig = rig_create("hs12864b03", BUS_KS0108, true);
    master_end(&rig->master);
    struct master_timing timing = {0};
    timing.forced[RULE_TDHW] = true;
    timing.forced_ps[RULE_TDHW] = NS(2);
    master_write(&rig->master, false, (uint8_t[]){0xB8, 0x40}, 2);
    master_write(&rig->master, true, (uint8_t[]){1, 2}, 2);
    master_write(&rig->master, false, (uint8_t[]){0x40}, 1);
    master_end(&rig->master);
    master_set_timing(&rig->master, &timing);
    master_write(&rig->master, true, (uint8_t[]){3}, 1);
    master_end(&rig->master);
    follow(rig);
    assert_int_equal(rig->playhead.now.sim.ram.undefined[0][0], 0xFF);
    assert_int_equal(rig->playhead.now.sim.ram.undefined[0][1], 0);
    rig_destroy(rig);
}

TEST(an_endless_run_forgets_its_start_and_keeps_the_rest)
{
    struct rig *rig = rig_create("12864g", BUS_8080, false);
    const struct history *history = &rig->feed->history;
    int taken = 0;
    while (history->entry_count < HISTORY_ENTRIES * 3 / 2) {
        send_at_random(rig);
        if (history->entry_count > (uint64_t)taken * (HISTORY_ENTRIES / 16) && taken < TRUTHS)
            remember(rig, &rig->truths[taken++]);
        follow(rig);
    }
    int64_t earliest_ps = playhead_earliest_ps(&rig->playhead);
    assert_true(earliest_ps > rig->truths[7].time_ps && earliest_ps < rig->truths[10].time_ps);
    playhead_seek(&rig->playhead, 0);
    assert_int_equal(rig->playhead.now.time_ps, earliest_ps);
    for (int i = taken - 1; i >= 10; i--)
        assert_goes_to(rig, &rig->truths[i]);
    rig_destroy(rig);
}

TEST(the_glass_comes_to_rest_while_time_stands_still)
{
    struct rig *rig = rig_create("12864g", BUS_SPI, false);
    struct shades at_rest = {0}, seen = {0};
    master_write(&rig->master, false, (uint8_t[]){0xA5}, 1);
    master_end(&rig->master);
    follow(rig);
    glass_at_rest(&rig->sim, GLASS_NOMINAL, &at_rest);
    playhead_look(&rig->playhead, &seen);
    assert_true(seen.shade[5][5] < 20 && at_rest.shade[5][5] > 200);

    playhead_rest(&rig->playhead, 10000);
    playhead_look(&rig->playhead, &seen);
    assert_memory_equal(&seen, &at_rest, sizeof seen);
    assert_int_equal(rig->playhead.now.time_ps, sim_now(&rig->sim));

    /* What the eye has seen stays seen, when the source goes on and after going back. */
    master_write(&rig->master, false, (uint8_t[]){0xB1}, 1);
    master_end(&rig->master);
    follow(rig);
    playhead_seek(&rig->playhead, 0);
    playhead_seek(&rig->playhead, sim_now(&rig->sim));
    playhead_look(&rig->playhead, &seen);
    assert_memory_equal(&seen, &at_rest, sizeof seen);
    rig_destroy(rig);
}

TEST(quick_taps_reach_the_program_one_by_one_and_long_enough)
{
    struct keypad keypad = {0};
    struct key_button *button = keypad_add(&keypad, "ok", "Enter");
    assert_ptr_equal(keypad_find(&keypad, "return"), button);
    for (int i = 0; i < 4; i++)
        button_hold(button, i % 2 == 0);
    char seen[16] = "";
    for (int i = 0; i < 10; i++)
        seen[i] = button_poll(button, i * KEYPAD_LEAST_PS / 2) ? '#' : '.';
    assert_string_equal(seen, "##..##....");

    button_hold(button, true);
    assert_true(button_poll(button, SECONDS(1)) && button_poll(button, SECONDS(9)));
    button_hold(button, false);
    assert_false(button_poll(button, SECONDS(10)));
}

TEST(buttons_without_a_key_get_the_free_digits)
{
    struct keypad keypad = {0};
    keypad_add(&keypad, "a", NULL);
    keypad_add(&keypad, "b", "1");
    keypad_add(&keypad, "c", NULL);
    keypad_assign_digits(&keypad);
    assert_string_equal(keypad.buttons[0].key, "2");
    assert_string_equal(keypad.buttons[2].key, "3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_moment_comes_back_on_spi),
        cmocka_unit_test(any_moment_comes_back_with_reads),
        cmocka_unit_test(any_moment_comes_back_on_two_chips),
        cmocka_unit_test(a_byte_spoiled_after_it_was_taken_comes_back_spoiled),
        cmocka_unit_test(an_endless_run_forgets_its_start_and_keeps_the_rest),
        cmocka_unit_test(the_glass_comes_to_rest_while_time_stands_still),
        cmocka_unit_test(quick_taps_reach_the_program_one_by_one_and_long_enough),
        cmocka_unit_test(buttons_without_a_key_get_the_free_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#else

TEST(the_window_was_not_built)
{
    skip();
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_window_was_not_built)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#endif
