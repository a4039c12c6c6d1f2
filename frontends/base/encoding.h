/* Tells from a file's bytes how its text is encoded. frontends/base/input.h does the decoding. */
#ifndef FRONTENDS_BASE_ENCODING_H
#define FRONTENDS_BASE_ENCODING_H

#include <stddef.h>

enum encoding {
    ENCODING_BINARY,
    ENCODING_ASCII, /* so far: encoding_beyond_ascii() decides at the first byte that is not */
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_GBK,
    ENCODING_WINDOWS_1252,
};

/* Judges a file's first bytes. `*mark` is the length of its byte-order mark. */
enum encoding encoding_at_start(const unsigned char *bytes, size_t size, size_t *mark);

/* How many of the leading bytes are ASCII. */
size_t encoding_ascii_span(const unsigned char *bytes, size_t size);

/* Judges unmarked text, from its first byte that is not ASCII. It may end in mid-character. */
enum encoding encoding_beyond_ascii(const unsigned char *bytes, size_t size);

/* As iconv names it; NULL for those that need no conversion. */
const char *encoding_iconv_name(enum encoding encoding);

#endif
