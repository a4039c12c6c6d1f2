/* The module and its glass at any moment that the history still holds. */
#ifndef FRONTENDS_SDL_PLAYHEAD_H
#define FRONTENDS_SDL_PLAYHEAD_H

#include "emu/glass.h"
#include "frontends/sdl/history.h"

#define CHECKPOINT_SPACING 8192 /* entries */
#define CHECKPOINTS (HISTORY_ENTRIES / CHECKPOINT_SPACING)

struct moment {
    int64_t time_ps;
    uint64_t applied;  /* entries */
    int64_t rested_ps; /* the glass's clock is ahead by this */
    struct sim sim;    /* only to be read, and only its registers and RAM follow the run */
    struct glass glass;
};

struct playhead {
    struct history *history;
    struct moment now;
    uint64_t furthest; /* the most entries that were ever applied */
    int resting_ms;    /* since the last entry */
    struct moment checkpoints[CHECKPOINTS];
};

/* The history must have no entries yet. */
void playhead_start(struct playhead *playhead, struct history *history,
                    struct glass_conditions conditions);

/* The earliest time that it can go back to. */
int64_t playhead_earliest_ps(const struct playhead *playhead);

/* Moves to a time, or as near as it can go back. */
void playhead_seek(struct playhead *playhead, int64_t time_ps);

/* Lets the glass move on while simulated time stands still, because the source has ended or waits
 * for input. Otherwise its last picture would never become visible. */
void playhead_rest(struct playhead *playhead, int ms);

void playhead_look(struct playhead *playhead, struct shades *shades);
bool playhead_settled(struct playhead *playhead);

#endif
