/* PNG, through libpng. It reports errors by longjmp, so whatever needs freeing is made outside the
 * functions that call setjmp. */
#include "frontends/image/codecs.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/limits.h"
#include "frontends/base/output.h"

struct reading {
    const uint8_t *bytes;
    size_t left;
};

static void on_error(png_structp png, png_const_charp message)
{
    struct error *error = png_get_error_ptr(png);
    if (error)
        error_set(error, "the PNG is damaged: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep into, size_t size)
{
    struct reading *reading = png_get_io_ptr(png);
    if (size > reading->left)
        png_error(png, "it is cut short");
    memcpy(into, reading->bytes, size);
    reading->bytes += size;
    reading->left -= size;
}

/* An interlaced image comes as seven sparse ones, which the sampler takes as they are. */
static void read_rows(png_structp png, png_infop info, struct sampler *sampler)
{
    uint8_t row[4 * LIMIT_IMAGE_SIDE];
    int width = (int)png_get_image_width(png, info);
    int height = (int)png_get_image_height(png, info);
    bool interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
    for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
        int x = interlaced ? PNG_PASS_START_COL(pass) : 0;
        int y = interlaced ? PNG_PASS_START_ROW(pass) : 0;
        int x_step = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
        int y_step = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;
        for (; x < width && y < height; y += y_step) {
            png_read_row(png, row, NULL);
            sampler_take(sampler, x, y, x_step, row, (width - x + x_step - 1) / x_step);
        }
    }
}

static bool decode(png_structp png, png_infop info, struct sampler *sampler, struct error *error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours gives a better message */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but tRNS */
    png_read_info(png, info);
    if (!sampler_begin(sampler, png_get_image_width(png, info), png_get_image_height(png, info),
                       error))
        return false;
    png_set_expand(png);
    png_set_strip_16(png);
    png_read_update_info(png, info);
    sampler->channels = png_get_channels(png, info);
    read_rows(png, info, sampler);
    png_read_end(png, NULL);
    return true;
}

bool raster_decode_png(const uint8_t *bytes, size_t size, struct sampler *sampler,
                       struct error *error)
{
    struct reading reading = {bytes, size};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info)
        png_set_read_fn(png, &reading, read_bytes);
    bool done = info ? decode(png, info, sampler, error) : error_set(error, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return done;
}

#define LARGE_PIXELS 2000000

static void write_rows(png_structp png, const struct raster *raster, uint8_t *scratch)
{
    for (int y = 0; y < raster->height; y++) {
        raster->fill(raster, y, scratch);
        png_write_row(png, scratch);
    }
}

static bool encode(png_structp png, png_infop info, FILE *out, const struct raster *raster,
                   uint8_t *scratch)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_init_io(png, out);
    png_set_IHDR(png, info, (uint32_t)raster->width, (uint32_t)raster->height,
                 raster->bilevel ? 1 : 8,
                 raster->bilevel ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* On a photo's grain, zlib's longer searches take most of the run and save little. */
    if (!raster->bilevel && raster->width * raster->height > LARGE_PIXELS)
        png_set_compression_level(png, 3);
    png_write_info(png, info);
    write_rows(png, raster, scratch);
    png_write_end(png, NULL);
    return true;
}

uint8_t *raster_encode_png(const struct raster *raster, size_t *size)
{
    char *bytes = NULL;
    FILE *out = open_memstream(&bytes, size);
    if (!out)
        return NULL;
    uint8_t *scratch = malloc(3 * (size_t)raster->width);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    bool done = scratch && info && encode(png, info, out, raster, scratch);
    png_destroy_write_struct(&png, &info);
    free(scratch);
    if (fclose(out) == 0 && done)
        return (uint8_t *)bytes;
    free(bytes);
    return NULL;
}

bool raster_write_png(const char *path, const struct raster *raster, struct error *error)
{
    size_t size = 0;
    uint8_t *bytes = raster_encode_png(raster, &size);
    bool done = bytes ? output_write(path, bytes, size, error)
                      : error_at(error, path, 0, 0, "out of memory");
    free(bytes);
    return done;
}
