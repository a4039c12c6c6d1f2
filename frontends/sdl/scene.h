/* Painting the window: the layout, and what its panels share. Needs the feed's lock. */
#ifndef FRONTENDS_SDL_SCENE_H
#define FRONTENDS_SDL_SCENE_H

#include "frontends/sdl/lettering.h"
#include "frontends/sdl/palette.h"
#include "frontends/sdl/viewer.h"

#define PANEL_PADDING 12.0
#define PANEL_TITLE 30.0
#define PANEL_FOOT 8.0

/* One paint in progress. */
struct scene {
    struct viewer *viewer;
    struct canvas *canvas;
    const struct transport *transport;
    const struct history *history;
    const struct sim *sim; /* at the playhead */
    const struct module *module;
    int64_t now_ps;

    /* Beside the pointer: a heading, then lines. */
    char tip[1024];

    /* The bit of RAM that is pointed at, on the glass or in the RAM panel. */
    bool pointing;
    struct cell pointed;
};

void scene_paint(struct viewer *viewer);

/* These three need no lock. */
struct photo_style scene_photo_style(const struct viewer *viewer);
bool scene_has_room(const struct viewer *viewer); /* for the inspector */

static inline const struct module *viewer_module(const struct viewer *viewer)
{
    return &viewer->transport.playhead.now.sim.config.module;
}

/* ---- For panels ---- */

/* Draws a panel's ground and title, and clips to it. Returns its inside, and in `heading` what is
 * left of the title's line. */
struct box scene_panel(struct scene *scene, struct box box, const char *title, struct box *heading);

bool scene_hovers(const struct scene *scene, struct box box);

/* If the pointer is in the box, makes that what a click does and returns true. */
bool scene_offers(struct scene *scene, struct box box, enum verb verb, int64_t value);

void scene_tip(struct scene *scene, const char *format, ...) PRINTF_LIKE(2);

/* Adds a line to the tip: "<opening> at 1.204350 ms from driver.c:42". */
void scene_tip_stamp(struct scene *scene, const char *opening, const struct stamp *stamp);

/* A moment in whole nanoseconds, so that its width stays the same. */
static inline struct words words_for_clock(int64_t time_ps)
{
    return words_for_moment(time_ps - time_ps % NS(1));
}

uint32_t finding_colour(const struct listed *finding);

/* ---- The panels ---- */

void paint_header(struct scene *scene, struct box box);
void paint_controls(struct scene *scene, struct box box);
void paint_glass(struct scene *scene, struct box box);
void paint_buttons(struct scene *scene, struct box box);
void paint_registers(struct scene *scene, struct box box);
void paint_ram(struct scene *scene, struct box box);
void paint_commands(struct scene *scene, struct box box);
void paint_findings(struct scene *scene, struct box box);
void paint_waveform(struct scene *scene, struct box box);
void paint_overlays(struct scene *scene, struct box stage);

double registers_height(const struct module *module);
double ram_height(const struct canvas *canvas, const struct module *module, double width);
double waveform_height(const struct sim *sim);

/* Finds the bit under the pointer in the RAM panel, before the glass is painted. */
void ram_find_pointed(struct scene *scene, struct box box);

/* Marks a bit as pointed at and tells of it in the tip. */
void ram_point_at(struct scene *scene, struct cell cell);

/* The time that the pointer is level with. */
int64_t timeline_time_ps(const struct viewer *viewer);

/* How much time the waveform shows, and the next span in (1) or out (-1). */
int64_t waveform_span_ps(const struct viewer *viewer);
int64_t waveform_zoom(int64_t span_ps, int direction);

#endif
