/* Every KS0108 instruction, through the pins. */
#include "tests/support/rig.h"
#include "tests/support/unit.h"

#define LEFT 1
#define RIGHT 2

/* Cleared and on, with the left half selected. */
static struct rig *lit(struct sim_config config)
{
    struct rig *rig = rig_start(config);
    rig_send(rig, "3F");
    rig_fill(rig, 0, 64, 0);
    rig->master.chips = LEFT;
    return rig;
}

static struct rig *lit_module(void)
{
    return lit(rig_config("hs12864b03", BUS_KS0108));
}

TEST(the_halves_are_independent)
{
    struct rig *rig = lit_module();
    rig_send(rig, "B9 43 d01");
    rig->master.chips = RIGHT;
    rig_send(rig, "BF 7F d80 C1");
    assert_int_equal(rig_dot(rig, 3, 8), DOT_SET);
    assert_int_equal(rig_dot(rig, 127, 62), DOT_SET);
    rig_send(rig, "3E");
    assert_int_equal(rig_dot(rig, 3, 8), DOT_SET);
    assert_int_equal(rig_dot(rig, 127, 62), 0);
}

TEST(a_strobe_to_both_counts_once)
{
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    rig_send(rig, "3F B8 40 dFF");
    assert_int_equal(rig->sim.counts.commands, 3);
    assert_int_equal(rig->sim.counts.data_writes, 1);
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
    assert_int_equal(rig_dot(rig, 64, 0), DOT_SET);
}

TEST(y_wraps_within_the_chip_and_the_page)
{
    struct rig *rig = lit_module();
    rig_send(rig, "BA 7F d01 d02");
    assert_int_equal(rig_dot(rig, 63, 16), DOT_SET);
    assert_int_equal(rig_dot(rig, 0, 17), DOT_SET);
    assert_int_equal(rig_dot(rig, 64, 17), 0);
}

TEST(writes_and_addresses_leave_the_output_register_alone)
{
    struct rig *rig = lit_module();
    rig_send(rig, "B8 40 dAA dBB 40");
    assert_int_equal(rig_read(rig, true), 0xFF00); /* never loaded */
    assert_int_equal(rig_read(rig, true), 0xAA);
    rig_send(rig, "dCC 50");
    assert_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
    assert_int_equal(rig->sim.ram.value[0][2], 0xCC); /* the dummy incremented too */
    assert_int_equal(rig_read(rig, true), 0xBB);
}

TEST(one_read_after_an_address_is_the_dummy_unless_it_was_loaded_from_there)
{
    struct rig *rig = lit_module();
    rig_send(rig, "B8 40 dAA 40");
    rig_read(rig, true);
    rig_send(rig, "40");
    assert_int_equal(rig_read(rig, true), 0xAA);
    rig_send(rig, "40 d55 40");
    assert_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
    assert_int_equal(rig_read(rig, true), 0xAA);
    rig_send(rig, "40 d00");
    assert_non_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
}

TEST(a_lone_dummy_read_counts_once_and_other_commands_do_not_make_one)
{
    for (int addressed = 0; addressed < 2; addressed++) {
        struct rig *rig = rig_open("ks0108", BUS_KS0108);
        rig->master.chips = LEFT;
        rig_send(rig, addressed ? "B8 40" : "");
        rig_read(rig, true);
        rig_send(rig, "d00 d00 45");
        rig_read(rig, true);
        rig_send(rig, "C0");
        rig_read(rig, true);
        rig_send(rig, "d00");
        assert_int_equal(rig_finding(rig, RULE_MISSING_DUMMY_READ)->count, 1);
    }
}

TEST(a_new_address_makes_the_next_read_a_dummy_again)
{
    struct rig *rig = lit_module();
    rig_read(rig, true);
    rig_read(rig, true);
    rig_send(rig, "50");
    rig_read(rig, true);
    rig_send(rig, "d00");
    assert_non_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
}

TEST(a_contended_read_counts_once_however_the_pins_move)
{
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    rig_pin(rig, PIN_CS1, LEVEL_0, 0);
    rig_pin(rig, PIN_CS2, LEVEL_0, 0);
    rig_pin(rig, PIN_RW, LEVEL_1, US(1));
    rig_pin(rig, PIN_E, LEVEL_1, US(1));
    rig_pin(rig, PIN_D0, LEVEL_1, US(1));
    assert_int_equal(rig_finding(rig, RULE_CONTENTION)->count, 1);
}

TEST(reset_turns_the_display_off_and_keeps_the_address_and_ram)
{
    struct rig *rig = lit_module();
    rig_send(rig, "C5 BB 47 d81");
    rig_pin(rig, PIN_RST, LEVEL_0, US(2));
    assert_int_equal(rig_read(rig, false), 0x30);
    rig_pin(rig, PIN_RST, LEVEL_1, US(2));
    assert_int_equal(rig_read(rig, false), 0x20);
    rig_send(rig, "3F d01");
    assert_int_equal(rig_dot(rig, 7, 24), DOT_SET);
    assert_int_equal(rig_dot(rig, 8, 24), DOT_SET);
    assert_int_equal(rig->sim.chips[1].reg[REG_DISPLAY_ON], 0);
}

TEST(busy_lasts_4_to_12_us_by_the_phase_and_is_live_while_e_is_high)
{
    int64_t shortest_ps = INT64_MAX;
    int64_t longest_ps = 0;
    for (int phase = 0; phase < 80; phase++) {
        struct rig *rig = rig_open("ks0108", BUS_KS0108);
        rig->master.chips = LEFT;
        rig_wait(rig, NS(100) * phase);
        rig_send(rig, "3F");
        int64_t written_ps = rig->sim.parallel.end_ps;
        sim_set(&rig->sim, pins_mask(PINS_DATA), PINS_FLOATING, (struct origin){0});
        rig_pin(rig, PIN_CS1, LEVEL_0, 0);
        rig_pin(rig, PIN_RW, LEVEL_1, US(1));
        rig_pin(rig, PIN_E, LEVEL_1, US(1));
        while (pin_level(sim_wires(&rig->sim), PIN_D7) == LEVEL_1)
            rig_wait(rig, NS(10));
        shortest_ps = time_min(shortest_ps, sim_now(&rig->sim) - written_ps);
        longest_ps = time_max(longest_ps, sim_now(&rig->sim) - written_ps);
    }
    assert_in_range(shortest_ps, US(4), NS(4110));
    assert_in_range(longest_ps, NS(11900), NS(12010));
}

TEST(an_access_during_busy_is_taken_or_dropped_by_the_policy)
{
    for (int corrupt = 0; corrupt < 2; corrupt++) {
        struct sim_config config = rig_config("ks0108", BUS_KS0108);
        config.corrupt = corrupt;
        struct rig *rig = lit(config);
        rig_send(rig, "B8 40");
        assert_true(master_wait_ready(&rig->master));
        master_set_timing(&rig->master, &(struct master_timing){.clock_period_ps = US(1)});
        rig_send(rig, "d01 d01");
        assert_int_equal(rig_finding(rig, RULE_BUSY)->count, 1);
        assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
        assert_int_equal(rig_dot(rig, 1, 0), !corrupt);
        assert_int_equal(rig->sim.checker.last.ignored, corrupt);
    }
}

TEST(a_forced_short_cycle_costs_one_status_read_even_if_the_chip_is_never_ready)
{
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    master_set_timing(&rig->master, &(struct master_timing){.forced[RULE_TCYC] = true,
                                                            .forced_ps[RULE_TCYC] = NS(999)});
    rig_send(rig, "3E 3E 3E");
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tCYC");
    assert_null(rig_finding(rig, RULE_BUSY));
    rig_pin(rig, PIN_RST, LEVEL_0, US(20));
    rig_send(rig, "3E 3E 3E");
    assert_int_equal(rig->sim.counts.status_reads, 4);
}

TEST(reading_both_halves_is_contention_and_both_advance)
{
    struct rig *rig = lit_module();
    rig_send(rig, "B8 40 d0F");
    rig->master.chips = RIGHT;
    rig_send(rig, "B8 40 d3C");
    rig->master.chips = LEFT | RIGHT;
    rig_send(rig, "40");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0x330C);
    assert_int_equal(rig_finding(rig, RULE_CONTENTION)->count, 2);
    assert_int_equal(rig->sim.chips[1].reg[REG_COLUMN], 2);
}

TEST(other_bytes_are_no_instructions)
{
    struct rig *rig = lit_module();
    rig_send(rig, "00 3D 80 AF B7");
    assert_int_equal(rig_finding(rig, RULE_UNKNOWN_COMMAND)->count, 5);
}

TEST(three_chips_with_active_high_selects)
{
    struct sim_config config = rig_config("ks0108", BUS_KS0108);
    config.module.width = 192;
    config.module.cs_active_high = true;
    struct rig *rig = lit(config);
    assert_int_equal(pin_level(rig->sim.pins, PIN_CS3), LEVEL_0);
    rig->master.chips = 4;
    rig_send(rig, "B8 7F d01");
    assert_int_equal(rig_dot(rig, 191, 0), DOT_SET);
    assert_int_equal(rig_dot(rig, 127, 0), 0);
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_halves_are_independent),
        cmocka_unit_test(a_strobe_to_both_counts_once),
        cmocka_unit_test(y_wraps_within_the_chip_and_the_page),
        cmocka_unit_test(writes_and_addresses_leave_the_output_register_alone),
        cmocka_unit_test(one_read_after_an_address_is_the_dummy_unless_it_was_loaded_from_there),
        cmocka_unit_test(a_lone_dummy_read_counts_once_and_other_commands_do_not_make_one),
        cmocka_unit_test(a_new_address_makes_the_next_read_a_dummy_again),
        cmocka_unit_test(a_contended_read_counts_once_however_the_pins_move),
        cmocka_unit_test(reset_turns_the_display_off_and_keeps_the_address_and_ram),
        cmocka_unit_test(busy_lasts_4_to_12_us_by_the_phase_and_is_live_while_e_is_high),
        cmocka_unit_test(an_access_during_busy_is_taken_or_dropped_by_the_policy),
        cmocka_unit_test(
            a_forced_short_cycle_costs_one_status_read_even_if_the_chip_is_never_ready),
        cmocka_unit_test(reading_both_halves_is_contention_and_both_advance),
        cmocka_unit_test(other_bytes_are_no_instructions),
        cmocka_unit_test(three_chips_with_active_high_selects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
