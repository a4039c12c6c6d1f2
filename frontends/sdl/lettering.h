/* Text on a canvas. Any bytes are safe to draw; Chinese comes from the font ROM's glyphs. */
#ifndef FRONTENDS_SDL_LETTERING_H
#define FRONTENDS_SDL_LETTERING_H

#include "core/text.h"
#include "frontends/sdl/canvas.h"
#include "frontends/sdl/ui_font.h"

#define LINE_HEIGHT 17.0

enum align {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
};

struct pen {
    enum face face;
    uint32_t colour;
    enum align align;
};

#define PEN(face, colour) ((struct pen){FACE_##face, colour, ALIGN_LEFT})
#define PEN_CENTRE(face, colour) ((struct pen){FACE_##face, colour, ALIGN_CENTRE})
#define PEN_RIGHT(face, colour) ((struct pen){FACE_##face, colour, ALIGN_RIGHT})

double letter_width(const struct canvas *canvas, enum face face, const char *text);

/* One line, halfway down a box, ending in an ellipsis if it does not fit. Returns its width. */
double letter_line(struct canvas *canvas, struct box box, struct pen pen, const char *format, ...)
    PRINTF_LIKE(4);

/* The same, and cuts what it took and a gap from the side of the box that it is aligned to. */
void letter_run(struct canvas *canvas, struct box *box, struct pen pen, double gap,
                const char *text);

/* As many lines as the text needs and the box has, cut from the top of the box. */
void letter_paragraph(struct canvas *canvas, struct box *box, struct pen pen, const char *text);
double letter_paragraph_height(const struct canvas *canvas, double width, enum face face,
                               const char *text);

#endif
