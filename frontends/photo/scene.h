/* All that lies still in a photo: bench, board, bezel and backlight.
 *
 * Lengths are in dot pitches (across), from the middle of the dots, with y downward. Only the dots
 * are to the module's measure; the housing is that of a typical module of its kind. */
#ifndef FRONTENDS_PHOTO_SCENE_H
#define FRONTENDS_PHOTO_SCENE_H

#include "frontends/photo/photo.h"

/* sRGB, from 0 to 255. */
struct colour {
    float r;
    float g;
    float b;
};

static inline struct colour colour_mix(struct colour from, struct colour to, float amount)
{
    return (struct colour){from.r + (to.r - from.r) * amount, from.g + (to.g - from.g) * amount,
                           from.b + (to.b - from.b) * amount};
}

/* A rectangle with round corners. */
struct plate {
    float x; /* of its middle */
    float y;
    float half_width;
    float half_height;
    float radius;
};

struct scene {
    struct colour background; /* undriven glass */
    struct colour dot;        /* fully switched */
    struct colour board_colour;
    bool negative;      /* the dots are the lighter */
    bool chip_on_glass; /* a plastic light guide and a flexible tail; else a steel bezel */
    bool flat;
    enum framing framing;
    int pad_count;
    float pixel; /* the size of one */
    struct plate window;
    struct plate bezel;
    struct plate board;
    struct plate view; /* what the picture takes in */
};

struct scene scene_of(const struct module *module, const struct photo_style *style);

/* The scene at a point, with every dot clear. */
struct colour scene_colour(const struct scene *scene, float x, float y);

/* The glass at a point, were it fully switched. */
struct colour scene_dot_colour(const struct scene *scene, float x, float y);

/* From -1 to 1, and always the same for a pair of numbers. */
float scene_noise(int x, int y);

#endif
