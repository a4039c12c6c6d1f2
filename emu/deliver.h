/* Hands the transfers that a bus front end has decoded to the chips, and gets their answers. */
#ifndef EMU_DELIVER_H
#define EMU_DELIVER_H

#include "emu/sim.h"

void deliver_power_on(struct sim *sim);

/* RST fell. */
void deliver_reset(struct sim *sim);

/* Deals with checker.last: a write, the end of a read, or the part of a byte. `before` is the
 * pins up to this instant. */
void deliver_transfer(struct sim *sim, pin_word before);

/* Does the last write again with undefined bits, after a hold time turned out too short. */
void deliver_spoiled(struct sim *sim);

/* Does as many data writes as can only store their byte, and returns how many. The first is at
 * `stamp`, and each next comes `step_ps` later. */
size_t deliver_plain_writes(struct sim *sim, const uint8_t *bytes, size_t count, struct stamp stamp,
                            int64_t step_ps);

/* What the chips that the strobe selected answer to its read. */
struct answer deliver_answer(const struct sim *sim, int64_t time_ps);

/* When that next changes by itself after `time_ps`; INT64_MAX if it does not. */
int64_t deliver_next_answer(const struct sim *sim, int64_t time_ps);

void deliver_to_watchers(struct sim *sim, const struct transfer *transfer);

#endif
