/* The two drawings of a difference: for a terminal, and in colour. */
#include "frontends/image/compare.h"

#include <stdlib.h>

#include "frontends/base/terminal.h"

/* Dots of context around the difference. */
#define MARGIN_X 12
#define MARGIN_Y 3
/* A taller difference is drawn two rows to a line. */
#define TALLEST_ROW_BY_ROW 32
#define LABEL_COLUMNS 9

/* Where two share a character, the later shows. */
enum mark {
    MARK_IGNORED_CLEAR,
    MARK_IGNORED_SET,
    MARK_CLEAR,
    MARK_SET,
    MARK_UNDEFINED,
    MARK_MISSING,
    MARK_EXTRA,
    MARK_COUNT,
};

static const struct {
    const char *glyph;
    enum ink ink;
    const char *meaning;
    uint32_t rgb;
} marks[MARK_COUNT] = {
    [MARK_IGNORED_CLEAR] = {" ", INK_PLAIN, NULL, 0xE3E0F0},
    [MARK_IGNORED_SET] = {" ", INK_PLAIN, NULL, 0xC6C1DC},
    [MARK_CLEAR] = {"·", INK_DIM, "clear", 0xFFFFFF},
    [MARK_SET] = {"█", INK_DIM, "set", 0xB0B0B0},
    [MARK_UNDEFINED] = {"?", INK_YELLOW, "undefined", 0xF5A300},
    [MARK_MISSING] = {"-", INK_CYAN, "missing", 0x0060E6},
    [MARK_EXTRA] = {"+", INK_RED, "extra", 0xE6001E},
};

struct pictures {
    const struct dots *expected;
    const struct dots *actual;
    const struct dots *ignored;
};

static enum mark mark_at(const struct pictures *pictures, int x, int y)
{
    if (x >= pictures->actual->width || y >= pictures->actual->height)
        return MARK_IGNORED_CLEAR;
    bool set = pictures->actual->dot[y][x] & DOT_SET;
    if (pictures->ignored && pictures->ignored->dot[y][x])
        return set ? MARK_IGNORED_SET : MARK_IGNORED_CLEAR;
    if (pictures->actual->dot[y][x] & DOT_UNDEFINED)
        return MARK_UNDEFINED;
    if (set == (pictures->expected->dot[y][x] & DOT_SET))
        return set ? MARK_SET : MARK_CLEAR;
    return set ? MARK_EXTRA : MARK_MISSING;
}

static enum mark strongest(const struct pictures *pictures, struct region cell)
{
    enum mark found = MARK_IGNORED_CLEAR;
    for (int y = cell.y; y < cell.y + cell.height; y++) {
        for (int x = cell.x; x < cell.x + cell.width; x++) {
            enum mark mark = mark_at(pictures, x, y);
            found = mark > found ? mark : found;
        }
    }
    return found;
}

static const char *glyph_of(const struct pictures *pictures, struct region cell, enum mark mark)
{
    if (mark == MARK_SET && cell.height == 2) {
        if (strongest(pictures, (struct region){cell.x, cell.y, cell.width, 1}) != MARK_SET)
            return "▄";
        if (strongest(pictures, (struct region){cell.x, cell.y + 1, cell.width, 1}) != MARK_SET)
            return "▀";
    }
    return marks[mark].glyph;
}

static void widen(int *start, int *length, int margin, int limit)
{
    int end = *start + *length + margin < limit ? *start + *length + margin : limit;
    *start = *start > margin ? *start - margin : 0;
    *length = end - *start;
}

static void print_ruler(FILE *out, struct region view, int step)
{
    fprintf(out, "%*s", LABEL_COLUMNS, "x ");
    int column = 0;
    for (int x = view.x; x < view.x + view.width; x += step) {
        if (x % 8 == 0) {
            int gap = (x - view.x) / step - column;
            column += fprintf(out, "%*s%d", gap, "", x);
        }
    }
    fputc('\n', out);
}

static void print_legend(FILE *out, const bool used[MARK_COUNT], bool colour, struct region cell)
{
    fprintf(out, "%*s", LABEL_COLUMNS - 2, "");
    for (int mark = MARK_COUNT - 1; mark >= MARK_CLEAR; mark--) {
        if (used[mark])
            fprintf(out, "  %s%s%s %s", terminal_ink(colour, marks[mark].ink), marks[mark].glyph,
                    terminal_ink(colour, INK_PLAIN), marks[mark].meaning);
    }
    if (used[MARK_IGNORED_CLEAR] || used[MARK_IGNORED_SET])
        fputs("  (blank: not compared)", out);
    if (cell.width * cell.height > 1)
        fprintf(out, "  (%dx%d dots a character)", cell.width, cell.height);
    fputc('\n', out);
}

void compare_print(FILE *out, const struct dots *expected, const struct dots *actual,
                   const struct dots *ignored, bool colour, int columns)
{
    struct pictures pictures = {expected, actual, ignored};
    struct comparison comparison;
    compare_count(expected, actual, ignored, &comparison);
    struct region view = comparison.box;
    widen(&view.x, &view.width, MARGIN_X, actual->width);
    widen(&view.y, &view.height, MARGIN_Y, actual->height);
    struct region cell = {.width = columns && view.width + LABEL_COLUMNS > columns ? 2 : 1,
                          .height = view.height > TALLEST_ROW_BY_ROW ? 2 : 1};
    view.width += view.x % cell.width;
    view.x -= view.x % cell.width;

    bool used[MARK_COUNT] = {false};
    print_ruler(out, view, cell.width);
    for (cell.y = view.y; cell.y < view.y + view.height; cell.y += cell.height) {
        fprintf(out, "%*s%2d ", LABEL_COLUMNS - 3, cell.y == view.y ? "y " : "", cell.y);
        enum ink ink = INK_PLAIN;
        for (cell.x = view.x; cell.x < view.x + view.width; cell.x += cell.width) {
            enum mark mark = strongest(&pictures, cell);
            used[mark] = true;
            if (marks[mark].ink != ink) {
                ink = marks[mark].ink;
                fprintf(out, "%s%s", terminal_ink(colour, INK_PLAIN), terminal_ink(colour, ink));
            }
            fputs(glyph_of(&pictures, cell, mark), out);
        }
        fprintf(out, "%s\n", terminal_ink(colour, INK_PLAIN));
    }
    print_legend(out, used, colour, cell);
}

bool compare_draw(const struct dots *expected, const struct dots *actual,
                  const struct dots *ignored, int scale, struct rgb_image *image)
{
    struct pictures pictures = {expected, actual, ignored};
    image->width = actual->width * scale;
    image->height = actual->height * scale;
    image->pixels = malloc(3 * (size_t)image->width * (size_t)image->height);
    uint8_t *pixel = image->pixels;
    for (int y = 0; pixel && y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            uint32_t rgb = marks[mark_at(&pictures, x / scale, y / scale)].rgb;
            for (int shift = 16; shift >= 0; shift -= 8)
                *pixel++ = (uint8_t)(rgb >> shift);
        }
    }
    return image->pixels;
}
