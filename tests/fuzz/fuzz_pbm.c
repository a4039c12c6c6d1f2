/* Image files: what decodes must fit a glass, and come back the same from a PNG. */
#include <stdlib.h>
#include <string.h>

#include "frontends/image/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dots dots;
    struct error error;
    image_decode("fuzz", data, size, 4, 2, &dots, &error);
    if (!image_decode("fuzz", data, size, 0, 0, &dots, &error)) {
        if (!error.where[0] || !error.cause[0])
            abort();
        return 0;
    }
    if (dots.width < 1 || dots.width > MAX_WIDTH || dots.height < 1 || dots.height > MAX_HEIGHT)
        abort();

    struct dots again;
    uint8_t *png = image_encode_png(&dots, &size);
    if (!png || !image_decode("again", png, size, dots.width, dots.height, &again, &error) ||
        memcmp(dots.dot, again.dot, sizeof dots.dot) != 0)
        abort();
    free(png);
    return 0;
}
