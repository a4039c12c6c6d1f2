/* A picture to draw on. Places are in points: a point is `scale` pixels. */
#ifndef FRONTENDS_SDL_CANVAS_H
#define FRONTENDS_SDL_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

struct box {
    double x, y, w, h;
};

/* In pixels; `right` and `bottom` lie just outside. */
struct area {
    int left, top, right, bottom;
};

struct canvas {
    uint32_t *pixels; /* 0xRRGGBB */
    int width;
    int height;
    double scale;
    int scale_index; /* into UI_SCALES */
    struct area clip;
};

/* Takes the nearest scale that there is lettering for. False if memory ran out. */
bool canvas_resize(struct canvas *canvas, int width, int height, double scale);
void canvas_free(struct canvas *canvas);

struct box canvas_box(const struct canvas *canvas);
struct area canvas_area(const struct canvas *canvas, struct box box);

/* The width of a crisp thin line, in points. */
double canvas_hairline(const struct canvas *canvas);

/* Nothing is drawn outside this box, until the next call. */
void canvas_clip(struct canvas *canvas, struct box box);

void canvas_fill(struct canvas *canvas, struct box box, uint32_t colour);
void canvas_fill_area(struct canvas *canvas, struct area area, uint32_t colour);
void canvas_tint(struct canvas *canvas, struct box box, uint32_t colour, int alpha);
void canvas_round(struct canvas *canvas, struct box box, double radius, uint32_t colour);

/* A thin line just outside the box. */
void canvas_outline(struct canvas *canvas, struct box box, uint32_t colour);

/* A triangle that fills the box and points right (1) or left (-1). */
void canvas_arrow(struct canvas *canvas, struct box box, int direction, uint32_t colour);

/* Mixes one pixel; alpha is 0 to 255. */
void canvas_blend(struct canvas *canvas, int x, int y, uint32_t colour, int alpha);

/* Copies rows of R, G, B bytes, pixel for pixel. */
void canvas_paste(struct canvas *canvas, struct area area, const uint8_t *rgb);

uint32_t colour_mix(uint32_t under, uint32_t over, int alpha);

/* Each of these takes a strip off a box, no more than it has, and returns the strip. */
struct box cut_left(struct box *box, double width);
struct box cut_right(struct box *box, double width);
struct box cut_top(struct box *box, double height);
struct box cut_bottom(struct box *box, double height);

struct box box_inset(struct box box, double across, double down);
struct box box_centred(struct box within, double width, double height);
bool box_holds(struct box box, double x, double y);

#endif
