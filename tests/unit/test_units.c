#include "tests/support/unit.h"

#include <string.h>

#include "core/picoseconds.h"
#include "frontends/base/units.h"

#define REFUSED(call, words)                                                                       \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_true(strstr(error.cause, words) || strstr(error.remedy, words));                    \
    } while (0)

struct example {
    const char *text;
    int64_t value;
};

TEST(times_are_read_as_people_type_them)
{
    static const struct example examples[] = {
        {"5ms", 5000000000},
        {" 5 MS ", 5000000000},
        {"5\u00A0ms", 5000000000},
        {"10\u00B5s", 10000000},
        {"10 \u03BCs", 10000000},
        {"10\u039CS", 10000000},
        {".5us", 500000},
        {"1e3ns", 1000000},
        {"2.5E-3 s", 2500000000},
        {"1.5min", 90000000000000},
        {"1h", 3600000000000000},
        {"0", 0},
        {"0e999999999999s", 0},
        {"83.3336ns", 83334},
        {"0.3333333333333333333333333333h", 1200000000000000},
        /* A double cannot hold this one. */
        {"3000000.000000000001s", 3000000000000000001},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        struct error error;
        int64_t ps = -1;
        assert_true(units_time(examples[i].text, &ps, &error));
        assert_int_equal(ps, examples[i].value);
    }
}

TEST(bad_times_say_what_is_wrong)
{
    struct error error;
    int64_t ps = 0;
    REFUSED(units_time("5", &ps, &error), "no unit");
    REFUSED(units_time("1,5ms", &ps, &error), "decimal point");
    REFUSED(units_time("-1ns", &ps, &error), "negative");
    REFUSED(units_time("0.4ps", &ps, &error), "1 ps");
    REFUSED(units_time("961h", &ps, &error), "40 days");
    REFUSED(units_time("18446744073709551617ps", &ps, &error), "40 days");
    REFUSED(units_time("1e999999999999s", &ps, &error), "40 days");
    static const char *const others[] = {"", "ms", ".", "5m", "5 ms x", "1.2.3s", "5MHz", "nan"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        REFUSED(units_time(others[i], &ps, &error), "not a time");
    assert_true(units_signed_time("-5ns", &ps, &error));
    assert_true(ps == -5000);
}

TEST(frequencies_take_any_case_and_sample_rates)
{
    static const struct example examples[] = {
        {"1.5MHz", 1500000}, {"11.0592 mhz", 11059200}, {"400 KHZ", 400000}, {"24MS/s", 24000000},
        {"16M", 16000000},   {"16000000UL", 16000000},  {"32768", 32768},    {"1e6", 1000000},
    };
    struct error error;
    int64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_true(units_frequency(examples[i].text, &value, &error));
        assert_int_equal(value, examples[i].value);
    }
    REFUSED(units_frequency("16", &value, &error), "16MHz");
    REFUSED(units_frequency("0Hz", &value, &error), "between");
    REFUSED(units_frequency("-1MHz", &value, &error), "between");
    REFUSED(units_frequency("5ms", &value, &error), "not a frequency");
    assert_true(units_period("24MHz", &value, &error));
    assert_int_equal(value, 41667);
}

TEST(voltages_are_exact)
{
    static const struct example examples[] = {
        {"3.3", 3300}, {"2.8 v", 2800}, {"3V3", 3300}, {"1800mV", 1800}, {"5V", 5000}};
    struct error error;
    int mv = 0;
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_true(units_voltage(examples[i].text, &mv, &error));
        assert_int_equal(mv, examples[i].value);
    }
    REFUSED(units_voltage("3,3", &mv, &error), "decimal point");
    REFUSED(units_voltage("0", &mv, &error), "between");
    REFUSED(units_voltage("3300", &mv, &error), "between");
}

TEST(bytes_come_in_each_base)
{
    static const struct example examples[] = {
        {"175", 175}, {"0xAF", 175}, {"0Xaf", 175}, {"AFh", 175},         {"0afH", 175},
        {"0Bh", 11},  {"0b1h", 177}, {"010", 10},   {"0b1010_1111", 175}, {"255", 255},
    };
    struct error error;
    uint8_t byte = 0;
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_true(units_byte(examples[i].text, &byte, &error));
        assert_int_equal(byte, examples[i].value);
    }
    static const char *const large[] = {"256", "0x100", "-1", "18446744073709551616"};
    for (size_t i = 0; i < COUNT_OF(large); i++)
        REFUSED(units_byte(large[i], &byte, &error), "does not fit");
    static const char *const others[] = {"", "AF", "0x", "h", "0b2", "1 2", "1.0", "_1"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        REFUSED(units_byte(others[i], &byte, &error), "not a byte");
}

TEST(numbers_keep_to_their_range)
{
    struct error error;
    int64_t whole = 0;
    double real = 0;
    assert_true(units_integer("-3", -3, 4, &whole, &error) && whole == -3);
    REFUSED(units_integer("5", -3, 4, &whole, &error), "between -3 and 4");
    REFUSED(units_integer("9223372036854775808", 0, INT64_MAX, &whole, &error), "between");
    assert_true(units_real("80%", 0, 1, &real, &error) && real == 0.8);
    REFUSED(units_real("1.01", 0, 1, &real, &error), "between");
    assert_true(units_temperature("-20 °C", &real, &error) && real == -20);
    REFUSED(units_temperature("77F", &real, &error), "Celsius");
    REFUSED(units_temperature("86", &real, &error), "between");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_are_read_as_people_type_them),
        cmocka_unit_test(bad_times_say_what_is_wrong),
        cmocka_unit_test(frequencies_take_any_case_and_sample_rates),
        cmocka_unit_test(voltages_are_exact),
        cmocka_unit_test(bytes_come_in_each_base),
        cmocka_unit_test(numbers_keep_to_their_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
