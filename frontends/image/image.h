/* Dots to and from PNG and PBM files. */
#ifndef FRONTENDS_IMAGE_IMAGE_H
#define FRONTENDS_IMAGE_IMAGE_H

#include "emu/dots.h"
#include "frontends/base/error.h"

/* Reads a PNG of any colour type, or a PBM, told apart by content. A dark pixel is a set dot, and
 * what is transparent lies on white. In a picture of two colours the darker is the set one.
 *
 * The image must be `width` x `height` dots at some whole-number scale. With a size of 0 x 0 it is
 * taken pixel for dot if that fits MAX_WIDTH x MAX_HEIGHT, or else at the least scale that does. */
bool image_read(const char *path, int width, int height, struct dots *dots, struct error *error);

/* The same for a file's bytes; `path` is for errors. */
bool image_decode(const char *path, const uint8_t *bytes, size_t size, int width, int height,
                  struct dots *dots, struct error *error);

/* Whether a file that starts so is a PNG or PBM. */
bool image_recognises(const uint8_t *bytes, size_t size);

/* Refuses a name whose ending promises another format, such as .jpg. */
bool image_check_name(const char *path, struct error *error);

/* A PBM if the name ends in .pbm, else a PNG; black on white, `scale` pixels a dot. */
bool image_write(const char *path, const struct dots *dots, int scale, struct error *error);

/* That PNG at one pixel a dot, in memory. The caller frees it; NULL if memory ran out. */
uint8_t *image_encode_png(const struct dots *dots, size_t *size);

#endif
