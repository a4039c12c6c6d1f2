#include "frontends/image/blocks.h"

static int is_set(const struct dots *dots, int x, int y)
{
    return x < dots->width && y < dots->height && dots->dot[y][x] & DOT_SET;
}

static void print_edge(FILE *out, const char *left, int cells, const char *right)
{
    fputs(left, out);
    for (int i = 0; i < cells; i++)
        fputs("─", out);
    fprintf(out, "%s\n", right);
}

void blocks_print(FILE *out, const struct dots *dots, int columns)
{
    /* Bit 0 is the top left, bit 1 the top right, bits 2 and 3 the bottom. */
    static const char *const quadrants[16] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                              "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    int step = columns && dots->width + 2 > columns ? 2 : 1;
    int cells = (dots->width + step - 1) / step;
    print_edge(out, "┌", cells, "┐");
    for (int y = 0; y < dots->height; y += 2) {
        fputs("│", out);
        for (int x = 0; x < dots->width; x += step) {
            int right = x + step - 1;
            fputs(quadrants[is_set(dots, x, y) | is_set(dots, right, y) << 1 |
                            is_set(dots, x, y + 1) << 2 | is_set(dots, right, y + 1) << 3],
                  out);
        }
        fputs("│\n", out);
    }
    print_edge(out, "└", cells, "┘");
}
