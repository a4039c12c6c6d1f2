#include "frontends/image/image.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/base/limits.h"
#include "frontends/base/output.h"
#include "frontends/base/path.h"
#include "frontends/image/codecs.h"

static bool starts_with(const uint8_t *bytes, size_t size, const char *start)
{
    return size >= strlen(start) && !memcmp(bytes, start, strlen(start));
}

static bool is_png(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, "\x89PNG");
}

static bool is_pbm(const uint8_t *bytes, size_t size)
{
    return size >= 3 && bytes[0] == 'P' && (bytes[1] == '1' || bytes[1] == '4') && bytes[2] &&
           strchr(" \t\r\n#", bytes[2]);
}

bool image_recognises(const uint8_t *bytes, size_t size)
{
    return is_png(bytes, size) || is_pbm(bytes, size);
}

static bool refuse_format(const uint8_t *bytes, size_t size, struct error *error)
{
    static const char *const others[][2] = {
        {"\xFF\xD8\xFF", "a JPEG"},
        {"GIF8", "a GIF"},
        {"BM", "a BMP"},
        {"P2", "a PGM"},
        {"P5", "a PGM"},
        {"P3", "a PPM"},
        {"P6", "a PPM"},
    };
    if (!size)
        return error_set(error, "the file is empty, so it is not a PNG or PBM image");
    if (starts_with(bytes, size, "version https://git-lfs")) {
        error_set(error, "this is a Git LFS pointer, not the image");
        return error_remedy(error, "run `git lfs pull`");
    }
    error_set(error, "this is not a PNG or PBM image");
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (starts_with(bytes, size, others[i][0]))
            error_remedy(error, "it looks like %s; save it as a PNG", others[i][1]);
    }
    return false;
}

/* A P1 that an editor has saved again: with a byte-order mark, as UTF-16, after a blank line. */
static bool decode_as_text(const char *path, const uint8_t *bytes, size_t size,
                           struct sampler *sampler, struct error *error)
{
    struct input *input = input_from_memory(path, bytes, size, error);
    char *text = input ? input_read_all(input, LIMIT_IMAGE_BYTES, &size, error) : NULL;
    input_close(input);
    if (!text)
        return false;
    size_t blanks = strspn(text, " \t\r\n");
    bytes = (const uint8_t *)text + blanks;
    size -= blanks;
    bool done = is_pbm(bytes, size) ? pbm_decode(path, bytes, size, sampler, error)
                                    : refuse_format(bytes, size, error);
    free(text);
    return done;
}

bool image_decode(const char *path, const uint8_t *bytes, size_t size, int width, int height,
                  struct dots *dots, struct error *error)
{
    struct sampler sampler = {.width = width, .height = height};
    bool done = is_png(bytes, size)   ? raster_decode_png(bytes, size, &sampler, error)
                : is_pbm(bytes, size) ? pbm_decode(path, bytes, size, &sampler, error)
                                      : decode_as_text(path, bytes, size, &sampler, error);
    if (!done)
        return error_locate(error, path, 0, 0);
    sampler_finish(&sampler, dots);
    return true;
}

bool image_read(const char *path, int width, int height, struct dots *dots, struct error *error)
{
    size_t size = 0;
    struct input *input = input_open_binary(path, error);
    char *bytes = input ? input_read_all(input, LIMIT_IMAGE_BYTES, &size, error) : NULL;
    input_close(input);
    bool done =
        bytes && image_decode(path, (const uint8_t *)bytes, size, width, height, dots, error);
    free(bytes);
    return done;
}

bool image_check_name(const char *path, struct error *error)
{
    const char *ending = path_ending(path);
    if (!*ending || text_same(ending, ".png") || text_same(ending, ".pbm"))
        return true;
    error_at(error, path, 0, 0, "dots cannot be written as a %s file", ending);
    return error_remedy(error, "end the name in .png or .pbm");
}

static void dots_bits(const struct raster *raster, int y, uint8_t *row)
{
    const struct dots *dots = raster->context;
    int scale = raster->width / dots->width;
    memset(row, 0, (size_t)(raster->width + 7) / 8);
    for (int x = 0; x < raster->width; x++) {
        if (!(dots->dot[y / scale][x / scale] & DOT_SET))
            row[x / 8] |= (uint8_t)(0x80 >> x % 8);
    }
}

static struct raster as_raster(const struct dots *dots, int scale)
{
    return (struct raster){dots->width * scale, dots->height * scale, true, dots_bits, dots};
}

bool image_write(const char *path, const struct dots *dots, int scale, struct error *error)
{
    if (!image_check_name(path, error))
        return false;
    int side = dots->width > dots->height ? dots->width : dots->height;
    if (scale < 1 || scale > LIMIT_IMAGE_SIDE / side)
        return error_at(error, path, 0, 0, "a scale of %d is past the limit of %d pixels a side",
                        scale, LIMIT_IMAGE_SIDE);
    if (!path_ends_in(path, ".pbm")) {
        struct raster raster = as_raster(dots, scale);
        return raster_write_png(path, &raster, error);
    }
    struct output *output = output_open(path, error);
    if (!output)
        return false;
    pbm_encode(output_stream(output), dots, scale);
    return output_close(output, error);
}

uint8_t *image_encode_png(const struct dots *dots, size_t *size)
{
    struct raster raster = as_raster(dots, 1);
    return raster_encode_png(&raster, size);
}
