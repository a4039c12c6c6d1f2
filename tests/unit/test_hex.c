#include <string.h>

#include "frontends/mcu/hex.h"
#include "tests/support/unit.h"

#define END ":00000001FF\n"

struct loaded {
    bool ok;
    size_t end;
    struct error error;
    uint8_t bytes[0x20000];
};

static const struct loaded *load(const char *text)
{
    static struct loaded loaded;
    memset(&loaded, 0, sizeof loaded);
    struct firmware_file file = {"f.hex", (const uint8_t *)text, strlen(text), false};
    struct program_memory memory = {"part", loaded.bytes, sizeof loaded.bytes, 0x800000, 0};
    loaded.ok = hex_load(&file, &memory, &loaded.error);
    loaded.end = memory.end;
    return &loaded;
}

TEST(records_may_come_in_any_order_and_spelling)
{
    static const char *const files[] = {
        ":020000001122CB\n:0100020033CA\n" END,
        ":0100020033CA\r\n:020000001122CB\r\n:00000001FF\r\n\x1A",
        ":0100020033ca\r:020000001122cb\r:00000001ff",
        "\xEF\xBB\xBF; made by hand\n\n  :020000001122CB \t\n:0100020033CA\n" END "\n\n",
        ":020000001122CB\n:020001002233A8\n:0400000300000000F9\n:0400000500000000F7\n" END,
        ":020000001122CB\n:0100020033CA\n:02000004008278\n:01000000629D\n" END, /* a fuse */
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_true(hex_recognises((const uint8_t *)files[i], strlen(files[i])));
        const struct loaded *loaded = load(files[i]);
        assert_string_equal(loaded->error.cause, "");
        assert_memory_equal(loaded->bytes, "\x11\x22\x33", 4);
        assert_int_equal(loaded->end, 3);
    }
}

TEST(a_segment_wraps_and_a_linear_address_does_not)
{
    const struct loaded *loaded = load(":020000020100FB\n:02FFFF001122CD\n" END);
    assert_int_equal(loaded->bytes[0x1000 + 0xFFFF], 0x11);
    assert_int_equal(loaded->bytes[0x1000], 0x22);

    loaded = load(":020000040000FA\n:02FFFF001122CD\n:020000040001F9\n:0100050033C7\n" END);
    assert_int_equal(loaded->bytes[0x10000], 0x22);
    assert_int_equal(loaded->bytes[0x10005], 0x33);
}

TEST(each_fault_is_named_with_its_line)
{
    static const char *const cases[][3] = {
        {":0100000011EE\r\n:0100010022DD\r\n" END, "f.hex:2", "bad checksum"},
        {":01000000G1EE\n" END, "f.hex:1:10", "hex digit"},
        {":0200000011ED\n" END, "f.hex:1", "12 digits where its length calls for 14"},
        {":\n", "f.hex:1", "0 digits"},
        {":0100000011EE\n0100010022DC\n" END, "f.hex:2", "must start with ':'"},
        {":00000006FA\n" END, "f.hex:1", "unknown record type 06h"},
        {":0100000400FB\n" END, "f.hex:1", "holds 2 bytes, not 1"},
        {":020000040002F8\n:0100000011EE\n" END, "f.hex:2", "20000h is outside"},
        {":0100000011EE\n:0100000022DD\n" END, "f.hex:2", "earlier record set it to 11h"},
        {":0100000011EE\n", "f.hex:1", "without an end-of-file record"},
        {":0100000011EE\n" END ":0100010022DC\n", "f.hex:3", "after the end-of-file"},
        {END, "f.hex", "no program"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct loaded *loaded = load(cases[i][0]);
        assert_false(loaded->ok);
        assert_string_equal(loaded->error.where, cases[i][1]);
        assert_non_null(strstr(loaded->error.cause, cases[i][2]));
    }
}

TEST(other_text_is_not_taken_for_hex)
{
    static const char *const texts[] = {"", ":", "version: 1\n", "# :10000000\nsteps: []", ":-)"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_false(hex_recognises((const uint8_t *)texts[i], strlen(texts[i])));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(records_may_come_in_any_order_and_spelling),
        cmocka_unit_test(a_segment_wraps_and_a_linear_address_does_not),
        cmocka_unit_test(each_fault_is_named_with_its_line),
        cmocka_unit_test(other_text_is_not_taken_for_hex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
