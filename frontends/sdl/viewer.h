/* The window's whole state and behaviour, apart from the display that it is shown on.
 * One thread calls all of these; they take the feed's lock as they need it. */
#ifndef FRONTENDS_SDL_VIEWER_H
#define FRONTENDS_SDL_VIEWER_H

#include "frontends/photo/photo.h"
#include "frontends/sdl/actions.h"
#include "frontends/sdl/canvas.h"
#include "frontends/sdl/transport.h"

/* What is being watched. */
struct programme {
    struct feed *feed;
    const char *title;
    const struct setup *setup; /* may be NULL */
    bool endless;
    const char *no_restart; /* why it cannot be run again, or NULL if it can */
};

struct viewer {
    struct transport transport;
    char title[256];
    const char *no_restart;
    bool has_buttons;
    bool pressed; /* a button was, so running the file again would not bring back the past */

    /* Choices that outlast a reload. */
    enum theme theme; /* THEME_COUNT: the module's own */
    bool theme_chosen;
    bool inspector;
    bool exact;
    bool help;
    int64_t zoom_ps; /* the waveform's width; 0: to suit the traffic */

    /* For the owner to act on. A restart is to go on to resume_ps, unless that is -1. */
    bool wants_quit;
    bool wants_restart;
    int64_t resume_ps;

    bool broken; /* the file no longer loads */
    struct error error;
    char toast[512];
    int toast_ms;
    int findings_scroll;
    int findings_followed; /* the selection that was last scrolled into sight */

    double pointer_x, pointer_y; /* in points; negative outside the window */
    struct action under_pointer;
    enum verb wheel_verb;
    struct action clicked; /* what was under the pointer when its button went down */
    struct box timeline;
    bool scrubbed; /* the pointer has been dragged along it since the last tick */

    struct canvas canvas;
    bool stale;     /* the user changed something */
    int painted_ms; /* how long ago */
    int64_t painted_ps;
    uint64_t painted_news;
    struct shades shades;
    struct photo *photo;
    struct photo_style photo_style;
    const uint8_t *photo_pixels; /* of `shades`, or NULL */
};

/* NULL if memory ran out. Give it a programme and a size before anything else. */
struct viewer *viewer_create(double speed, bool paused, struct error *error);

/* Takes NULL. */
void viewer_destroy(struct viewer *viewer);

/* The feed must have recorded nothing yet. Goes on to `resume_ps` unless that is -1. */
void viewer_show(struct viewer *viewer, const struct programme *programme, int64_t resume_ps);

/* Keeps what it shows, under a banner that stays until the next programme. */
void viewer_show_error(struct viewer *viewer, const struct error *error);

/* A line that shows for a few seconds. */
void viewer_say(struct viewer *viewer, const char *format, ...) PRINTF_LIKE(2);

/* Lets real time pass. Returns how many milliseconds may pass before the next call. */
int viewer_tick(struct viewer *viewer, int elapsed_ms);

/* Repaints the canvas if there is anything new, and says whether there was. */
bool viewer_paint(struct viewer *viewer);

struct keystroke {
    const char *name; /* SDL's */
    bool down, repeat, shift, control;
};

/* A button's key goes to the button, unless Ctrl is down. */
void viewer_key(struct viewer *viewer, const struct keystroke *key);
void viewer_point(struct viewer *viewer, double x, double y);
void viewer_click(struct viewer *viewer, bool down);
void viewer_wheel(struct viewer *viewer, int direction);

#endif
