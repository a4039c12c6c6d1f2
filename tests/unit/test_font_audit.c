/* Which font ROM reads get a warning, and what it says. Addresses follow the manual's formulas. */
#include <string.h>

#include "emu/font_audit.h"
#include "tests/support/unit.h"

#define HANZI(high, low) ((uint32_t)((((high)-0xB0) * 94 + ((low)-0xA1) + 846) * 32))
#define SANS(c) (0x3C2C0 + 34 * ((c)-32))

static struct checker checker;
static struct font_audit audit;

static void start(void)
{
    static const int64_t limits_ps[RULE_TIMING_COUNT];

    memset(&checker, 0, sizeof checker);
    memset(&audit, 0, sizeof audit);
    checker_init(&checker, limits_ps, 0);
}

static void fetch(uint32_t address, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        font_audit_byte(&audit, &checker, &checker.now, address & 0xFFFFFF, i);
}

static void assert_says(enum rule rule, const char *words)
{
    if (!strstr(checker.findings[rule].message, words))
        fail_msg("'%s' lacks '%s'", checker.findings[rule].message, words);
}

TEST(whole_glyphs_and_their_first_columns_are_healthy)
{
    start();
    for (int high = 0xB0; high <= 0xF7; high++) {
        for (int low = 0xA1; low <= 0xFE; low++)
            fetch(HANZI(high, low), 32);
    }
    for (int c = 0x7E; c >= 0x20; c--) {
        fetch(0x3BFC0 + 8 * (c - 32), 5);
        fetch(0x3CF80 + 16 * (c - 32), 16);
    }
    assert_int_equal(checker.total, 0);
}

TEST(halves_are_healthy_in_any_order_of_glyphs)
{
    start();
    for (uint32_t half = 0; half < 2; half++) {
        for (int high = 0xB0; high <= 0xF7; high++) {
            for (int low = 0xFE; low >= 0xA1; low--)
                fetch(HANZI(high, low) + 16 * half, 16);
        }
        fetch(0x3B7C0 + 16 * ('A' - 32) + 8 * half, 8);
    }
    assert_int_equal(checker.total, 0);
}

TEST(a_width_header_may_be_skipped_or_read_alone)
{
    start();
    fetch(SANS('A') + 2, 32);
    fetch(SANS('C') + 1, 1);
    fetch(SANS('E') + 18, 9);
    assert_int_equal(checker.total, 0);
}

TEST(a_glyph_may_be_read_a_byte_at_a_time_by_columns)
{
    start();
    for (uint32_t x = 0; x < 16; x++) {
        fetch(HANZI(0xD6, 0xD0) + x, 1);
        fetch(HANZI(0xD6, 0xD0) + 16 + x, 1);
    }
    assert_int_equal(checker.total, 0);
}

TEST(the_whole_chip_may_be_copied_in_pieces)
{
    start();
    for (uint32_t address = 0; address < FONT_ROM_SIZE; address += 100)
        fetch(address, 100);
    assert_int_equal(checker.total, 0);
}

TEST(a_start_inside_a_glyph_is_named)
{
    start();
    fetch(HANZI(0xB0, 0xA1), 32);
    fetch(HANZI(0xB0, 0xA1) + 5, 4);
    assert_int_equal(checker.total, 1);
    assert_says(RULE_ROM_MID_GLYPH, "069C5h, 5 bytes into the glyph B0A1 (15x16)");
    assert_null(strstr(checker.findings[RULE_ROM_MID_GLYPH].message, "looks like"));
}

TEST(a_lower_half_may_not_run_into_the_next_glyph)
{
    start();
    fetch(HANZI(0xB0, 0xA1) + 16, 17);
    assert_int_equal(checker.findings[RULE_ROM_MID_GLYPH].count, 1);
}

TEST(each_gap_is_unmapped_from_its_first_byte_to_its_last)
{
    static const uint32_t addresses[] = {0x066BF, 0x02F00, 0x3FFFF, 0x3E240, 0x469C0};

    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        start();
        fetch(addresses[i], 1);
        assert_int_equal(checker.findings[RULE_ROM_UNMAPPED].count, 1);
    }
}

TEST(a_hanzi_address_cut_to_16_bits_is_explained)
{
    start();
    fetch(HANZI(0xC1, 0xA1) & 0xFFFF, 32);
    assert_says(RULE_ROM_UNMAPPED, "16-bit overflow in the address of C1A1");
}

TEST(a_signed_16_bit_address_is_explained)
{
    start();
    fetch(HANZI(0xB8, 0xA1) | 0xFF0000, 32);
    assert_says(RULE_ROM_UNMAPPED, "16-bit overflow in the address of B8A1");
}

TEST(an_ascii_address_cut_to_16_bits_is_explained)
{
    start();
    fetch((0x3B7C0 + 16 * ('A' - 32)) & 0xFFFF, 16);
    assert_says(RULE_ROM_MID_GLYPH, "16-bit overflow in the address of 'A' (8x16) at 3B9D0h");
    start();
    fetch((0x3BFC0 + 8 * ('A' - 32)) & 0xFFFF, 5);
    assert_says(RULE_ROM_MID_GLYPH, "16-bit overflow in the address of 'A' (5x7) at 3C0C8h");
}

TEST(the_formula_of_a_larger_chip_is_explained)
{
    start();
    fetch(32 * (8 * 94 + 3), 32);
    assert_says(RULE_ROM_UNMAPPED, "A9A4 in a chip that has rows A4-A8");
}

static void fetch_by_pairs(const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; at[0] && at[1]; at += 2)
        fetch(HANZI(at[0], at[1]), 32);
}

TEST(utf8_taken_for_gb2312_is_explained)
{
    start();
    fetch_by_pairs("中文"); /* E4 B8, AD E6, 96 87 */
    assert_says(RULE_ROM_UNMAPPED, "this looks like the UTF-8 bytes ADh E6h");
    start();
    fetch_by_pairs("啊啊"); /* E5 95, 8A E5, 95 8A */
    assert_says(RULE_ROM_UNMAPPED, "this looks like the UTF-8 bytes 8Ah E5h");
}

TEST(utf8_that_passes_the_range_checks_is_noticed)
{
    start();
    /* Firmware that takes only pairs from B0A1 to F7FE, and skips a byte otherwise. */
    for (const unsigned char *at = (const unsigned char *)"主要生产液晶模块，中文字库"; *at; at++) {
        if (at[0] >= 0xB0 && at[0] <= 0xF7 && at[1] >= 0xA1) {
            fetch(HANZI(at[0], at[1]), 32);
            at++;
        }
    }
    assert_says(RULE_ROM_UTF8, "UTF-8 text taken for GB2312");
}

TEST(rare_hanzi_among_common_ones_are_healthy)
{
    start();
    /* 浏览, 涓涓细流, 璇玑, 绮丽 */
    fetch_by_pairs(
        "\xE4\xAF\xC0\xC0\xE4\xB8\xE4\xB8\xCF\xB8\xC1\xF7\xE8\xAF\xE7\xE1\xE7\xB2\xC0\xF6");
    assert_int_equal(checker.total, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_glyphs_and_their_first_columns_are_healthy),
        cmocka_unit_test(halves_are_healthy_in_any_order_of_glyphs),
        cmocka_unit_test(a_width_header_may_be_skipped_or_read_alone),
        cmocka_unit_test(a_glyph_may_be_read_a_byte_at_a_time_by_columns),
        cmocka_unit_test(the_whole_chip_may_be_copied_in_pieces),
        cmocka_unit_test(a_start_inside_a_glyph_is_named),
        cmocka_unit_test(a_lower_half_may_not_run_into_the_next_glyph),
        cmocka_unit_test(each_gap_is_unmapped_from_its_first_byte_to_its_last),
        cmocka_unit_test(a_hanzi_address_cut_to_16_bits_is_explained),
        cmocka_unit_test(a_signed_16_bit_address_is_explained),
        cmocka_unit_test(an_ascii_address_cut_to_16_bits_is_explained),
        cmocka_unit_test(the_formula_of_a_larger_chip_is_explained),
        cmocka_unit_test(utf8_taken_for_gb2312_is_explained),
        cmocka_unit_test(utf8_that_passes_the_range_checks_is_noticed),
        cmocka_unit_test(rare_hanzi_among_common_ones_are_healthy),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
