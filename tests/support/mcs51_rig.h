/* A bare 8051 with a recorder on its pins, for tests of the CPU alone. */
#ifndef TESTS_SUPPORT_MCS51_RIG_H
#define TESTS_SUPPORT_MCS51_RIG_H

#include <stddef.h>

#include "frontends/mcu/mcs51.h"

struct rig_change {
    uint64_t tick;
    int port;
    uint8_t level;
    uint8_t strong;
};

struct rig {
    struct mcs51 cpu;
    uint8_t pulled_low; /* what the outside does to any port that is read */
    bool answers;       /* it drives P0 in a bus read */
    uint64_t sensed_at;
    uint64_t last_tick;
    bool out_of_order;
    uint64_t digest; /* of every change and byte sent */
    size_t change_count;
    struct rig_change changes[64]; /* the first of them */
    size_t sent_count;
    uint8_t sent[8];
};

/* Every pin is wired, and code memory holds NOPs. The caller frees it. */
struct rig *rig_create(bool has_bus);

void rig_load(struct rig *rig, unsigned address, const uint8_t *code, size_t size);

#define RIG_LOAD(rig, address, ...)                                                                \
    rig_load(rig, address, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Runs two copies of a program, one in long strides and one cycle by cycle, pressing `pins` of P1
 * and P3 half-way. Returns whether they ended alike and gave their edges in order. */
bool rig_strides_agree(const uint8_t *code, size_t size, uint8_t pins, uint64_t cycles);

#endif
