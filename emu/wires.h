/* What the wires show: the source's pins together with what the module drives back. */
#ifndef EMU_WIRES_H
#define EMU_WIRES_H

#include "emu/sim.h"

/* At a time no earlier than the last change. */
pin_word wires_at(const struct sim *sim, int64_t time_ps);

/* The wires now, but with any answer that the module is still putting on them. */
pin_word wires_once_settled(const struct sim *sim);

/* Whether the host drives any of D0..D7, as far as the source can tell. */
static inline bool wires_host_drives(const struct sim *sim)
{
    if (sim->config.captured)
        return pin_level(sim->pins, PROBE_HOST_DRIVES) == LEVEL_1;
    return pins_driven(sim->pins) & PINS_DATA & ~((uint32_t)sim->pins >> PINS_WEAK_SHIFT);
}

/* Tells the watchers of the wires at this time, if they have changed. */
void wires_show(struct sim *sim, int64_t time_ps);

/* Tells them of the changes that the module makes by itself, up to and at this time. */
void wires_show_until(struct sim *sim, int64_t time_ps);

#endif
