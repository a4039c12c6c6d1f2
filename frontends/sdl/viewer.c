#include "frontends/sdl/viewer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "frontends/photo/camera.h"
#include "frontends/sdl/scene.h"
#include "frontends/sdl/screenshot.h"

#define FRAME_MS 16
#define IDLE_MS 250
#define CLOCK_MS 100 /* between paints while only the figures change */
#define TOAST_MS 4000

/* A step waits this long for the source, so that keys typed ahead start from where it lands. */
#define STEP_WAITS 400

struct viewer *viewer_create(double speed, bool paused, struct error *error)
{
    struct viewer *viewer = calloc(1, sizeof *viewer);
    if (!viewer) {
        error_set(error, "out of memory");
        return NULL;
    }
    viewer->transport.speed = speed > 0 ? speed : 1;
    viewer->transport.playing = !paused;
    viewer->inspector = true;
    viewer->pointer_x = viewer->pointer_y = -1;
    return viewer;
}

static void drop_photo(struct viewer *viewer)
{
    if (viewer->photo)
        photo_destroy(viewer->photo);
    viewer->photo = NULL;
    viewer->photo_pixels = NULL;
}

void viewer_destroy(struct viewer *viewer)
{
    if (!viewer)
        return;
    drop_photo(viewer);
    canvas_free(&viewer->canvas);
    free(viewer);
}

static void lock(struct viewer *viewer)
{
    pthread_mutex_lock(&viewer->transport.feed->lock);
}

static void unlock(struct viewer *viewer)
{
    pthread_mutex_unlock(&viewer->transport.feed->lock);
}

void viewer_show(struct viewer *viewer, const struct programme *programme, int64_t resume_ps)
{
    const struct setup *setup = programme->setup;
    struct transport *transport = &viewer->transport;
    int selected = transport->selected;
    if (!viewer->theme_chosen && !(setup && camera_theme(setup, &viewer->theme, &viewer->error)))
        viewer->theme = THEME_COUNT;
    snprintf(viewer->title, sizeof viewer->title, "%s", programme->title);
    viewer->no_restart = programme->no_restart;
    viewer->pressed = viewer->broken = false;
    viewer->clicked = (struct action){DO_NOTHING, 0};
    viewer->findings_followed = NO_FINDING;
    viewer->stale = true;
    drop_photo(viewer);

    transport_start(transport, programme->feed, programme->endless,
                    setup ? camera_conditions(setup) : GLASS_NOMINAL);
    if (resume_ps >= 0) {
        transport->selected = selected;
        transport_seek(transport, resume_ps);
    }
}

void viewer_show_error(struct viewer *viewer, const struct error *error)
{
    viewer->broken = viewer->stale = true;
    viewer->error = *error;
    viewer->toast_ms = 0;
}

void viewer_say(struct viewer *viewer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(viewer->toast, sizeof viewer->toast, format, arguments);
    va_end(arguments);
    viewer->toast_ms = TOAST_MS;
    viewer->stale = true;
}

/* Acts on what the transport could not do by itself. */
static void follow_up(struct viewer *viewer)
{
    struct transport *transport = &viewer->transport;
    if (transport->remark)
        viewer_say(viewer, "%s", transport->remark);
    transport->remark = NULL;
    if (transport->too_early_ps < 0)
        return;
    if (viewer->no_restart || viewer->pressed || viewer->broken) {
        viewer_say(viewer, "Nothing before %s is kept",
                   words_for_moment(playhead_earliest_ps(&transport->playhead)).text);
    } else {
        viewer->wants_restart = true;
        viewer->resume_ps = transport->too_early_ps;
    }
    transport->too_early_ps = -1;
}

static void tick(struct viewer *viewer, int elapsed_ms)
{
    viewer->transport.preview_ps = waveform_span_ps(viewer) / 2;
    transport_tick(&viewer->transport, elapsed_ms);
    follow_up(viewer);
}

/* Changes whenever the source has done something that shows. */
static uint64_t news(struct viewer *viewer)
{
    struct transport *transport = &viewer->transport;
    const struct feed *feed = transport->feed;
    const uint64_t parts[] = {
        feed->history.edge_count,    feed->keypad.count,           feed->state,
        transport->reviewed_version, transport->judged_picture,    transport->goal,
        transport->reviewed_end,     transport_starved(transport), transport_busy(transport),
    };
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        hash = hash * 1000003 + parts[i];
    return hash;
}

int viewer_tick(struct viewer *viewer, int elapsed_ms)
{
    struct transport *transport = &viewer->transport;
    viewer->painted_ms = viewer->painted_ms < CLOCK_MS ? viewer->painted_ms + elapsed_ms : CLOCK_MS;
    if (viewer->toast_ms > 0 && (viewer->toast_ms -= elapsed_ms) <= 0)
        viewer->stale = true;

    lock(viewer);
    if (viewer->scrubbed)
        transport_seek(transport, time_max(timeline_time_ps(viewer),
                                           playhead_earliest_ps(&transport->playhead)));
    viewer->scrubbed = false;
    tick(viewer, elapsed_ms);
    const struct feed *feed = transport->feed;
    bool previewing = feed->state == FEED_RUNNING && feed->now_ps < feed->allowed_ps &&
                      viewer->painted_ms < CLOCK_MS && !transport_starved(transport);
    bool busy = transport_busy(transport) || previewing || news(viewer) != viewer->painted_news;
    unlock(viewer);
    return busy ? FRAME_MS : IDLE_MS;
}

static void look(struct viewer *viewer, struct shades *shades)
{
    struct playhead *playhead = &viewer->transport.playhead;
    if (!viewer->exact) {
        playhead_look(playhead, shades);
        return;
    }
    struct dots dots;
    dots_driven(&playhead->now.sim, &dots);
    shades->width = dots.width;
    shades->height = dots.height;
    for (int y = 0; y < dots.height; y++) {
        for (int x = 0; x < dots.width; x++)
            shades->shade[y][x] = dots.dot[y][x] & DOT_SET ? 255 : 0;
    }
}

/* Needs no lock, and takes longer than all the rest of a paint. */
static void develop_photo(struct viewer *viewer)
{
    struct photo_style style = scene_photo_style(viewer);
    if (style.scale != viewer->photo_style.scale || style.theme != viewer->photo_style.theme)
        drop_photo(viewer);
    viewer->photo_style = style;
    struct error unused;
    if (!viewer->photo)
        viewer->photo = photo_create(viewer_module(viewer), &style, &unused);
    if (viewer->photo && !viewer->photo_pixels)
        viewer->photo_pixels = photo_draw(viewer->photo, &viewer->shades);
}

bool viewer_paint(struct viewer *viewer)
{
    struct transport *transport = &viewer->transport;
    struct shades shades = {0};
    lock(viewer);
    look(viewer, &shades);
    viewer->has_buttons = transport->feed->keypad.count > 0;
    bool moved = transport_now(transport) != viewer->painted_ps;
    bool figures = (moved || news(viewer) != viewer->painted_news) &&
                   (viewer->painted_ms >= CLOCK_MS || !transport_busy(transport));
    unlock(viewer);
    if (memcmp(&shades, &viewer->shades, sizeof shades) != 0) {
        viewer->shades = shades;
        viewer->photo_pixels = NULL;
    } else if (!figures && !viewer->stale) {
        return false;
    }

    develop_photo(viewer);
    lock(viewer);
    scene_paint(viewer);
    viewer->painted_news = news(viewer);
    unlock(viewer);
    viewer->painted_ps = transport_now(transport);
    viewer->painted_ms = 0;
    viewer->stale = false;
    return true;
}

static void await_step(struct viewer *viewer)
{
    const struct transport *transport = &viewer->transport;
    for (int waits = 0; waits < STEP_WAITS && transport->goal != GOAL_NONE; waits++) {
        unlock(viewer);
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        lock(viewer);
        tick(viewer, 1);
        if (transport_starved(transport))
            break;
    }
}

static void go_furthest(struct viewer *viewer, int direction)
{
    struct transport *transport = &viewer->transport;
    if (direction < 0)
        transport_seek(transport, 0);
    else if (transport->endless)
        transport_catch_up(transport);
    else
        transport_finish(transport);
}

static void do_transport(struct viewer *viewer, struct action action)
{
    struct transport *transport = &viewer->transport;
    int direction = action.value > 0 ? 1 : -1;
    bool seeking = transport->goal != GOAL_NONE;
    switch (action.verb) {
    case DO_PLAY:
        transport_toggle(transport);
        break;
    case DO_SPEED:
        transport_change_speed(transport, action.value ? direction : 0);
        return;
    case DO_BYTE:
        transport_step_byte(transport, direction);
        break;
    case DO_FRAME:
        transport_step_frame(transport, direction);
        break;
    case DO_FINDING:
        transport_step_finding(transport, direction);
        break;
    case DO_FURTHEST:
        go_furthest(viewer, direction);
        break;
    case DO_SEEK:
    case DO_SCRUB:
        transport_seek(transport, action.value);
        break;
    case DO_SELECT:
        transport_select(transport, (int)action.value);
        break;
    case DO_ZOOM:
        viewer->zoom_ps = waveform_zoom(waveform_span_ps(viewer), direction);
        return;
    case DO_DISMISS:
        transport->goal = GOAL_NONE;
        transport->selected = NO_FINDING;
        viewer->zoom_ps = 0;
        return;
    default:
        return;
    }
    follow_up(viewer);
    if (!seeking) /* or a key held down would pile up waits for a byte that never comes */
        await_step(viewer);
}

static void next_theme(struct viewer *viewer)
{
    const struct module *module = viewer_module(viewer);
    enum theme now = viewer->theme == THEME_COUNT ? module->theme : viewer->theme;
    viewer->theme = (now + 1) % THEME_COUNT;
    viewer->theme_chosen = true;
    viewer_say(viewer, "Theme: %s", theme_name(viewer->theme));
    if (viewer->theme == module->theme)
        viewer->theme = THEME_COUNT; /* with its own colours */
}

static void restart(struct viewer *viewer)
{
    if (viewer->no_restart)
        viewer_say(viewer, "%s", viewer->no_restart);
    viewer->wants_restart = !viewer->no_restart;
    viewer->resume_ps = -1;
}

static void viewer_do(struct viewer *viewer, struct action action)
{
    switch (action.verb) {
    case DO_NOTHING:
        return;
    case DO_RESTART:
        restart(viewer);
        break;
    case DO_INSPECTOR:
        viewer->inspector = !viewer->inspector;
        if (viewer->inspector && !scene_has_room(viewer))
            viewer_say(viewer, "The inspector needs a larger window");
        break;
    case DO_EXACT:
        viewer->exact = !viewer->exact;
        break;
    case DO_THEME:
        next_theme(viewer);
        break;
    case DO_SAVE_DOTS:
    case DO_SAVE_WINDOW:
        screenshot_save(viewer, action.verb == DO_SAVE_WINDOW);
        break;
    case DO_HELP:
        viewer->help = !viewer->help;
        break;
    case DO_QUIT:
        viewer->wants_quit = true;
        break;
    case DO_SCROLL:
        viewer->findings_scroll -= (int)action.value;
        break;
    default:
        if (action.verb == DO_DISMISS && viewer->help) {
            viewer->help = false;
            break;
        }
        lock(viewer);
        do_transport(viewer, action);
        unlock(viewer);
    }
    viewer->stale = true;
}

/* The program lives in the present, so a press brings the playhead there. */
static void press(struct viewer *viewer, struct key_button *button, bool down)
{
    struct transport *transport = &viewer->transport;
    button_hold(button, down);
    if (down && transport->playing && transport_in_the_past(transport))
        transport_catch_up(transport);
    viewer->pressed |= down;
    viewer->stale = true;
}

void viewer_key(struct viewer *viewer, const struct keystroke *key)
{
    struct keypad *keypad = &viewer->transport.feed->keypad;
    bool taken = false;
    lock(viewer);
    for (size_t i = 0; i < keypad->count && !(key->control && key->down); i++) {
        if (button_has_key(&keypad->buttons[i], key->name)) {
            taken = true;
            if (!key->repeat)
                press(viewer, &keypad->buttons[i], key->down);
        }
    }
    unlock(viewer);

    struct action action = action_for_key(key->name, key->shift);
    if (!taken && key->down && (!key->repeat || action_repeats(action)))
        viewer_do(viewer, action);
}

void viewer_point(struct viewer *viewer, double x, double y)
{
    viewer->pointer_x = x;
    viewer->pointer_y = y;
    viewer->scrubbed |= viewer->clicked.verb == DO_SCRUB && x >= 0;
    viewer->stale = true;
}

void viewer_click(struct viewer *viewer, bool down)
{
    /* Painting is what finds out what lies under the pointer. */
    viewer_paint(viewer);
    struct action action = down ? viewer->under_pointer : viewer->clicked;
    viewer->clicked = down ? action : (struct action){DO_NOTHING, 0};
    if (action.verb == DO_PRESS) {
        lock(viewer);
        press(viewer, &viewer->transport.feed->keypad.buttons[action.value], down);
        unlock(viewer);
    } else if (down) {
        viewer_do(viewer, action);
    }
    viewer->stale = true;
}

void viewer_wheel(struct viewer *viewer, int direction)
{
    viewer_paint(viewer);
    viewer_do(viewer, (struct action){viewer->wheel_verb, direction});
    viewer->stale = true;
}
