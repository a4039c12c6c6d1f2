/* A glyph's dots, and how they are made to fit a cell without cutting any stroke off. */
#ifndef FONTS_SHAPE_H
#define FONTS_SHAPE_H

#include <stdbool.h>

#define SHAPE_SIDE 24

enum axis {
    AXIS_X,
    AXIS_Y,
};

/* The box is tight around the ink. */
struct shape {
    int start[2]; /* of the box, in the cell */
    int size[2];
    bool dot[SHAPE_SIDE][SHAPE_SIDE]; /* by row, from the box's corner */
};

/* Shrinks the box to the ink. */
void shape_trim(struct shape *shape);

/* Brings the shape within 0 to `room` on an axis. It slides if it may and is small enough;
 * otherwise it loses lines that only repeat their neighbour, which shortens a stroke, and the side
 * that was inside stays where it was. False if that is not enough. */
bool shape_fit(struct shape *shape, enum axis axis, int room, bool may_slide);

#endif
