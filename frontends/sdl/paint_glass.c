/* The module itself, and the buttons below it. */
#include <math.h>

#include "frontends/sdl/scene.h"

/* Rings every dot that shows the bit which is pointed at. */
static void mark_pointed(struct scene *scene, struct box dots)
{
    const struct module *module = scene->module;
    double across = dots.w / module->width, down = dots.h / module->height;
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            struct cell cell = dots_cell(scene->sim, x, y);
            if (cell.index != scene->pointed.index || cell.page != scene->pointed.page ||
                cell.bit != scene->pointed.bit)
                continue;
            struct box dot = {dots.x + x * across, dots.y + y * down, across, down};
            double line = canvas_hairline(scene->canvas);
            canvas_outline(scene->canvas, dot, COLOUR_TEXT);
            canvas_outline(scene->canvas, box_inset(dot, -line, -line), COLOUR_ERROR);
        }
    }
}

void paint_glass(struct scene *scene, struct box box)
{
    const struct viewer *viewer = scene->viewer;
    struct canvas *canvas = scene->canvas;
    canvas_clip(canvas, box);
    if (!viewer->photo_pixels)
        return;
    struct photo_layout layout = photo_layout(scene->module, &viewer->photo_style);
    struct area stage = canvas_area(canvas, box);
    int left = (stage.left + stage.right - layout.width) / 2;
    int top = (stage.top + stage.bottom - layout.height) / 2;
    canvas_paste(canvas, (struct area){left, top, left + layout.width, top + layout.height},
                 viewer->photo_pixels);

    double scale = canvas->scale;
    struct box dots = {(left + layout.left) / scale, (top + layout.top) / scale,
                       scene->module->width * layout.pitch_x / scale,
                       scene->module->height * layout.pitch_y / scale};
    if (scene_hovers(scene, dots) && scene_hovers(scene, box)) {
        int x = (int)fmin((viewer->pointer_x - dots.x) * scale / layout.pitch_x,
                          scene->module->width - 1);
        int y = (int)fmin((viewer->pointer_y - dots.y) * scale / layout.pitch_y,
                          scene->module->height - 1);
        scene_tip(scene, "Dot %d, %d", x, y);
        ram_point_at(scene, dots_cell(scene->sim, x, y));
    }
    if (scene->pointing)
        mark_pointed(scene, dots);
}

static const char *key_label(const struct key_button *button)
{
    return text_same(button->key, button->name) ? "" : button->key;
}

static double button_width(const struct canvas *canvas, const struct key_button *button)
{
    double key = letter_width(canvas, FACE_TEXT, key_label(button));
    return 26 + letter_width(canvas, FACE_BOLD, button->name) + (key > 0 ? key + 8 : 0);
}

void paint_buttons(struct scene *scene, struct box box)
{
    const struct keypad *keypad = &scene->transport->feed->keypad;
    struct canvas *canvas = scene->canvas;
    size_t count = scene->viewer->has_buttons ? keypad->count : 0;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += button_width(canvas, &keypad->buttons[i]);
    double squeeze = total > box.w ? box.w / total : 1;
    cut_top(&box, 8);
    box = box_centred(box, total * squeeze, box.h);

    for (size_t i = 0; i < count; i++) {
        const struct key_button *button = &keypad->buttons[i];
        struct box face = box_inset(cut_left(&box, button_width(canvas, button) * squeeze), 3, 1);
        bool hovered = scene_offers(scene, face, DO_PRESS, (int64_t)i);
        if (hovered && squeeze < 1)
            scene_tip(scene, "%s\n%s", button->name, key_label(button));
        canvas_round(canvas, face, 6,
                     button->held ? COLOUR_ACCENT
                     : hovered    ? COLOUR_LINE
                                  : COLOUR_RAISED);
        cut_left(&face, 10 * squeeze);
        letter_run(canvas, &face, PEN(BOLD, button->held ? COLOUR_BACK : COLOUR_TEXT), 8,
                   button->name);
        letter_line(canvas, face, PEN(TEXT, button->held ? COLOUR_BACK : COLOUR_DIM), "%s",
                    key_label(button));
    }
}
