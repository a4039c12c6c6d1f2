#include "tests/support/unit.h"

#include <string.h>

#include "frontends/base/names.h"

static struct names offered(const char *given)
{
    static const char *const keys[] = {"command",      "data",       "delay",
                                       "expect-image", "expect-ram", "E"};
    struct names names = {.given = given};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        names_offer(&names, keys[i]);
    return names;
}

TEST(a_slip_finds_the_nearest_name)
{
    static const char *const slips[][2] = {
        {"comand", "command"},
        {"dealy", "delay"},
        {"DTAA", "data"},
        {"commands", "command"},
        {"image", "expect-image"},
        {"expect_rom", "expect-ram"},
        {"voltage", ""},
        {"X", ""},
        {"", ""},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        struct names names = offered(slips[i][0]);
        assert_string_equal(names.nearest, slips[i][1]);
    }
}

TEST(case_and_underscores_do_not_matter)
{
    struct names names = {.given = "Expect_Image"};
    assert_false(names_offer(&names, "expect-images"));
    assert_true(names_offer(&names, "expect-image"));
}

TEST(the_error_suggests_and_lists)
{
    struct error error;
    struct names names = offered("dealy");
    assert_false(names_unknown(&names, "key", &error));
    assert_string_equal(error.cause, "unknown key 'dealy'");
    assert_string_equal(error.remedy, "did you mean 'delay'? valid keys: command, data, delay, "
                                      "expect-image, expect-ram, E");
}

TEST(a_long_list_is_cut_at_a_whole_name)
{
    char huge[5000] = "";
    memset(huge, 'x', sizeof huge - 1);
    struct names names = {.given = huge};
    for (int i = 0; i < 1000; i++)
        assert_false(names_offer(&names, "channel"));
    assert_string_equal(names.list + strlen(names.list) - 14, ", channel, ...");
    assert_true(names_offer(&names, huge));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slip_finds_the_nearest_name),
        cmocka_unit_test(case_and_underscores_do_not_matter),
        cmocka_unit_test(the_error_suggests_and_lists),
        cmocka_unit_test(a_long_list_is_cut_at_a_whole_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
