/* One instant's change of the pins, as the bus front ends see it. Chip selects are active low
 * here, whatever the module's polarity. */
#ifndef CORE_CHANGE_H
#define CORE_CHANGE_H

#include "core/checker.h"

struct pin_change {
    pin_word before;
    pin_word after;
    uint32_t moved; /* pins whose level differs; a pin's first level is no move */
    /* The last 0 or 1 of each pin. Clocks and strobes go by these: passing through x or z on the
     * way is one edge, and passing through it and back is none. */
    uint32_t was;
    uint32_t is;
};

static inline uint32_t change_rose(const struct pin_change *change)
{
    return change->moved & change->is & ~change->was;
}

static inline uint32_t change_fell(const struct pin_change *change)
{
    return change->moved & change->was & ~change->is;
}

/* The pins that are at a firm 0. */
static inline uint32_t pins_low(pin_word word)
{
    return ~(uint32_t)word & ~pins_undefined(word);
}

/* Reports that a transfer depended on the first of `pins`, which was x or z. */
void change_report_undefined(struct checker *checker, enum bus bus, uint32_t pins);

#endif
