/* Play, pause, speed and steps: decides where the playhead is, and how far the source may run.
 * Every call needs the feed's lock. */
#ifndef FRONTENDS_SDL_TRANSPORT_H
#define FRONTENDS_SDL_TRANSPORT_H

#include "frontends/sdl/findings.h"
#include "frontends/sdl/playhead.h"

/* Somewhere that the source has yet to reach, and is running flat out for. */
enum goal {
    GOAL_NONE,
    GOAL_TIME,
    GOAL_TRANSFER,
    GOAL_FINDING,
};

struct transport {
    bool playing;
    double speed;
    int selected;         /* the id of a finding, or NO_FINDING */
    int64_t preview_ps;   /* how far past the playhead the waveform reaches */
    int64_t too_early_ps; /* a time that was asked for but is no longer kept, or -1 */
    const char *remark;   /* why a step went nowhere; the owner shows and clears it */

    struct feed *feed;
    bool endless;
    enum goal goal;
    int64_t goal_ps; /* the time itself, or where the search began */
    bool play_at_goal;
    int64_t clock_ps; /* where the playhead would be if the source kept up */
    bool lagging;     /* it does not */
    int starved_ms;   /* since the source last moved, though it was free to */
    int reviewed_ms;  /* since the findings were taken */
    uint64_t reviewed_version;
    uint64_t reviewed_findings;
    bool judged_picture;
    bool reviewed_end;
    struct findings findings;
    struct playhead playhead;
};

/* Begins on a feed that has recorded nothing yet, keeping the speed and whether it plays. */
void transport_start(struct transport *transport, struct feed *feed, bool endless,
                     struct glass_conditions conditions);

/* Real time has passed. */
void transport_tick(struct transport *transport, int elapsed_ms);

/* Pauses or plays; once all is over, plays what is kept again. */
void transport_toggle(struct transport *transport);

/* A direction of 0 is back to real time. */
void transport_change_speed(struct transport *transport, int direction);

/* These pause. A direction is 1 or -1. */
void transport_seek(struct transport *transport, int64_t time_ps);
void transport_step_byte(struct transport *transport, int direction);
void transport_step_frame(struct transport *transport, int direction);
void transport_step_finding(struct transport *transport, int direction);
void transport_select(struct transport *transport, int id);

/* Moves to the latest moment, where the source is. */
void transport_catch_up(struct transport *transport);

/* Runs a source that ends to its end. */
void transport_finish(struct transport *transport);

static inline int64_t transport_now(const struct transport *transport)
{
    return transport->playhead.now.time_ps;
}

/* The source has ended and the playhead is there. */
bool transport_at_end(const struct transport *transport);

/* The source is further on than it needs to be for playing. */
bool transport_in_the_past(const struct transport *transport);

/* The playhead waits for a source that is itself waiting, as on an empty pipe. */
bool transport_starved(const struct transport *transport);

/* Whether the next tick should come soon. */
bool transport_busy(struct transport *transport);

#endif
