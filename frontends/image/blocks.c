#include "frontends/image/blocks.h"

/* Which quarters of the character at (x, y) have this flag: bit 0 is the top left, bit 1 the top
 * right, bits 2 and 3 the bottom. */
static int quarters(const struct dots *dots, int x, int y, int step, uint8_t flag)
{
    int found = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
        int column = x + (quarter & 1) * (step - 1);
        int row = y + quarter / 2;
        if (column < dots->width && row < dots->height && dots->dot[row][column] & flag)
            found |= 1 << quarter;
    }
    return found;
}

static void print_edge(FILE *out, const char *left, int cells, const char *right)
{
    fputs(left, out);
    for (int i = 0; i < cells; i++)
        fputs("─", out);
    fprintf(out, "%s\n", right);
}

static void print(FILE *out, const struct dots *dots, int columns, bool shade)
{
    static const char *const quadrants[16] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                              "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    int step = columns && dots->width + 2 > columns ? 2 : 1;
    int cells = (dots->width + step - 1) / step;
    print_edge(out, "┌", cells, "┐");
    for (int y = 0; y < dots->height; y += 2) {
        fputs("│", out);
        for (int x = 0; x < dots->width; x += step) {
            int undefined = shade ? quarters(dots, x, y, step, DOT_UNDEFINED) : 0;
            int set = quarters(dots, x, y, step, DOT_SET) & ~undefined;
            fputs(undefined && !set ? "░" : quadrants[set], out);
        }
        fputs("│\n", out);
    }
    print_edge(out, "└", cells, "┘");
}

void blocks_print(FILE *out, const struct dots *dots, int columns)
{
    print(out, dots, columns, false);
}

void blocks_print_shaded(FILE *out, const struct dots *dots, int columns)
{
    print(out, dots, columns, true);
}
