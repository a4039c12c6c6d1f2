#include "frontends/photo/gif.h"

#include <gif_lib.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define AS_BEFORE GIF_COLOURS
#define LONGEST_DELAY 60000 /* centiseconds; the field has 16 bits */
#define SHORTEST_DELAY 2    /* browsers slow anything shorter to 10 */
#define CACHE_BITS 12

struct gif {
    GifFileType *encoder;
    FILE *file;
    bool failed;
    int width;
    int height;
    struct gif_palette palette;
    uint32_t cache[1 << CACHE_BITS]; /* a colour, above its index plus one */
    uint8_t *shown;
    uint8_t *change;
};

/* A failed write stays in the stream, for its owner to find. */
static int write_bytes(GifFileType *encoder, const GifByteType *bytes, int count)
{
    struct gif *gif = encoder->UserData;

    if (gif->file)
        fwrite(bytes, 1, count, gif->file);
    return count;
}

static void check(struct gif *gif, int status)
{
    gif->failed |= status != GIF_OK;
}

static void write_header(struct gif *gif)
{
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[GIF_COLOURS + 1] = {0};
    ColorMapObject map = {GIF_COLOURS + 1, GifBitSize(GIF_COLOURS + 1), false, colours};

    for (int i = 0; i < GIF_COLOURS; i++) {
        const uint8_t *rgb = gif->palette.rgb[i];

        colours[i] = (GifColorType){rgb[0], rgb[1], rgb[2]};
    }
    EGifSetGifVersion(gif->encoder, true);
    check(gif, EGifPutScreenDesc(gif->encoder, gif->width, gif->height, 8, 0, &map));
    check(gif, EGifPutExtensionLeader(gif->encoder, APPLICATION_EXT_FUNC_CODE));
    check(gif, EGifPutExtensionBlock(gif->encoder, 11, "NETSCAPE2.0"));
    check(gif, EGifPutExtensionBlock(gif->encoder, sizeof loop_for_ever, loop_for_ever));
    check(gif, EGifPutExtensionTrailer(gif->encoder));
}

struct gif *gif_start(FILE *file, int width, int height, const struct gif_palette *palette)
{
    struct gif *gif = calloc(1, sizeof *gif);
    size_t size = (size_t)width * height;
    int status;

    if (!gif)
        return NULL;
    gif->file = file;
    gif->width = width;
    gif->height = height;
    gif->palette = *palette;
    gif->shown = malloc(size);
    gif->change = malloc(size);
    gif->encoder = EGifOpen(gif, write_bytes, &status);
    if (!gif->shown || !gif->change || !gif->encoder) {
        gif_discard(gif);
        return NULL;
    }
    memset(gif->shown, AS_BEFORE, size);
    write_header(gif);
    return gif;
}

static uint8_t nearest(struct gif *gif, const uint8_t *rgb)
{
    uint32_t colour = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    uint32_t *entry = &gif->cache[colour * 0x9E3779B1U >> (32 - CACHE_BITS)];

    if (*entry == 0 || *entry >> 8 != colour) {
        int least = INT_MAX;

        for (int i = 0; i < GIF_COLOURS; i++) {
            int distance = 0;

            for (int channel = 0; channel < 3; channel++) {
                int step = gif->palette.rgb[i][channel] - rgb[channel];

                distance += step * step;
            }
            if (distance < least) {
                least = distance;
                *entry = colour << 8 | (uint32_t)(i + 1);
            }
        }
    }
    return (uint8_t)(*entry - 1);
}

struct box {
    int left;
    int top;
    int right; /* inclusive */
    int bottom;
};

/* Fills gif->change, and returns the box around it: one pixel if nothing changed. */
static struct box find_change(struct gif *gif, const uint8_t *rgb)
{
    struct box box = {gif->width, gif->height, -1, -1};
    size_t at = 0;

    for (int y = 0; y < gif->height; y++) {
        for (int x = 0; x < gif->width; x++, at++) {
            uint8_t index = nearest(gif, &rgb[at * 3]);

            gif->change[at] = AS_BEFORE;
            if (index != gif->shown[at]) {
                gif->change[at] = gif->shown[at] = index;
                box.left = x < box.left ? x : box.left;
                box.right = x > box.right ? x : box.right;
                box.top = y < box.top ? y : box.top;
                box.bottom = y;
            }
        }
    }
    return box.right < 0 ? (struct box){0} : box;
}

static void write_frame(struct gif *gif, struct box box, int centiseconds)
{
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = centiseconds < SHORTEST_DELAY ? SHORTEST_DELAY : centiseconds,
        .TransparentColor = AS_BEFORE,
    };
    GifByteType extension[4];
    int size = (int)EGifGCBToExtension(&control, extension);
    int width = box.right - box.left + 1;

    check(gif, EGifPutExtension(gif->encoder, GRAPHICS_EXT_FUNC_CODE, size, extension));
    check(gif, EGifPutImageDesc(gif->encoder, box.left, box.top, width, box.bottom - box.top + 1,
                                false, NULL));
    for (int y = box.top; y <= box.bottom && !gif->failed; y++)
        check(gif,
              EGifPutLine(gif->encoder, &gif->change[(size_t)y * gif->width + box.left], width));
}

void gif_add(struct gif *gif, const uint8_t *rgb, int64_t centiseconds)
{
    struct box box = find_change(gif, rgb);

    /* A stretch too long for one frame goes on in frames that change nothing. */
    for (; centiseconds > LONGEST_DELAY; centiseconds -= LONGEST_DELAY) {
        write_frame(gif, box, LONGEST_DELAY);
        box = (struct box){0};
        gif->change[0] = AS_BEFORE;
    }
    write_frame(gif, box, (int)centiseconds);
}

bool gif_finish(struct gif *gif)
{
    int status;

    if (gif->encoder)
        check(gif, EGifCloseFile(gif->encoder, &status));

    bool written = !gif->failed;

    free(gif->shown);
    free(gif->change);
    free(gif);
    return written;
}

void gif_discard(struct gif *gif)
{
    if (gif) {
        gif->file = NULL;
        gif_finish(gif);
    }
}
