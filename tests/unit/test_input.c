#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "frontends/base/input.h"
#include "tests/support/unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define ROOM ((size_t)1 << 20)

/* Reads it in pieces of an awkward size, so that characters straddle them. */
static void assert_reads_as(const void *bytes, size_t size, const char *expected, size_t length)
{
    struct error error;
    struct input *input = input_from_memory("test", bytes, size, &error);
    assert_non_null(input);
    size_t peeked;
    const char *first = input_peek(input, &peeked);
    assert_true(peeked == length || (peeked > 1000 && peeked < length));
    assert_memory_equal(first, expected, peeked);

    char piece[4099];
    size_t at = 0;
    for (size_t got = 1; got; at += got) {
        assert_true(input_read(input, piece, sizeof piece, &got, &error));
        assert_true(at + got <= length);
        assert_memory_equal(piece, expected + at, got);
    }
    assert_int_equal(at, length);
    input_close(input);
}

static size_t gzip(const char *text, unsigned char *packed)
{
    z_stream z = {.next_in = (unsigned char *)text, .avail_in = (uInt)strlen(text)};
    z.next_out = packed;
    z.avail_out = 128;
    assert_int_equal(deflateInit2(&z, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    return z.total_out;
}

TEST(every_encoding_comes_out_as_utf8)
{
    assert_reads_as(BYTES(""), BYTES(""));
    assert_reads_as(BYTES("text: 啊\r\n"), BYTES("text: 啊\r\n"));
    assert_reads_as(BYTES("\xEF\xBB\xBFtext: 啊"), BYTES("text: 啊"));
    assert_reads_as(BYTES("text: \xB0\xA1"), BYTES("text: 啊"));
    assert_reads_as(BYTES("\xFF\xFEt\0:\0\x4A\x55"), BYTES("t:啊"));
    assert_reads_as(BYTES("\xFE\xFF\0t\0:\x55\x4A"), BYTES("t:啊"));
    assert_reads_as(BYTES("t\0:\0\x4A\x55"), BYTES("t:啊"));
    assert_reads_as(BYTES("\0t\0:\x55\x4A"), BYTES("t:啊"));
    assert_reads_as(BYTES("10 \xB5s, 25 \xB0 C"), BYTES("10 µs, 25 ° C"));
}

TEST(a_broken_character_does_not_spoil_the_rest)
{
    assert_reads_as(BYTES("\xFF\xFEt\0\0\xDCu\0v"), BYTES("t\xEF\xBF\xBDu"));
    assert_reads_as(BYTES("液晶屏 \xFF"), BYTES("液晶屏 \xFF"));
}

TEST(binary_is_left_alone)
{
    assert_reads_as(BYTES("P4\n8 2\n\xB0\xA1"), BYTES("P4\n8 2\n\xB0\xA1"));
    assert_reads_as(BYTES("\2\0\3\0\xB0\xA1"), BYTES("\2\0\3\0\xB0\xA1"));
}

TEST(gbk_is_noticed_however_late_it_starts)
{
    char *gbk = malloc(ROOM);
    char *utf8 = malloc(ROOM);
    for (size_t ascii = 65533; ascii < 65539; ascii++) {
        const size_t characters = 70000;
        memset(gbk, 'a', ascii);
        memset(utf8, 'a', ascii);
        for (size_t i = 0; i < characters; i++) {
            memcpy(gbk + ascii + 2 * i, "\xB0\xA1", 3);
            memcpy(utf8 + ascii + 3 * i, "啊", 4);
        }
        assert_reads_as(gbk, ascii + 2 * characters, utf8, ascii + 3 * characters);
    }
    free(gbk);
    free(utf8);
}

TEST(gzip_members_are_joined_and_then_decoded)
{
    unsigned char packed[300] = {0};
    size_t size = gzip("one ", packed);
    size += gzip("\xB0\xA1", packed + size);
    assert_reads_as(packed, size + 20, BYTES("one 啊"));
}

static bool reads_whole(const void *bytes, size_t size, size_t limit, struct error *error)
{
    struct input *input = input_from_memory("test", bytes, size, error);
    char *all = input_read_all(input, limit, NULL, error);
    bool read = all != NULL;
    if (read)
        assert_string_equal(all, "four");
    free(all);
    input_close(input);
    return read;
}

TEST(reading_all_refuses_too_much_and_too_little)
{
    struct error error;
    assert_true(reads_whole(BYTES("four"), 4, &error));
    assert_false(reads_whole(BYTES("four"), 3, &error));
    assert_string_equal(error.where, "test");
    assert_non_null(strstr(error.cause, "too large"));

    unsigned char packed[128];
    assert_false(reads_whole(packed, gzip("four", packed) - 3, 100, &error));
    assert_non_null(strstr(error.cause, "cut short"));
}

TEST(a_missing_file_and_a_folder_are_named)
{
    struct error error;
    assert_null(input_open(SOURCE_DIR "/no such file", &error));
    assert_string_equal(error.where, SOURCE_DIR "/no such file");
    assert_null(input_open(SOURCE_DIR, &error));
    assert_non_null(strstr(error.cause, "folder"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_comes_out_as_utf8),
        cmocka_unit_test(a_broken_character_does_not_spoil_the_rest),
        cmocka_unit_test(binary_is_left_alone),
        cmocka_unit_test(gbk_is_noticed_however_late_it_starts),
        cmocka_unit_test(gzip_members_are_joined_and_then_decoded),
        cmocka_unit_test(reading_all_refuses_too_much_and_too_little),
        cmocka_unit_test(a_missing_file_and_a_folder_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
