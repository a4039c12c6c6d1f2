/* The buses at the level of edges: instants, x and z, and the two violation policies. */
#include "tests/support/rig.h"
#include "tests/support/unit.h"

static struct rig *selected_spi(enum level a0)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig_pin(rig, PIN_A0, a0, 0);
    rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
    return rig;
}

static void force(struct rig *rig, enum rule rule, int64_t ps)
{
    struct master_timing timing = {0};
    timing.forced[rule] = ps >= 0;
    timing.forced_ps[rule] = ps;
    master_set_timing(&rig->master, &timing);
}

TEST(an_edge_samples_the_level_from_just_before_it)
{
    struct rig *rig = selected_spi(LEVEL_1);
    rig_clock(rig, 0x00, 7);
    rig_pin(rig, PIN_SCL, LEVEL_1, 0);
    rig_pin(rig, PIN_SDA, LEVEL_1, 0);
    rig_pin(rig, PIN_A0, LEVEL_0, 0);
    rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
    assert_int_equal(rig->sim.counts.data_writes, 1);
    assert_int_equal(rig->sim.ram.value[0][0], 0);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tSAH tSDH tCSH");
    assert_int_equal(rig_finding(rig, RULE_TSDH)->measured_ps, 0);
    assert_string_equal(rig_finding(rig, RULE_TSDH)->context,
                        "bit 0 of data 00h (page 0, column 0)");
}

TEST(a_violation_is_worded_and_repeats_fold)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig->master.origin = (struct origin){"driver.c", 42};
    force(rig, RULE_TSDS, NS(15));
    rig_send(rig, "81");
    rig->master.origin.line = 43;
    force(rig, RULE_TSDS, NS(12));
    rig_send(rig, "20");
    const struct review_finding *finding = rig_finding(rig, RULE_TSDS);
    assert_string_equal(finding->message,
                        "SDA settled 15 ns before SCL rose; the ST7567 needs 20 ns at 3.3 V");
    review_place(finding, rig->text, sizeof rig->text);
    assert_string_equal(rig->text,
                        "at 12.250 us, bit 7 of command 81h (set contrast), driver.c:42; "
                        "16 times, worst 12 ns");
    assert_string_equal(finding->help,
                        "set SDA before lowering SCL, or slow the clock to 2.39 MHz or less");
}

TEST(a_hold_violation_names_the_byte_before_it_and_the_worst_keeps_its_time)
{
    struct rig *rig = rig_open("st7567", BUS_8080);
    force(rig, RULE_TDH8, NS(10));
    rig_send(rig, "A7");
    int64_t worst_time_ps = rig->sim.parallel.end_ps + NS(10);
    force(rig, RULE_TDH8, NS(15));
    rig_send(rig, "A6");
    const struct review_finding *finding = rig_finding(rig, RULE_TDH8);
    assert_string_equal(finding->context, "command A7h (inverse on)");
    assert_int_equal(finding->worst_ps, NS(10));
    assert_int_equal(finding->worst_time_ps, worst_time_ps);
    assert_int_equal(rig->sim.checker.total, 2);
}

TEST(a_byte_that_a_reset_cuts_short_passes_no_blame_to_the_next)
{
    struct sim_config config = rig_config("st7567", BUS_SPI);
    config.corrupt = true;
    struct rig *rig = rig_start(config);
    rig_pin(rig, PIN_CS, LEVEL_0, NS(1));
    rig_pin(rig, PIN_SCL, LEVEL_1, NS(100));
    master_reset(&rig->master, 0);
    rig_send(rig, "A7");
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tCSS");
    assert_int_equal(rig->sim.chips[0].reg[REG_INVERSE], 1);
}

TEST(with_no_reset_there_is_no_reset_time_to_break)
{
    struct rig *rig = rig_floating(rig_config("hj12864-cog-7", BUS_SPI));
    master_idle(&rig->master);
    rig_send(rig, "AF");
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
}

TEST(an_8080_strobe_that_has_no_level_yet_is_not_asserted)
{
    struct rig *rig = rig_floating(rig_config("st7567", BUS_8080));
    for (int i = 0; i < 3; i++)
        rig_pin(rig, PIN_CS, i != 1, US(1));
    assert_int_equal(rig->sim.counts.commands, 0);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
}

TEST(margins_say_how_much_faster_the_bus_could_run)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    master_set_timing(&rig->master, &(struct master_timing){.clock_period_ps = NS(200)});
    force(rig, RULE_TCSH, NS(60));
    rig_send(rig, "A5 d55");
    rig_finding(rig, RULE_COUNT);
    assert_int_equal(rig->review.tightest, RULE_TCSH);
    assert_true(rig->review.speedup == 1.5);
}

TEST(first_levels_are_no_edges)
{
    struct rig *rig = rig_floating(rig_config("st7567", BUS_SPI));
    rig_pin(rig, PIN_CS, LEVEL_0, NS(1));
    rig_pin(rig, PIN_RST, LEVEL_0, NS(1));
    rig_pin(rig, PIN_RST, LEVEL_1, US(2));
    rig_pin(rig, PIN_SCL, LEVEL_1, NS(1));
    rig_pin(rig, PIN_A0, LEVEL_0, NS(1));
    rig_pin(rig, PIN_SCL, LEVEL_0, NS(100));
    rig_clock(rig, 0xAF, 8);
    assert_int_equal(rig->sim.chips[0].reg[REG_DISPLAY_ON], 1);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");

    rig = rig_floating(rig_config("st7567", BUS_8080));
    for (enum pin pin = PIN_D0; pin <= PIN_CS; pin++)
        rig_pin(rig, pin, LEVEL_0, NS(100));
    for (enum pin pin = PIN_WR; pin <= PIN_CS; pin++)
        rig_pin(rig, pin, LEVEL_1, NS(100));
    assert_int_equal(rig->sim.counts.commands + rig->sim.counts.status_reads, 0);
}

TEST(an_e_that_is_high_from_power_on_still_latches_the_first_write)
{
    for (int ks0108 = 0; ks0108 < 2; ks0108++) {
        struct rig *rig = rig_floating(ks0108 ? rig_config("ks0108", BUS_KS0108)
                                              : rig_config("12864g", BUS_6800));
        sim_set(&rig->sim, pins_mask(PINS_ALL), PINS_ALL, (struct origin){0});
        rig_wait(rig, US(1));
        rig_pin(rig, PIN_CS, LEVEL_0, US(1));
        assert_int_equal(pin_level(sim_wires(&rig->sim), PIN_D7), LEVEL_X); /* it answers */
        rig_pin(rig, PIN_A0, LEVEL_0, US(1));
        rig_pin(rig, PIN_RW, LEVEL_0, US(1));
        sim_set(&rig->sim, pins_mask(PINS_DATA), ks0108 ? 0x3F : 0xAF, (struct origin){0});
        rig_wait(rig, US(1));
        rig_pin(rig, PIN_E, LEVEL_0, US(1));
        assert_int_equal(rig->sim.chips[0].reg[REG_DISPLAY_ON], 1);
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
    }
}

TEST(an_undefined_data_bit_reaches_ram_as_undefined)
{
    struct rig *rig = selected_spi(LEVEL_1);
    rig_clock(rig, 0x3, 2);
    rig_pin(rig, PIN_SDA, LEVEL_X, NS(100));
    rig_pin(rig, PIN_SCL, LEVEL_1, NS(100));
    rig_pin(rig, PIN_SCL, LEVEL_0, NS(100));
    rig_clock(rig, 0x1F, 5);
    rig_clock(rig, 0x12, 8);
    assert_int_equal(rig->sim.ram.undefined[0][0], 0x20);
    assert_int_equal(rig->sim.ram.value[0][0] | 0x20, 0xFF);
    assert_int_equal(rig->sim.ram.undefined[0][1], 0);
    assert_int_equal(rig_finding(rig, RULE_UNDEFINED_INPUT)->count, 1);
}

TEST(a_byte_with_a_floating_a0_is_dropped)
{
    struct rig *rig = selected_spi(LEVEL_Z);
    rig_clock(rig, 0xAF, 8);
    assert_int_equal(rig->sim.chips[0].reg[REG_DISPLAY_ON], 0);
    assert_string_equal(rig_finding(rig, RULE_UNDEFINED_INPUT)->message,
                        "A0 was floating or undefined during a transfer");
}

TEST(a_floating_cs_is_an_error_only_for_a_whole_transfer)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig_pin(rig, PIN_CS, LEVEL_Z, NS(100));
    rig_clock(rig, 0, 7);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
    rig_clock(rig, 0, 1);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "undefined-input");

    rig = rig_open("st7567", BUS_6800);
    rig_pin(rig, PIN_CS, LEVEL_Z, US(1));
    rig_pin(rig, PIN_E, LEVEL_1, US(1));
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
    rig_pin(rig, PIN_E, LEVEL_0, US(1));
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "undefined-input");
}

TEST(an_x_that_may_have_been_an_edge_is_an_error)
{
    static const struct {
        enum bus bus;
        enum pin pin;
        enum level cs;
        const char *errors;
    } rows[] = {
        {BUS_SPI, PIN_SCL, LEVEL_0, "undefined-input"},
        {BUS_SPI, PIN_SCL, LEVEL_1, ""},
        {BUS_SPI, PIN_RST, LEVEL_1, "undefined-input"},
        {BUS_SPI, PIN_SDA, LEVEL_0, ""},
        {BUS_8080, PIN_WR, LEVEL_0, "undefined-input"},
        {BUS_6800, PIN_E, LEVEL_0, "undefined-input"},
        {BUS_6800, PIN_RW, LEVEL_0, ""},
        {BUS_SPI, PIN_RST, LEVEL_X, ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = rig_open("st7567", rows[i].bus);
        rig_send(rig, "E3");
        rig_pin(rig, PIN_CS, rows[i].cs, US(1));
        rig_pin(rig, rows[i].pin, LEVEL_X, US(1));
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), rows[i].errors);
    }
    struct rig *rig = selected_spi(LEVEL_0);
    rig_clock(rig, 0, 3);
    rig_pin(rig, PIN_CS, LEVEL_X, US(1));
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "undefined-input");
}

TEST(rd_low_during_a_write_is_contention)
{
    struct rig *rig = rig_open("st7567", BUS_8080);
    rig_pin(rig, PIN_CS, LEVEL_0, US(1));
    for (int level = 0; level < 2; level++) {
        rig_pin(rig, PIN_WR, level, 0);
        rig_pin(rig, PIN_RD, level, US(1));
    }
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "contention");
}

TEST(cs_and_reset_discard_a_partial_byte)
{
    struct rig *rig = selected_spi(LEVEL_0);
    rig_clock(rig, 0x7, 3);
    master_reset(&rig->master, 0);
    rig_clock(rig, 0xA7, 8);
    rig_clock(rig, 0x7, 3);
    rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
    rig_send(rig, "A1");
    assert_int_equal(rig->sim.chips[0].reg[REG_INVERSE], 1);
    assert_int_equal(rig->sim.chips[0].reg[REG_MX], 1);
    assert_int_equal(rig_finding(rig, RULE_PARTIAL_BYTE)->count, 1);
}

TEST(an_a0_that_moves_and_comes_back_misroutes_nothing)
{
    struct rig *rig = selected_spi(LEVEL_0);
    for (int half = 0; half < 2; half++) {
        rig_clock(rig, half ? 0x7 : 0xA, 4);
        rig_pin(rig, PIN_A0, LEVEL_1, NS(100));
        rig_pin(rig, PIN_A0, LEVEL_0, NS(100));
    }
    assert_null(rig_finding(rig, RULE_A0_MID_BYTE));
}

TEST(exact_times_are_never_undersampled)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    force(rig, RULE_TSHW, NS(1));
    rig_send(rig, "A7 A6");
    assert_null(rig_finding(rig, RULE_UNDERSAMPLED));
}

TEST(cs_rising_ends_a_parallel_write)
{
    struct rig *rig = rig_open("st7565r", BUS_6800);
    int64_t t = sim_now(&rig->sim);
    rig_data_at(rig, t, 0xAF);
    rig_at(rig, t + US(1), PIN_E, LEVEL_1);
    rig_at(rig, t + US(2), PIN_CS, LEVEL_0);
    rig_at(rig, t + US(2) + NS(79), PIN_CS, LEVEL_1);
    rig_data_at(rig, t + US(3), 0xAE);
    rig_at(rig, t + US(4), PIN_E, LEVEL_0);
    rig_play(rig);
    assert_int_equal(rig->sim.counts.commands, 1);
    assert_int_equal(rig->sim.chips[0].reg[REG_DISPLAY_ON], 1);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tEWHW");
}

TEST(the_corrupt_policy_spoils_just_the_violating_transfer)
{
    static const struct {
        enum bus bus;
        enum rule rule;
    } rows[] = {{BUS_SPI, RULE_TSDS},  {BUS_SPI, RULE_TCSH},  {BUS_SPI, RULE_TSAH},
                {BUS_8080, RULE_TDS8}, {BUS_6800, RULE_TDH6}, {BUS_8080, RULE_TAH8}};
    for (size_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        struct sim_config config = rig_config("st7567", rows[i / 2].bus);
        config.corrupt = i % 2;
        struct rig *rig = rig_start(config);
        rig_send(rig, "d11");
        force(rig, rows[i / 2].rule, NS(5));
        rig_send(rig, "d22");
        rig_send(rig, "A7");
        force(rig, rows[i / 2].rule, -1);
        rig_send(rig, "d33");
        const uint8_t undefined[] = {0, config.corrupt ? 0xFF : 0, 0, 0xFF};
        assert_memory_equal(rig->sim.ram.undefined[0], undefined, sizeof undefined);
        assert_int_equal(rig->sim.ram.value[0][2], 0x33);
        assert_int_equal(rig->sim.chips[0].reg[REG_INVERSE], !config.corrupt);
    }
}

TEST(a_sampled_interval_is_an_error_only_if_short_by_more_than_a_sample)
{
    for (int ns = 9; ns <= 10; ns++) {
        struct sim_config config = rig_config("st7567", BUS_SPI);
        config.sample_period_ps = NS(10);
        struct rig *rig = rig_start(config);
        force(rig, RULE_TSDS, NS(ns));
        rig_send(rig, "A7");
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), ns == 9 ? "tSDS" : "");
        assert_string_equal(rig_rules(rig, SEVERITY_NOTE), ns == 9 ? "" : "cannot-tell");
    }
}

TEST(data_in_the_same_sample_as_the_rise_goes_by_the_hosts_habit)
{
    for (int sampled = 0; sampled < 2; sampled++) {
        struct sim_config config = rig_config("st7567", BUS_SPI);
        config.sample_period_ps = sampled ? NS(50) : 0;
        struct rig *rig = rig_start(config);
        rig_pin(rig, PIN_A0, LEVEL_1, 0);
        rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
        rig_clock(rig, 0x2A, 7);
        rig_pin(rig, PIN_SDA, LEVEL_1, 0);
        rig_pin(rig, PIN_SCL, LEVEL_1, NS(100));
        assert_int_equal(rig->sim.ram.value[0][0], sampled ? 0x55 : 0x54);
    }
}

TEST(time_halts_at_the_stop)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    int64_t stop_ps = sim_now(&rig->sim) + US(21);
    sim_stop_at(&rig->sim, stop_ps);
    uint8_t bytes[100] = {0};
    master_write(&rig->master, true, bytes, sizeof bytes);
    rig_send(rig, "AF");
    assert_true(sim_stopped(&rig->sim));
    assert_int_equal(sim_now(&rig->sim), stop_ps);
    assert_int_equal(rig->sim.counts.data_writes, 10); /* 2 us a byte */
    assert_int_equal(rig->sim.counts.commands, 0);
}

TEST(a_change_at_the_very_stop_still_acts)
{
    struct rig *rig = selected_spi(LEVEL_0);
    rig_clock(rig, 0xA7 >> 1, 7);
    rig_pin(rig, PIN_SDA, LEVEL_1, NS(100));
    sim_stop_at(&rig->sim, sim_now(&rig->sim));
    rig_pin(rig, PIN_SCL, LEVEL_1, 0);
    rig_pin(rig, PIN_ROM_CS, LEVEL_0, NS(100));
    assert_int_equal(rig->sim.chips[0].reg[REG_INVERSE], 1);
}

TEST(figures_are_worded_exactly)
{
    assert_string_equal(words_for_interval(1500).text, "1.5 ns");
    assert_string_equal(words_for_interval(-NS(1)).text, "-1 ns");
    assert_string_equal(words_for_interval(MS(6)).text, "6 ms");
    assert_string_equal(words_for_moment(1204350000).text, "1.204350 ms");
    assert_string_equal(words_for_frequency(NS(80)).text, "12.5 MHz");
    assert_string_equal(words_for_frequency(US(3)).text, "333 kHz");
    assert_string_equal(words_for_voltage(2800).text, "2.8 V");
}

TEST(every_rule_has_its_words_and_a_name_of_its_own)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        assert_true(info->summary && info->detail && info->help);
        assert_int_equal(rule_by_name(info->name), rule);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_samples_the_level_from_just_before_it),
        cmocka_unit_test(a_violation_is_worded_and_repeats_fold),
        cmocka_unit_test(a_hold_violation_names_the_byte_before_it_and_the_worst_keeps_its_time),
        cmocka_unit_test(a_byte_that_a_reset_cuts_short_passes_no_blame_to_the_next),
        cmocka_unit_test(with_no_reset_there_is_no_reset_time_to_break),
        cmocka_unit_test(an_8080_strobe_that_has_no_level_yet_is_not_asserted),
        cmocka_unit_test(margins_say_how_much_faster_the_bus_could_run),
        cmocka_unit_test(first_levels_are_no_edges),
        cmocka_unit_test(an_e_that_is_high_from_power_on_still_latches_the_first_write),
        cmocka_unit_test(an_undefined_data_bit_reaches_ram_as_undefined),
        cmocka_unit_test(a_byte_with_a_floating_a0_is_dropped),
        cmocka_unit_test(a_floating_cs_is_an_error_only_for_a_whole_transfer),
        cmocka_unit_test(an_x_that_may_have_been_an_edge_is_an_error),
        cmocka_unit_test(rd_low_during_a_write_is_contention),
        cmocka_unit_test(cs_and_reset_discard_a_partial_byte),
        cmocka_unit_test(an_a0_that_moves_and_comes_back_misroutes_nothing),
        cmocka_unit_test(exact_times_are_never_undersampled),
        cmocka_unit_test(cs_rising_ends_a_parallel_write),
        cmocka_unit_test(the_corrupt_policy_spoils_just_the_violating_transfer),
        cmocka_unit_test(a_sampled_interval_is_an_error_only_if_short_by_more_than_a_sample),
        cmocka_unit_test(data_in_the_same_sample_as_the_rise_goes_by_the_hosts_habit),
        cmocka_unit_test(time_halts_at_the_stop),
        cmocka_unit_test(a_change_at_the_very_stop_still_acts),
        cmocka_unit_test(figures_are_worded_exactly),
        cmocka_unit_test(every_rule_has_its_words_and_a_name_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
