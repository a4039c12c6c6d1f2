/* A run in words: its findings, its margins, and why the picture is wrong.
 *
 * Rules about the picture are judged by the state at the moment of the review, not by states that
 * start-up passed through. A review changes nothing, so it can be taken at any time. */
#ifndef EMU_REVIEW_H
#define EMU_REVIEW_H

#include "emu/sim.h"

struct review_finding {
    enum rule rule;
    enum severity severity;
    uint64_t count;
    struct stamp stamp; /* of the first */
    bool timed;         /* the next four apply; see struct finding for the interval's place */
    int64_t measured_ps;
    int64_t limit_ps;
    int64_t worst_ps;
    int64_t worst_time_ps;
    char where[320];   /* "driver.c:42"; may be empty */
    char context[128]; /* "bit 3 of command 81h (set contrast)"; may be empty */
    char message[640];
    char help[320];
};

struct review_margin {
    enum rule rule;
    int64_t worst_ps;
    int64_t limit_ps;
    int64_t time_ps;
};

struct diagnosis {
    enum rule rule; /* the likeliest cause; RULE_COUNT if the picture looks right */
    char cause[640];
    uint8_t fix[16]; /* command bytes that would mend it, if any would */
    size_t fix_count;
    bool picture_in_ram; /* dots_in_ram() holds a picture that the eye cannot see */
};

struct review {
    size_t finding_count; /* errors, then warnings, then notes; each in order of time */
    struct review_finding findings[RULE_COUNT];
    size_t margin_count; /* every parameter that was measured */
    struct review_margin margins[RULE_TIMING_COUNT];
    double speedup;     /* how many times faster the LCD's bus could run; 0 if nothing tells */
    enum rule tightest; /* the rule that sets it */
    struct diagnosis diagnosis;
};

void review_take(const struct sim *sim, struct review *review);

/* "at 1.204350 ms, bit 3 of command 81h (set contrast), driver.c:42; 312 times, worst 12 ns" */
void review_place(const struct review_finding *finding, char *text, size_t size);

/* NULL if the rule was not broken. */
const struct review_finding *review_find(const struct review *review, enum rule rule);

#endif
