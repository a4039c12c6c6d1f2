/* glcdsim rom dump FILE | address TEXT | show TEXT */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/gb2312.h"
#include "frontends/base/output.h"
#include "frontends/base/terminal.h"
#include "frontends/cli/commands.h"
#include "frontends/image/blocks.h"

#define SHOW_WIDTH 128

struct request {
    const uint8_t *image;
    struct glyph *glyphs;
    size_t count;
};

/* Several operands are one text, with spaces between them. */
static bool read_glyphs(const struct options *options, struct request *request, struct error *error)
{
    enum font font = FONT_8X16;
    size_t most = 1;

    if (options->font && !gb2312_font(options->font, &font, error))
        return false;
    for (size_t i = 1; i < options->operand_count; i++)
        most += strlen(options->operands[i]) + 1;
    request->glyphs = calloc(most, sizeof *request->glyphs);
    if (!request->glyphs)
        return error_set(error, "out of memory");
    for (size_t i = 1; i < options->operand_count; i++) {
        const char *text = options->operands[i];
        const char *space = " ";
        if (i > 1 && !gb2312_next_glyph(&space, font, &request->glyphs[request->count++], error))
            return false;
        while (*text) {
            if (!gb2312_next_glyph(&text, font, &request->glyphs[request->count++], error))
                return false;
        }
    }
    return request->count > 0 || error_set(error, "the text is empty");
}

static void print_address(const struct glyph *glyph)
{
    struct character character = gb2312_character(glyph);

    printf("0x%05" PRIX32 "  %2" PRIu32 " bytes  %s, %s, %02X\n", glyph->address,
           font_glyph_bytes(glyph->font), glyph->code == ' ' ? "space" : character.text,
           font_info(glyph->font)->name, glyph->code);
}

/* The header, then each page, on lines of their own. */
static void print_bytes(const struct glyph *glyph, const uint8_t *bytes)
{
    const struct font_info *font = font_info(glyph->font);

    for (int i = 0; i < (int)font_glyph_bytes(glyph->font); i++) {
        bool first = i == 0 || (i - font->header) % font->columns == 0;
        bool last = (i + 1 - font->header) % font->columns == 0;
        printf("%s%02X%s", first ? "    " : " ", bytes[i], last ? "\n" : "");
    }
}

/* Draws glyphs from `first` on while they fit one line, and returns the next. */
static size_t draw_line(const struct request *request, size_t first, struct dots *dots)
{
    size_t i = first;

    *dots = (struct dots){.height = 8};
    for (size_t k = 0; k < request->count; k++) {
        if (font_info(request->glyphs[k].font)->pages == 2) {
            dots->height = 16;
            break;
        }
    }
    for (; i < request->count; i++) {
        const struct font_info *font = font_info(request->glyphs[i].font);
        const uint8_t *bytes = request->image + request->glyphs[i].address;
        int width = font_advance(request->glyphs[i].font, bytes);
        int top = dots->height - 8 * font->pages;
        if (dots->width + width > SHOW_WIDTH)
            break;
        for (int y = 0; y < 8 * font->pages; y++) {
            const uint8_t *page = bytes + font->header + y / 8 * font->columns;
            for (int x = 0; x < width; x++)
                dots->dot[top + y][dots->width + x] = page[x] >> y % 8 & DOT_SET;
        }
        dots->width += width;
    }
    return i;
}

static void show(const struct request *request)
{
    struct dots dots;

    for (size_t i = 0; i < request->count;) {
        i = draw_line(request, i, &dots);
        blocks_print(stdout, &dots, terminal_columns(stdout));
    }
    for (size_t i = 0; i < request->count; i++) {
        print_address(&request->glyphs[i]);
        print_bytes(&request->glyphs[i], request->image + request->glyphs[i].address);
    }
}

static bool act(const struct options *options, struct request *request, struct error *error)
{
    const char *action = options->operand_count > 0 ? options->operands[0] : "";
    bool dumps = text_same(action, "dump");
    bool shows = text_same(action, "show");

    if (!dumps && !shows && !text_same(action, "address"))
        error_set(error, "'rom' has no action '%s'", action);
    else if (options->operand_count < 2 || (dumps && options->operand_count > 2))
        error_set(error, "'rom %s' needs %s", action, dumps ? "one file to write" : "a text");
    else if (dumps)
        return output_write(options->operands[1], request->image, FONT_ROM_SIZE, error);
    else if (!read_glyphs(options, request, error))
        return false;
    if (!request->glyphs)
        return error_remedy(error, "glcdsim rom dump FILE | address TEXT | show TEXT");

    if (shows)
        show(request);
    for (size_t i = 0; !shows && i < request->count; i++)
        print_address(&request->glyphs[i]);
    return true;
}

int command_rom(const struct options *options, struct error *error)
{
    struct request request = {.image = font_rom_builtin()};
    uint8_t *dump = NULL;

    if (options->setup.rom)
        request.image = dump = gb2312_load_dump(options->setup.rom, error);
    bool ok = request.image && act(options, &request, error);
    free(request.glyphs);
    free(dump);
    return ok ? STATUS_PASSED : STATUS_BAD_INPUT;
}
