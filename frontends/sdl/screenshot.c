#include "frontends/sdl/screenshot.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "frontends/image/image.h"
#include "frontends/image/rgb.h"

static bool write_window(struct viewer *viewer, const char *path, struct error *error)
{
    viewer->toast_ms = 0;
    viewer->stale = true;
    viewer_paint(viewer);

    const struct canvas *canvas = &viewer->canvas;
    size_t count = (size_t)canvas->width * canvas->height;
    struct rgb_image image = {canvas->width, canvas->height, malloc(3 * count)};
    if (!image.pixels)
        return error_set(error, "out of memory");
    for (size_t i = 0; i < 3 * count; i++)
        image.pixels[i] = (uint8_t)(canvas->pixels[i / 3] >> (16 - i % 3 * 8));
    bool written = rgb_write_png(path, &image, error);
    free(image.pixels);
    return written;
}

static bool write_dots(const struct viewer *viewer, const char *path, struct error *error)
{
    struct dots dots;
    dots_driven(&viewer->transport.playhead.now.sim, &dots);
    return image_write(path, &dots, 1, error);
}

void screenshot_save(struct viewer *viewer, bool whole_window)
{
    char path[64];
    struct stat status;
    int number = 0;
    do
        snprintf(path, sizeof path, "glcdsim-%03d.png", ++number);
    while (lstat(path, &status) == 0);

    struct error error = {0};
    if (whole_window ? write_window(viewer, path, &error) : write_dots(viewer, path, &error))
        viewer_say(viewer, "Saved %s", path);
    else
        viewer_say(viewer, "%s was not saved: %s", path, error.cause);
}
