#include "frontends/sdl/feed.h"

#include <stdlib.h>

#define COPY_SPACING 32 /* transfers */

static void record_effects(struct feed *feed)
{
    if (feed->changing_ps != TIME_NEVER)
        history_add_effects(&feed->history, feed->sim, feed->changing_ps);
    feed->changing_ps = TIME_NEVER;
}

/* The window reviews this copy for its findings. */
static void copy_module(struct feed *feed)
{
    record_effects(feed);
    feed->history.latest = *feed->sim;
    feed->moved = false;
    feed->version++;
}

static bool too_far_ahead(const struct feed *feed)
{
    return feed->history.entry_count - feed->entries_shown > HISTORY_ENTRIES / 4 ||
           feed->history.edge_count - feed->edges_shown > HISTORY_EDGES / 4;
}

/* Takes the lock, unless there is no longer anything to record. */
static bool enter(struct feed *feed)
{
    pthread_mutex_lock(&feed->lock);
    if (!feed->released)
        return true;
    pthread_mutex_unlock(&feed->lock);
    return false;
}

static void halt_if(struct feed *feed, enum halt reason)
{
    if (feed->halt == reason) {
        feed->halt = HALT_NEVER;
        feed->allowed_ps = feed->now_ps;
    }
}

static void reach(struct feed *feed, int64_t time_ps)
{
    if (time_ps > feed->now_ps) {
        record_effects(feed);
        feed->now_ps = time_ps;
    }
}

static void on_pins(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    struct feed *feed = (struct feed *)watcher;
    if (!enter(feed))
        return;
    reach(feed, time_ps);
    history_add_edge(&feed->history, time_ps, wires);
    feed->moved = true;
    while (!feed->released && (time_ps > feed->allowed_ps || too_far_ahead(feed))) {
        if (feed->moved)
            copy_module(feed);
        pthread_cond_wait(&feed->allowance, &feed->lock);
    }
    feed->moved = true;
    pthread_mutex_unlock(&feed->lock);
}

static void on_change(struct watcher *watcher, const struct sim *sim)
{
    struct feed *feed = (struct feed *)watcher;
    if (!enter(feed))
        return;
    reach(feed, sim_now(sim));
    feed->changing_ps = feed->now_ps;
    pthread_mutex_unlock(&feed->lock);
}

static void on_transfer(struct watcher *watcher, const struct sim *sim,
                        const struct transfer *transfer)
{
    struct feed *feed = (struct feed *)watcher;
    if (!enter(feed))
        return;
    reach(feed, sim_now(sim));
    feed->changing_ps = feed->now_ps;
    record_effects(feed);
    history_add(&feed->history, ENTRY_TRANSFER, feed->now_ps)->transfer = *transfer;
    feed->version++;
    /* The source may block at any moment, with no chance to bring the copy up to date. */
    if (feed->copy_at_transfer || ++feed->transfers < COPY_SPACING ||
        feed->transfers % COPY_SPACING == 0)
        copy_module(feed);
    feed->copy_at_transfer = false;
    halt_if(feed, HALT_AT_TRANSFER);
    pthread_mutex_unlock(&feed->lock);
}

static void on_finding(struct watcher *watcher, const struct sim *sim)
{
    struct feed *feed = (struct feed *)watcher;
    if (!enter(feed))
        return;
    reach(feed, sim_now(sim));
    const struct checker *checker = &sim->checker;
    history_add(&feed->history, ENTRY_VIOLATION, feed->now_ps)->of_last_transfer =
        !checker->spoiled_this &&
        (checker->spoiled_last || checker->last.stamp.time_ps == feed->now_ps);
    uint64_t distinct = feed->failure_count;
    for (int rule = 0; rule < RULE_COUNT; rule++)
        distinct += checker->findings[rule].count > 0;
    if (distinct > feed->distinct_findings) {
        feed->distinct_findings = distinct;
        feed->history.latest.checker = *checker;
        feed->version++;
        feed->copy_at_transfer = true; /* by then the finding names it */
        halt_if(feed, HALT_AT_FINDING);
    }
    pthread_mutex_unlock(&feed->lock);
}

/* Both threads name origins, and debug information is read by libraries that are not safe for
 * that. */
static bool name_origin(void *context, struct origin origin, char *text, size_t size)
{
    struct feed *feed = context;
    pthread_mutex_lock(&feed->namer_lock);
    bool named = feed->namer(feed->namer_context, origin, text, size);
    pthread_mutex_unlock(&feed->namer_lock);
    return named;
}

struct feed *feed_create(struct sim *sim, struct error *error)
{
    struct feed *feed = calloc(1, sizeof *feed);
    if (!feed) {
        error_set(error, "out of memory");
        return NULL;
    }
    pthread_mutex_init(&feed->lock, NULL);
    pthread_mutex_init(&feed->namer_lock, NULL);
    pthread_cond_init(&feed->allowance, NULL);
    feed->sim = sim;
    feed->now_ps = feed->allowed_ps = sim_now(sim);
    feed->changing_ps = TIME_NEVER;
    feed->namer = sim->namer;
    feed->namer_context = sim->namer_context;
    if (feed->namer)
        sim_set_namer(sim, name_origin, feed);
    history_start(&feed->history, sim);
    feed->watcher = (struct watcher){.pins = on_pins,
                                     .before_change = on_change,
                                     .transfer = on_transfer,
                                     .finding = on_finding};
    sim_watch(sim, &feed->watcher);
    return feed;
}

void feed_destroy(struct feed *feed)
{
    if (!feed)
        return;
    if (feed->namer)
        sim_set_namer(feed->sim, feed->namer, feed->namer_context);
    pthread_cond_destroy(&feed->allowance);
    pthread_mutex_destroy(&feed->namer_lock);
    pthread_mutex_destroy(&feed->lock);
    free(feed);
}

void feed_allow(struct feed *feed, int64_t time_ps, enum halt halt, uint64_t entries_shown,
                uint64_t edges_shown)
{
    bool further = time_ps > feed->allowed_ps || entries_shown > feed->entries_shown ||
                   edges_shown > feed->edges_shown;
    feed->allowed_ps = time_ps;
    feed->halt = halt;
    feed->entries_shown = entries_shown;
    feed->edges_shown = edges_shown;
    if (further && time_ps >= feed->now_ps)
        pthread_cond_signal(&feed->allowance);
}

void feed_release(struct feed *feed)
{
    pthread_mutex_lock(&feed->lock);
    feed->released = true;
    pthread_cond_signal(&feed->allowance);
    pthread_mutex_unlock(&feed->lock);
}

int64_t feed_pace(struct feed *feed)
{
    if (!enter(feed))
        return -1;
    reach(feed, sim_now(feed->sim));
    while (!feed->released && (feed->now_ps >= feed->allowed_ps || too_far_ahead(feed))) {
        if (feed->moved)
            copy_module(feed);
        pthread_cond_wait(&feed->allowance, &feed->lock);
    }
    int64_t allowed_ps = feed->released ? -1 : feed->allowed_ps;
    pthread_mutex_unlock(&feed->lock);
    return allowed_ps;
}

void feed_report(struct feed *feed, const struct run *run)
{
    if (!enter(feed))
        return;
    for (int rule = 0; rule < RULE_COUNT; rule++)
        feed->excused[rule] = run_accepts(run, rule);
    size_t index = 0;
    for (const struct failure *failure = run->failures; failure && index < FEED_FAILURES;
         failure = failure->next, index++) {
        if (index < feed->failure_count)
            continue;
        feed->failures[feed->failure_count++] = *failure;
        feed->distinct_findings++;
        feed->version++;
        halt_if(feed, HALT_AT_FINDING);
    }
    pthread_mutex_unlock(&feed->lock);
}

void feed_end(struct feed *feed, enum feed_state state, const struct error *error)
{
    pthread_mutex_lock(&feed->lock);
    if (!feed->released) {
        reach(feed, sim_now(feed->sim));
        copy_module(feed);
    }
    feed->state = state;
    if (state == FEED_BROKEN)
        feed->error = *error;
    pthread_mutex_unlock(&feed->lock);
}
