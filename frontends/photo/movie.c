#include "frontends/photo/movie.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/photo/camera.h"
#include "frontends/photo/gif.h"
#include "frontends/photo/scene.h"

#define DEFAULT_SCALE 4
#define TICK_PS MS(40)
#define CENTISECOND_PS MS(10)
#define LAST_FRAME_PS MS(500) /* at least, so that it can be read before the loop starts again */

/* Shades are rounded to this step, or the slow end of each fade would cost frames that no one can
 * tell apart. Under the first step there is only the faint grid of clear dots. */
#define SHADE_STEP 15
#define GRID_SHADE 5

struct movie {
    struct watcher watcher;
    const struct run *run;
    struct glass glass; /* not attached: frames must be taken before it moves on */
    struct photo *photo;
    struct gif *gif;
    int64_t next_tick_ps;
    struct shades held; /* written once its length is known */
    int64_t held_from_ps;
};

static void add_ramp(struct gif_palette *palette, int first, int count, struct colour from,
                     struct colour to)
{
    for (int i = 0; i < count; i++) {
        struct colour colour = colour_mix(from, to, (float)i / (float)(count - 1));
        uint8_t *rgb = palette->rgb[first + i];

        rgb[0] = (uint8_t)lrintf(colour.r);
        rgb[1] = (uint8_t)lrintf(colour.g);
        rgb[2] = (uint8_t)lrintf(colour.b);
    }
}

/* Flat glass has only the colours between background and dot. The rest are for its dark frame. */
static struct gif_palette palette_for(const struct module *module, const struct photo_style *style)
{
    static const struct colour dark = {8, 8, 10};
    struct scene scene = scene_of(module, style);
    struct gif_palette palette;

    add_ramp(&palette, 0, 39, scene.background, scene.dot);
    add_ramp(&palette, 39, 12, dark, (struct colour){110, 112, 114});
    add_ramp(&palette, 51, GIF_COLOURS - 51, (struct colour){26, 28, 30}, scene.background);
    return palette;
}

static void write_held(struct movie *movie, int64_t until_ps)
{
    gif_add(movie->gif, photo_draw(movie->photo, &movie->held),
            until_ps / CENTISECOND_PS - movie->held_from_ps / CENTISECOND_PS);
    movie->held_from_ps = until_ps;
}

/* Shows the glass of `time_ps` from `shown_ps` on. */
static void take_frame(struct movie *movie, int64_t time_ps, int64_t shown_ps)
{
    struct shades shades;

    glass_look(&movie->glass, &movie->run->sim, time_ps, &shades);
    for (int y = 0; y < shades.height; y++) {
        for (int x = 0; x < shades.width; x++) {
            int shade = shades.shade[y][x];
            int rounded = (shade + SHADE_STEP / 2) / SHADE_STEP * SHADE_STEP;

            shades.shade[y][x] = (uint8_t)(rounded == 0 && shade > 2 ? GRID_SHADE : rounded);
        }
    }
    if (memcmp(&shades, &movie->held, sizeof shades) == 0)
        return;
    if (shown_ps > movie->held_from_ps)
        write_held(movie, shown_ps);
    movie->held = shades;
}

/* Takes the frames up to a time before which the module does not change. */
static void film_until(struct movie *movie, int64_t time_ps)
{
    while (movie->next_tick_ps <= time_ps) {
        int64_t tick_ps = movie->next_tick_ps;

        take_frame(movie, tick_ps, tick_ps);
        if (glass_settled(&movie->glass, &movie->run->sim, tick_ps))
            tick_ps = time_ps / TICK_PS * TICK_PS;
        movie->next_tick_ps = tick_ps + TICK_PS;
    }
}

static void on_change(struct watcher *self, const struct sim *sim)
{
    struct movie *movie = (struct movie *)self;

    film_until(movie, sim_now(sim));
    glass_before_change(&movie->glass, sim);
}

struct movie *movie_attach(struct run *run, double scale, FILE *file, struct error *error)
{
    const struct module *module = &run->sim.config.module;
    struct photo_style style = {
        .scale = scale > 0 ? scale : DEFAULT_SCALE, .framing = FRAMING_BEZEL, .flat = true};

    if (!camera_theme(&run->setup, &style.theme, error))
        return NULL;

    struct photo *photo = photo_create(module, &style, error);

    if (!photo)
        return NULL;

    struct photo_layout layout = photo_layout(module, &style);
    struct gif_palette palette = palette_for(module, &style);
    struct gif *gif = gif_start(file, layout.width, layout.height, &palette);
    struct movie *movie = calloc(1, sizeof *movie);

    if (!gif || !movie) {
        photo_destroy(photo);
        gif_discard(gif);
        free(movie);
        error_set(error, "out of memory");
        return NULL;
    }
    movie->watcher.before_change = on_change;
    movie->run = run;
    movie->photo = photo;
    movie->gif = gif;
    glass_init(&movie->glass, &run->sim, camera_conditions(&run->setup));
    sim_watch(&run->sim, &movie->watcher);
    return movie;
}

bool movie_finish(struct movie *movie, struct error *error)
{
    int64_t end_ps;

    if (camera_moment(movie->run, &end_ps)) {
        /* The last frame is the moment itself, in place of the tick before. */
        int64_t last_ps = end_ps > TICK_PS ? (end_ps - TICK_PS / 2) / TICK_PS * TICK_PS : 0;

        film_until(movie, last_ps);
        take_frame(movie, end_ps, last_ps);
    } else {
        film_until(movie, end_ps + SECONDS(3600)); /* it stops once the glass is at rest */
        end_ps = time_max(end_ps, movie->held_from_ps + LAST_FRAME_PS);
    }
    write_held(movie, end_ps);

    bool written = gif_finish(movie->gif);

    movie->gif = NULL;
    return written || error_set(error, "out of memory");
}

void movie_destroy(struct movie *movie)
{
    if (movie) {
        gif_discard(movie->gif);
        photo_destroy(movie->photo);
    }
    free(movie);
}
