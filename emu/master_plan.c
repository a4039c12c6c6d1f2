#include "emu/master_plan.h"

#include <string.h>

void plan_change(struct master *master, int64_t time_ps, pin_word mask, pin_word levels)
{
    size_t at = master->planned;
    while (at && master->plan[at - 1].time_ps > time_ps)
        at--;
    if (at && master->plan[at - 1].time_ps == time_ps) {
        struct planned_change *same = &master->plan[at - 1];
        same->mask |= mask;
        same->levels = (same->levels & ~mask) | levels;
        return;
    }
    for (size_t i = master->planned++; i > at; i--)
        master->plan[i] = master->plan[i - 1];
    master->plan[at] = (struct planned_change){time_ps, mask, levels};
}

bool plan_holds(const struct master *master, int64_t time_ps, uint32_t pins, uint32_t levels)
{
    pin_word word = master->sim->staged;
    for (size_t i = 0; i < master->planned && master->plan[i].time_ps <= time_ps; i++)
        word = (word & ~master->plan[i].mask) | master->plan[i].levels;
    return (word & pins_mask(pins)) == (levels & pins);
}

void plan_visibly(struct master *master, int64_t time_ps, uint32_t pins, uint32_t levels)
{
    if (plan_holds(master, time_ps - GLITCH_PS, pins, levels))
        plan_pins(master, time_ps - GLITCH_PS, pins, ~levels);
    plan_pins(master, time_ps, pins, levels);
}

/* Changes at one time must act together, so time moves only when it has to. */
static void reach(struct sim *sim, int64_t time_ps)
{
    if (time_ps > sim_now(sim))
        sim_advance_to(sim, time_ps);
}

void plan_play(struct master *master, int64_t time_ps)
{
    size_t done = 0;
    for (; done < master->planned && master->plan[done].time_ps <= time_ps; done++) {
        const struct planned_change *change = &master->plan[done];
        reach(master->sim, change->time_ps);
        sim_set(master->sim, change->mask, change->levels, master->origin);
    }
    master->planned -= done;
    memmove(master->plan, master->plan + done, master->planned * sizeof master->plan[0]);
    reach(master->sim, time_ps);
}

void plan_finish(struct master *master, int64_t time_ps)
{
    if (master->planned)
        time_ps = time_max(time_ps, master->plan[master->planned - 1].time_ps);
    plan_play(master, time_ps);
}

int64_t plan_first_edge(struct master *master, int64_t natural_ps)
{
    int64_t reset_end_ps = master->reset_end_ps;
    master->reset_end_ps = TIME_NEVER;
    if (!master->timing.forced[RULE_TR])
        return natural_ps;
    int64_t forced_ps = reset_end_ps + master->timing.forced_ps[RULE_TR];
    return forced_ps >= sim_now(master->sim) ? forced_ps : natural_ps;
}

uint32_t select_levels(const struct master *master, unsigned chips)
{
    return (~chips << PIN_CS ^ master->sim->inverted) &
           module_select_pins(&master->sim->config.module);
}
