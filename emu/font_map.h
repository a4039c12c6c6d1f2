/* Where the font ROM keeps each glyph, after the HJ12864-COG-7 manual's table and formulas.
 *
 * A byte is eight dots of a column, bit 0 on top. A glyph is its header, then each page's columns
 * from left to right. */
#ifndef EMU_FONT_MAP_H
#define EMU_FONT_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FONT_ROM_SIZE ((size_t)256 * 1024)
#define GLYPH_MAX_BYTES 34

enum font {
    FONT_15X16,
    FONT_5X7,
    FONT_7X8,
    FONT_8X16,
    FONT_8X16_BOLD,
    FONT_8X16_EXTENDED,
    FONT_SANS,
    FONT_SERIF,
    FONT_COUNT,
};

struct font_info {
    const char *name;
    const char *alias; /* the manual's name for it, or a shorter one */
    int header;        /* bytes; they hold a proportional glyph's width, high byte first */
    int columns;       /* stored for each page */
    int pages;
    int advance; /* columns from one glyph to the next; 0: as the header says */
};

struct glyph {
    enum font font;
    unsigned code; /* ASCII, or both bytes of GB2312 */
    uint32_t address;
};

const struct font_info *font_info(enum font font);

/* A glyph's size in the ROM, with its header. */
uint32_t font_glyph_bytes(enum font font);

/* By name or alias, in any letter case. Returns FONT_COUNT for an unknown name. */
enum font font_by_name(const char *name);

/* False if the font has no place for that code. */
bool font_find(enum font font, unsigned code, struct glyph *glyph);

/* The glyph that holds an address; false in a gap. Row AA is the same bytes as 8x16 ASCII, and is
 * given as that. */
bool font_glyph_at(uint32_t address, struct glyph *glyph);

/* The columns that a glyph takes on a line, given its bytes; never more than it stores. */
int font_advance(enum font font, const uint8_t *bytes);

#endif
