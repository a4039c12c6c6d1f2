#include "tests/support/unit.h"

#include <string.h>

#include "frontends/image/blocks.h"
#include "frontends/image/compare.h"
#include "tests/support/random.h"

/* Noise within a region; clear elsewhere. */
static struct dots noise(uint64_t seed, struct region region)
{
    struct dots dots = {.width = 128, .height = 64};
    for (int y = 0; y < region.height; y++) {
        for (int x = 0; x < region.width; x++)
            dots.dot[region.y + y][region.x + x] = (uint8_t)random_below(&seed, 2);
    }
    return dots;
}

static const struct region whole = {0, 0, 128, 64};

static struct comparison compared(const struct dots *expected, const struct dots *actual,
                                  const struct compare_rules *rules)
{
    struct dots ignored;
    struct comparison result;
    compare_mask(rules, 128, 64, &ignored);
    compare_dots(expected, actual, &ignored, rules->tolerance, &result);
    return result;
}

static void check_only(const struct dots *expected, const struct dots *actual, const char *words)
{
    struct comparison result = compared(expected, actual, &(struct compare_rules){0});
    assert_false(result.matches);
    assert_string_equal(result.only, words);
}

TEST(differences_are_counted_and_boxed)
{
    struct dots expected = noise(1, whole);
    struct dots actual = expected;
    assert_true(compared(&expected, &actual, &(struct compare_rules){0}).matches);
    actual.dot[5][127] ^= 1;
    actual.dot[63][10] ^= 1;
    struct comparison result =
        compared(&expected, &actual, &(struct compare_rules){.tolerance = 1});
    struct region box = {10, 5, 118, 59};
    assert_false(result.matches);
    assert_int_equal(result.differing, 2);
    assert_memory_equal(&result.box, &box, sizeof box);
    assert_string_equal(result.only, "");
    assert_true(compared(&expected, &actual, &(struct compare_rules){.tolerance = 2}).matches);
}

TEST(regions_end_at_their_edges)
{
    struct dots expected = noise(2, whole);
    struct dots inverse = expected;
    for (int i = 0; i < 128 * 64; i++)
        inverse.dot[i / 128][i % 128] ^= 1;
    struct region ignore[] = {{12, 22, 3, 2}, {100, 0, 500, 500}};
    struct compare_rules rules = {{10, 20, 30, 8}, ignore, 2, 0};
    struct comparison result = compared(&expected, &inverse, &rules);
    assert_int_equal(result.differing, 30 * 8 - 3 * 2);
    assert_memory_equal(&result.box, &rules.region, sizeof result.box);
    assert_string_equal(result.only, "inverted");
}

TEST(an_undefined_dot_matches_only_where_it_is_ignored)
{
    struct dots expected = noise(3, whole);
    struct dots actual = expected;
    actual.dot[7][9] |= DOT_UNDEFINED;
    struct compare_rules rules = {.tolerance = 100};
    struct comparison result = compared(&expected, &actual, &rules);
    assert_false(result.matches);
    assert_int_equal(result.undefined, 1);
    rules.ignore = &(struct region){9, 7, 1, 1};
    rules.ignore_count = 1;
    assert_true(compared(&expected, &actual, &rules).matches);
}

TEST(flips_are_named)
{
    static const char *const names[] = {NULL,
                                        "mirrored left to right",
                                        "mirrored top to bottom",
                                        "turned by 180 degrees (mirrored both ways)",
                                        "inverted",
                                        "mirrored left to right and inverted"};
    struct dots expected = noise(4, whole);
    struct dots actual = expected;
    for (int kind = 1; kind < 6; kind++) {
        for (int y = 0; y < 64; y++) {
            for (int x = 0; x < 128; x++)
                actual.dot[kind & 2 ? 63 - y : y][kind & 1 ? 127 - x : x] =
                    (uint8_t)(expected.dot[y][x] ^ kind >> 2);
        }
        check_only(&expected, &actual, names[kind]);
    }
}

TEST(shifts_are_named_whatever_comes_in_at_the_edge)
{
    struct dots expected = noise(5, (struct region){20, 20, 30, 8});
    struct dots actual = noise(5, (struct region){19, 23, 30, 8});
    check_only(&expected, &actual, "shifted 1 dot left and 3 dots down");

    expected = noise(6, whole);
    for (int y = 0; y < 64; y++)
        memcpy(actual.dot[y], expected.dot[(y + 24) % 64], 128);
    check_only(&expected, &actual, "shifted 24 dots up");

    for (int y = 0; y < 64; y++) {
        memset(actual.dot[y], DOT_UNDEFINED, 4);
        memcpy(actual.dot[y] + 4, expected.dot[y], 124);
    }
    check_only(&expected, &actual, "shifted 4 dots right");
}

TEST(a_picture_that_is_gone_or_other_is_not_called_shifted)
{
    struct dots corner = noise(7, (struct region){0, 0, 8, 8});
    struct dots blank = {.width = 128, .height = 64};
    struct dots other = noise(8, (struct region){120, 56, 8, 8});
    check_only(&corner, &blank, "");
    check_only(&blank, &corner, "");
    check_only(&corner, &other, "");
    struct dots full = blank;
    memset(full.dot, DOT_SET, sizeof full.dot);
    check_only(&corner, &full, "");
}

TEST(a_flaw_in_a_pattern_is_not_called_a_shift)
{
    struct dots stripes = {.width = 128, .height = 64};
    for (int i = 0; i < 128 * 64; i += 2)
        stripes.dot[i / 128][i % 128] = DOT_SET;
    for (int y = 0; y < 64; y += 9) {
        struct dots flawed = stripes;
        flawed.dot[y][2 * y] = 0;
        check_only(&stripes, &flawed, "");
        check_only(&flawed, &stripes, "");
    }
}

TEST(the_terminal_difference_marks_each_dot)
{
    struct dots expected = {.width = 4, .height = 2, .dot = {{1, 1, 0, 0}}};
    struct dots actual = {.width = 4, .height = 2, .dot = {{1, 0, 1, 0}, {0, 0, 0, DOT_UNDEFINED}}};
    char text[512] = "";
    FILE *out = fmemopen(text, sizeof text, "w");
    compare_print(out, &expected, &actual, NULL, false, 0);
    fclose(out);
    assert_string_equal(text, "       x 0\n"
                              "    y  0 █-+·\n"
                              "       1 ···?\n"
                              "         + extra  - missing  ? undefined  █ set  · clear\n");
}

TEST(blocks_hold_two_dots_or_four)
{
    struct dots dots = {.width = 4, .height = 3, .dot = {{1, 0, 1, 0}, {0, 1, 1, 0}, {0, 0, 0, 1}}};
    char text[512] = "";
    FILE *out = fmemopen(text, sizeof text, "w");
    blocks_print(out, &dots, 6);
    blocks_print(out, &dots, 5);
    fclose(out);
    assert_string_equal(text, "┌────┐\n│▀▄█ │\n│   ▀│\n└────┘\n"
                              "┌──┐\n│▚▌│\n│ ▝│\n└──┘\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(differences_are_counted_and_boxed),
        cmocka_unit_test(regions_end_at_their_edges),
        cmocka_unit_test(an_undefined_dot_matches_only_where_it_is_ignored),
        cmocka_unit_test(flips_are_named),
        cmocka_unit_test(shifts_are_named_whatever_comes_in_at_the_edge),
        cmocka_unit_test(a_picture_that_is_gone_or_other_is_not_called_shifted),
        cmocka_unit_test(a_flaw_in_a_pattern_is_not_called_a_shift),
        cmocka_unit_test(the_terminal_difference_marks_each_dot),
        cmocka_unit_test(blocks_hold_two_dots_or_four),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
