#include "frontends/sdl/lettering.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "emu/font_rom.h"
#include "frontends/base/escape.h"
#include "frontends/base/gb2312.h"

#define TEXT_BYTES 4096
#define ELLIPSIS 0x2026
#define REPLACEMENT 0xFFFD
#define HANZI_SIDE 16

/* A character as it is drawn: one of the two is set. */
struct shape {
    const struct letter *letter;
    const uint8_t *hanzi;
    int advance; /* pixels */
};

static int by_code(const void *code, const void *letter)
{
    return (int)*(const uint32_t *)code - ((const struct letter *)letter)->code;
}

static struct shape find_letter(const struct canvas *canvas, enum face face, uint32_t code)
{
    const struct typeface *typeface = &ui_typefaces[canvas->scale_index][face];
    const struct letter *letter =
        bsearch(&code, typeface->letters, (size_t)typeface->count, sizeof *letter, by_code);
    return (struct shape){letter, NULL, letter ? letter->advance : 0};
}

static const uint8_t *find_hanzi(const char *text)
{
    struct glyph glyph;
    struct error unused;
    const uint8_t *image = font_rom_builtin();
    bool found = image && gb2312_next_glyph(&text, FONT_15X16, &glyph, &unused);
    return found && glyph.font == FONT_15X16 ? &image[glyph.address] : NULL;
}

/* The text is valid UTF-8. */
static struct shape next_shape(const struct canvas *canvas, enum face face, const char **text)
{
    const char *start = *text;
    uint32_t code = (uint8_t) * (*text)++;
    if (code >= 0xC0)
        code &= code >= 0xF0 ? 0x07 : code >= 0xE0 ? 0x0F : 0x1F;
    while ((**text & 0xC0) == 0x80)
        code = code << 6 | (*(*text)++ & 0x3F);

    struct shape shape = find_letter(canvas, face, code);
    if (shape.letter)
        return shape;
    shape = (struct shape){NULL, find_hanzi(start), HANZI_SIDE * (int)canvas->scale};
    return shape.hanzi ? shape : find_letter(canvas, face, REPLACEMENT);
}

static void draw_shape(struct canvas *canvas, struct shape shape, int x, int baseline,
                       uint32_t colour)
{
    const struct letter *letter = shape.letter;
    for (int i = 0; letter && i < letter->width * letter->height; i++)
        canvas_blend(canvas, x + letter->left + i % letter->width,
                     baseline - letter->top + i / letter->width, colour,
                     (letter->coverage[i] - 'a') * 255 / GLYPH_LEVELS);

    int dot = (int)canvas->scale;
    for (int i = 0; shape.hanzi && i < HANZI_SIDE * HANZI_SIDE; i++) {
        int column = i % HANZI_SIDE, row = i / HANZI_SIDE;
        int left = x + column * dot, top = baseline + (row - 12) * dot;
        if (shape.hanzi[row / 8 * HANZI_SIDE + column] >> row % 8 & 1)
            canvas_fill_area(canvas, (struct area){left, top, left + dot, top + dot}, colour);
    }
}

/* Finds where the text stops fitting in `room` pixels, and the width up to there. */
static const char *fit(const struct canvas *canvas, enum face face, const char *text, int room,
                       int *width)
{
    *width = 0;
    for (const char *next = text; *next; text = next) {
        int advance = next_shape(canvas, face, &next).advance;
        if (*width + advance > room)
            break;
        *width += advance;
    }
    return text;
}

static int room_in(const struct canvas *canvas, double width)
{
    return (int)(width * canvas->scale + 0.5);
}

static double draw_line(struct canvas *canvas, struct box box, struct pen pen, const char *text)
{
    int room = room_in(canvas, box.w), width;
    struct shape ellipsis = {0};
    const char *end = fit(canvas, pen.face, text, room, &width);
    if (*end) {
        ellipsis = find_letter(canvas, pen.face, ELLIPSIS);
        if (room < 2 * ellipsis.advance)
            return 0;
        end = fit(canvas, pen.face, text, room - ellipsis.advance, &width);
        width += ellipsis.advance;
    }

    struct area area = canvas_area(canvas, box);
    int x = area.left + (room - width) * (int)pen.align / 2;
    int capital = find_letter(canvas, pen.face, 'H').letter->top;
    int baseline = (area.top + area.bottom + capital) / 2;
    while (text < end) {
        struct shape shape = next_shape(canvas, pen.face, &text);
        draw_shape(canvas, shape, x, baseline, pen.colour);
        x += shape.advance;
    }
    draw_shape(canvas, ellipsis, x, baseline, pen.colour);
    return width / canvas->scale;
}

double letter_width(const struct canvas *canvas, enum face face, const char *text)
{
    char safe[TEXT_BYTES];
    int width;
    escape_copy(safe, sizeof safe, text);
    fit(canvas, face, safe, INT32_MAX / 2, &width);
    return width / canvas->scale;
}

double letter_line(struct canvas *canvas, struct box box, struct pen pen, const char *format, ...)
{
    char text[TEXT_BYTES], safe[TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    text[strcspn(text, "\n")] = '\0';
    escape_copy(safe, sizeof safe, text);
    return draw_line(canvas, box, pen, safe);
}

void letter_run(struct canvas *canvas, struct box *box, struct pen pen, double gap,
                const char *text)
{
    double width = letter_line(canvas, *box, pen, "%s", text);
    if (pen.align == ALIGN_RIGHT)
        cut_right(box, width + gap);
    else
        cut_left(box, width + gap);
}

/* Where a line that starts here ends: at a space if it can, and never where it starts. */
static const char *line_end(const struct canvas *canvas, enum face face, const char *text, int room)
{
    int width;
    const char *end = fit(canvas, face, text, room, &width);
    if (!*end)
        return end;
    for (const char *space = end; space > text; space--) {
        if (*space == ' ')
            return space;
    }
    if (end == text)
        next_shape(canvas, face, &end);
    return end;
}

/* Draws on `target`, unless it is NULL and the lines are only to be measured. */
static void flow(const struct canvas *canvas, struct canvas *target, struct box *box,
                 struct pen pen, const char *text)
{
    while (*text) {
        char raw[TEXT_BYTES], safe[TEXT_BYTES];
        size_t length = strcspn(text, "\n");
        snprintf(raw, sizeof raw, "%.*s", (int)length, text);
        escape_copy(safe, sizeof safe, raw);
        text += length + (text[length] == '\n');

        for (const char *rest = safe; *rest && box->h >= LINE_HEIGHT; rest += strspn(rest, " ")) {
            struct box line = cut_top(box, LINE_HEIGHT);
            const char *end = box->h < LINE_HEIGHT
                                  ? rest + strlen(rest)
                                  : line_end(canvas, pen.face, rest, room_in(canvas, line.w));
            snprintf(raw, sizeof raw, "%.*s", (int)(end - rest), rest);
            if (target)
                draw_line(target, line, pen, raw);
            rest = end;
        }
    }
}

void letter_paragraph(struct canvas *canvas, struct box *box, struct pen pen, const char *text)
{
    flow(canvas, canvas, box, pen, text);
}

double letter_paragraph_height(const struct canvas *canvas, double width, enum face face,
                               const char *text)
{
    struct box box = {0, 0, width, 100 * LINE_HEIGHT};
    flow(canvas, NULL, &box, (struct pen){.face = face}, text);
    return box.y;
}
