#include "emu/supply.h"

static const double typical_ua[POWER_STATE_COUNT] = {
    [POWER_SHOWING] = 150,
    [POWER_DISPLAY_OFF] = 95,
    [POWER_SAVE] = 8,
};

bool supply_average_ua(const struct sim *sim, double *current_ua)
{
    double charge = 0;

    if (sim->config.module.chip != CHIP_ST7567)
        return false;
    for (int state = 0; state < POWER_STATE_COUNT; state++)
        charge += typical_ua[state] * (double)sim_time_in_power_state(sim, (enum power_state)state);
    *current_ua = sim_now(sim) > 0 ? charge / (double)sim_now(sim) : typical_ua[sim->power_state];
    return true;
}
