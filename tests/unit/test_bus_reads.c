/* Reads on the parallel buses: what the module drives, and what a capture is compared with. */
#include "tests/support/rig.h"
#include "tests/support/unit.h"

static unsigned data_wires(struct rig *rig, int64_t wait_ps)
{
    rig_wait(rig, wait_ps);
    pin_word wires = sim_wires(&rig->sim);
    return (pins_undefined(wires) & PINS_DATA) << 8 | ((unsigned)wires & PINS_DATA);
}

static struct rig *begin_status_read(struct sim_config config, pin_word data)
{
    struct rig *rig = rig_start(config);
    sim_set(&rig->sim, pins_mask(PINS_DATA) | (pin_word)0xFF << PINS_WEAK_SHIFT, data,
            (struct origin){0});
    rig_pin(rig, PIN_CS, LEVEL_0, US(1));
    rig_pin(rig, PIN_RD, LEVEL_0, 0);
    return rig;
}

TEST(a_read_is_valid_after_tacc_and_released_after_toh)
{
    const unsigned x = 0xFFFF, z = 0xFF00;
    struct rig *rig = begin_status_read(rig_config("st7567", BUS_8080), PINS_FLOATING);
    assert_int_equal(data_wires(rig, NS(70) - 1), x);
    assert_int_equal(data_wires(rig, 1), 0x20);
    rig_wait(rig, NS(200));
    rig_pin(rig, PIN_RD, LEVEL_1, 0);
    assert_int_equal(data_wires(rig, NS(5) - 1), 0x20);
    assert_int_equal(data_wires(rig, 1), x);
    assert_int_equal(data_wires(rig, NS(45) - 1), x);
    assert_int_equal(data_wires(rig, 1), z);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
}

TEST(the_answer_is_held_for_the_least_toh_at_each_supply)
{
    static const int rows[][2] = {{3300, 5}, {2800, 10}, {1800, 10}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct sim_config config = rig_config("st7567", BUS_8080);
        config.vdd_mv = rows[i][0];
        struct rig *rig = begin_status_read(config, PINS_FLOATING);
        rig_wait(rig, US(1));
        rig_pin(rig, PIN_RD, LEVEL_1, 0);
        assert_int_equal(data_wires(rig, NS(rows[i][1]) - 1), 0x20);
        assert_int_equal(data_wires(rig, 1), 0xFFFF);
    }
}

TEST(a_read_that_ends_before_tacc_is_not_compared)
{
    struct sim_config config = rig_config("st7567", BUS_8080);
    config.captured = true;
    struct rig *rig = begin_status_read(config, 0xFF);
    rig_wait(rig, NS(69));
    rig_pin(rig, PIN_RD, LEVEL_1, US(1));
    assert_int_equal(rig->sim.counts.reads_compared, 0);
}

TEST(an_early_sample_is_an_error_and_gets_the_answer_unless_corrupt)
{
    for (int corrupt = 0; corrupt < 2; corrupt++) {
        struct sim_config config = rig_config("st7567", BUS_8080);
        config.corrupt = corrupt;
        struct rig *rig = begin_status_read(config, PINS_FLOATING);
        rig_wait(rig, NS(69));
        pin_word wires = sim_sample(&rig->sim, PINS_DATA, (struct origin){"poll.c", 7});
        assert_string_equal(rig_finding(rig, RULE_TACC8)->where, "poll.c:7");
        assert_int_equal(wires & pins_mask(PINS_DATA), corrupt ? pins_mask(PINS_DATA) : 0x20);
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tACC8");
    }
}

TEST(a_driving_host_contends_and_a_pull_up_does_not)
{
    struct rig *rig = begin_status_read(rig_config("st7567", BUS_8080), 0x21);
    assert_int_equal(data_wires(rig, US(1)), 0x0121);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "contention");

    rig =
        begin_status_read(rig_config("st7567", BUS_8080), 0xFF | (pin_word)0xFF << PINS_WEAK_SHIFT);
    assert_int_equal(data_wires(rig, US(1)), 0x20);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
}

TEST(a_captured_read_is_compared_with_the_model)
{
    static const struct {
        pin_word data;
        int compared;
        int mismatched;
        const char *errors;
    } rows[] = {
        {0x20, 1, 0, ""},
        {0x60, 1, 1, ""},
        {PINS_FLOATING, 0, 0, ""},
        {0x21 | (pin_word)1 << 32, 1, 0, "contention"},
    };
    struct sim_config config = rig_config("st7567", BUS_8080);
    config.captured = true;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = begin_status_read(config, rows[i].data);
        rig_wait(rig, US(1));
        rig_pin(rig, PIN_RD, LEVEL_1, US(1));
        assert_int_equal(rig->sim.counts.reads_compared, rows[i].compared);
        assert_int_equal(rig->sim.counts.reads_mismatched, rows[i].mismatched);
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), rows[i].errors);
    }
}

static struct rig *polled_once_between_writes(uint8_t status)
{
    struct sim_config config = rig_config("ks0108", BUS_KS0108);
    config.captured = true;
    struct rig *rig = rig_start(config);
    rig_pin(rig, PIN_CS1, LEVEL_0, US(1));
    for (int access = 0; access < 5; access++) {
        sim_set(&rig->sim, pins_mask(PINS_DATA), access % 2 ? status : 0x3F, (struct origin){0});
        rig_pin(rig, PIN_RW, access % 2, NS(400));
        rig_pin(rig, PIN_E, LEVEL_1, NS(500));
        rig_pin(rig, PIN_E, LEVEL_0, NS(100));
    }
    assert_int_equal(rig->sim.counts.reads_compared, 2);
    return rig;
}

TEST(a_captured_ready_flag_ends_the_models_busy_time)
{
    assert_null(rig_finding(polled_once_between_writes(0x00), RULE_BUSY));
    assert_non_null(rig_finding(polled_once_between_writes(0x80), RULE_BUSY));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_read_is_valid_after_tacc_and_released_after_toh),
        cmocka_unit_test(the_answer_is_held_for_the_least_toh_at_each_supply),
        cmocka_unit_test(a_read_that_ends_before_tacc_is_not_compared),
        cmocka_unit_test(an_early_sample_is_an_error_and_gets_the_answer_unless_corrupt),
        cmocka_unit_test(a_driving_host_contends_and_a_pull_up_does_not),
        cmocka_unit_test(a_captured_read_is_compared_with_the_model),
        cmocka_unit_test(a_captured_ready_flag_ends_the_models_busy_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
