#include "frontends/sdl/scene.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#define GAP 8.0
#define HEADER_HEIGHT 40.0
#define CONTROLS_HEIGHT 44.0
#define BUTTONS_HEIGHT 36.0
#define INSPECTOR_LEAST_WIDTH 900
#define INSPECTOR_LEAST_HEIGHT 600

struct layout {
    bool inspector;
    struct box header, controls, glass, buttons;
    struct box registers, ram, commands, findings, waveform;
};

bool scene_has_room(const struct viewer *viewer)
{
    struct box all = canvas_box(&viewer->canvas);
    return all.w >= INSPECTOR_LEAST_WIDTH && all.h >= INSPECTOR_LEAST_HEIGHT;
}

static void lay_out_inspector(const struct viewer *viewer, struct layout *layout, struct box *rest)
{
    const struct sim *sim = &viewer->transport.playhead.now.sim;
    const struct module *module = &sim->config.module;
    struct box side = cut_right(rest, rest->w >= 1700 && rest->h >= 850 ? 616 : 440);
    cut_right(rest, GAP);
    layout->registers = cut_top(&side, registers_height(module));
    cut_top(&side, GAP);
    layout->ram = cut_top(&side, ram_height(&viewer->canvas, module, side.w));
    cut_top(&side, GAP);
    layout->commands = side;

    layout->findings = cut_bottom(rest, floor(fmax(100, rest->h * 0.2)));
    cut_bottom(rest, GAP);
    layout->waveform = cut_bottom(rest, waveform_height(sim));
    cut_bottom(rest, GAP);
}

static struct layout lay_out(const struct viewer *viewer)
{
    struct layout layout = {.inspector = viewer->inspector && scene_has_room(viewer)};
    struct box rest = canvas_box(&viewer->canvas);
    layout.header = box_inset(cut_top(&rest, HEADER_HEIGHT), GAP + PANEL_PADDING, 0);
    layout.controls = box_inset(cut_bottom(&rest, CONTROLS_HEIGHT), GAP, 0);
    rest = box_inset(rest, GAP, 0);
    if (layout.inspector)
        lay_out_inspector(viewer, &layout, &rest);
    if (viewer->has_buttons)
        layout.buttons = cut_bottom(&rest, BUTTONS_HEIGHT);
    layout.glass = rest;
    return layout;
}

struct photo_style scene_photo_style(const struct viewer *viewer)
{
    struct area area = canvas_area(&viewer->canvas, lay_out(viewer).glass);
    double scale = photo_scale_to_fit(viewer_module(viewer), FRAMING_BEZEL, area.right - area.left,
                                      area.bottom - area.top);
    /* A whole number of pixels to the dot is sharpest, where it wastes little room. */
    if (floor(scale) >= scale * 0.88)
        scale = floor(scale);
    return (struct photo_style){viewer->theme, fmax(scale, 1), FRAMING_BEZEL, false};
}

void scene_paint(struct viewer *viewer)
{
    const struct transport *transport = &viewer->transport;
    struct scene scene = {
        .viewer = viewer,
        .canvas = &viewer->canvas,
        .transport = transport,
        .history = &transport->feed->history,
        .sim = &transport->playhead.now.sim,
        .module = viewer_module(viewer),
        .now_ps = transport_now(transport),
    };
    struct layout layout = lay_out(viewer);
    struct box all = canvas_box(scene.canvas);
    viewer->under_pointer = (struct action){DO_NOTHING, 0};
    viewer->wheel_verb = DO_NOTHING;

    canvas_clip(scene.canvas, all);
    canvas_fill(scene.canvas, all, COLOUR_BACK);
    paint_header(&scene, layout.header);
    paint_controls(&scene, layout.controls);
    paint_buttons(&scene, layout.buttons);
    if (layout.inspector)
        ram_find_pointed(&scene, layout.ram);
    paint_glass(&scene, layout.glass);
    if (layout.inspector) {
        paint_registers(&scene, layout.registers);
        paint_ram(&scene, layout.ram);
        paint_commands(&scene, layout.commands);
        paint_waveform(&scene, layout.waveform);
        paint_findings(&scene, layout.findings);
    }
    canvas_clip(scene.canvas, all);
    paint_overlays(&scene, layout.glass);
}

struct box scene_panel(struct scene *scene, struct box box, const char *title, struct box *heading)
{
    canvas_clip(scene->canvas, box);
    canvas_round(scene->canvas, box, 6, COLOUR_PANEL);
    box = box_inset(box, PANEL_PADDING, 0);
    *heading = cut_top(&box, PANEL_TITLE);
    letter_run(scene->canvas, heading, PEN(BOLD, COLOUR_TEXT), 12, title);
    cut_bottom(&box, PANEL_FOOT);
    return box;
}

bool scene_hovers(const struct scene *scene, struct box box)
{
    const struct viewer *viewer = scene->viewer;
    return !viewer->help && box_holds(box, viewer->pointer_x, viewer->pointer_y);
}

bool scene_offers(struct scene *scene, struct box box, enum verb verb, int64_t value)
{
    if (!scene_hovers(scene, box))
        return false;
    scene->viewer->under_pointer = (struct action){verb, value};
    return true;
}

void scene_tip(struct scene *scene, const char *format, ...)
{
    size_t used = strlen(scene->tip);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(scene->tip + used, sizeof scene->tip - used, format, arguments);
    va_end(arguments);
    text_append(scene->tip, sizeof scene->tip, "\n");
}

void scene_tip_stamp(struct scene *scene, const char *opening, const struct stamp *stamp)
{
    char origin[320];
    sim_name_origin(scene->sim, stamp->origin, origin, sizeof origin);
    scene_tip(scene, "%s at %s", opening, words_for_moment(stamp->time_ps).text);
    if (origin[0])
        scene_tip(scene, "from %s", origin);
}

uint32_t finding_colour(const struct listed *finding)
{
    if (finding->excused || finding->severity == SEVERITY_NOTE)
        return COLOUR_DIM;
    return finding->severity == SEVERITY_ERROR ? COLOUR_ERROR : COLOUR_WARNING;
}
