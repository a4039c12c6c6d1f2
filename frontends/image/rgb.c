#include "frontends/image/rgb.h"

#include <string.h>

#include "frontends/image/codecs.h"

static void rgb_row(const struct raster *raster, int y, uint8_t *row)
{
    size_t size = 3 * (size_t)raster->width;
    memcpy(row, (const uint8_t *)raster->context + size * (size_t)y, size);
}

static struct raster as_raster(const struct rgb_image *image)
{
    return (struct raster){image->width, image->height, false, rgb_row, image->pixels};
}

bool rgb_write_png(const char *path, const struct rgb_image *image, struct error *error)
{
    struct raster raster = as_raster(image);
    return raster_write_png(path, &raster, error);
}

uint8_t *rgb_encode_png(const struct rgb_image *image, size_t *size)
{
    struct raster raster = as_raster(image);
    return raster_encode_png(&raster, size);
}
