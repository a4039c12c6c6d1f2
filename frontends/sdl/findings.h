/* The window's list of what is wrong so far: the review's findings and the failed expectations,
 * in order of time. */
#ifndef FRONTENDS_SDL_FINDINGS_H
#define FRONTENDS_SDL_FINDINGS_H

#include "frontends/sdl/feed.h"

#define NO_FINDING (-1)

struct listed {
    int id; /* stays the same as the list grows: the rule, or RULE_COUNT + the failure's number */
    int64_t time_ps;
    enum severity severity;
    bool excused;
    bool provisional; /* a judgement of the picture, which later traffic may yet mend */
    uint64_t count;
    const char *name;
    const char *message;
    const char *where;
    const char *context;
    const char *help;
    const struct review_finding *timed; /* NULL unless it broke a timing rule */
};

struct findings {
    struct review review;
    struct listed items[RULE_COUNT + FEED_FAILURES];
    size_t count;
    const char *diagnosis; /* why the picture is wrong; may be NULL */
};

/* `judge_picture` is false during start-up, when a blank screen is no fault. */
void findings_take(struct findings *findings, const struct feed *feed, bool judge_picture);

/* NULL if there is none. */
const struct listed *findings_by_id(const struct findings *findings, int id);

/* The next (`direction` 1) or previous (-1) from a time, leaving out the provisional; NULL if there
 * is none. `current` tells apart those at one time. */
const struct listed *findings_beside(const struct findings *findings, int64_t time_ps, int current,
                                     int direction);

#endif
