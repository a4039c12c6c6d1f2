/* Compares dots with a golden image, and draws the difference. */
#ifndef FRONTENDS_IMAGE_COMPARE_H
#define FRONTENDS_IMAGE_COMPARE_H

#include <stdio.h>

#include "emu/dots.h"
#include "frontends/image/rgb.h"

struct region {
    int x;
    int y;
    int width;
    int height;
};

/* Zeroed, it compares every dot exactly. */
struct compare_rules {
    struct region region; /* a width of 0: the whole picture */
    const struct region *ignore;
    size_t ignore_count;
    int tolerance; /* dots that may differ; it never excuses an undefined one */
};

struct comparison {
    bool matches;
    int differing; /* the undefined included */
    int undefined;
    struct region box; /* around those that differ */
    /* "shifted 4 dots right", "mirrored left to right", "inverted", if that is all; else empty. */
    char only[96];
};

/* A tolerance as people write it: a number of dots. The error has no place. */
bool compare_read_tolerance(const char *text, int *dots, struct error *error);

/* Sets the dots of a width x height picture that the rules leave out. */
void compare_mask(const struct compare_rules *rules, int width, int height, struct dots *ignored);

/* The pictures have one size. Here and below, `ignored` may be NULL. */
void compare_dots(const struct dots *expected, const struct dots *actual,
                  const struct dots *ignored, int tolerance, struct comparison *result);

/* Only the counts and the box. */
void compare_count(const struct dots *expected, const struct dots *actual,
                   const struct dots *ignored, struct comparison *result);

/* The part that differs, for a terminal: in colour if allowed, with a legend. */
void compare_print(FILE *out, const struct dots *expected, const struct dots *actual,
                   const struct dots *ignored, bool colour, int columns);

/* The coloured difference: a missing dot is blue, an extra one red, an undefined one amber.
 * The caller frees image->pixels. False if memory ran out. */
bool compare_draw(const struct dots *expected, const struct dots *actual,
                  const struct dots *ignored, int scale, struct rgb_image *image);

#endif
