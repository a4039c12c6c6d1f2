/* Inside the bus master: the plan of coming pin changes, and the two kinds of bus that fill it. */
#ifndef EMU_MASTER_PLAN_H
#define EMU_MASTER_PLAN_H

#include "emu/master.h"

/* The least time for which a pin shows the opposite level, outside a forced interval. */
#define GLITCH_PS NS(1)

/* What a plan is worked out from. */
struct demands {
    const struct master_timing *timing;
    const int64_t *limit_ps;
};

static inline struct demands demands_of(const struct master *master)
{
    return (struct demands){&master->timing, master->sim->checker.limit_ps};
}

static inline bool is_forced(struct demands demands, enum rule rule)
{
    return demands.timing->forced[rule];
}

static inline int64_t forced_or(struct demands demands, enum rule rule, int64_t otherwise_ps)
{
    return is_forced(demands, rule) ? demands.timing->forced_ps[rule] : otherwise_ps;
}

/* How long after its edge a pin is free for its next level. */
static inline int64_t hold_for(struct demands demands, enum rule rule)
{
    return is_forced(demands, rule) ? time_max(demands.timing->forced_ps[rule], 0) + GLITCH_PS
                                    : demands.limit_ps[rule];
}

void plan_change(struct master *master, int64_t time_ps, pin_word mask, pin_word levels);

static inline void plan_pins(struct master *master, int64_t time_ps, uint32_t pins, uint32_t levels)
{
    plan_change(master, time_ps, pins_mask(pins), levels & pins);
}

/* Plans a change that must show: if the pins are at those levels already, they leave them first. */
void plan_visibly(struct master *master, int64_t time_ps, uint32_t pins, uint32_t levels);

/* Whether the pins will be at these levels at a time. */
bool plan_holds(const struct master *master, int64_t time_ps, uint32_t pins, uint32_t levels);

/* Makes the planned changes up to and at a time, and moves to it. */
void plan_play(struct master *master, int64_t time_ps);

/* Makes them all, and moves on to `time_ps` if that is later. */
void plan_finish(struct master *master, int64_t time_ps);

/* Where a forced tR wants the first edge; `natural_ps` if it has no say. */
int64_t plan_first_edge(struct master *master, int64_t natural_ps);

/* The levels that select these chips and no others. */
uint32_t select_levels(const struct master *master, unsigned chips);

/* Each returns a fault, or NULL. */
const char *serial_timing(struct demands demands, struct spi_clock *clock, int64_t *setup_ps);
const char *strobe_timing_fault(struct demands demands, enum bus bus);

void serial_write(struct master *master, bool data, const uint8_t *bytes, size_t count);
void serial_end(struct master *master);
void strobe_write(struct master *master, bool data, uint8_t byte);
void strobe_end(struct master *master);

#endif
