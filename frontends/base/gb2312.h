/* Between Unicode text and the font ROM's glyphs. */
#ifndef FRONTENDS_BASE_GB2312_H
#define FRONTENDS_BASE_GB2312_H

#include "core/transfer.h"
#include "emu/font_map.h"
#include "frontends/base/error.h"

/* A glyph's character in UTF-8; empty for a code that has none. */
struct character {
    char text[8];
};

struct character gb2312_character(const struct glyph *glyph);

/* Finds the glyph of the first character of UTF-8 text, and moves `*text` past it. It is from
 * `font` if that has it; else ASCII comes from 8x16, pinyin from 8x16-extended and the rest from
 * 15x16. The error, which has no place, names a character that the ROM lacks. */
bool gb2312_next_glyph(const char **text, enum font font, struct glyph *glyph, struct error *error);

/* font_by_name(), with an error that lists the fonts. */
bool gb2312_font(const char *name, enum font *font, struct error *error);

/* What a TRANSFER_ROM read, for the log: "啊, 15x16, B0A1", "啊, 15x16, B0A1, from byte 16".
 * Empty if it read no glyph. */
void gb2312_describe_read(const struct transfer *transfer, char *text, size_t size);

/* Reads a dump, which starts with the image, for the caller to free. NULL on failure. */
uint8_t *gb2312_load_dump(const char *path, struct error *error);

#endif
