#include "frontends/sdl/live.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/sdl/window.h"

struct live {
    struct feed *feed;
    struct viewer *viewer;
    pthread_t thread;
    pthread_barrier_t ready;
    bool opened;
    struct error error;
    atomic_bool dismissed; /* by the program */
};

static void *attend(void *context)
{
    struct live *live = context;
    struct window *window = window_connect(&live->error);
    live->opened = window && window_open(window, live->viewer, &live->error);
    pthread_barrier_wait(&live->ready);
    while (live->opened && !live->viewer->wants_quit && !live->dismissed)
        window_step(window);
    window_close(window);
    feed_release(live->feed);
    return NULL;
}

static void destroy(struct live *live)
{
    if (live->feed)
        sim_unwatch(live->feed->sim, &live->feed->watcher);
    feed_destroy(live->feed);
    viewer_destroy(live->viewer);
    pthread_barrier_destroy(&live->ready);
    free(live);
}

static bool start(struct live *live, struct error *error)
{
    int failure = pthread_create(&live->thread, NULL, attend, live);
    if (failure)
        return error_set(error, "cannot start a thread: %s", strerror(failure));
    pthread_barrier_wait(&live->ready);
    if (!live->opened) {
        pthread_join(live->thread, NULL);
        *error = live->error;
    }
    return live->opened;
}

static struct live *live_open(struct sim *sim, const char *title, const struct setup *setup,
                              struct error *error)
{
    struct live *live = calloc(1, sizeof *live);
    if (!live) {
        error_set(error, "out of memory");
        return NULL;
    }
    pthread_barrier_init(&live->ready, NULL, 2);
    live->viewer = viewer_create(1, false, error);
    live->feed = live->viewer ? feed_create(sim, error) : NULL;
    if (live->feed) {
        if (setup)
            memcpy(live->feed->excused, setup->allowed, sizeof live->feed->excused);
        struct programme programme = {live->feed, title ? title : sim->config.module.name, setup,
                                      true, "Only the program itself can start again"};
        viewer_show(live->viewer, &programme, -1);
        if (start(live, error))
            return live;
    }
    destroy(live);
    return NULL;
}

static bool live_pace(struct live *live)
{
    return feed_pace(live->feed) >= 0;
}

static bool live_key(struct live *live, const char *name)
{
    struct feed *feed = live->feed;
    if (!live_pace(live))
        return false;
    pthread_mutex_lock(&feed->lock);
    struct key_button *button = keypad_find(&feed->keypad, name);
    if (!button && name[0])
        button = keypad_add(&feed->keypad, name, name);
    bool down = button && button_poll(button, sim_now(feed->sim));
    pthread_mutex_unlock(&feed->lock);
    return down;
}

static void live_close(struct live *live, bool linger)
{
    feed_end(live->feed, FEED_STOPPED, NULL);
    live->dismissed = !linger;
    pthread_join(live->thread, NULL);
    destroy(live);
}

__attribute__((visibility("default"))) const struct live_api glcdsim_live_api = {
    sizeof(struct sim), live_open, live_pace, live_key, live_close,
};
