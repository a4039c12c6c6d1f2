/* Sample rates: as files spell them, as times, and as the grid that a capture's times lie on. */
#ifndef FRONTENDS_CAPTURE_SAMPLE_RATE_H
#define FRONTENDS_CAPTURE_SAMPLE_RATE_H

#include "emu/sim.h"

/* Turns sample numbers into times, without the drift of a period rounded to picoseconds. */
struct sample_clock {
    int64_t whole_ps;
    double fraction_ps;
    uint64_t most; /* samples that fit into simulated time */
};

void sample_clock_init(struct sample_clock *clock, int64_t rate_hz);

static inline int64_t sample_clock_time(const struct sample_clock *clock, uint64_t sample)
{
    return (int64_t)sample * clock->whole_ps +
           (int64_t)((double)(int64_t)sample * clock->fraction_ps + 0.5);
}

/* "24 MHz", "1,5 MHz", "500000", whatever follows it. sigrok's "mHz" is megahertz.
 * 0 if it is no rate. */
int64_t sample_rate_parse(const char *text);

/* The roundest rate whose period is this, to the picosecond: 41667 gives 24 MHz. */
int64_t sample_rate_of_period(int64_t period_ps);

/* Rounded up, so that it covers a step between any two samples. */
int64_t sample_rate_period_ps(int64_t rate_hz);

/* The lowest rate that could have produced these times, allowing for how they were rounded.
 * 0 if they are too few to tell, or on no grid coarser than a nanosecond. */
int64_t sample_rate_infer(const struct pin_event *events, size_t count);

/* The exact grid on which the opening of a capture lay. */
struct sample_grid {
    int64_t origin_ps;
    int64_t step_ps; /* 0: there is none */
};

/* A step of 0 unless the events, but for the first, are whole periods apart. */
struct sample_grid sample_grid_of(const struct pin_event *events, size_t count, int64_t period_ps);

/* A time off the grid shows that the period is at most its distance from it. INT64_MAX if it is
 * on the grid. */
int64_t sample_grid_bound_ps(struct sample_grid grid, int64_t time_ps);

/* "24 MHz" */
struct words sample_rate_words(int64_t rate_hz);

#endif
