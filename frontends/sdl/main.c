/* glcdsim-view, which `glcdsim view` hands over to. */
#include <time.h>

#include "frontends/base/terminal.h"
#include "frontends/sdl/player.h"
#include "frontends/sdl/window.h"

#define WATCH_MS 200

struct show {
    const struct options *options;
    struct window *window;
    struct viewer *viewer;
    struct file_watch *watch;
    struct player *player;
    int64_t watched_ms;
};

/* Replaces the player. If the file does not load, the old one stays to be looked at. */
static bool load(struct show *show, int64_t resume_ps, struct error *error)
{
    if (show->player)
        player_abandon(show->player);
    struct player *player = player_open(show->options, show->watch, error);
    if (!player)
        return false;
    struct programme programme = player_programme(player);
    if (!window_check_keys(&programme.feed->keypad, error)) {
        player_destroy(player);
        return false;
    }
    viewer_show(show->viewer, &programme, resume_ps);
    player_destroy(show->player);
    show->player = player;
    return player_start(player, error);
}

static bool load_again(struct show *show, int64_t resume_ps)
{
    struct error error = {0};
    show->viewer->wants_restart = false;
    if (load(show, resume_ps, &error))
        return true;
    terminal_print_error(stderr, terminal_has_colour(stderr), &error);
    viewer_show_error(show->viewer, &error);
    return false;
}

static bool files_changed(struct show *show)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int64_t now_ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    if (now_ms - show->watched_ms < WATCH_MS || show->viewer->no_restart)
        return false;
    show->watched_ms = now_ms;
    return file_watch_poll(show->watch);
}

static void attend(struct show *show)
{
    struct viewer *viewer = show->viewer;
    while (!viewer->wants_quit) {
        window_step(show->window);
        if (viewer->wants_restart) {
            load_again(show, viewer->resume_ps);
        } else if (!viewer->wants_quit && files_changed(show)) {
            /* Someone who has paused wants to see the same moment of the new version. */
            const struct transport *transport = &viewer->transport;
            if (load_again(show, transport->playing ? -1 : transport_now(transport)))
                viewer_say(viewer, "Reloaded");
        }
    }
}

static int view(const struct options *options, struct error *error)
{
    if (!outputs_use_stdout(&options->outputs))
        setvbuf(stdout, NULL, _IOLBF, 0); /* firmware's serial output must keep up with the glass */
    struct show show = {.options = options, .window = window_connect(error)};
    if (!show.window) {
        error_remedy(error, "`glcdsim run FILE --photo lcd.png` draws the glass without one, and "
                            "--record lcd.gif films it");
        return STATUS_BAD_INPUT;
    }
    show.viewer = viewer_create(options->speed, options->paused, error);
    show.watch = file_watch_create();
    bool opened = ((show.viewer && show.watch) || error_set(error, "out of memory")) &&
                  load(&show, -1, error) && window_open(show.window, show.viewer, error);
    if (opened)
        attend(&show);
    window_close(show.window);

    enum status status = STATUS_BAD_INPUT;
    if (opened && !show.viewer->broken)
        status = player_finish(show.player);
    player_destroy(show.player);
    file_watch_destroy(show.watch);
    viewer_destroy(show.viewer);
    return status;
}

int main(int argc, char **argv)
{
    return command_main(COMMAND_VIEW, view, argc - 1, argv + 1);
}
