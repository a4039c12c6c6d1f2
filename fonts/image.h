/* The font ROM's image, which the build generates. */
#ifndef FONTS_IMAGE_H
#define FONTS_IMAGE_H

#include "emu/font_map.h"

extern const uint8_t font_image[FONT_ROM_SIZE];

#endif
