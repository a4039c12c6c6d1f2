#include "frontends/html/recorder.h"

#include <stdlib.h>

#include "frontends/photo/camera.h"

static void on_pins(struct watcher *self, int64_t time_ps, pin_word wires)
{
    waves_add(&((struct html_recorder *)self)->waves, time_ps, wires);
}

static void on_change(struct watcher *self, const struct sim *sim)
{
    struct html_recorder *recorder = (struct html_recorder *)self;

    glass_before_change(&recorder->glass, sim);
    filmstrip_before_change(&recorder->filmstrip, sim);
}

static void on_transfer(struct watcher *self, const struct sim *sim,
                        const struct transfer *transfer)
{
    (void)sim;
    excerpt_add(&((struct html_recorder *)self)->excerpt, transfer);
}

static void on_finding(struct watcher *self, const struct sim *sim)
{
    struct html_recorder *recorder = (struct html_recorder *)self;

    if (waves_notice(&recorder->waves, &sim->checker))
        excerpt_mark(&recorder->excerpt);
}

struct html_recorder *html_recorder_attach(struct run *run, struct error *error)
{
    enum theme theme;

    if (!camera_theme(&run->setup, &theme, error))
        return NULL;

    struct html_recorder *recorder = calloc(1, sizeof *recorder);

    if (!recorder) {
        error_set(error, "out of memory");
        return NULL;
    }
    recorder->watcher = (struct watcher){.pins = on_pins,
                                         .before_change = on_change,
                                         .transfer = on_transfer,
                                         .finding = on_finding};
    recorder->theme = theme;
    glass_init(&recorder->glass, &run->sim, camera_conditions(&run->setup));
    sim_watch(&run->sim, &recorder->watcher);
    return recorder;
}

void html_recorder_destroy(struct html_recorder *recorder)
{
    if (recorder)
        waves_free(&recorder->waves);
    free(recorder);
}
