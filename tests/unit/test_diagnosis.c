/* Faults from the field: each is named, blamed on the right byte, and mended by its fix. */
#include <string.h>

#include "tests/support/rig.h"
#include "tests/support/unit.h"

#define INIT "A2 A0 C8 2F 25 81 1A 40"

static struct rig *drawn_on(struct rig *rig, const char *init, const char *then)
{
    rig_send(rig, init);
    rig_fill(rig, 0, 128, 0x00);
    rig_send(rig, then);
    rig_fill(rig, 0, 128, 0x0F);
    return rig;
}

static struct rig *drawn(const char *init, const char *then)
{
    return drawn_on(rig_open("12864g", BUS_SPI), init, then);
}

static void assert_says(struct rig *rig, enum rule rule, const char *words)
{
    const struct review_finding *finding = rig_finding(rig, rule);
    if (!finding)
        fail_msg("no %s among: %s", rule_info(rule)->name, rig_rules(rig, SEVERITY_WARNING));
    else if (!strstr(finding->message, words) && !strstr(finding->help, words))
        fail_msg("'%s' is not in: %s / %s", words, finding->message, finding->help);
}

static void assert_cause(struct rig *rig, enum rule rule, const char *words)
{
    assert_says(rig, rule, words);
    assert_int_equal(rig->review.diagnosis.rule, rule);
}

static void assert_healthy(struct rig *rig)
{
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "");
    assert_int_equal(rig->review.diagnosis.rule, RULE_COUNT);
}

static void assert_fix_mends(struct rig *rig)
{
    struct diagnosis diagnosis = rig->review.diagnosis;
    assert_true(diagnosis.fix_count);
    master_write(&rig->master, false, diagnosis.fix, diagnosis.fix_count);
    rig_send(rig, "");
    assert_healthy(rig);
}

TEST(healthy_traffic_gets_no_warning)
{
    assert_healthy(drawn(INIT, "AF"));
    assert_healthy(drawn("E2 2C 2E AF A5 81 00 " INIT, "A4")); /* bad states on the way */
    struct rig *rig = drawn("A1 C0 2F 25 81 1A", "AF");        /* turned by 180 degrees */
    rig_fill(rig, 4, 128, 0x33);
    assert_healthy(rig);
    for (size_t i = 0; module_at(i); i++) {
        const struct module *module = module_at(i);
        rig = rig_open(module->name, module->default_bus);
        master_write(&rig->master, false, module->init, module->init_count);
        rig_fill(rig, 0, module->chip == CHIP_KS0108 ? 64 : 132, 0x55);
        assert_healthy(rig);
    }
}

TEST(register_faults_are_named_and_their_fixes_mend_them)
{
    static const struct {
        const char *init;
        const char *then;
        enum rule rule;
        bool hidden;
        const char *words;
    } rows[] = {
        {INIT, "E3", RULE_DISPLAY_OFF, true, "never turned on"},
        {INIT, "AF AE", RULE_DISPLAY_OFF, true, "command AEh (display off) at"},
        {INIT, "AF AE A5", RULE_DISPLAY_OFF, true, "power save"},
        {INIT " C0 81 04", "E3", RULE_DISPLAY_OFF, true, "never turned on"},
        {INIT " 2C", "AF", RULE_POWER_OFF, true, "regulator and follower are off"},
        {"C8 25 81 1A", "AF", RULE_POWER_OFF, true, "never turned on"},
        {INIT, "AF A5", RULE_ALL_PIXELS_ON, true, "A5h"},
        {INIT, "AF 81 04", RULE_CONTRAST_LOW, true, "V0 is 7.3 V"},
        {INIT, "AF 81 04", RULE_CONTRAST_LOW, true, "81h 1Ah (EV 26), which gives 8.9 V"},
        {"A2 A0 C8 2F 17 81 1A", "AF", RULE_CONTRAST_LOW, true, "17h is a column address"},
        {INIT, "AF 20", RULE_CONTRAST_LOW, true, "command 20h"},
        {INIT, "AF A3 27 81 18", RULE_CONTRAST_HIGH, true, "1/7 bias"},
        {INIT " C0", "AF", RULE_MIRRORED, false, "top to bottom"},
        {INIT " E2 25 81 1A", "AF", RULE_MIRRORED, false, "E2h put"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = drawn(rows[i].init, rows[i].then);
        assert_cause(rig, rows[i].rule, rows[i].words);
        assert_int_equal(rig->review.diagnosis.picture_in_ram, rows[i].hidden);
        assert_fix_mends(rig);
    }
}

TEST(contrast_is_judged_at_95_and_110_percent)
{
    /* 8.9 V nominal at ratio 5.5: 95 % is EV 19.6, and 110 % is EV 38.3. */
    assert_string_equal(rig_rules(drawn(INIT, "AF 81 13"), SEVERITY_WARNING), "contrast-low");
    assert_healthy(drawn(INIT, "AF 81 14"));
    assert_healthy(drawn(INIT, "AF 81 26"));
    assert_string_equal(rig_rules(drawn(INIT, "AF 81 27"), SEVERITY_WARNING), "contrast-high");
    assert_healthy(drawn_on(rig_open("st7565r", BUS_SPI), INIT, "AF 20 81 00"));
}

TEST(a_column_offset_is_found_however_the_picture_is_drawn)
{
    struct rig *rig = drawn(INIT " A1", "AF");
    assert_cause(rig, RULE_COLUMN_OFFSET, "columns 0-3 are off the glass, and columns 128-131");
    assert_says(rig, RULE_COLUMN_OFFSET, "column 4 (10h 04h), or use A0h");
    assert_says(rig, RULE_UNDEFINED_PIXELS, "256 visible dots, within x 0-3");

    rig = drawn(INIT, "AF");
    rig_fill(rig, 4, 128, 0x55);
    assert_cause(rig, RULE_COLUMN_OFFSET, "starts at column 4");

    rig = rig_open("12864g", BUS_SPI); /* a full clear, then a word at column 0 */
    rig_send(rig, INIT " A1 C0 AF");
    rig_fill(rig, 0, 132, 0);
    rig_send(rig, "B0 10 00 d7F d08 d08 d08 d7F");
    assert_cause(rig, RULE_COLUMN_OFFSET, "starts at column 0");

    rig = rig_open("12864g", BUS_SPI); /* in tiles */
    rig_send(rig, INIT " AF");
    for (int column = 2; column < 130; column += 32)
        rig_fill(rig, column, 32, 0x55);
    assert_cause(rig, RULE_COLUMN_OFFSET, "starts at column 2");
}

TEST(the_icon_page_and_blank_writes_say_nothing_of_the_offset)
{
    for (int column = 0; column <= 4; column += 4) {
        struct rig *rig = rig_open("12864g", BUS_SPI);
        uint8_t bytes[132] = {0};
        rig_send(rig, INIT " A1 C0 AF");
        rig_fill(rig, 0, 132, 0);
        rig_fill(rig, column, 128, 0x55);
        rig_send(rig, "B8 10 00");
        master_write(&rig->master, true, bytes, 132);
        rig_send(rig, "B0 10 00");
        master_write(&rig->master, true, bytes, 128);
        rig_send(rig, "B1");
        assert_string_equal(rig_rules(rig, SEVERITY_WARNING), column ? "" : "column-offset");
    }
}

TEST(a_page_is_one_run_across_other_commands_and_ends_at_any_new_address)
{
    static const char *const rows[][3] = {
        {"E3", "B1", "column-offset"}, {"E3", "10", "column-offset"}, {"B1", "E3", ""}};
    uint8_t half[64];
    memset(half, 0x55, sizeof half);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = drawn(INIT, "AF");
        rig_send(rig, "B0 10 02");
        for (int part = 0; part < 2; part++) {
            master_write(&rig->master, true, half, sizeof half);
            rig_send(rig, rows[i][part]);
        }
        rig_send(rig, "d01 d01 d01 d01");
        assert_int_equal(rig_finding(rig, RULE_COLUMN_OFFSET) != NULL, *rows[i][2] != 0);
    }
}

TEST(an_overflow_is_the_cause_only_if_it_changed_the_picture)
{
    struct rig *rig = drawn_on(rig_open("st7567", BUS_SPI), INIT, "AF");
    rig_send(rig, "B0 18 03 d00 d0F");
    assert_non_null(rig_finding(rig, RULE_COLUMN_OVERFLOW));
    assert_int_equal(rig->review.diagnosis.rule, RULE_COUNT);
    rig_send(rig, "dF0");
    assert_cause(rig, RULE_COLUMN_OVERFLOW, "wrapped round");
}

TEST(small_honest_tests_are_not_taken_for_stuck_pins)
{
    struct rig *rig = rig_open("12864g", BUS_SPI);
    for (int i = 0; i < 40; i++)
        rig_send(rig, "81 1A");
    assert_healthy(rig);
    rig_send(rig, "B0 10 00 7F 08 08 08 7F 00 00 FF");
    assert_cause(rig, RULE_STUCK_PIN, "A0 was low");

    rig = rig_open("ks0108", BUS_KS0108);
    rig->master.chips = 1;
    for (int i = 0; i < 4; i++)
        rig_read(rig, true); /* RW moved, but only before the first transfer */
    assert_cause(rig, RULE_STUCK_PIN, "RW was high");

    rig = rig_open("ks0108", BUS_KS0108);
    rig->master.chips = 1;
    rig_send(rig, "B8 40 dAA 40");
    rig_read(rig, true);
    assert_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
    rig_send(rig, "45");
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "display-off missing-dummy-read");
}

TEST(chip_selects_of_the_wrong_polarity_are_suspected)
{
    struct rig *rig = rig_open("12864g", BUS_8080);
    rig->master.chips = 0;
    rig_pin(rig, PIN_CS, LEVEL_0, US(1));
    rig_send(rig, INIT);
    assert_cause(rig, RULE_NO_TRAFFIC, "all 8 bytes came while the chip was not selected");

    rig = rig_open("ks0108", BUS_KS0108);
    rig->master.chips = 0;
    rig_send(rig, "3F");
    for (rig->master.chips = 2; rig->master.chips; rig->master.chips--)
        rig_fill(rig, 0, 64, 0x55);
    assert_cause(rig, RULE_DISPLAY_OFF, "other polarity");
}

TEST(reset_faults_are_named)
{
    struct rig *rig = rig_floating(rig_config("12864g", BUS_SPI));
    master_idle(&rig->master);
    assert_cause(rig, RULE_NO_TRAFFIC, "not one byte");
    drawn_on(rig, "81 E2 " INIT, "AF"); /* an argument is no reset */
    assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "no-reset");
    assert_int_equal(rig->review.diagnosis.rule, RULE_COUNT);

    rig = rig_floating(rig_config("12864g", BUS_SPI));
    master_idle(&rig->master);
    assert_healthy(drawn_on(rig, "E2 " INIT, "AF"));

    rig = rig_open("12864g", BUS_SPI);
    rig_pin(rig, PIN_RST, LEVEL_0, US(1));
    rig_send(rig, INIT);
    assert_cause(rig, RULE_HELD_IN_RESET, "all 8 bytes");

    rig = rig_open("hs12864b03", BUS_KS0108);
    rig_send(rig, "3F");
    master_reset(&rig->master, US(1));
    rig_fill(rig, 0, 64, 0x55);
    assert_cause(rig, RULE_DISPLAY_OFF, "turned the display off and no 3Fh followed");
    assert_fix_mends(rig);
}

TEST(a_ringing_reset_is_out_of_spec_but_not_why_a_picture_is_wrong)
{
    struct rig *rig = rig_floating(rig_config("hs12864b03", BUS_KS0108));
    master_idle(&rig->master);
    for (int edge = 0; edge < 73; edge++)
        rig_pin(rig, PIN_RST, edge % 2, NS(8));
    rig_pin(rig, PIN_CS1, LEVEL_0, US(1));
    rig_pin(rig, PIN_E, LEVEL_1, NS(16));
    rig_pin(rig, PIN_E, LEVEL_0, US(1));
    rig_pin(rig, PIN_RST, LEVEL_1, US(1));
    rig_send(rig, "3F");
    rig_fill(rig, 0, 64, 0x55);
    assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "tRW");
    assert_healthy(rig);
}

TEST(lost_and_shifted_bytes_are_named)
{
    struct rig *rig = drawn(INIT, "E3");
    rig_pin(rig, PIN_A0, LEVEL_0, 0);
    rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
    rig_clock(rig, 0xAF >> 5, 3);
    rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
    rig_clock(rig, 0xAF, 5);
    assert_cause(rig, RULE_PARTIAL_BYTE, "the lost byte was AFh (display on)");

    rig = drawn(INIT, "AF");
    rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
    rig_clock(rig, 0, 1);
    rig_send(rig, "B0 10 00");
    assert_cause(rig, RULE_PARTIAL_BYTE, "25 clocks");

    rig = drawn(INIT, "AF");
    rig_send(rig, "B0 10");
    rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
    rig_clock(rig, 0, 6);
    rig_pin(rig, PIN_A0, LEVEL_1, NS(100));
    rig_clock(rig, 0, 2);
    assert_cause(rig, RULE_A0_MID_BYTE, "00h went to RAM");
}

TEST(a_lost_byte_is_named_wherever_it_was_cut_and_after_a_harmless_one)
{
    for (int bits = 1; bits < 8; bits++) {
        struct rig *rig = rig_open("12864g", BUS_SPI);
        rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
        rig_clock(rig, 0xE3, 7);
        rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
        drawn_on(rig, INIT, "E3");
        rig_pin(rig, PIN_A0, LEVEL_0, 0);
        rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
        rig_clock(rig, 0xAFU >> (8 - bits), bits);
        rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
        rig_clock(rig, 0xAF, 8 - bits);
        rig_send(rig, "E3");
        rig_clock(rig, 0, 3); /* for another device */
        assert_cause(rig, RULE_PARTIAL_BYTE, "the lost byte was AFh");
    }
}

TEST(a_stray_clock_is_found_when_cs_never_rises)
{
    struct rig *rig = drawn(INIT, "AF");
    rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
    rig_clock(rig, 0xB01000, 25);
    assert_null(rig_finding(rig, RULE_PARTIAL_BYTE)); /* the byte may yet be finished */
    rig_wait(rig, US(100));
    assert_cause(rig, RULE_PARTIAL_BYTE, "25 clocks");
}

TEST(a_short_first_byte_or_a_lone_edge_is_not_blamed_for_a_later_fault)
{
    for (int bits = 1; bits <= 7; bits += 6) {
        struct rig *rig = rig_open("12864g", BUS_SPI);
        rig_pin(rig, PIN_CS, LEVEL_0, NS(100));
        rig_clock(rig, 0xE3, bits);
        rig_pin(rig, PIN_CS, LEVEL_1, NS(100));
        drawn_on(rig, INIT, "AF 81 04");
        assert_string_equal(rig_rules(rig, SEVERITY_WARNING),
                            bits == 1 ? "contrast-low" : "partial-byte contrast-low");
        assert_int_equal(rig->review.diagnosis.rule, RULE_CONTRAST_LOW);
    }
}

TEST(only_spi_modes_1_and_2_are_warned_of)
{
    for (int mode = 0; mode < 4; mode++) {
        struct rig *rig = rig_floating(rig_config("12864g", BUS_SPI));
        master_set_timing(&rig->master, &(struct master_timing){.spi_mode = mode});
        master_idle(&rig->master);
        master_reset(&rig->master, 0);
        drawn_on(rig, INIT, "AF");
        if (mode == 1)
            assert_cause(rig, RULE_SPI_MODE, "mode 1 or 2");
        else if (mode == 2)
            assert_string_equal(rig_rules(rig, SEVERITY_WARNING), "spi-mode");
        else
            assert_healthy(rig);
    }
    struct rig *rig = drawn(INIT, "AF");
    master_set_timing(&rig->master, &(struct master_timing){.spi_mode = 1});
    rig_send(rig, "d55");
    assert_says(rig, RULE_SPI_MODE, "mode 1 or 2");
}

TEST(other_controllers_drivers_are_recognised)
{
    static const char *const rows[][2] = {
        {"AE D5 80 A8 3F 8D 14 20 00", "SSD1306"},
        {"AE A8 3F D3 00 AD 8B DA 12", "SH1106"},
        {"AE 8D 14 20 00 A1 C8 AF", "SSD1306"},
        {"3F C0 B8 40 d00", "KS0108"},
        {"21 BF 04 14 20 0C", "PCD8544"},
        {"F8 30 00 F8 00 C0", "ST7920"},
        {"01 11 3A d55 36 d48 29 2A d00 d00", "ST7735"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct rig *rig = rig_open("12864g", BUS_SPI);
        rig_send(rig, rows[i][0]);
        assert_cause(rig, RULE_WRONG_CONTROLLER, rows[i][1]);
    }
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    rig_send(rig, INIT " AF");
    assert_cause(rig, RULE_WRONG_CONTROLLER, "ST7565");
}

/* Replays what a healthy host does, with one pin held at a level. */
struct jam {
    struct watcher watcher;
    struct sim sim;
    enum pin pin;
    enum level level;
};

static void pass_on(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    struct jam *jam = (struct jam *)watcher;
    sim_drive(&jam->sim, time_ps, pin_set(wires, jam->pin, jam->level), (struct origin){0});
}

TEST(a_stuck_pin_is_named_with_what_it_did)
{
    static const struct {
        enum bus bus;
        enum pin pin;
        enum level level;
        const char *words;
    } rows[] = {
        {BUS_KS0108, PIN_DI, LEVEL_0, "DI was low"},
        {BUS_KS0108, PIN_DI, LEVEL_1, "DI was high"},
        {BUS_KS0108, PIN_RW, LEVEL_1, "RW was high"},
        {BUS_KS0108, PIN_CS2, LEVEL_1, "CS2 was high"},
        {BUS_KS0108, PIN_CS1, LEVEL_0, "CS1 was low"},
        {BUS_KS0108, PIN_E, LEVEL_0, "E was low"},
        {BUS_SPI, PIN_A0, LEVEL_0, "A0 was low"},
        {BUS_SPI, PIN_CS, LEVEL_1, "CS was high"},
        {BUS_SPI, PIN_SCL, LEVEL_0, "SCL was low"},
        {BUS_SPI, PIN_SDA, LEVEL_1, "SDA was high"},
        {BUS_8080, PIN_D0 + 3, LEVEL_0, "D3 was low"},
        {BUS_8080, PIN_WR, LEVEL_1, "WR was high"},
        {BUS_8080, PIN_RD, LEVEL_0, "RD was low"},
    };
    static struct jam jam;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bool ks0108 = rows[i].bus == BUS_KS0108;
        struct sim_config config = rig_config(ks0108 ? "hs12864b03" : "12864g", rows[i].bus);
        struct rig *rig = rig_floating(config);
        config.captured = true;
        sim_init(&jam.sim, &config);
        jam.pin = rows[i].pin;
        jam.level = rows[i].level;
        jam.watcher.pins = pass_on;
        sim_watch(&rig->sim, &jam.watcher);
        master_idle(&rig->master);
        master_reset(&rig->master, 0);
        drawn_on(rig, ks0108 ? "C0" : INIT, ks0108 ? "3F" : "AF");
        rig->sim = jam.sim;
        assert_cause(rig, RULE_STUCK_PIN, rows[i].words);
    }
}

TEST(the_lcd_hears_a_font_rom_read_on_a_shared_clock)
{
    struct rig *rig = drawn_on(rig_open("hj12864-cog-7", BUS_SPI), "C8 2F 23 81 28", "AF");
    rig_pin(rig, PIN_ROM_CS, LEVEL_0, NS(100)); /* on its own clock, a read may stay open */
    rig_send(rig, "E3");
    rig_pin(rig, PIN_ROM_CS, LEVEL_1, NS(100));
    assert_healthy(rig);
    rig_pin(rig, PIN_A0, LEVEL_0, 0);
    rig_pin(rig, PIN_CS, LEVEL_0, 0);
    rig_pin(rig, PIN_ROM_CS, LEVEL_0, NS(100));
    for (int bit = 31; bit >= 0; bit--) {
        rig_pin(rig, PIN_SDA, 0x0300AE00 >> bit & 1, 0);
        rig_pin(rig, PIN_ROM_SI, 0x0300AE00 >> bit & 1, NS(100));
        for (int level = 1; level >= 0; level--) {
            rig_pin(rig, PIN_SCL, level, 0);
            rig_pin(rig, PIN_ROM_SCLK, level, NS(100));
        }
    }
    assert_cause(rig, RULE_SHARED_BUS, "(03 00 AE 00) and took AEh as display off");
}

TEST(single_sample_pulses_mean_an_undersampled_capture)
{
    for (int samples = 1; samples <= 2; samples++) {
        struct sim_config config = rig_config("12864g", BUS_SPI);
        config.sample_period_ps = NS(250) / samples;
        struct rig *rig = rig_start(config);
        master_set_timing(&rig->master, &(struct master_timing){.clock_period_ps = NS(500)});
        drawn_on(rig, INIT, "AF");
        assert_string_equal(rig_rules(rig, SEVERITY_WARNING), samples == 1 ? "undersampled" : "");
        rig_send(rig, "81 04"); /* every byte made sense, so the capture is not to blame */
        assert_cause(rig, RULE_CONTRAST_LOW, "EV 4");
        rig_send(rig, "E7");
        rig_finding(rig, RULE_COUNT);
        assert_int_equal(rig->review.diagnosis.rule,
                         samples == 1 ? RULE_UNDERSAMPLED : RULE_CONTRAST_LOW);
    }
}

TEST(a_rare_short_pulse_in_a_capture_is_taken_for_a_spike)
{
    struct sim_config config = rig_config("12864g", BUS_SPI);
    config.captured = true;
    struct rig *rig = drawn_on(rig_start(config), INIT, "AF");
    rig_pin(rig, PIN_CS, LEVEL_0, US(1));
    rig_pin(rig, PIN_SCL, LEVEL_1, NS(10));
    rig_pin(rig, PIN_SCL, LEVEL_0, US(1));
    assert_says(rig, RULE_TSHW, "--deglitch 25ns");
}

TEST(data_that_outruns_the_clock_means_an_undersampled_capture)
{
    struct sim_config config = rig_config("12864g", BUS_SPI);
    config.sample_period_ps = NS(250);
    struct rig *rig = rig_start(config);
    rig_pin(rig, PIN_CS, LEVEL_0, US(1));
    for (int sample = 0; sample < 400; sample++) {
        rig_pin(rig, PIN_SCL, sample / 20 % 2, 0);
        rig_pin(rig, PIN_SDA, sample % 2, NS(250));
    }
    assert_says(rig, RULE_UNDERSAMPLED, "more often than SCL");
}

TEST(assumed_init_starts_lit_clear_and_upright)
{
    struct sim_config config = rig_config("hs12864g19a", BUS_SPI);
    config.assume_init = true;
    struct rig *rig = rig_floating(config);
    master_idle(&rig->master);
    rig_send(rig, "d01");
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
    assert_int_equal(rig->sim.counts.commands, 0);
    assert_healthy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(healthy_traffic_gets_no_warning),
        cmocka_unit_test(register_faults_are_named_and_their_fixes_mend_them),
        cmocka_unit_test(contrast_is_judged_at_95_and_110_percent),
        cmocka_unit_test(a_column_offset_is_found_however_the_picture_is_drawn),
        cmocka_unit_test(the_icon_page_and_blank_writes_say_nothing_of_the_offset),
        cmocka_unit_test(a_page_is_one_run_across_other_commands_and_ends_at_any_new_address),
        cmocka_unit_test(an_overflow_is_the_cause_only_if_it_changed_the_picture),
        cmocka_unit_test(small_honest_tests_are_not_taken_for_stuck_pins),
        cmocka_unit_test(chip_selects_of_the_wrong_polarity_are_suspected),
        cmocka_unit_test(reset_faults_are_named),
        cmocka_unit_test(a_ringing_reset_is_out_of_spec_but_not_why_a_picture_is_wrong),
        cmocka_unit_test(lost_and_shifted_bytes_are_named),
        cmocka_unit_test(a_lost_byte_is_named_wherever_it_was_cut_and_after_a_harmless_one),
        cmocka_unit_test(a_stray_clock_is_found_when_cs_never_rises),
        cmocka_unit_test(a_short_first_byte_or_a_lone_edge_is_not_blamed_for_a_later_fault),
        cmocka_unit_test(only_spi_modes_1_and_2_are_warned_of),
        cmocka_unit_test(other_controllers_drivers_are_recognised),
        cmocka_unit_test(a_stuck_pin_is_named_with_what_it_did),
        cmocka_unit_test(the_lcd_hears_a_font_rom_read_on_a_shared_clock),
        cmocka_unit_test(single_sample_pulses_mean_an_undersampled_capture),
        cmocka_unit_test(a_rare_short_pulse_in_a_capture_is_taken_for_a_spike),
        cmocka_unit_test(data_that_outruns_the_clock_means_an_undersampled_capture),
        cmocka_unit_test(assumed_init_starts_lit_clear_and_upright),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
