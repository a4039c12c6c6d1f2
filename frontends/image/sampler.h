/* Turns an image's pixels into dots as a decoder streams them, so that no image is held whole. */
#ifndef FRONTENDS_IMAGE_SAMPLER_H
#define FRONTENDS_IMAGE_SAMPLER_H

#include "emu/dots.h"
#include "frontends/base/error.h"

/* The caller sets the size in dots (see image_read()) and zeroes the rest. */
struct sampler {
    int width;
    int height;
    int scale;
    int channels; /* bytes a pixel, set by the decoder: grey, grey and alpha, RGB, RGBA */
    uint8_t light[MAX_HEIGHT][MAX_WIDTH]; /* of each dot's middle pixel, on white */
    uint8_t alpha[MAX_HEIGHT][MAX_WIDTH];
};

/* Finds the scale of an image of this many pixels. */
bool sampler_begin(struct sampler *sampler, uint32_t width, uint32_t height, struct error *error);

/* `count` pixels of row y, the first at x and the others `step` apart. */
void sampler_take(struct sampler *sampler, int x, int y, int step, const uint8_t *pixel, int count);

void sampler_finish(const struct sampler *sampler, struct dots *dots);

#endif
