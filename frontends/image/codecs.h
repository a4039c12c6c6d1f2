/* The two file formats, for this folder's own use. */
#ifndef FRONTENDS_IMAGE_CODECS_H
#define FRONTENDS_IMAGE_CODECS_H

#include <stdio.h>

#include "frontends/image/sampler.h"

/* The bytes start with P1 or P4. */
bool pbm_decode(const char *path, const uint8_t *bytes, size_t size, struct sampler *sampler,
                struct error *error);

/* As P1, a row to a line: it reads well in a diff. */
void pbm_encode(FILE *out, const struct dots *dots, int scale);

bool raster_decode_png(const uint8_t *bytes, size_t size, struct sampler *sampler,
                       struct error *error);

/* A picture to encode: `fill` gives row y as RGB triples, or as one bit a pixel with 1 for white.
 */
struct raster {
    int width;
    int height;
    bool bilevel;
    void (*fill)(const struct raster *self, int y, uint8_t *row);
    const void *context;
};

/* The caller frees the result; NULL if memory ran out. */
uint8_t *raster_encode_png(const struct raster *raster, size_t *size);

bool raster_write_png(const char *path, const struct raster *raster, struct error *error);

#endif
