#include "frontends/sdl/player.h"

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontends/base/path.h"
#include "frontends/base/terminal.h"
#include "frontends/cli/console.h"
#include "frontends/image/image.h"
#include "frontends/photo/camera.h"
#include "frontends/session/session.h"

/* The most simulated time between two looks at the buttons, and otherwise at the window. */
#define BUTTON_SLICE_PS MS(5)
#define SLICE_PS MS(100)

/* The input is among the first files that the program opens. */
#define DESCRIPTORS_SEARCHED 256

enum order {
    ORDER_PLAY,
    ORDER_CONCLUDE,
    ORDER_ABANDON,
};

struct player {
    struct source paced; /* the real source, held to the window's clock */
    struct source *source;
    const struct options *options;
    struct file_watch *watch;
    const struct run_text *last_watched;
    struct run *run;
    struct sinks *sinks;
    struct feed *feed;
    FILE *console;
    bool from_pipe;
    struct stat pipe;
    bool down[LIMIT_BUTTONS];

    pthread_t thread;
    bool running;
    _Atomic enum order order;
    enum status status;
};

static void watch_new_files(struct player *player)
{
    const struct run *run = player->run;
    const struct run_text *file = player->last_watched ? player->last_watched->next : run->files;
    for (; file; file = file->next) {
        /* With --update the run itself rewrites its golden images. */
        const char *ending = path_ending(file->text);
        if (!run->setup.update || !(text_same(ending, ".png") || text_same(ending, ".pbm")))
            file_watch_add(player->watch, file->text);
        player->last_watched = file;
    }
}

static void pass_buttons_on(struct player *player)
{
    struct feed *feed = player->feed;
    for (size_t i = 0; i < player->source->button_count; i++) {
        pthread_mutex_lock(&feed->lock);
        bool down = button_poll(&feed->keypad.buttons[i], sim_now(&player->run->sim));
        pthread_mutex_unlock(&feed->lock);
        if (down != player->down[i])
            player->source->press(player->source, i, down);
        player->down[i] = down;
    }
}

static enum progress advance(struct source *self, int64_t time_ps, struct error *error)
{
    struct player *player = (struct player *)self;
    struct source *source = player->source;
    struct run *run = player->run;
    for (;;) {
        int64_t allowed_ps = feed_pace(player->feed), until_ps = time_ps;
        enum progress progress = SOURCE_MORE;
        if (allowed_ps >= 0) {
            int64_t slice_ps = source->button_count ? BUTTON_SLICE_PS : SLICE_PS;
            until_ps = time_min(time_ps, time_min(allowed_ps, sim_now(&run->sim) + slice_ps));
            pass_buttons_on(player);
        }
        if (player->order == ORDER_PLAY)
            progress = source->advance(source, until_ps, error);
        feed_report(player->feed, run);
        watch_new_files(player);
        if (player->order != ORDER_PLAY) {
            run_remark(run, "stopped at %s, when the window was closed",
                       words_for_moment(sim_now(&run->sim)).text);
            return SOURCE_ENDED;
        }
        if (progress != SOURCE_MORE || until_ps == time_ps)
            return progress;
    }
}

static void close_console(struct player *player)
{
    if (player->console)
        fclose(player->console);
    player->run->uart = player->console = NULL;
}

static void *play(void *context)
{
    struct player *player = context;
    struct run *run = player->run;
    struct error error = {0};
    bool done = session_play(run, &player->paced, player->sinks, NULL, &error);
    struct sinks *sinks = player->sinks;
    player->sinks = NULL;
    if (player->order == ORDER_ABANDON) {
        sinks_discard(sinks);
        feed_end(player->feed, FEED_STOPPED, NULL);
        return NULL;
    }

    if (done)
        done = sinks_finish(sinks, &error);
    else
        sinks_discard(sinks);
    close_console(player);
    watch_new_files(player);
    feed_report(player->feed, run);
    if (done) {
        player->status = command_report(player->options, run, false);
        fflush(stdout);
        feed_end(player->feed, run->passed ? FEED_PASSED : FEED_FAILED, NULL);
    } else {
        terminal_print_error(stderr, terminal_has_colour(stderr), &error);
        feed_end(player->feed, FEED_BROKEN, &error);
    }
    return NULL;
}

static bool connect_parts(struct player *player, struct error *error)
{
    struct run *run = player->run;
    enum theme theme;
    if (player->options->verbosity >= 0)
        run->uart = player->console = console_open(command_text_stream(player->options), NULL);
    player->source = session_open(run, error);
    watch_new_files(player);
    if (!player->source || !camera_theme(&run->setup, &theme, error))
        return false;
    player->sinks = sinks_attach(run, &player->options->outputs, error);
    player->feed = player->sinks ? feed_create(&run->sim, error) : NULL;
    if (!player->feed)
        return false;

    const struct source *source = player->source;
    for (size_t i = 0; i < source->button_count; i++)
        keypad_add(&player->feed->keypad, source->buttons[i].name, source->buttons[i].key);
    keypad_assign_digits(&player->feed->keypad);
    feed_report(player->feed, run);
    /* Firmware runs for as long as the window is open, unless it was given a limit. */
    player->paced.advance = advance;
    player->paced.default_until_ps = run->setup.has_until ? source->default_until_ps : 0;
    return true;
}

struct player *player_open(const struct options *options, struct file_watch *watch,
                           struct error *error)
{
    const char *path = options->operands[0];
    bool standard = strcmp(path, "-") == 0;
    struct player *player = calloc(1, sizeof *player);
    struct run *run = player ? run_create(&options->setup, path) : NULL;
    if (!run) {
        free(player);
        error_set(error, "out of memory");
        return NULL;
    }
    player->options = options;
    player->watch = watch;
    player->run = run;
    player->status = STATUS_BAD_INPUT;
    int found = standard ? fstat(STDIN_FILENO, &player->pipe) : stat(path, &player->pipe);
    player->from_pipe = found == 0 && !S_ISREG(player->pipe.st_mode);
    if (!standard)
        file_watch_add(watch, path);
    if (connect_parts(player, error))
        return player;
    player_destroy(player);
    return NULL;
}

static bool is_endless(const struct player *player)
{
    return player->from_pipe || player->source->default_until_ps;
}

struct programme player_programme(const struct player *player)
{
    const char *path = player->run->path, *slash = strrchr(path, '/');
    bool standard = strcmp(path, "-") == 0;
    return (struct programme){
        .feed = player->feed,
        .title = standard ? "standard input"
                 : slash  ? slash + 1
                          : path,
        .setup = &player->run->setup,
        .endless = is_endless(player) && !player->run->setup.has_until,
        .no_restart = standard || player->from_pipe ? "This input cannot be read again" : NULL,
    };
}

bool player_start(struct player *player, struct error *error)
{
    int failure = pthread_create(&player->thread, NULL, play, player);
    player->running = !failure;
    return !failure || error_set(error, "cannot start a thread: %s", strerror(failure));
}

static void do_nothing(int signal)
{
    (void)signal;
}

/* The thread may be in a read that would never return. With /dev/null in the pipe's place, a
 * signal makes the read start again and find the end. */
static void cut_pipe(const struct player *player)
{
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    for (int fd = 0; nothing >= 0 && fd < DESCRIPTORS_SEARCHED; fd++) {
        struct stat file;
        if (fd != STDOUT_FILENO && fd != STDERR_FILENO && fstat(fd, &file) == 0 &&
            file.st_dev == player->pipe.st_dev && file.st_ino == player->pipe.st_ino)
            dup2(nothing, fd);
    }
    if (nothing >= 0)
        close(nothing);
    sigaction(SIGURG, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART}, NULL);
    pthread_kill(player->thread, SIGURG);
}

static void stop(struct player *player, enum order order)
{
    if (!player->running)
        return;
    player->order = order;
    feed_release(player->feed);
    if (player->from_pipe)
        cut_pipe(player);
    pthread_join(player->thread, NULL);
    player->running = false;
}

void player_abandon(struct player *player)
{
    stop(player, ORDER_ABANDON);
}

enum status player_finish(struct player *player)
{
    stop(player, is_endless(player) ? ORDER_CONCLUDE : ORDER_PLAY);
    return player->status;
}

void player_destroy(struct player *player)
{
    if (!player)
        return;
    player_abandon(player);
    sinks_discard(player->sinks);
    close_console(player);
    feed_destroy(player->feed);
    if (player->source)
        player->source->close(player->source);
    run_destroy(player->run);
    free(player);
}
