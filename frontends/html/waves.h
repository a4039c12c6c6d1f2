/* Keeps the pins' changes around the first finding of each rule. */
#ifndef FRONTENDS_HTML_WAVES_H
#define FRONTENDS_HTML_WAVES_H

#include "emu/sim.h"

#define WAVE_LENGTH 256 /* changes; a power of two */

struct wave_change {
    int64_t time_ps;
    pin_word wires;
};

struct wave {
    size_t count;
    bool from_power_on; /* else the wires before the first change are not known */
    int64_t end_ps;     /* the last change holds at least until then */
    struct wave_change changes[WAVE_LENGTH];
};

/* Zeroed at first. */
struct waves {
    struct wave_change recent[WAVE_LENGTH];
    uint64_t count;
    uint64_t next_due;        /* the earliest of `due` that is still to come, or 0 */
    uint64_t due[RULE_COUNT]; /* the count at which a rule's wave is taken; 0 before its finding */
    size_t broken_count;
    enum rule broken[RULE_COUNT];
    struct wave *kept[RULE_COUNT];
};

void waves_add(struct waves *waves, int64_t time_ps, pin_word wires);

/* Returns whether any rule has just been broken for the first time. */
bool waves_notice(struct waves *waves, const struct checker *checker);

/* Takes the waves that the end of the run cut short. */
void waves_finish(struct waves *waves);

void waves_free(struct waves *waves);

#endif
