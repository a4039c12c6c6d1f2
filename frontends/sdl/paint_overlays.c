/* What floats above the panels: an error, a passing remark, the pointer's tip and the help. */
#include <math.h>
#include <string.h>

#include "frontends/sdl/scene.h"

#define TIP_WIDTH 420.0

static void card(struct canvas *canvas, struct box box, uint32_t ground, uint32_t edge)
{
    double line = canvas_hairline(canvas);
    canvas_round(canvas, box, 6, edge);
    canvas_round(canvas, box_inset(box, line, line), 5, ground);
}

static void paint_error(struct scene *scene, struct box stage, const struct error *error)
{
    struct canvas *canvas = scene->canvas;
    const char *heading = error->where[0] ? error->where : scene->viewer->title;
    const char *closing = scene->viewer->no_restart ? "" : "Save the file to try again.";
    struct box box = box_inset(stage, 16, 16);
    double width = box.w - 2 * PANEL_PADDING;
    box.h = 20 + letter_paragraph_height(canvas, width, FACE_BOLD, heading) +
            letter_paragraph_height(canvas, width, FACE_TEXT, error->cause) +
            letter_paragraph_height(canvas, width, FACE_TEXT, error->remedy) +
            letter_paragraph_height(canvas, width, FACE_TEXT, closing);
    card(canvas, box, COLOUR_ALARM, COLOUR_ERROR);
    box = box_inset(box, PANEL_PADDING, 10);
    letter_paragraph(canvas, &box, PEN(BOLD, COLOUR_ERROR), heading);
    letter_paragraph(canvas, &box, PEN(TEXT, COLOUR_TEXT), error->cause);
    letter_paragraph(canvas, &box, PEN(TEXT, COLOUR_DIM), error->remedy);
    letter_paragraph(canvas, &box, PEN(TEXT, COLOUR_DIM), closing);
}

static void paint_toast(struct scene *scene, struct box stage)
{
    const char *text = scene->viewer->toast;
    double width = fmin(stage.w, letter_width(scene->canvas, FACE_TEXT, text) + 28);
    struct box box = box_centred(cut_bottom(&stage, 32), width, 28);
    card(scene->canvas, box, COLOUR_RAISED, COLOUR_LINE);
    letter_line(scene->canvas, box_inset(box, 8, 0), PEN_CENTRE(TEXT, COLOUR_TEXT), "%s", text);
}

static void paint_tip(struct scene *scene)
{
    struct canvas *canvas = scene->canvas;
    struct box all = canvas_box(canvas);
    char *heading = scene->tip, *body = heading + strcspn(heading, "\n");
    if (*body)
        *body++ = '\0';

    double width = letter_width(canvas, FACE_BOLD, heading);
    for (const char *rest = body; *rest; rest += *rest == '\n') {
        char line[sizeof scene->tip];
        size_t length = strcspn(rest, "\n");
        snprintf(line, sizeof line, "%.*s", (int)length, rest);
        width = fmax(width, letter_width(canvas, FACE_TEXT, line));
        rest += length;
    }
    width = fmin(ceil(width) + 1, fmin(TIP_WIDTH, all.w - 24));
    struct box box = {floor(scene->viewer->pointer_x) + 16, floor(scene->viewer->pointer_y) + 18,
                      width + 20,
                      14 + LINE_HEIGHT + letter_paragraph_height(canvas, width, FACE_TEXT, body)};
    if (box.x + box.w > all.w)
        box.x = fmax(0, box.x - box.w - 28);
    if (box.y + box.h > all.h)
        box.y = fmax(0, box.y - box.h - 30);

    card(canvas, box, COLOUR_RAISED, COLOUR_FAINT);
    box = box_inset(box, 10, 7);
    letter_line(canvas, cut_top(&box, LINE_HEIGHT), PEN(BOLD, COLOUR_TEXT), "%s", heading);
    letter_paragraph(canvas, &box, PEN(TEXT, COLOUR_TEXT), body);
}

static void paint_help(struct scene *scene)
{
    struct canvas *canvas = scene->canvas;
    struct box all = canvas_box(canvas);
    size_t count = 0;
    while (key_help_at(count))
        count++;
    const char *closing = scene->viewer->has_buttons
                              ? "Where a button has taken one of these keys, add Ctrl."
                              : "Point at a dot, a register or a command to learn more.";
    double row = floor(fmax(12, fmin(22, (all.h - 40) / (double)(count + 3))));
    struct box box = box_centred(all, fmin(all.w, 460), row * (double)(count + 3) + 24);
    canvas_tint(canvas, all, COLOUR_BACK, 170);
    card(canvas, box, COLOUR_PANEL, COLOUR_LINE);
    box = box_inset(box, 24, 12);
    letter_line(canvas, cut_top(&box, row * 1.5), PEN(BOLD, COLOUR_TEXT), "Keys");
    for (size_t i = 0; i < count; i++) {
        struct box line = cut_top(&box, row);
        letter_line(canvas, cut_left(&line, 110), PEN(MONO, COLOUR_ACCENT), "%s",
                    key_help_at(i)->keys);
        letter_line(canvas, line, PEN(TEXT, COLOUR_TEXT), "%s", key_help_at(i)->meaning);
    }
    letter_line(canvas, cut_bottom(&box, row), PEN(TEXT, COLOUR_DIM), "%s", closing);
    scene->viewer->under_pointer = (struct action){DO_HELP, 0};
}

void paint_overlays(struct scene *scene, struct box stage)
{
    const struct viewer *viewer = scene->viewer;
    const struct feed *feed = scene->transport->feed;
    if (viewer->broken || feed->state == FEED_BROKEN)
        paint_error(scene, stage, viewer->broken ? &viewer->error : &feed->error);
    if (viewer->toast_ms > 0)
        paint_toast(scene, stage);
    if (scene->tip[0])
        paint_tip(scene);
    if (viewer->help)
        paint_help(scene);
}
