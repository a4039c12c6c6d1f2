#include "frontends/image/sampler.h"

#include <inttypes.h>
#include <string.h>

#include "frontends/base/limits.h"

/* Shades closer than this are one colour. */
#define LEAST_CONTRAST 32

static bool find_least_scale(struct sampler *sampler, int width, int height, struct error *error)
{
    for (int scale = 1; scale <= width && scale <= height; scale++) {
        if (width % scale || height % scale || width / scale > MAX_WIDTH ||
            height / scale > MAX_HEIGHT)
            continue;
        sampler->width = width / scale;
        sampler->height = height / scale;
        sampler->scale = scale;
        return true;
    }
    error_set(error, "the image is %dx%d, larger than any glass", width, height);
    return error_remedy(error, "make it at most %dx%d, or a whole multiple of such a size",
                        MAX_WIDTH, MAX_HEIGHT);
}

bool sampler_begin(struct sampler *sampler, uint32_t width, uint32_t height, struct error *error)
{
    if (!width || !height)
        return error_set(error, "the image has no pixels");
    if (width > LIMIT_IMAGE_SIDE || height > LIMIT_IMAGE_SIDE)
        return error_set(error, "the image is %" PRIu32 "x%" PRIu32 "; the limit is %d a side",
                         width, height, LIMIT_IMAGE_SIDE);
    if (!sampler->width || !sampler->height)
        return find_least_scale(sampler, (int)width, (int)height, error);

    sampler->scale = (int)width / sampler->width;
    if (sampler->scale * sampler->width == (int)width &&
        sampler->scale * sampler->height == (int)height)
        return true;
    error_set(error, "the image is %dx%d, but %dx%d dots are wanted", (int)width, (int)height,
              sampler->width, sampler->height);
    return error_remedy(error, "make it that size or a whole multiple, such as %dx%d",
                        2 * sampler->width, 2 * sampler->height);
}

void sampler_take(struct sampler *sampler, int x, int y, int step, const uint8_t *pixel, int count)
{
    int scale = sampler->scale;
    int channels = sampler->channels;
    if (y % scale != scale / 2)
        return;
    uint8_t *light = sampler->light[y / scale];
    uint8_t *alpha = sampler->alpha[y / scale];
    /* The images that we write, and so nearly all of a suite's. */
    if (channels == 1 && scale == 1 && step == 1) {
        memcpy(light, pixel, (size_t)count);
        memset(alpha, 255, (size_t)count);
        return;
    }
    for (int i = 0; i < count; i++, x += step, pixel += channels) {
        if (x % scale != scale / 2)
            continue;
        /* The weights are BT.601's. */
        int luma = channels < 3 ? pixel[0] : (77 * pixel[0] + 150 * pixel[1] + 29 * pixel[2]) >> 8;
        alpha[x / scale] = channels % 2 ? 255 : pixel[channels - 1];
        light[x / scale] = (uint8_t)(255 - (255 - luma) * alpha[x / scale] / 255);
    }
}

/* Halfway between the extremes, or 0 if there is only one shade. */
static int middle(const struct sampler *sampler, const uint8_t (*plane)[MAX_WIDTH])
{
    uint8_t least = 255;
    uint8_t most = 0;
    for (int y = 0; y < sampler->height; y++) {
        for (int x = 0; x < sampler->width; x++) {
            least = plane[y][x] < least ? plane[y][x] : least;
            most = plane[y][x] > most ? plane[y][x] : most;
        }
    }
    return most - least < LEAST_CONTRAST ? 0 : (least + most + 1) / 2;
}

void sampler_finish(const struct sampler *sampler, struct dots *dots)
{
    memset(dots, 0, sizeof *dots);
    dots->width = sampler->width;
    dots->height = sampler->height;
    int light = middle(sampler, sampler->light);
    /* White on nothing looks blank on white: there, what is opaque is the picture. */
    int alpha = light ? 0 : middle(sampler, sampler->alpha);
    light = light ? light : 128;
    for (int y = 0; y < dots->height; y++) {
        for (int x = 0; x < dots->width; x++)
            dots->dot[y][x] = alpha ? sampler->alpha[y][x] >= alpha : sampler->light[y][x] < light;
    }
}
