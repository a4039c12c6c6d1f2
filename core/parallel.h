/* The parallel front ends: 6800, 8080 and KS0108. They differ in which pins make the strobe and
 * in the names of their limits.
 *
 * On the ST756x the strobe is its overlap with CS. On the KS0108 it is E alone, and the chip
 * selects count as address. Address and data are taken when the strobe ends. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/change.h"

struct parallel_rules {
    enum rule address_setup;
    enum rule address_hold;
    enum rule cycle;
    enum rule data_setup;
    enum rule data_hold;
    enum rule access;
    enum rule active[2]; /* write, read */
    enum rule idle[2];   /* before a write, before a read */
};

const struct parallel_rules *parallel_rules(enum bus bus);

/* The pins that can make a strobe on a parallel bus. */
static inline uint32_t parallel_strobe_pins(enum bus bus)
{
    return bus == BUS_8080 ? PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD) : PIN_BIT(PIN_E);
}

/* What follows the end of a read. */
struct after_read {
    int64_t valid_ps;    /* the data stays this long (tOH's least, tDHR) */
    int64_t released_ps; /* and the bus is free by then (tOH's most) */
    int64_t rw_hold_ps;  /* R/W must stay this long, where that is more than the address hold */
};

struct parallel {
    enum bus bus;
    uint32_t select_pins;
    struct after_read after_read;

    /* The strobe under way. */
    bool active;
    /* The first, on a pin that has been asserted since power-on, as an 8051's E is. The host is
     * still setting up its pins, so the address may wander and the bus may be driven. */
    bool inherited;
    bool reading;
    bool data;
    uint8_t chips; /* the latest that it selected */
    bool sampled;
    bool contended;
    bool select_floating;
    uint32_t undefined_pins;
    int64_t start_ps;
    int64_t drive_ps; /* when it became a read */

    /* Earlier edges. Only strobes that selected a chip count. */
    int64_t last_start_ps;
    int64_t end_ps;
    int64_t write_end_ps;
    int64_t read_end_ps;
    int64_t data_ps;
    struct stamp address;

    bool strobe_has_moved;
    uint64_t unselected_strobes;
};

void parallel_init(struct parallel *bus, enum bus type, uint32_t select_pins,
                   struct after_read after_read);

/* Takes a change. If it returns true, a strobe ended and its transfer is in checker->last (a
 * read's without its byte): deal with it, and then call parallel_finish_change() in either case. */
bool parallel_begin_change(struct parallel *bus, struct checker *checker,
                           const struct pin_change *change);
void parallel_finish_change(struct parallel *bus, struct checker *checker,
                            const struct pin_change *change);

/* Whether a chip is answering a read. */
static inline bool parallel_is_read(const struct parallel *bus)
{
    return bus->active && bus->reading && bus->chips;
}

/* The host reads D0..D7 now. */
void parallel_sample(struct parallel *bus, struct checker *checker);

/* Something else drove D0..D7 during the latest read. */
void parallel_report_fight(struct parallel *bus, struct checker *checker);

/* The host is driving D0..D7 now: contention, if the module is too. */
void parallel_host_drives(struct parallel *bus, struct checker *checker);

enum output_phase {
    OUTPUT_FLOATING,
    OUTPUT_CHANGING, /* driven, but not to be relied on */
    OUTPUT_ANSWER,
    OUTPUT_HOLDING, /* still the answer of the read that has ended */
};

/* What the module does with D0..D7 at a time no earlier than the last change. */
enum output_phase parallel_output(const struct parallel *bus, const struct checker *checker,
                                  int64_t time_ps);

/* When that next changes by itself after `time_ps`; INT64_MAX if it does not. */
int64_t parallel_next_change(const struct parallel *bus, const struct checker *checker,
                             int64_t time_ps);

#endif
