#include "frontends/base/limits.h"
#include "frontends/mcu/board.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

__extension__ typedef unsigned __int128 wide;

static struct board board;

TEST(time_is_exact_at_any_clock_to_the_end_of_time)
{
    uint64_t seed = 1;
    for (int i = 0; i < 100000; i++) {
        uint64_t fastest = 12 * (uint64_t)LIMIT_CLOCK_HZ;
        uint64_t hz = i % 10 ? 1 + random_next(&seed) % (fastest >> i % 24) : fastest - 1;
        int64_t time_ps = (int64_t)(random_next(&seed) % TIME_MAX_PS) >> random_below(&seed, 48);
        board_set_clock(&board, (int64_t)hz);
        uint64_t tick = board_tick_at(&board, time_ps);
        assert_int_equal(tick, (uint64_t)(((wide)time_ps * hz + SECONDS(1) - 1) / SECONDS(1)));
        assert_int_equal(board_time_ps(&board, tick), (uint64_t)((wide)tick * SECONDS(1) / hz));
    }
}

static void start(void)
{
    board_init(&board, NULL, "f.hex", NULL);
    board_set_clock(&board, 1000000);
}

TEST(a_pin_is_low_high_floating_or_pulled_up)
{
    start();
    for (int bit = 0; bit < 4; bit++)
        board_connect(&board, 1, bit, (enum pin)(PIN_D0 + bit), false);
    board_write(&board, 1, 0x0A, 0x03, 1, 0);
    assert_int_equal(pin_level(board.pins, PIN_D0), LEVEL_0);
    assert_int_equal(pin_level(board.pins, PIN_D0 + 1), LEVEL_1);
    assert_int_equal(pin_level(board.pins, PIN_D0 + 2), LEVEL_Z);
    assert_int_equal(pin_level(board.pins, PIN_D0 + 3), LEVEL_1);
    assert_int_equal((uint8_t)(board.pins >> PINS_WEAK_SHIFT), 0x08);
}

TEST(a_pull_up_leaves_the_roms_output_free)
{
    start();
    board_connect(&board, 0, 0, PIN_ROM_SO, false);
    board_write(&board, 0, 0x01, 0x00, 1, 0);
    assert_int_equal(pin_level(board.pins, PIN_ROM_SO), LEVEL_Z);
}

TEST(changes_at_one_tick_are_one_event_and_others_none)
{
    start();
    board_connect(&board, 0, 0, PIN_SCL, false);
    board_connect(&board, 1, 0, PIN_SDA, true);
    board_write(&board, 0, 0x01, 0x01, 5, 0);
    board_write(&board, 1, 0x01, 0x01, 5, 0);
    board_write(&board, 0, 0xF1, 0xFF, 6, 0);
    assert_int_equal(board.queued, 1);
    assert_int_equal(board.queue[0].time_ps, US(5));
    assert_int_equal(pin_level(board.queue[0].pins, PIN_SCL), LEVEL_1);
    assert_int_equal(pin_level(board.queue[0].pins, PIN_SDA), LEVEL_0);
}

TEST(a_button_grounds_an_input_but_not_an_output)
{
    start();
    board_add_button(&board, 2, 0x10);
    assert_int_equal(board_read(&board, 2, 0xFF, 1, 0), 0x10);
    board_press(&board, 2, 0x10, true, 2);
    assert_int_equal(board_read(&board, 2, 0xFF, 3, 0), 0x00);
    board_write(&board, 2, 0x10, 0x10, 4, 0);
    assert_int_equal(board_read(&board, 2, 0xFF, 5, 0), 0x10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(time_is_exact_at_any_clock_to_the_end_of_time),
        cmocka_unit_test(a_pin_is_low_high_floating_or_pulled_up),
        cmocka_unit_test(a_pull_up_leaves_the_roms_output_free),
        cmocka_unit_test(changes_at_one_tick_are_one_event_and_others_none),
        cmocka_unit_test(a_button_grounds_an_input_but_not_an_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
