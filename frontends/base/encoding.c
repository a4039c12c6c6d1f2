#include "frontends/base/encoding.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "core/text.h"

#define SNIFF_BYTES 512

static bool starts_with(const unsigned char *bytes, size_t size, const char *prefix)
{
    return size >= strlen(prefix) && memcmp(bytes, prefix, strlen(prefix)) == 0;
}

/* Our formats are mostly ASCII, so in UTF-16 every other byte is mostly 0.
 * `high` is the place of a code unit's high byte. */
static bool looks_like_utf16(const unsigned char *bytes, size_t size, size_t high)
{
    size_t ascii = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        unsigned low = bytes[i + 1 - high];
        if (bytes[i + high] != 0)
            continue;
        if (low < ' ' && low != '\t' && low != '\n' && low != '\r')
            return false;
        ascii += low < 0x80;
    }
    return ascii >= 2 && ascii * 6 >= size;
}

enum encoding encoding_at_start(const unsigned char *bytes, size_t size, size_t *mark)
{
    static const struct {
        const char *bytes;
        enum encoding encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", ENCODING_UTF8},
        {"\xFF\xFE", ENCODING_UTF16LE},
        {"\xFE\xFF", ENCODING_UTF16BE},
    };
    /* A raw PBM can go a long way without a NUL. */
    static const char *const binary[] = {"P4\n", "P4 ",    "P4\r",    "P4\t",
                                         "P4#",  "PK\3\4", "\x89PNG", "\177ELF"};

    *mark = 0;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (starts_with(bytes, size, marks[i].bytes)) {
            *mark = strlen(marks[i].bytes);
            return marks[i].encoding;
        }
    }
    for (size_t i = 0; i < COUNT_OF(binary); i++) {
        if (starts_with(bytes, size, binary[i]))
            return ENCODING_BINARY;
    }
    size = size < SNIFF_BYTES ? size : SNIFF_BYTES;
    if (!memchr(bytes, 0, size))
        return ENCODING_ASCII;
    if (looks_like_utf16(bytes, size, 1))
        return ENCODING_UTF16LE;
    return looks_like_utf16(bytes, size, 0) ? ENCODING_UTF16BE : ENCODING_BINARY;
}

size_t encoding_ascii_span(const unsigned char *bytes, size_t size)
{
    /* Every byte of a capture passes here, so go by blocks that the compiler can vectorise. */
    enum {
        BLOCK = 256
    };
    size_t span = 0;
    for (; size - span >= BLOCK; span += BLOCK) {
        uint64_t seen = 0;
        for (size_t i = 0; i < BLOCK; i += sizeof seen) {
            uint64_t word;
            memcpy(&word, bytes + span + i, sizeof word);
            seen |= word;
        }
        if (seen & UINT64_C(0x8080808080808080))
            break;
    }
    while (span < size && bytes[span] < 0x80)
        span++;
    return span;
}

/* The length of the UTF-8 sequence that starts with a byte of 80h or more, or 0 if it is none. */
static size_t utf8_length(const unsigned char *bytes, size_t size)
{
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length && i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    }
    return length;
}

/* A stray byte does not make a file something else. */
static bool looks_like_utf8(const unsigned char *bytes, size_t size)
{
    size_t good = 0;
    size_t bad = 0;
    for (size_t i = 0; i < size;) {
        size_t length = bytes[i] < 0x80 ? 1 : utf8_length(bytes + i, size - i);
        good += length > 1;
        bad += length == 0;
        i += length ? length : 1;
    }
    return good >= 2 * bad;
}

/* Western text is often valid GBK too ("µs" is). But there an ASCII letter follows the accented
 * one, and in the common Chinese characters both bytes are high. */
static bool looks_like_gbk(const unsigned char *bytes, size_t size)
{
    size_t both_high = 0;
    size_t others = 0;
    for (size_t i = 0; i + 1 < size; i++) {
        if (bytes[i] < 0x80)
            continue;
        i++;
        if (bytes[i] >= 0x80)
            both_high++;
        else
            others++;
    }
    return both_high >= others;
}

enum encoding encoding_beyond_ascii(const unsigned char *bytes, size_t size)
{
    if (looks_like_utf8(bytes, size))
        return ENCODING_UTF8;
    return looks_like_gbk(bytes, size) ? ENCODING_GBK : ENCODING_WINDOWS_1252;
}

const char *encoding_iconv_name(enum encoding encoding)
{
    switch (encoding) {
    case ENCODING_UTF16LE:
        return "UTF-16LE";
    case ENCODING_UTF16BE:
        return "UTF-16BE";
    case ENCODING_GBK:
        return "GB18030"; /* a superset */
    case ENCODING_WINDOWS_1252:
        return "WINDOWS-1252";
    default:
        return NULL;
    }
}
