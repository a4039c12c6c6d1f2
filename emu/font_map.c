#include "emu/font_map.h"

#include "core/text.h"

/* A GB2312 row has the second bytes A1h to FEh. */
#define ROW_FIRST 0xA1u
#define ROW_CODES 94u

static const struct font_info fonts[FONT_COUNT] = {
    [FONT_15X16] = {"15x16", "16x16", 0, 16, 2, 16},
    [FONT_5X7] = {"5x7", "5x8", 0, 8, 1, 6},
    [FONT_7X8] = {"7x8", "8x8", 0, 8, 1, 8},
    [FONT_8X16] = {"8x16", "regular", 0, 8, 2, 8},
    [FONT_8X16_BOLD] = {"8x16-bold", "bold", 0, 8, 2, 8},
    [FONT_8X16_EXTENDED] = {"8x16-extended", "extended", 0, 8, 2, 8},
    [FONT_SANS] = {"sans", "arial", 2, 16, 2, 0},
    [FONT_SERIF] = {"serif", "times", 2, 16, 2, 0},
};

static const struct range {
    enum font font;
    unsigned first;
    unsigned last;
    uint32_t address;
} ranges[] = {
    {FONT_15X16, 0xA1A1, 0xA3FE, 0x00000},
    {FONT_15X16, 0xA9A1, 0xA9FE, 0x02340},
    {FONT_7X8, 0x20, 0x7F, 0x066C0},
    {FONT_15X16, 0xB0A1, 0xF7FE, 0x069C0},
    {FONT_8X16, 0x20, 0x7F, 0x3B7C0},
    {FONT_8X16_EXTENDED, 0xAAA1, 0xAAFE, 0x3B7D0},
    {FONT_8X16_EXTENDED, 0xABA1, 0xABC0, 0x3BDC0},
    {FONT_5X7, 0x20, 0x7F, 0x3BFC0},
    {FONT_SANS, 0x20, 0x7F, 0x3C2C0},
    {FONT_8X16_BOLD, 0x20, 0x7F, 0x3CF80},
    {FONT_SERIF, 0x20, 0x7F, 0x3D580},
};

const struct font_info *font_info(enum font font)
{
    return &fonts[font];
}

uint32_t font_glyph_bytes(enum font font)
{
    return (uint32_t)(fonts[font].header + fonts[font].columns * fonts[font].pages);
}

enum font font_by_name(const char *name)
{
    enum font font = 0;

    while (font < FONT_COUNT && !text_same(name, fonts[font].name) &&
           !text_same(name, fonts[font].alias))
        font++;
    return font;
}

/* Numbers the codes without the holes between rows. */
static unsigned index_of(unsigned code)
{
    return code < 0x100 ? code : (code >> 8) * ROW_CODES + (code & 0xFF) - ROW_FIRST;
}

static unsigned code_of(unsigned index)
{
    return index < 0x100 ? index : (index / ROW_CODES) << 8 | (index % ROW_CODES + ROW_FIRST);
}

bool font_find(enum font font, unsigned code, struct glyph *glyph)
{
    if (code >= 0x100 && (code & 0xFF) - ROW_FIRST >= ROW_CODES)
        return false;
    for (const struct range *range = ranges; range < ranges + COUNT_OF(ranges); range++) {
        if (range->font != font || code < range->first || code > range->last)
            continue;
        unsigned slot = index_of(code) - index_of(range->first);
        *glyph = (struct glyph){font, code, range->address + slot * font_glyph_bytes(font)};
        return true;
    }
    return false;
}

bool font_glyph_at(uint32_t address, struct glyph *glyph)
{
    for (const struct range *range = ranges; range < ranges + COUNT_OF(ranges); range++) {
        if (address < range->address)
            continue;
        unsigned slot = (address - range->address) / font_glyph_bytes(range->font);
        if (slot <= index_of(range->last) - index_of(range->first))
            return font_find(range->font, code_of(index_of(range->first) + slot), glyph);
    }
    return false;
}

int font_advance(enum font font, const uint8_t *bytes)
{
    const struct font_info *info = &fonts[font];
    int width = info->header ? bytes[0] << 8 | bytes[1] : info->advance;

    return width < info->columns ? width : info->columns;
}
