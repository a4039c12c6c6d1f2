/* The liquid crystal: how dark each dot looks, which lags behind what is driven.
 *
 * Each row takes up RAM and the drive voltage when the scan reaches it, and its dots then move
 * towards the darkness of their RMS voltage. The work is done lazily, before the next change or
 * when someone looks, and looking never alters what is seen later.
 *
 * A plain struct: copy it together with its struct sim for a snapshot, and after restoring both
 * call sim_unwatch_all() and glass_attach().
 * Not modelled: crosstalk, viewing angle, supply ramps, the icon row. See docs/glass.md. */
#ifndef EMU_GLASS_H
#define EMU_GLASS_H

#include "emu/dots.h"

struct glass_conditions {
    double temperature_c;
    double trimmer; /* a KS0108 module's drive voltage, as a fraction of the right one */
};

#define GLASS_NOMINAL ((struct glass_conditions){.temperature_c = 25, .trimmer = 1})

/* What the eye sees: 0 is like the undriven glass between the dots, 255 is fully switched. */
struct shades {
    int width;
    int height;
    uint8_t shade[MAX_HEIGHT][MAX_WIDTH];
};

/* Where clear and set dots are heading, from 0 to 1. */
struct glass_drive {
    float clear;
    float set;
};

struct glass_row {
    int64_t since_ps; /* when the scan last brought it something new */
    struct glass_drive drive;
    uint8_t set[MAX_WIDTH];
    float darkness[MAX_WIDTH]; /* at since_ps */
};

struct glass {
    struct watcher watcher;
    struct glass_conditions conditions;
    int64_t line_ps;
    double rise_tau_ps;
    double fall_tau_ps;
    int64_t next_line_ps;    /* when the first line that is not yet scanned starts */
    int lines_due;           /* how many more must be, before the rows hold what the chip does */
    int64_t moving_until_ps; /* by then the dots have reached what the rows hold */
    struct scan scan;
    struct glass_row rows[MAX_HEIGHT];
};

/* Blank glass, scanned from sim_now() on. */
void glass_init(struct glass *glass, const struct sim *sim, struct glass_conditions conditions);

/* Makes it follow the module. */
void glass_attach(struct glass *glass, struct sim *sim);

/* What an attached glass does before each change, for an owner that watches on its behalf. */
void glass_before_change(struct glass *glass, const struct sim *sim);

/* The glass at `time_ps`, usually sim_now(). Times must not fall, nor lie before the module's last
 * change or after its next. */
void glass_look(struct glass *glass, const struct sim *sim, int64_t time_ps, struct shades *shades);

/* Whether it will look the same from such a time on, until the module next changes. */
bool glass_settled(struct glass *glass, const struct sim *sim, int64_t time_ps);

/* What any glass comes to if the module is left as it is. */
void glass_at_rest(const struct sim *sim, struct glass_conditions conditions,
                   struct shades *shades);

/* The time of one whole scan. Frames start at its multiples. */
int64_t glass_frame_ps(const struct module *module);

#endif
