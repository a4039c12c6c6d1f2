/* Colour pictures, and their PNG form. */
#ifndef FRONTENDS_IMAGE_RGB_H
#define FRONTENDS_IMAGE_RGB_H

#include "frontends/base/error.h"

struct rgb_image {
    int width;
    int height;
    uint8_t *pixels; /* red, green, blue; rows from the top, with no padding */
};

bool rgb_write_png(const char *path, const struct rgb_image *image, struct error *error);

/* The caller frees the result; NULL if memory ran out. */
uint8_t *rgb_encode_png(const struct rgb_image *image, size_t *size);

#endif
