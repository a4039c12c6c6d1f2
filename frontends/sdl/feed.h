/* Where the thread that drives a module meets the thread that shows it.
 *
 * The driving side records into the history, and waits whenever it has got further than the
 * window allows. The window never touches the driven module, so a slow or blocked source cannot
 * hold it up. The window holds the lock to use any field; the driving side calls the functions. */
#ifndef FRONTENDS_SDL_FEED_H
#define FRONTENDS_SDL_FEED_H

#include <pthread.h>

#include "frontends/run/run.h"
#include "frontends/sdl/history.h"
#include "frontends/sdl/keypad.h"

#define FEED_FAILURES 16

enum feed_state {
    FEED_RUNNING,
    FEED_STOPPED, /* with no verdict */
    FEED_PASSED,
    FEED_FAILED,
    FEED_BROKEN, /* see the error */
};

/* What takes the allowance back to the present moment. */
enum halt {
    HALT_NEVER,
    HALT_AT_TRANSFER,
    HALT_AT_FINDING,
};

struct feed {
    struct watcher watcher;
    pthread_mutex_t lock;
    pthread_cond_t allowance;

    /* Set by feed_allow(). */
    int64_t allowed_ps;
    enum halt halt;
    uint64_t entries_shown; /* what comes after these must not be overwritten */
    uint64_t edges_shown;

    /* Set by the driving side. */
    enum feed_state state;
    struct error error;
    int64_t now_ps;
    uint64_t version; /* rises whenever history.latest does */
    uint64_t distinct_findings;
    bool excused[RULE_COUNT]; /* allowed or expected */
    struct failure failures[FEED_FAILURES];
    size_t failure_count;

    bool released; /* nothing is recorded or held back any more */
    struct keypad keypad;
    struct history history;

    /* Private to the driving side. */
    struct sim *sim;
    int64_t changing_ps; /* when effects that are not yet recorded began, or TIME_NEVER */
    bool moved;          /* since the last whole copy into history.latest */
    bool copy_at_transfer;
    uint64_t transfers;
    pthread_mutex_t namer_lock;
    origin_namer *namer;
    void *namer_context;
};

/* Starts to watch the module. NULL if memory ran out. */
struct feed *feed_create(struct sim *sim, struct error *error);

/* The module must no longer be watched. Takes NULL. */
void feed_destroy(struct feed *feed);

/* For the window, with the lock held: how far the module may run, and how much has been shown. */
void feed_allow(struct feed *feed, int64_t time_ps, enum halt halt, uint64_t entries_shown,
                uint64_t edges_shown);

/* Lets the driving side run free, and records no more. */
void feed_release(struct feed *feed);

/* Tells the window how far the module has got, and waits until it may go further. Returns the time
 * that it may go to, or -1 once it is released. */
int64_t feed_pace(struct feed *feed);

/* Passes on the run's failed expectations. */
void feed_report(struct feed *feed, const struct run *run);

/* Nothing more will come. `error` is for FEED_BROKEN. */
void feed_end(struct feed *feed, enum feed_state state, const struct error *error);

#endif
