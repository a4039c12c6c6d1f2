/* The public header, as a host program uses it. */
#include <stdio.h>
#include <string.h>

#include "glcdsim.h"
#include "tests/support/unit.h"

static void reset(glcdsim *lcd)
{
    glcdsim_set_pin(lcd, GLCDSIM_RST, 0);
    glcdsim_delay_us(lcd, 10);
    glcdsim_set_pin(lcd, GLCDSIM_RST, 1);
    glcdsim_delay_ms(lcd, 6);
}

enum {
    RISE_LINE = __LINE__ + 10
};

static void bit_bang(glcdsim *lcd, int a0, uint8_t byte)
{
    glcdsim_set_pin(lcd, GLCDSIM_CS, 0);
    glcdsim_set_pin(lcd, GLCDSIM_A0, a0);
    for (int bit = 0x80; bit; bit >>= 1) {
        glcdsim_set_pin(lcd, GLCDSIM_SCL, 0);
        glcdsim_set_pin(lcd, GLCDSIM_SDA, byte & bit);
        glcdsim_set_pin(lcd, GLCDSIM_SCL, 1);
    }
    glcdsim_delay_ns(lcd, 100);
    glcdsim_set_pin(lcd, GLCDSIM_CS, 1);
}

TEST(only_real_modules_and_their_buses_can_be_made)
{
    assert_null(glcdsim_create("ssd1306", NULL));
    assert_null(glcdsim_create(NULL, NULL));
    assert_null(glcdsim_create("hs12864g19a", "8080"));
    assert_null(glcdsim_create("12864g", "i2c"));
    size_t count = 0;
    for (; glcdsim_module_name(count); count++) {
        glcdsim *lcd = glcdsim_create(glcdsim_module_name(count), NULL);
        assert_int_equal(glcdsim_width(lcd) * glcdsim_height(lcd), 128 * 64);
        glcdsim_destroy(lcd);
    }
    assert_int_equal(count, 8);
    glcdsim_destroy(NULL);
}

TEST(a_bit_banged_driver_draws_and_modules_are_independent)
{
    glcdsim *lcd = glcdsim_create("ST7567", "SPI");
    glcdsim *other = glcdsim_create("st7567", NULL);
    reset(lcd);
    for (const char *byte = "\xC8\x2F\xAF\xB1\x03"; *byte; byte++)
        bit_bang(lcd, 0, (uint8_t)*byte);
    bit_bang(lcd, 1, 0x02);
    assert_int_equal(glcdsim_dot(lcd, 3, 9), 1);
    assert_int_equal(glcdsim_dot(lcd, 3, 8), 0);
    assert_false(glcdsim_dot_is_undefined(lcd, 3, 8));
    assert_true(glcdsim_dot_is_undefined(lcd, 4, 8));
    assert_int_equal(glcdsim_dot(lcd, -1, 64), 0);
    assert_int_equal(glcdsim_error_count(lcd), 0);
    assert_int_equal(glcdsim_warning_count(lcd), 1);
    assert_non_null(strstr(glcdsim_diagnosis(lcd), "never written"));
    assert_int_equal(glcdsim_time_ps(other), 0);
    assert_int_equal(glcdsim_dot(other, 3, 9), 0);
    glcdsim_destroy(lcd);
    glcdsim_destroy(other);
}

TEST(a_fast_host_gets_findings_with_its_own_file_and_line)
{
    glcdsim *lcd = glcdsim_create("st7567", NULL);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_VDD_MV, 2800), 0);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_PIN_TIME_NS, 50), 0);
    reset(lcd);
    bit_bang(lcd, 0, 0xAA);
    assert_int_equal(glcdsim_error_count(lcd), 0);
    glcdsim_configure(lcd, GLCDSIM_PIN_TIME_NS, 29);
    bit_bang(lcd, 0, 0xA5);

    char where[512];
    snprintf(where, sizeof where, "%s:%d", __FILE__, RISE_LINE);
    assert_string_equal(glcdsim_finding_string(lcd, 0, "rule"), "tSDS");
    assert_string_equal(glcdsim_finding_string(lcd, 0, "where"), where);
    assert_int_equal(glcdsim_finding_number(lcd, 0, "measured_ps"), 29000);
    assert_int_equal(glcdsim_finding_number(lcd, 0, "limit_ps"), 30000);
    assert_int_equal(glcdsim_rule_count(lcd, "tSDS"), 7);
    assert_non_null(strstr(glcdsim_finding_text(lcd, 0), "error[tSDS]: SDA settled 29 ns"));
    assert_null(glcdsim_finding_text(lcd, glcdsim_finding_count(lcd)));
    assert_null(glcdsim_finding_string(lcd, 0, "colour"));
    assert_int_equal(glcdsim_rule_count(lcd, "no-such-rule"), 0);
    glcdsim_destroy(lcd);
}

TEST(bad_or_late_settings_are_refused)
{
    glcdsim *lcd = glcdsim_create("st7567", NULL);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_VDD_MV, 5000), -1);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_SPI_MODE, 4), -1);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_PIN_TIME_NS, -1), -1);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_CLOCK_HZ, INT64_MAX), -1);
    assert_int_equal(glcdsim_configure(lcd, (enum glcdsim_setting)7, 0), -1);
    assert_int_equal(glcdsim_load_rom(lcd, "x", 1), -1);
    glcdsim_set_pin(lcd, 99, 1);
    assert_int_equal(glcdsim_configure(lcd, GLCDSIM_CORRUPT, 1), -1);
    glcdsim_delay_ms(lcd, UINT64_MAX);
    glcdsim_spi_byte(lcd, 0xAF);
    assert_int_equal(glcdsim_time_ps(lcd), UINT64_C(40) * 86400 * 1000000000000);
    glcdsim_destroy(lcd);
}

TEST(a_host_reads_back_through_the_port_and_pin_by_pin)
{
    glcdsim *lcd = glcdsim_create("hs12864b03", NULL);
    reset(lcd);
    glcdsim_bus_select(lcd, 2);
    glcdsim_bus_write(lcd, 0, "\x3F\xB8\x40", 3);
    glcdsim_bus_write(lcd, 1, (const uint8_t[]){0x5A, 0xC3}, 2);
    glcdsim_bus_byte(lcd, 0, 0x40);
    glcdsim_bus_read(lcd, 1);
    assert_int_equal(glcdsim_bus_read(lcd, 1), 0x5A);
    assert_int_equal(glcdsim_bus_read(lcd, 0), 0x80);

    glcdsim_delay_us(lcd, 12);
    glcdsim_set_data(lcd, GLCDSIM_FLOATING);
    glcdsim_set_pins(lcd, 1 << GLCDSIM_CS2 | 1 << GLCDSIM_DI, 1 << GLCDSIM_DI);
    glcdsim_delay_ns(lcd, 100);
    glcdsim_set_pin(lcd, GLCDSIM_E, 1);
    glcdsim_delay_ns(lcd, 200);
    assert_int_equal(glcdsim_get_data(lcd), 0xC3);
    assert_int_equal(glcdsim_get_pin(lcd, GLCDSIM_D0 + 2), 0);
    assert_int_equal(glcdsim_error_count(lcd), 0);
    glcdsim_set_data(lcd, 0x00);
    assert_int_equal(glcdsim_rule_count(lcd, "contention"), 1);
    glcdsim_destroy(lcd);
}

TEST(a_host_reads_the_font_rom_that_it_loaded)
{
    static uint8_t image[256 * 1024];
    image[0x69C0] = 0xA5;
    image[0x69C1] = 0x3C;
    for (int mode = 0; mode <= 3; mode += 3) {
        glcdsim *lcd = glcdsim_create("hj12864-cog-7", NULL);
        glcdsim_configure(lcd, GLCDSIM_SPI_MODE, mode);
        assert_int_equal(glcdsim_load_rom(lcd, image, sizeof image), 0);
        glcdsim_set_pin(lcd, GLCDSIM_ROM_CS, 0);
        for (int i = 0; i < 4; i++)
            glcdsim_rom_byte(lcd, (uint8_t) "\x03\x00\x69\xC0"[i]);
        assert_int_equal(glcdsim_rom_byte(lcd, 0), 0xA5);
        assert_int_equal(glcdsim_rom_byte(lcd, 0), 0x3C);
        glcdsim_set_pin(lcd, GLCDSIM_ROM_CS, 1);
        assert_int_equal(glcdsim_finding_count(lcd), 0);
        glcdsim_destroy(lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_real_modules_and_their_buses_can_be_made),
        cmocka_unit_test(a_bit_banged_driver_draws_and_modules_are_independent),
        cmocka_unit_test(a_fast_host_gets_findings_with_its_own_file_and_line),
        cmocka_unit_test(bad_or_late_settings_are_refused),
        cmocka_unit_test(a_host_reads_back_through_the_port_and_pin_by_pin),
        cmocka_unit_test(a_host_reads_the_font_rom_that_it_loaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
