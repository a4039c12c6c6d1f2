/* Every ST7567 and ST7565R instruction, through the pins. */
#include "tests/support/rig.h"
#include "tests/support/unit.h"

#define UNDEFINED 0xFF00U

static int reg(const struct rig *rig, enum reg which)
{
    return rig->sim.chips[0].reg[which];
}

/* Upright, cleared and on. */
static struct rig *lit(const char *module, enum bus bus)
{
    struct rig *rig = rig_open(module, bus);
    rig_send(rig, "A2 A0 C8 2F 25 81 1A 40 AF");
    rig_fill(rig, 0, 132, 0);
    return rig;
}

TEST(each_register_command_sets_its_register)
{
    static const struct {
        const char *script;
        enum reg reg;
        int value;
    } rows[] = {
        {"AF", REG_DISPLAY_ON, 1},   {"AF AE", REG_DISPLAY_ON, 0},
        {"7F", REG_START_LINE, 63},  {"7F 40", REG_START_LINE, 0},
        {"B8", REG_PAGE, 8},         {"BF", REG_PAGE, 15},
        {"18 03", REG_COLUMN, 131},  {"0F 12", REG_COLUMN, 0x2F},
        {"1F 0F", REG_COLUMN, 255},  {"A1", REG_MX, 1},
        {"A1 A0", REG_MX, 0},        {"C8", REG_MY, 1},
        {"CF", REG_MY, 1},           {"C8 C7", REG_MY, 0},
        {"A7", REG_INVERSE, 1},      {"A7 A6", REG_INVERSE, 0},
        {"A5", REG_ALL_ON, 1},       {"A5 A4", REG_ALL_ON, 0},
        {"A3", REG_BIAS, 1},         {"A3 A2", REG_BIAS, 0},
        {"2D", REG_POWER, 5},        {"2F 28", REG_POWER, 0},
        {"20", REG_RATIO, 0},        {"27", REG_RATIO, 7},
        {"81 3F", REG_EV, 63},       {"81 AA", REG_EV, 42},
        {"F8 01", REG_BOOSTER, 1},   {"E0", REG_RMW, 1},
        {"E0 EE", REG_RMW, 0},       {"FE", REG_TEST_MODE, 1},
        {"FF E3", REG_TEST_MODE, 0}, {"FF E2", REG_TEST_MODE, 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        for (int chip = 0; chip < 2; chip++) {
            struct rig *rig = rig_open(chip ? "st7567" : "st7565r", (enum bus)(i % 3));
            rig_send(rig, rows[i].script);
            if (reg(rig, rows[i].reg) != rows[i].value)
                fail_msg("%s gave %d", rows[i].script, reg(rig, rows[i].reg));
        }
    }
}

TEST(bit_0_is_the_top_of_a_page)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    rig_send(rig, "B2 10 05 d01 d80");
    assert_int_equal(rig_dot(rig, 5, 16), DOT_SET);
    assert_int_equal(rig_dot(rig, 6, 23), DOT_SET);
    assert_int_equal(rig_dot(rig, 5, 23), 0);
}

TEST(the_start_line_scrolls_and_my_flips_at_once)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    rig_send(rig, "B0 10 00 d04 45");
    assert_int_equal(rig_dot(rig, 0, 61), DOT_SET); /* (61 + 5) mod 64 = line 2 */
    rig_send(rig, "C0");
    assert_int_equal(rig_dot(rig, 0, 2), DOT_SET); /* (63 - 2 + 5) mod 64 */
    assert_int_equal(rig_dot(rig, 0, 61), 0);
}

TEST(mx_acts_at_the_access_and_leaves_the_old_picture)
{
    struct rig *rig = lit("st7565r", BUS_8080);
    rig_send(rig, "B0 10 00 d01 A1 10 04 d02 d04");
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
    assert_int_equal(rig_dot(rig, 127, 1), DOT_SET);
    assert_int_equal(rig_dot(rig, 126, 2), DOT_SET);
    rig_send(rig, "18 03");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0x01);
}

TEST(off_beats_all_on_beats_inverse_and_none_alters_ram)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    rig_send(rig, "B0 10 00 d01 A7");
    assert_int_equal(rig_dot(rig, 0, 0), 0);
    assert_int_equal(rig_dot(rig, 1, 0), DOT_SET);
    rig_send(rig, "A5");
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
    assert_false(chip_power_save(&rig->sim.chips[0]));
    rig_send(rig, "AE");
    assert_int_equal(rig_dot(rig, 0, 0), 0);
    assert_true(chip_power_save(&rig->sim.chips[0]));
    rig_send(rig, "d01 A4 A6 AF");
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
    assert_int_equal(rig_dot(rig, 1, 0), DOT_SET); /* written in power save */
}

TEST(the_glass_needs_all_three_power_circuits)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    rig_send(rig, "B0 10 00 d01");
    for (uint8_t byte = 0x28; byte <= 0x2F; byte++) {
        master_write(&rig->master, false, &byte, 1);
        rig_send(rig, "");
        assert_int_equal(rig_dot(rig, 0, 0), byte == 0x2F);
    }
}

TEST(v0_matches_the_figures_for_the_manuals_init_bytes)
{
    static const struct {
        const char *module;
        int mv;
    } rows[] = {
        {"hs12864g19a", 10810}, {"hs12864tg10b", 7710}, {"12864g", 8910}, {"hj12864-cog-7", 8110}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = rig_open(rows[i].module, BUS_SPI);
        const struct module *module = &rig->sim.config.module;
        master_write(&rig->master, false, module->init, module->init_count);
        rig_send(rig, "");
        assert_in_range(chip_v0_mv(&rig->sim.chips[0]), rows[i].mv - 6, rows[i].mv + 6);
    }
}

TEST(v0_is_rounded_to_the_millivolt_and_each_chip_has_its_own_registers)
{
    assert_int_equal(chip_v0_for(4, 32), 8491); /* 5.0 x 2.1 V x 131 / 162 = 8490.74 mV */
    assert_true(chip_has_reg(CHIP_KS0108, REG_COLUMN));
    assert_false(chip_has_reg(CHIP_KS0108, REG_MX));
    assert_true(chip_has_reg(CHIP_ST7565R, REG_INDICATOR));
    assert_false(chip_has_reg(CHIP_ST7567, REG_INDICATOR));
}

TEST(the_st7567_wraps_and_the_st7565r_stops_at_column_131)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    assert_null(rig_finding(rig, RULE_COLUMN_OVERFLOW)); /* 132 bytes are a whole page */
    rig_send(rig, "B3 18 03 d11 d22 d33");
    assert_int_equal(rig->sim.ram.value[3][131], 0x11);
    assert_int_equal(rig->sim.ram.value[3][1], 0x33);
    assert_int_equal(reg(rig, REG_PAGE), 3);
    assert_int_equal(rig_finding(rig, RULE_COLUMN_OVERFLOW)->count, 2);

    rig = lit("st7565r", BUS_SPI);
    rig_send(rig, "B3 18 03 d11 d22 d33");
    assert_int_equal(rig->sim.ram.value[3][131], 0x33);
    assert_int_equal(rig->sim.ram.value[3][0], 0);
}

TEST(the_icon_page_keeps_bit_0_and_is_off_the_glass)
{
    struct rig *rig = lit("st7567", BUS_6800);
    rig_send(rig, "B8 10 00 dFF 00");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0x01);
    for (int y = 0; y < 64; y++)
        assert_int_equal(rig_dot(rig, 0, y), 0);
}

TEST(an_undefined_icon_byte_has_one_undefined_bit)
{
    struct sim_config config = rig_config("st7567", BUS_8080);
    config.corrupt = true;
    struct rig *rig = rig_start(config);
    rig_send(rig, "B8");
    master_set_timing(&rig->master, &(struct master_timing){.clock_period_ps = NS(100)});
    rig_send(rig, "dFF");
    assert_int_equal(rig->sim.ram.undefined[8][0], 0x01);
}

TEST(an_address_is_judged_at_the_access)
{
    struct rig *rig = lit("st7567", BUS_8080);
    rig_send(rig, "B0 0F 18 00 d01");
    assert_null(rig_finding(rig, RULE_ADDRESS_RANGE));
    rig_send(rig, "18 04 dFF B9 10 00 dFF");
    assert_int_equal(rig_finding(rig, RULE_ADDRESS_RANGE)->count, 2);
    assert_int_equal(rig->sim.ram.value[1][0], 0);
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), UNDEFINED);
}

TEST(the_dummy_read_returns_the_last_byte_written_and_increments)
{
    struct rig *rig = lit("st7565r", BUS_6800);
    rig_send(rig, "B1 10 04 dAA dBB 04");
    assert_int_equal(rig_read(rig, true), 0x04);
    rig_read(rig, false); /* a status read leaves the latch alone */
    assert_int_equal(rig_read(rig, true), 0xAA);
    assert_int_equal(reg(rig, REG_COLUMN), 6);
    assert_int_equal(rig_read(rig, true), 0xBB);
    rig_send(rig, "dCC");
    assert_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
    assert_int_equal(rig_read(rig, true), 0xCC);
    rig_send(rig, "d00");
    assert_non_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
}

TEST(ram_is_undefined_until_written)
{
    struct rig *rig = rig_open("st7567", BUS_8080);
    rig_send(rig, "2F AF C8 d00 00");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0);
    assert_int_equal(rig_read(rig, true), UNDEFINED);
    int set = 0;
    for (int x = 1; x < 128; x++) {
        assert_true(rig_dot(rig, x, 0) & DOT_UNDEFINED);
        set += rig_dot(rig, x, 0) & DOT_SET;
    }
    assert_in_range(set, 40, 88);
}

TEST(in_read_modify_write_only_writes_advance_and_end_restores_the_column)
{
    struct rig *rig = lit("st7567", BUS_8080);
    rig_send(rig, "B0 10 07 d0F d33 07 E0");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0x0F);
    assert_int_equal(reg(rig, REG_COLUMN), 7);
    rig_send(rig, "dF0");
    rig_read(rig, true);
    assert_int_equal(rig_read(rig, true), 0x33);
    rig_send(rig, "12"); /* a column set inside the mode takes effect */
    assert_int_equal(reg(rig, REG_COLUMN), 0x28);
    rig_send(rig, "EE");
    assert_int_equal(reg(rig, REG_COLUMN), 7);
    assert_int_equal(rig->sim.ram.value[0][7], 0xF0);
}

TEST(status_bytes_differ_between_the_chips)
{
    struct rig *rig = rig_open("st7567", BUS_8080);
    assert_int_equal(rig_read(rig, false), 0x20);
    rig_send(rig, "A1 AF");
    assert_int_equal(rig_read(rig, false), 0x40);
    rig_pin(rig, PIN_RST, LEVEL_0, US(2));
    assert_int_equal(rig_read(rig, false), 0x30);

    rig = rig_open("st7565r", BUS_6800);
    assert_int_equal(rig_read(rig, false), 0x60);
    rig_send(rig, "A1 AF");
    assert_int_equal(rig_read(rig, false), 0x00);
    rig_pin(rig, PIN_RST, LEVEL_0, US(2));
    rig_pin(rig, PIN_RST, LEVEL_1, NS(1));
    assert_int_equal(rig_read(rig, false), 0xF0); /* within tR, and allowed */
    rig_wait(rig, US(1));
    assert_int_equal(rig_read(rig, false), 0x60);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
}

#define EVERYTHING "AF A7 A5 A1 A3 2F F8 01 45 B3 12 C8 27 81 05 AD 02 E0 FE"

TEST(software_reset_reaches_less_than_the_pin)
{
    static const uint8_t after_e2[REG_COUNT] = {
        [REG_DISPLAY_ON] = 1, [REG_INVERSE] = 1, [REG_ALL_ON] = 1, [REG_MX] = 1, [REG_BIAS] = 1,
        [REG_POWER] = 7,      [REG_BOOSTER] = 1, [REG_RATIO] = 4,  [REG_EV] = 32};
    static const uint8_t after_pin[REG_COUNT] = {[REG_RATIO] = 4, [REG_EV] = 32};
    struct rig *rig = rig_open("st7565r", BUS_SPI);
    rig_send(rig, "d5A " EVERYTHING " E2");
    assert_memory_equal(rig->sim.chips[0].reg, after_e2, REG_COUNT);
    rig_send(rig, EVERYTHING " 81");
    master_reset(&rig->master, 0);
    assert_memory_equal(rig->sim.chips[0].reg, after_pin, REG_COUNT);
    assert_int_equal(rig->sim.ram.value[0][0], 0x5A);
    rig_send(rig, "AF"); /* no longer an argument */
    assert_int_equal(reg(rig, REG_DISPLAY_ON), 1);
}

TEST(an_argument_is_any_next_byte_even_across_cs)
{
    struct rig *rig = lit("st7567", BUS_SPI);
    rig_send(rig, "81");
    rig_send(rig, "E2");
    assert_int_equal(reg(rig, REG_EV), 0x22);
    assert_int_equal(reg(rig, REG_MY), 1);
    assert_string_equal(rig_rules(rig, SEVERITY_NOTE), "argument-masked");
    rig_send(rig, "B0 10 00 81 d20");
    assert_int_equal(reg(rig, REG_EV), 0x20);
    assert_int_equal(rig->sim.ram.value[0][0], 0);
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "argument-interrupted");
}

TEST(only_the_st7565r_has_the_static_indicator)
{
    struct rig *rig = rig_open("st7565r", BUS_SPI);
    rig_send(rig, "AD 03");
    assert_int_equal(reg(rig, REG_INDICATOR), 1);
    assert_int_equal(reg(rig, REG_INDICATOR_MODE), 3);
    rig_send(rig, "AC AF"); /* one byte */
    assert_int_equal(reg(rig, REG_INDICATOR), 0);
    assert_int_equal(reg(rig, REG_DISPLAY_ON), 1);

    rig = rig_open("st7567", BUS_SPI);
    rig_send(rig, "AC AD 03");
    assert_int_equal(rig_finding(rig, RULE_UNKNOWN_COMMAND)->count, 2);
    assert_int_equal(reg(rig, REG_COLUMN), 3);
}

TEST(test_codes_and_booster_bits_differ)
{
    struct rig *rig = rig_open("st7565r", BUS_SPI);
    rig_send(rig, "F8 03");
    assert_int_equal(reg(rig, REG_BOOSTER), 3);
    assert_int_equal(reg(rig, REG_TEST_MODE), 0);
    rig_send(rig, "F0");
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "test-mode");

    rig = rig_open("hs12864tg10b", BUS_SPI);
    rig_send(rig, "F0 E7 F8 03");
    assert_int_equal(reg(rig, REG_BOOSTER), 1);
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "unknown-command");
}

TEST(time_in_each_power_state_is_kept)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig_send(rig, "AF");
    rig_wait(rig, SECONDS(3));
    rig_send(rig, "AE");
    rig_wait(rig, SECONDS(2));
    rig_send(rig, "A5");
    rig_wait(rig, SECONDS(1));
    assert_int_equal(sim_time_in_power_state(&rig->sim, POWER_SHOWING) / MS(1), 3000);
    assert_int_equal(sim_time_in_power_state(&rig->sim, POWER_DISPLAY_OFF) / MS(1), 2000);
    assert_int_equal(sim_time_in_power_state(&rig->sim, POWER_SAVE) / MS(1), 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_register_command_sets_its_register),
        cmocka_unit_test(bit_0_is_the_top_of_a_page),
        cmocka_unit_test(the_start_line_scrolls_and_my_flips_at_once),
        cmocka_unit_test(mx_acts_at_the_access_and_leaves_the_old_picture),
        cmocka_unit_test(off_beats_all_on_beats_inverse_and_none_alters_ram),
        cmocka_unit_test(the_glass_needs_all_three_power_circuits),
        cmocka_unit_test(v0_matches_the_figures_for_the_manuals_init_bytes),
        cmocka_unit_test(v0_is_rounded_to_the_millivolt_and_each_chip_has_its_own_registers),
        cmocka_unit_test(the_st7567_wraps_and_the_st7565r_stops_at_column_131),
        cmocka_unit_test(the_icon_page_keeps_bit_0_and_is_off_the_glass),
        cmocka_unit_test(an_undefined_icon_byte_has_one_undefined_bit),
        cmocka_unit_test(an_address_is_judged_at_the_access),
        cmocka_unit_test(the_dummy_read_returns_the_last_byte_written_and_increments),
        cmocka_unit_test(ram_is_undefined_until_written),
        cmocka_unit_test(in_read_modify_write_only_writes_advance_and_end_restores_the_column),
        cmocka_unit_test(status_bytes_differ_between_the_chips),
        cmocka_unit_test(software_reset_reaches_less_than_the_pin),
        cmocka_unit_test(an_argument_is_any_next_byte_even_across_cs),
        cmocka_unit_test(only_the_st7565r_has_the_static_indicator),
        cmocka_unit_test(test_codes_and_booster_bits_differ),
        cmocka_unit_test(time_in_each_power_state_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
