/* Writes RGB frames as a looping GIF, each frame as its difference from the one before. */
#ifndef FRONTENDS_PHOTO_GIF_H
#define FRONTENDS_PHOTO_GIF_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* One more index stands for "as before". */
#define GIF_COLOURS 63

struct gif_palette {
    uint8_t rgb[GIF_COLOURS][3];
};

struct gif;

/* NULL if memory ran out. */
struct gif *gif_start(FILE *file, int width, int height, const struct gif_palette *palette);

/* Each pixel takes the nearest colour of the palette. */
void gif_add(struct gif *gif, const uint8_t *rgb, int64_t centiseconds);

/* Ends the file, and frees the writer. False if memory ran out at any point. */
bool gif_finish(struct gif *gif);

/* Frees the writer without touching the file. Takes NULL. */
void gif_discard(struct gif *gif);

#endif
