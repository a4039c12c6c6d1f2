/* Netpbm's bitmaps: P1 in digits, P4 in packed bits. In both, 1 is black. */
#include "frontends/image/codecs.h"

#include "frontends/base/limits.h"

struct cursor {
    const char *path;
    const uint8_t *at;
    const uint8_t *end;
    uint64_t line;
};

static bool is_space(uint8_t c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static void skip_comment(struct cursor *in)
{
    if (in->at < in->end && *in->at == '#') {
        while (in->at < in->end && *in->at != '\n' && *in->at != '\r')
            in->at++;
    }
}

/* Returns whether anything is left. */
static bool skip_blanks(struct cursor *in)
{
    for (skip_comment(in); in->at < in->end && is_space(*in->at); skip_comment(in))
        in->line += *in->at++ == '\n';
    return in->at < in->end;
}

static bool read_side(struct cursor *in, const char *name, uint32_t *side, struct error *error)
{
    skip_blanks(in);
    const uint8_t *start = in->at;
    for (*side = 0; in->at < in->end && *in->at >= '0' && *in->at <= '9'; in->at++) {
        *side = *side * 10 + (uint32_t)(*in->at - '0');
        if (*side > LIMIT_IMAGE_SIDE)
            return error_at(error, in->path, in->line, 0, "the PBM's %s is past the limit of %d",
                            name, LIMIT_IMAGE_SIDE);
    }
    if (in->at > start && (in->at == in->end || is_space(*in->at) || *in->at == '#'))
        return true;
    error_at(error, in->path, in->line, 0, "the PBM's %s is missing or not a number", name);
    return error_remedy(error, "a PBM starts like: P1 128 64");
}

static bool cut_short(const struct cursor *in, int y, struct error *error)
{
    return error_at(error, in->path, 0, 0, "the PBM is cut short: it ends in row %d", y);
}

static bool read_digits(struct cursor *in, int y, int width, uint8_t *row, struct error *error)
{
    for (int x = 0; x < width; x++) {
        if (!skip_blanks(in))
            return cut_short(in, y, error);
        if (*in->at != '0' && *in->at != '1')
            return error_at(error, in->path, in->line, 0, "a PBM's pixel is 0 or 1, not '%c'",
                            *in->at ? *in->at : '?');
        row[x] = *in->at++ == '1' ? 0 : 255;
    }
    return true;
}

static bool read_bits(struct cursor *in, int y, int width, uint8_t *row, struct error *error)
{
    if (in->end - in->at < (width + 7) / 8)
        return cut_short(in, y, error);
    for (int x = 0; x < width; x++)
        row[x] = in->at[x / 8] & 0x80 >> x % 8 ? 0 : 255;
    in->at += (width + 7) / 8;
    return true;
}

/* One blank ends a P4 header. A CRLF counts as one where the file's length says so. */
static void end_header(struct cursor *in, size_t raster_size)
{
    skip_comment(in);
    size_t left = (size_t)(in->end - in->at);
    if (left >= raster_size + 2 && in->at[0] == '\r' && in->at[1] == '\n')
        in->at++;
    in->at += left > 0;
}

bool pbm_decode(const char *path, const uint8_t *bytes, size_t size, struct sampler *sampler,
                struct error *error)
{
    struct cursor in = {path, bytes + 2, bytes + size, 1};
    bool packed = bytes[1] == '4';
    uint32_t width = 0;
    uint32_t height = 0;
    if (!read_side(&in, "width", &width, error) || !read_side(&in, "height", &height, error) ||
        !sampler_begin(sampler, width, height, error))
        return false;
    if (packed)
        end_header(&in, (size_t)(width + 7) / 8 * height);

    uint8_t row[LIMIT_IMAGE_SIDE];
    sampler->channels = 1;
    for (int y = 0; y < (int)height; y++) {
        if (!(packed ? read_bits : read_digits)(&in, y, (int)width, row, error))
            return false;
        sampler_take(sampler, 0, y, 1, row, (int)width);
    }
    if (!packed && skip_blanks(&in) && (*in.at == '0' || *in.at == '1'))
        return error_at(error, path, in.line, 0, "the PBM has more pixels than its size, %dx%d",
                        (int)width, (int)height);
    return true;
}

void pbm_encode(FILE *out, const struct dots *dots, int scale)
{
    char row[LIMIT_IMAGE_SIDE + 1];
    int width = dots->width * scale;
    fprintf(out, "P1\n%d %d\n", width, dots->height * scale);
    for (int y = 0; y < dots->height * scale; y++) {
        for (int x = 0; x < width; x++)
            row[x] = dots->dot[y / scale][x / scale] & DOT_SET ? '1' : '0';
        row[width] = '\n';
        fwrite(row, 1, (size_t)width + 1, out);
    }
}
