#include "frontends/base/gb2312.h"

#include <iconv.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/base/limits.h"

#define ROW_PINYIN 0xA8u
#define ROW_EXTENDED_ASCII 0xAAu
#define ROW_EXTENDED_PINYIN 0xABu

/* Glyphs whose character is not what iconv's GB2312 says of their code. */
static const struct {
    enum font font;
    unsigned code;
    const char *text;
} exceptions[] = {
    /* The sheet's chart shows these in the places of $ and ~. */
    {FONT_8X16_EXTENDED, 0xAAA4, "¥"},
    {FONT_8X16_EXTENDED, 0xAAFE, "‾"},
    /* GB 6345.1 added these to the pinyin. */
    {FONT_8X16_EXTENDED, 0xABBB, "ɑ"},
    {FONT_8X16_EXTENDED, 0xABBC, "ḿ"},
    {FONT_8X16_EXTENDED, 0xABBD, "ń"},
    {FONT_8X16_EXTENDED, 0xABBE, "ň"},
    {FONT_8X16_EXTENDED, 0xABBF, "ǹ"},
    {FONT_8X16_EXTENDED, 0xABC0, "ɡ"},
    /* As Windows and input methods spell them. */
    {FONT_15X16, 0xA1A4, "·"},
    {FONT_15X16, 0xA1AA, "—"},
};

/* Returns the length of the result, or 0 if there is none. */
static size_t convert(const char *to, const char *from, const char *input, size_t size,
                      struct character *result)
{
    struct character source = {0};
    char *in = memcpy(source.text, input, size);
    char *out = result->text;
    size_t room = sizeof result->text - 1;
    iconv_t converter = iconv_open(to, from);

    *result = (struct character){0};
    if ((intptr_t)converter == -1)
        return 0;
    size_t status = iconv(converter, &in, &size, &out, &room);
    iconv_close(converter);
    return status == 0 ? (size_t)(out - result->text) : 0;
}

struct character gb2312_character(const struct glyph *glyph)
{
    struct character character = {0};
    unsigned row = glyph->code >> 8;

    for (size_t i = 0; i < COUNT_OF(exceptions); i++) {
        if (exceptions[i].code == glyph->code) {
            snprintf(character.text, sizeof character.text, "%s", exceptions[i].text);
            return character;
        }
    }
    if (row == 0 || row == ROW_EXTENDED_ASCII) {
        if (glyph->code != 0x7F)
            character.text[0] = (char)(glyph->code & 0x7F);
        return character;
    }
    char code[2] = {(char)(row == ROW_EXTENDED_PINYIN ? ROW_PINYIN : row), (char)glyph->code};
    convert("UTF-8", "GB2312", code, sizeof code, &character);
    return character;
}

/* The GB2312 code of one character in UTF-8, or 0. */
static unsigned code_of(const char *text, size_t size)
{
    struct character code;

    if (size == 1)
        return (unsigned char)text[0];
    for (size_t i = 0; i < COUNT_OF(exceptions); i++) {
        if (strncmp(exceptions[i].text, text, size) == 0)
            return exceptions[i].code;
    }
    if (convert("GB2312", "UTF-8", text, size, &code) != 2)
        return 0;
    unsigned row = (unsigned char)code.text[0];
    return (row == ROW_PINYIN ? ROW_EXTENDED_PINYIN : row) << 8 | (unsigned char)code.text[1];
}

static bool find(enum font font, unsigned code, struct glyph *glyph)
{
    if (font == FONT_8X16_EXTENDED && code < 0x80 && code != '$' && code != '~' &&
        font_find(font, ROW_EXTENDED_ASCII << 8 | 0x80 | code, glyph))
        return true;
    return code != 0x7F &&
           (font_find(font, code, glyph) || font_find(FONT_8X16, code, glyph) ||
            font_find(FONT_8X16_EXTENDED, code, glyph) || font_find(FONT_15X16, code, glyph));
}

static bool lacks(const char *text, size_t size, const struct character *utf32, struct error *error)
{
    const unsigned char *bytes = (const unsigned char *)utf32->text;
    unsigned point = (unsigned)(bytes[1] << 16 | bytes[2] << 8 | bytes[3]);

    if (point < 0xA0)
        return error_set(error, "the font ROM has no glyph for the control character U+%04X",
                         point);
    error_set(error, "the font ROM has no glyph for '%.*s' (U+%04X)", (int)size, text, point);
    return error_remedy(error, "it has ASCII, pinyin, and GB2312's simplified hanzi and symbols, "
                               "but not its kana, Greek, Cyrillic or bopomofo");
}

bool gb2312_next_glyph(const char **text, enum font font, struct glyph *glyph, struct error *error)
{
    const char *start = *text;
    unsigned char lead = (unsigned char)start[0];
    size_t size = strnlen(start, lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
    struct character utf32;

    if (!convert("UTF-32BE", "UTF-8", start, size, &utf32)) {
        error_set(error, "the text is not UTF-8: it has a stray byte %02Xh", lead);
        return error_remedy(error, "convert it, for example with: iconv -f GBK -t UTF-8");
    }
    *text += size;
    return find(font, code_of(start, size), glyph) || lacks(start, size, &utf32, error);
}

bool gb2312_font(const char *name, enum font *font, struct error *error)
{
    *font = font_by_name(name);
    if (*font != FONT_COUNT)
        return true;
    error_set(error, "the font ROM has no font '%s'", name);
    for (enum font i = 0; i < FONT_COUNT; i++)
        error_remedy(error, "%s%s", i ? ", " : "the fonts are ", font_info(i)->name);
    return false;
}

void gb2312_describe_read(const struct transfer *transfer, char *text, size_t size)
{
    uint32_t address = (uint32_t)(transfer->address % FONT_ROM_SIZE);
    struct glyph glyph;

    text[0] = '\0';
    if (transfer->ignored || transfer->undefined || !font_glyph_at(address, &glyph))
        return;
    struct character character = gb2312_character(&glyph);
    const char *name = character.text[0] ? character.text : "no character";
    uint32_t offset = address - glyph.address;

    text_append(text, size, "%s, %s, %02X", glyph.code == ' ' ? "space" : name,
                font_info(glyph.font)->name, glyph.code);
    if (offset)
        text_append(text, size, ", from byte %" PRIu32, offset);
    if (offset + (uint64_t)transfer->count > font_glyph_bytes(glyph.font))
        text_append(text, size, ", and on past its end");
}

static bool check_dump_size(const char *path, uint64_t size, struct error *error)
{
    /* Later parts have a die of twice the size, with the fonts in its lower half. */
    if (size == FONT_ROM_SIZE || size == 2 * FONT_ROM_SIZE)
        return true;
    error_at(error, path, 0, 0, "a dump of the font ROM cannot be %" PRIu64 " bytes long", size);
    return error_remedy(error,
                        "give a raw binary of %zu bytes (256 KiB), or of 512 KiB from a "
                        "later part; 'glcdsim rom dump FILE' writes an example",
                        FONT_ROM_SIZE);
}

uint8_t *gb2312_load_dump(const char *path, struct error *error)
{
    struct input *input = input_open_binary(path, error);
    size_t size = 0;

    if (!input)
        return NULL;
    char *bytes = input_read_all(input, LIMIT_FIRMWARE_BYTES, &size, error);
    input_close(input);
    if (bytes && check_dump_size(path, size, error))
        return (uint8_t *)bytes;
    free(bytes);
    return NULL;
}
