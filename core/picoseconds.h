/* Simulated time: a signed 64-bit count of picoseconds from power-on. */
#ifndef CORE_PICOSECONDS_H
#define CORE_PICOSECONDS_H

#include <stdint.h>

#define NS(n) (INT64_C(1000) * (n))
#define US(n) (INT64_C(1000000) * (n))
#define MS(n) (INT64_C(1000000000) * (n))
#define SECONDS(n) (INT64_C(1000000000000) * (n))

/* The end of time. It keeps the interval since TIME_NEVER within 63 bits. */
#define TIME_MAX_PS SECONDS(INT64_C(40) * 24 * 3600)

/* The time of an edge that has not happened: an interval since it breaks no limit. */
#define TIME_NEVER (-(INT64_C(1) << 62))

static inline int64_t time_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t time_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

/* A figure in words. Returned by value, so it lasts to the end of the calling expression. */
struct words {
    char text[48];
};

/* An interval in its natural unit: "15 ns", "1.5 us". */
struct words words_for_interval(int64_t ps);

/* A moment, to the nanosecond or finer: "1.204350 ms". */
struct words words_for_moment(int64_t ps);

/* The frequency that has this period, rounded down: "12.5 MHz". */
struct words words_for_frequency(int64_t period_ps);

/* "3.3 V" */
struct words words_for_voltage(int mv);

#endif
