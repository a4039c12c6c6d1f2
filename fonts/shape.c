#include "fonts/shape.h"

static bool *dot_at(struct shape *shape, enum axis axis, int line, int across)
{
    return axis == AXIS_X ? &shape->dot[across][line] : &shape->dot[line][across];
}

static bool is_blank(struct shape *shape, enum axis axis, int line)
{
    for (int i = 0; i < SHAPE_SIDE; i++) {
        if (*dot_at(shape, axis, line, i))
            return false;
    }
    return true;
}

static bool repeats_next(struct shape *shape, enum axis axis, int line)
{
    for (int i = 0; i < SHAPE_SIDE; i++) {
        if (*dot_at(shape, axis, line, i) != *dot_at(shape, axis, line + 1, i))
            return false;
    }
    return true;
}

static void remove_line(struct shape *shape, enum axis axis, int line)
{
    for (; line < shape->size[axis]; line++) {
        for (int i = 0; i < SHAPE_SIDE; i++)
            *dot_at(shape, axis, line, i) =
                line + 1 < shape->size[axis] && *dot_at(shape, axis, line + 1, i);
    }
    shape->size[axis]--;
}

void shape_trim(struct shape *shape)
{
    for (enum axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        while (shape->size[axis] > 0 && is_blank(shape, axis, shape->size[axis] - 1))
            shape->size[axis]--;
        while (shape->size[axis] > 0 && is_blank(shape, axis, 0)) {
            remove_line(shape, axis, 0);
            shape->start[axis]++;
        }
        if (shape->size[axis] == 0)
            shape->start[axis] = 0;
    }
}

static bool shorten(struct shape *shape, enum axis axis)
{
    for (int line = 0; line + 1 < shape->size[axis]; line++) {
        if (repeats_next(shape, axis, line) && !is_blank(shape, axis, line)) {
            remove_line(shape, axis, line);
            return true;
        }
    }
    return false;
}

bool shape_fit(struct shape *shape, enum axis axis, int room, bool may_slide)
{
    int *start = &shape->start[axis];

    while (*start < 0 || *start + shape->size[axis] > room) {
        if (may_slide && shape->size[axis] <= room)
            *start += *start < 0 ? 1 : -1;
        else if (shorten(shape, axis))
            *start += *start < 0;
        else
            return false;
    }
    return true;
}
