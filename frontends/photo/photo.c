#include "frontends/photo/photo.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/limits.h"
#include "frontends/photo/scene.h"

#define TAPS 5  /* dots that can touch a pixel, along one axis */
#define REACH 2 /* dot pitches that a shadow or glow spreads */
#define GRAIN 1.6F

/* How much each of TAPS dots in a row, from `first`, covers one pixel. */
struct taps {
    int first;
    float weight[TAPS];
};

/* The dots, blurred and shifted. That is separable, so it is done across and then down. */
struct layer {
    struct taps *across;
    struct taps *down;
    float *rows; /* each row of dots, spread across the field */
    float *line; /* one row of pixels */
};

struct photo {
    struct photo_layout layout;
    uint8_t *pixels;

    /* The field is the part of the picture that the dots can touch. */
    int field_x;
    int field_y;
    int field_width;
    int field_height;
    uint8_t *clear; /* the field with no dot showing, and with the glass switched all over */
    uint8_t *full;

    struct layer dots;
    struct layer halo; /* dark dots' shadow on the reflector, or the glow around light ones */
    float halo_strength;
    float opacity[256];
    struct shades drawn;
};

/* ---- Layout ---- */

struct photo_layout photo_layout(const struct module *module, const struct photo_style *style)
{
    struct plate view = scene_of(module, style).view;
    double scale = style->scale;
    double pitch_y = scale * module->pitch_y_um / module->pitch_x_um;
    double gap_x = scale * (1 - (double)module->dot_width_um / module->pitch_x_um);
    double gap_y = pitch_y * (1 - (double)module->dot_height_um / module->pitch_y_um);

    /* The first dot starts on a pixel, so at a whole scale every gap falls within one. */
    return (struct photo_layout){
        .width = (int)fmin(ceil(2 * view.half_width * scale - 0.01), INT32_MAX),
        .height = (int)fmin(ceil(2 * view.half_height * scale - 0.01), INT32_MAX),
        .left = round((view.half_width - module->width / 2.0) * scale) - gap_x / 2,
        .top =
            round((view.half_height - view.y) * scale - module->height * pitch_y / 2) - gap_y / 2,
        .pitch_x = scale,
        .pitch_y = pitch_y,
    };
}

double photo_scale_to_fit(const struct module *module, enum framing framing, int width, int height)
{
    struct photo_style style = {.theme = THEME_COUNT, .scale = 1, .framing = framing};
    struct plate view = scene_of(module, &style).view;

    return fmin(width / (2.0 * view.half_width), height / (2.0 * view.half_height));
}

/* ---- What is worked out once ---- */

/* The area under a blurred step edge, up to `x` past it. */
static double edge_area(double x, double blur)
{
    double z = x / blur;

    return x * erfc(-z * M_SQRT1_2) / 2 + blur * exp(-z * z / 2) / sqrt(2 * M_PI);
}

/* One axis of a layer; lengths in pixels. */
struct axis {
    int pixel_count;
    int dot_count;
    double origin; /* of the first dot's cell, from the field's edge */
    double pitch;
    double size;
};

static struct taps *make_taps(struct axis axis, double shift, double blur)
{
    struct taps *taps = calloc(axis.pixel_count, sizeof *taps);

    for (int pixel = 0; taps && pixel < axis.pixel_count; pixel++) {
        double at = pixel - axis.origin - shift;
        int first = (int)floor((at + 0.5) / axis.pitch) - TAPS / 2;

        first = first > axis.dot_count - TAPS ? axis.dot_count - TAPS : first;
        taps[pixel].first = first = first < 0 ? 0 : first;
        for (int tap = 0; tap < TAPS && first + tap < axis.dot_count; tap++) {
            double from = at - (first + tap + 0.5) * axis.pitch + axis.size / 2;
            double to = from - axis.size;
            double weight = edge_area(from + 1, blur) - edge_area(from, blur) -
                            edge_area(to + 1, blur) + edge_area(to, blur);

            taps[pixel].weight[tap] = weight < 0.002 ? 0 : (float)weight;
        }
    }
    return taps;
}

static bool make_layer(struct layer *layer, const struct photo *photo, const struct module *module,
                       double shift, double blur)
{
    const struct photo_layout *layout = &photo->layout;
    struct axis across = {photo->field_width, module->width, layout->left - photo->field_x,
                          layout->pitch_x,
                          layout->pitch_x * module->dot_width_um / module->pitch_x_um};
    struct axis down = {photo->field_height, module->height, layout->top - photo->field_y,
                        layout->pitch_y,
                        layout->pitch_y * module->dot_height_um / module->pitch_y_um};

    layer->across = make_taps(across, 0.6 * shift, blur);
    layer->down = make_taps(down, shift, blur);
    layer->rows = calloc((size_t)photo->field_width * MAX_HEIGHT, sizeof(float));
    layer->line = calloc(photo->field_width, sizeof(float));
    return layer->across && layer->down && layer->rows && layer->line;
}

static void put_colour(uint8_t *pixel, struct colour colour, float grain)
{
    const float channels[3] = {colour.r, colour.g, colour.b};

    for (int i = 0; i < 3; i++) {
        float value = channels[i] + grain + 0.5F;

        pixel[i] = (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value);
    }
}

static void paint_scene(struct photo *photo, const struct scene *scene, const struct module *module)
{
    const struct photo_layout *layout = &photo->layout;
    double middle_x = layout->left + module->width * layout->pitch_x / 2;
    double middle_y = layout->top + module->height * layout->pitch_y / 2;

    for (int py = 0; py < layout->height; py++) {
        float y = (float)(py + 0.5 - middle_y) * scene->pixel;
        int fy = py - photo->field_y;

        for (int px = 0; px < layout->width; px++) {
            float x = (float)(px + 0.5 - middle_x) * scene->pixel;
            float grain = scene->flat ? 0 : GRAIN * scene_noise(px, py);
            uint8_t *pixel = &photo->pixels[((size_t)py * layout->width + px) * 3];
            int fx = px - photo->field_x;

            put_colour(pixel, scene_colour(scene, x, y), grain);
            if (fx >= 0 && fx < photo->field_width && fy >= 0 && fy < photo->field_height) {
                size_t at = ((size_t)fy * photo->field_width + fx) * 3;

                memcpy(&photo->clear[at], pixel, 3);
                put_colour(&photo->full[at], scene_dot_colour(scene, x, y), grain);
            }
        }
    }
}

static void place_field(struct photo *photo, const struct module *module)
{
    const struct photo_layout *layout = &photo->layout;
    double reach = REACH * layout->pitch_x;
    double right = ceil(layout->left + module->width * layout->pitch_x + reach);
    double bottom = ceil(layout->top + module->height * layout->pitch_y + reach);

    photo->field_x = (int)fmax(layout->left - reach, 0);
    photo->field_y = (int)fmax(layout->top - reach, 0);
    photo->field_width = (int)fmin(right, layout->width) - photo->field_x;
    photo->field_height = (int)fmin(bottom, layout->height) - photo->field_y;
}

static bool prepare(struct photo *photo, const struct module *module,
                    const struct photo_style *style)
{
    struct scene scene = scene_of(module, style);
    double scale = fmin(photo->layout.pitch_x, photo->layout.pitch_y);
    double lens_blur = style->flat ? 0.01 : fmin(0.1 * scale, 0.2 + 0.012 * scale);

    place_field(photo, module);
    photo->pixels = malloc((size_t)photo->layout.width * photo->layout.height * 3);
    photo->clear = malloc((size_t)photo->field_width * photo->field_height * 3);
    photo->full = malloc((size_t)photo->field_width * photo->field_height * 3);
    if (!photo->pixels || !photo->clear || !photo->full ||
        !make_layer(&photo->dots, photo, module, 0, lens_blur) ||
        !make_layer(&photo->halo, photo, module, scene.negative ? 0 : 0.5 * scale,
                    (scene.negative ? 0.7 : 0.3) * scale))
        return false;

    photo->halo_strength = style->flat ? 0 : scene.negative ? 0.26F : 0.24F;
    /* The eye picks out the grid of clear dots at the least drive, and takes a dot for solid a
     * little before it is. */
    for (int shade = 0; shade < 256; shade++) {
        float grid = (scene.negative ? 0.018F : 0.04F) * fminf((float)shade / 5, 1);

        photo->opacity[shade] = fminf(grid + (float)shade / 242, 1);
    }
    paint_scene(photo, &scene, module);
    return true;
}

struct photo *photo_create(const struct module *module, const struct photo_style *style,
                           struct error *error)
{
    struct photo_layout layout = photo_layout(module, style);

    if (!(style->scale >= PHOTO_LEAST_SCALE) || layout.width > LIMIT_IMAGE_SIDE ||
        layout.height > LIMIT_IMAGE_SIDE) {
        double most =
            photo_scale_to_fit(module, style->framing, LIMIT_IMAGE_SIDE, LIMIT_IMAGE_SIDE);

        error_set(error, "at scale %g the picture would be %d x %d pixels", style->scale,
                  layout.width, layout.height);
        error_remedy(error, "for this module, give a --scale from 1 to %d", (int)most);
        return NULL;
    }

    struct photo *photo = calloc(1, sizeof *photo);

    if (photo)
        photo->layout = layout;
    if (!photo || !prepare(photo, module, style)) {
        photo_destroy(photo);
        error_set(error, "out of memory for a picture of %d x %d", layout.width, layout.height);
        return NULL;
    }
    return photo;
}

static void free_layer(struct layer *layer)
{
    free(layer->across);
    free(layer->down);
    free(layer->rows);
    free(layer->line);
}

void photo_destroy(struct photo *photo)
{
    if (!photo)
        return;
    free_layer(&photo->dots);
    free_layer(&photo->halo);
    free(photo->clear);
    free(photo->full);
    free(photo->pixels);
    free(photo);
}

/* ---- Drawing ---- */

static void spread_across(struct layer *layer, int width, int y, const float *opacity)
{
    float *row = &layer->rows[(size_t)y * width];

    for (int x = 0; x < width; x++) {
        const struct taps *taps = &layer->across[x];
        float sum = 0;

        for (int tap = 0; tap < TAPS; tap++)
            sum += taps->weight[tap] * opacity[taps->first + tap];
        row[x] = sum;
    }
}

static void spread_down(struct layer *layer, int width, int y)
{
    const struct taps *taps = &layer->down[y];
    float *restrict line = layer->line;

    memset(line, 0, width * sizeof *line);
    for (int tap = 0; tap < TAPS; tap++) {
        const float *restrict row = &layer->rows[(size_t)(taps->first + tap) * width];
        float weight = taps->weight[tap];

        for (int x = 0; weight > 0 && x < width; x++)
            line[x] += weight * row[x];
    }
}

static void draw_line(struct photo *photo, int y)
{
    int width = photo->field_width;
    const uint8_t *clear = &photo->clear[(size_t)y * width * 3];
    const uint8_t *full = &photo->full[(size_t)y * width * 3];
    uint8_t *out =
        &photo->pixels[((size_t)(photo->field_y + y) * photo->layout.width + photo->field_x) * 3];
    const float *dots = photo->dots.line;
    const float *halo = photo->halo.line;
    float strength = photo->halo_strength;

    spread_down(&photo->dots, width, y);
    spread_down(&photo->halo, width, y);
    for (int x = 0; x < width; x++, out += 3, clear += 3, full += 3) {
        int amount = (int)((dots[x] + (1 - dots[x]) * halo[x] * strength) * 256 + 0.5F);

        out[0] = (uint8_t)((clear[0] * (256 - amount) + full[0] * amount + 128) >> 8);
        out[1] = (uint8_t)((clear[1] * (256 - amount) + full[1] * amount + 128) >> 8);
        out[2] = (uint8_t)((clear[2] * (256 - amount) + full[2] * amount + 128) >> 8);
    }
}

static bool touches(const struct taps *taps, uint64_t rows)
{
    return (rows >> taps->first & ((1U << TAPS) - 1)) != 0;
}

const uint8_t *photo_draw(struct photo *photo, const struct shades *shades)
{
    uint64_t changed = 0; /* bit y: that row of dots */

    for (int y = 0; y < shades->height; y++) {
        float opacity[MAX_WIDTH] = {0};

        if (memcmp(shades->shade[y], photo->drawn.shade[y], shades->width) == 0)
            continue;
        changed |= UINT64_C(1) << y;
        for (int x = 0; x < shades->width; x++)
            opacity[x] = photo->opacity[shades->shade[y][x]];
        spread_across(&photo->dots, photo->field_width, y, opacity);
        spread_across(&photo->halo, photo->field_width, y, opacity);
    }
    for (int y = 0; y < photo->field_height; y++) {
        if (touches(&photo->dots.down[y], changed) || touches(&photo->halo.down[y], changed))
            draw_line(photo, y);
    }
    photo->drawn = *shades;
    return photo->pixels;
}
