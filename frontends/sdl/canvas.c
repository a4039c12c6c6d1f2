#include "frontends/sdl/canvas.h"

#include <math.h>
#include <stdlib.h>

#include "frontends/sdl/ui_font.h"

bool canvas_resize(struct canvas *canvas, int width, int height, double scale)
{
    static const int quarters[] = UI_SCALES;
    if (width != canvas->width || height != canvas->height) {
        uint32_t *pixels = calloc((size_t)width * height, sizeof *pixels);
        if (!pixels)
            return false;
        free(canvas->pixels);
        canvas->pixels = pixels;
        canvas->width = width;
        canvas->height = height;
    }
    int index = 0;
    while (index + 1 < UI_SCALE_COUNT && scale * 8 > quarters[index] + quarters[index + 1])
        index++;
    canvas->scale_index = index;
    canvas->scale = quarters[index] / 4.0;
    canvas->clip = (struct area){0, 0, width, height};
    return true;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->pixels);
}

struct box canvas_box(const struct canvas *canvas)
{
    return (struct box){0, 0, canvas->width / canvas->scale, canvas->height / canvas->scale};
}

static int to_pixels(const struct canvas *canvas, double points)
{
    return (int)floor(fmax(-1e6, fmin(1e6, points * canvas->scale)) + 0.501);
}

struct area canvas_area(const struct canvas *canvas, struct box box)
{
    return (struct area){to_pixels(canvas, box.x), to_pixels(canvas, box.y),
                         to_pixels(canvas, box.x + box.w), to_pixels(canvas, box.y + box.h)};
}

double canvas_hairline(const struct canvas *canvas)
{
    return floor(canvas->scale) / canvas->scale;
}

static struct area overlap(struct area a, struct area b)
{
    return (struct area){a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
                         a.right < b.right ? a.right : b.right,
                         a.bottom < b.bottom ? a.bottom : b.bottom};
}

void canvas_clip(struct canvas *canvas, struct box box)
{
    canvas->clip =
        overlap(canvas_area(canvas, box), (struct area){0, 0, canvas->width, canvas->height});
}

uint32_t colour_mix(uint32_t under, uint32_t over, int alpha)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t sum = (under >> shift & 255) * (255 - alpha) + (over >> shift & 255) * alpha;
        mixed |= (sum + 127) / 255 << shift;
    }
    return mixed;
}

void canvas_blend(struct canvas *canvas, int x, int y, uint32_t colour, int alpha)
{
    const struct area *clip = &canvas->clip;
    if (alpha > 0 && x >= clip->left && x < clip->right && y >= clip->top && y < clip->bottom) {
        uint32_t *pixel = &canvas->pixels[y * canvas->width + x];
        *pixel = colour_mix(*pixel, colour, alpha);
    }
}

void canvas_fill_area(struct canvas *canvas, struct area area, uint32_t colour)
{
    area = overlap(area, canvas->clip);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = &canvas->pixels[(size_t)y * canvas->width];
        for (int x = area.left; x < area.right; x++)
            row[x] = colour;
    }
}

void canvas_fill(struct canvas *canvas, struct box box, uint32_t colour)
{
    canvas_fill_area(canvas, canvas_area(canvas, box), colour);
}

void canvas_tint(struct canvas *canvas, struct box box, uint32_t colour, int alpha)
{
    struct area area = overlap(canvas_area(canvas, box), canvas->clip);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++)
            canvas_blend(canvas, x, y, colour, alpha);
    }
}

static int coverage(double depth)
{
    return (int)(255 * fmax(0, fmin(1, depth + 0.5)));
}

void canvas_round(struct canvas *canvas, struct box box, double radius, uint32_t colour)
{
    struct area a = canvas_area(canvas, box);
    int r = (int)fmin(radius * canvas->scale, fmin(a.right - a.left, a.bottom - a.top) / 2);
    canvas_fill_area(canvas, (struct area){a.left + r, a.top, a.right - r, a.top + r}, colour);
    canvas_fill_area(canvas, (struct area){a.left, a.top + r, a.right, a.bottom - r}, colour);
    canvas_fill_area(canvas, (struct area){a.left + r, a.bottom - r, a.right - r, a.bottom},
                     colour);
    for (int y = 0; y < r; y++) {
        for (int x = 0; x < r; x++) {
            int alpha = coverage(r - hypot(r - x - 0.5, r - y - 0.5));
            canvas_blend(canvas, a.left + x, a.top + y, colour, alpha);
            canvas_blend(canvas, a.right - 1 - x, a.top + y, colour, alpha);
            canvas_blend(canvas, a.left + x, a.bottom - 1 - y, colour, alpha);
            canvas_blend(canvas, a.right - 1 - x, a.bottom - 1 - y, colour, alpha);
        }
    }
}

void canvas_outline(struct canvas *canvas, struct box box, uint32_t colour)
{
    double line = canvas_hairline(canvas);
    box = (struct box){box.x - line, box.y - line, box.w + 2 * line, box.h + 2 * line};
    canvas_fill(canvas, cut_top(&box, line), colour);
    canvas_fill(canvas, cut_bottom(&box, line), colour);
    canvas_fill(canvas, cut_left(&box, line), colour);
    canvas_fill(canvas, cut_right(&box, line), colour);
}

void canvas_arrow(struct canvas *canvas, struct box box, int direction, uint32_t colour)
{
    struct area a = canvas_area(canvas, box);
    int width = a.right - a.left, height = a.bottom - a.top;
    for (int x = 0; x < width; x++) {
        double half = height / 2.0 * (1 - (x + 0.5) / width);
        for (int y = 0; y < height; y++)
            canvas_blend(canvas, direction > 0 ? a.left + x : a.right - 1 - x, a.top + y, colour,
                         coverage(half - fabs(y + 0.5 - height / 2.0)));
    }
}

void canvas_paste(struct canvas *canvas, struct area area, const uint8_t *rgb)
{
    struct area seen = overlap(area, canvas->clip);
    size_t width = (size_t)(area.right - area.left);
    for (int y = seen.top; y < seen.bottom && seen.left < seen.right; y++) {
        const uint8_t *from = &rgb[3 * ((y - area.top) * width + (seen.left - area.left))];
        uint32_t *row = &canvas->pixels[(size_t)y * canvas->width];
        for (int x = seen.left; x < seen.right; x++, from += 3)
            row[x] = (uint32_t)from[0] << 16 | (uint32_t)from[1] << 8 | from[2];
    }
}

struct box cut_left(struct box *box, double width)
{
    struct box strip = {box->x, box->y, fmin(width, box->w), box->h};
    box->x += strip.w;
    box->w -= strip.w;
    return strip;
}

struct box cut_right(struct box *box, double width)
{
    width = fmin(width, box->w);
    box->w -= width;
    return (struct box){box->x + box->w, box->y, width, box->h};
}

struct box cut_top(struct box *box, double height)
{
    struct box strip = {box->x, box->y, box->w, fmin(height, box->h)};
    box->y += strip.h;
    box->h -= strip.h;
    return strip;
}

struct box cut_bottom(struct box *box, double height)
{
    height = fmin(height, box->h);
    box->h -= height;
    return (struct box){box->x, box->y + box->h, box->w, height};
}

struct box box_centred(struct box within, double width, double height)
{
    return (struct box){within.x + (within.w - width) / 2, within.y + (within.h - height) / 2,
                        width, height};
}

struct box box_inset(struct box box, double across, double down)
{
    return box_centred(box, fmax(0, box.w - 2 * across), fmax(0, box.h - 2 * down));
}

bool box_holds(struct box box, double x, double y)
{
    return x >= box.x && x < box.x + box.w && y >= box.y && y < box.y + box.h;
}
