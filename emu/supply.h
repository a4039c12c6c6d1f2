/* The ST7567's supply current, from its datasheet's typical figures. No backlight is included. */
#ifndef EMU_SUPPLY_H
#define EMU_SUPPLY_H

#include "emu/sim.h"

/* The average from power-on to now, in microamperes. Returns false for another controller. */
bool supply_average_ua(const struct sim *sim, double *current_ua);

#endif
