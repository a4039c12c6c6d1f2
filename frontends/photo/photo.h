/* Draws a module as a camera would see it. The same shades always give the same pixels.
 *
 * Creating a photo paints all that never changes, and takes far longer than drawing with it:
 * keep one for as long as its size and theme stay the same. */
#ifndef FRONTENDS_PHOTO_PHOTO_H
#define FRONTENDS_PHOTO_PHOTO_H

#include "emu/glass.h"
#include "frontends/base/error.h"

enum framing {
    FRAMING_BOARD, /* the whole module, lying on a bench */
    FRAMING_BEZEL, /* the glass and its bezel, to the picture's edges */
};

struct photo_style {
    enum theme theme; /* THEME_COUNT: the module's own, with its own colours if it has them */
    double scale;     /* pixels from one dot to the next, across; need not be whole */
    enum framing framing;
    bool flat; /* even light, and no grain or shadows: it compresses far better */
};

struct photo_layout {
    int width;
    int height;
    /* Dot (x, y) is centred on left + (x + 0.5) pitch_x, top + (y + 0.5) pitch_y. */
    double left;
    double top;
    double pitch_x;
    double pitch_y;
};

struct photo_layout photo_layout(const struct module *module, const struct photo_style *style);

/* The largest scale at which the picture fits in a box. */
double photo_scale_to_fit(const struct module *module, enum framing framing, int width, int height);

#define PHOTO_LEAST_SCALE 0.25

struct photo;

/* NULL if the scale is under that, or the picture would be too large. */
struct photo *photo_create(const struct module *module, const struct photo_style *style,
                           struct error *error);
void photo_destroy(struct photo *photo);

/* Returns the layout's width x height pixels as R, G, B bytes, with no gap between rows.
 * They belong to the photo, and last until it next draws. */
const uint8_t *photo_draw(struct photo *photo, const struct shades *shades);

#endif
