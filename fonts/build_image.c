/* Builds the font ROM's image from the X11 bitmap fonts, as a C file.
 *
 *     build_image MISC_FOLDER 75DPI_FOLDER OUTPUT.c
 *
 * It fails rather than clip a glyph or leave one out. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "core/text.h"
#include "emu/font_map.h"
#include "fonts/shape.h"

enum folder {
    FOLDER_MISC = 1, /* as in argv */
    FOLDER_75DPI,
};

static const struct recipe {
    enum font font;
    enum folder folder;
    const char *file;
    int width; /* of the cell that the ink may use */
    int height;
    int origin_x;
    int baseline;     /* the first row under a capital letter */
    const char *only; /* replaces these glyphs, which are hard to read in the font before */
} recipes[] = {
    {FONT_15X16, FOLDER_MISC, "gb16st", 15, 16, -1, 14, NULL},
    {FONT_5X7, FOLDER_MISC, "clR6x8", 5, 7, -1, 7, NULL},
    {FONT_5X7, FOLDER_MISC, "6x12", 5, 7, 0, 7, "pq"},
    {FONT_7X8, FOLDER_MISC, "clR7x8", 7, 8, 0, 7, NULL},
    {FONT_8X16, FOLDER_MISC, "9x18", 8, 16, 0, 13, NULL},
    {FONT_8X16_EXTENDED, FOLDER_MISC, "9x18", 8, 16, 0, 13, NULL},
    {FONT_8X16_BOLD, FOLDER_MISC, "8x13B", 8, 16, 1, 13, NULL},
    {FONT_8X16_BOLD, FOLDER_MISC, "9x18B", 8, 16, 0, 13, "&"},
    {FONT_SANS, FOLDER_75DPI, "helvR14", 16, 16, 0, 13, NULL},
    {FONT_SERIF, FOLDER_75DPI, "timR14", 16, 16, 0, 13, NULL},
};

/* The code by which the source font knows a glyph. */
static unsigned long source_code(enum font font, unsigned code)
{
    static const uint_least16_t pinyin[] = u"āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜüêɑḿńňǹɡ";

    if (font == FONT_15X16)
        return code & 0x7F7F;
    if (code >= 0xABA1)
        return pinyin[code - 0xABA1];
    code &= 0x7F;
    /* 8x16 ASCII is also row AA, which follows GB 1988 in two places. */
    if ((font == FONT_8X16 || font == FONT_8X16_EXTENDED) && (code == '$' || code == '~'))
        return code == '$' ? u'¥' : u'‾';
    return code == 0x7F ? ' ' : code;
}

static bool load_shape(FT_Face face, const struct recipe *recipe, unsigned long code,
                       struct shape *shape)
{
    FT_UInt index = FT_Get_Char_Index(face, code);

    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_DEFAULT))
        return false;
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO || bitmap->width > SHAPE_SIDE ||
        bitmap->rows > SHAPE_SIDE)
        return false;
    *shape = (struct shape){
        .start = {recipe->origin_x + face->glyph->bitmap_left,
                  recipe->baseline - face->glyph->bitmap_top},
        .size = {(int)bitmap->width, (int)bitmap->rows},
    };
    for (int y = 0; y < shape->size[AXIS_Y]; y++) {
        for (int x = 0; x < shape->size[AXIS_X]; x++)
            shape->dot[y][x] = bitmap->buffer[y * bitmap->pitch + x / 8] >> (7 - x % 8) & 1;
    }
    shape_trim(shape);
    return true;
}

static bool add_glyph(FT_Face face, const struct recipe *recipe, const struct glyph *glyph,
                      uint8_t *image)
{
    const struct font_info *font = font_info(glyph->font);
    unsigned long code = source_code(glyph->font, glyph->code);
    uint8_t *bytes = memset(image + glyph->address, 0, font_glyph_bytes(glyph->font));
    struct shape shape;

    if (!load_shape(face, recipe, code, &shape))
        return false;
    /* Box-drawing lines must stay in line with each other, and small letters keep their height. */
    int left = shape.start[AXIS_X];
    if (!shape_fit(&shape, AXIS_X, recipe->width, glyph->font != FONT_15X16) ||
        !shape_fit(&shape, AXIS_Y, recipe->height, !(code < 0x80 && islower((int)code))))
        return false;

    if (font->header) {
        int advance = (int)(face->glyph->advance.x / 64) + shape.start[AXIS_X] - left;
        int right = shape.start[AXIS_X] + shape.size[AXIS_X];
        bytes[1] = (uint8_t)(advance > right ? advance : right);
    }
    for (int y = 0; y < shape.size[AXIS_Y]; y++) {
        int row = shape.start[AXIS_Y] + y;
        uint8_t *page = bytes + font->header + row / 8 * font->columns + shape.start[AXIS_X];
        for (int x = 0; x < shape.size[AXIS_X]; x++)
            page[x] |= (uint8_t)(shape.dot[y][x] << row % 8);
    }
    return true;
}

static bool add_font(FT_Library library, const char *folder, const struct recipe *recipe,
                     uint8_t *image)
{
    char path[4096];
    FT_Face face;
    bool ok = true;

    snprintf(path, sizeof path, "%s/%s.pcf.gz", folder, recipe->file);
    if (FT_New_Face(library, path, 0, &face) || face->num_charmaps < 1 ||
        FT_Set_Charmap(face, face->charmaps[0]) || FT_Select_Size(face, 0)) {
        fprintf(stderr, "%s: FreeType cannot read this as a bitmap font\n", path);
        return false;
    }
    for (unsigned code = 0; code <= 0xFFFF; code++) {
        struct glyph glyph;
        if (recipe->only && (code > 0x7F || !strchr(recipe->only, (int)code)))
            continue;
        if (font_find(recipe->font, code, &glyph) && !add_glyph(face, recipe, &glyph, image)) {
            fprintf(stderr, "%s: the glyph for %02X is missing, or does not fit %s\n", path, code,
                    font_info(recipe->font)->name);
            ok = false;
        }
    }
    return ok;
}

static bool write_source(const char *path, const uint8_t *image)
{
    FILE *file = fopen(path, "w");

    if (!file)
        return false;
    fputs("/* Generated by fonts/build_image.c. The glyphs' notices are in fonts/NOTICE. */\n"
          "#include \"fonts/image.h\"\n\nconst uint8_t font_image[FONT_ROM_SIZE] = {\n",
          file);
    for (size_t i = 0; i < FONT_ROM_SIZE; i++)
        fprintf(file, "%u,%s", image[i], i % 16 == 15 ? "\n" : "");
    fputs("};\n", file);
    bool failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

int main(int argc, char **argv)
{
    static uint8_t image[FONT_ROM_SIZE];
    FT_Library library;

    if (argc != 4) {
        fputs("usage: build_image MISC_FOLDER 75DPI_FOLDER OUTPUT.c\n", stderr);
        return EXIT_FAILURE;
    }
    if (FT_Init_FreeType(&library)) {
        fputs("build_image: FreeType does not start\n", stderr);
        return EXIT_FAILURE;
    }
    bool ok = true;
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        ok &= add_font(library, argv[recipes[i].folder], &recipes[i], image);
    FT_Done_FreeType(library);
    if (ok && !write_source(argv[3], image)) {
        perror(argv[3]);
        remove(argv[3]);
        ok = false;
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
