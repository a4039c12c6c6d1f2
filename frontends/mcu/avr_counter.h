/* The count and the flags of an AVR timer, apart from its registers and its clock.
 *
 * Time is in the timer's own ticks. Not modelled: the output compare pins, and input capture. */
#ifndef FRONTENDS_MCU_AVR_COUNTER_H
#define FRONTENDS_MCU_AVR_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

#define COUNTER_COMPARES 3

/* A set of flags has bit n for flag n. The compare units come first. */
enum {
    COUNTER_OVERFLOW = COUNTER_COMPARES,
    COUNTER_CAPTURE,
    COUNTER_FLAGS,
};

struct counter {
    bool wide;    /* of 16 bits */
    uint8_t mode; /* the WGM bits */
    bool down;
    bool match_blocked; /* for one tick after the count is written */
    uint16_t count;
    uint16_t capture;                   /* ICRn */
    uint16_t buffer[COUNTER_COMPARES];  /* OCRnx as written... */
    uint16_t compare[COUNTER_COMPARES]; /* ...and as used, which in the PWM modes lags */
};

/* Call after a change to `mode` or `buffer`. */
void counter_settle(struct counter *counter);

/* Returns the flags that were raised. Any number of ticks costs about the same. */
unsigned counter_advance(struct counter *counter, uint64_t ticks);

/* After how many ticks one of `flags` is next raised; 0 if never. */
uint64_t counter_ticks_until(struct counter counter, unsigned flags);

#endif
