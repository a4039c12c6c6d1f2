#include "emu/rom_master.h"

#include <string.h>

#include "emu/master_plan.h"

#define DEFAULT_PERIOD_PS NS(250)

/* An action with no pins samples ROM_SO. */
struct action {
    int64_t time_ps;
    uint32_t pins;
    bool high;
};

/* Forced intervals can put edges in any order, so they wait in a short sorted queue. */
struct access {
    const struct master *master;
    uint32_t clock_pins;
    uint32_t data_pins;
    int64_t high_ps;
    int64_t low_ps;
    int64_t setup_ps;
    int64_t hold_ps;         /* 0: the bit stays until the next is set up */
    int64_t sample_ps;       /* after the fall */
    struct action queue[16]; /* the edges around a selection, and those of two bits */
    size_t queued;
    uint8_t *bytes;
    size_t kept;
    size_t bits_sampled;
};

/* The forced interval, or else the wanted one made legal. */
static int64_t interval(struct demands demands, enum rule rule, int64_t wanted_ps)
{
    return forced_or(demands, rule, time_max(wanted_ps, demands.limit_ps[rule]));
}

static void plan_clock(struct access *access)
{
    const struct master *master = access->master;
    struct demands demands = demands_of(master);
    int64_t period_ps = forced_or(demands, RULE_FC, master->timing.clock_period_ps);
    int64_t least_high_ps = interval(demands, RULE_TCH, 0);
    int64_t least_low_ps = interval(demands, RULE_TCL, interval(demands, RULE_TCLQV, 0));

    if (period_ps == 0) {
        period_ps = interval(demands, RULE_TDVCH, 0) + interval(demands, RULE_TCHDX, 0);
        period_ps = time_max(period_ps, 2 * time_max(least_high_ps, least_low_ps));
        period_ps = time_max(period_ps, time_max(DEFAULT_PERIOD_PS, demands.limit_ps[RULE_FC]));
    }
    int64_t low_ps = period_ps - forced_or(demands, RULE_TCH, period_ps / 2);
    access->low_ps = time_max(forced_or(demands, RULE_TCL, low_ps), 1);
    access->high_ps = time_max(forced_or(demands, RULE_TCH, period_ps - access->low_ps), 1);
    period_ps = access->high_ps + access->low_ps;

    int64_t setup_ps = time_max(access->low_ps, demands.limit_ps[RULE_TDVCH]);
    setup_ps = time_min(setup_ps, period_ps - interval(demands, RULE_TCHDX, 0));
    /* A change at the very instant of an edge comes after it, so a setup is at least 1 ps. */
    access->setup_ps = time_max(time_min(forced_or(demands, RULE_TDVCH, setup_ps), period_ps), 1);
    access->hold_ps = time_min(forced_or(demands, RULE_TCHDX, 0), period_ps - access->setup_ps);
    /* The last bit must be sampled while the chip is still selected. */
    int64_t latest_ps =
        time_min(period_ps - 1, access->low_ps + forced_or(demands, RULE_TCHSH, period_ps));
    access->sample_ps = time_min(interval(demands, RULE_TCLQV, access->low_ps), latest_ps);
}

static void schedule(struct access *access, int64_t time_ps, uint32_t pins, bool high)
{
    size_t at = access->queued++;

    for (; at > 0 && access->queue[at - 1].time_ps > time_ps; at--)
        access->queue[at] = access->queue[at - 1];
    access->queue[at] = (struct action){time_ps, pins, high};
}

static void sample(struct access *access)
{
    struct sim *sim = access->master->sim;
    pin_word wires = sim_sample(sim, PIN_BIT(PIN_ROM_SO), access->master->origin);
    size_t bit = access->bits_sampled++;

    if (bit / 8 < access->kept && sim_levels(sim, wires) & PIN_BIT(PIN_ROM_SO))
        access->bytes[bit / 8] |= (uint8_t)(0x80 >> bit % 8);
}

static void play_until(struct access *access, int64_t time_ps)
{
    struct sim *sim = access->master->sim;
    size_t done = 0;

    for (; done < access->queued && access->queue[done].time_ps <= time_ps; done++) {
        const struct action *action = &access->queue[done];
        if (action->time_ps > sim_now(sim))
            sim_advance_to(sim, action->time_ps);
        if (action->pins)
            sim_set(sim, pins_mask(action->pins), action->high ? action->pins : 0,
                    access->master->origin);
        else
            sample(access);
    }
    access->queued -= done;
    memmove(access->queue, access->queue + done, access->queued * sizeof *access->queue);
}

static bool idles_high(const struct master *master)
{
    return master->timing.spi_mode >= 2;
}

/* Returns the time of the first rising edge. tSHSL and tCHSL start at an edge before the read, so
 * when they are forced that edge is made: an empty selection, or a clock pulse. */
static int64_t select_chip(struct access *access)
{
    const struct master *master = access->master;
    struct demands demands = demands_of(master);
    const uint32_t cs = PIN_BIT(PIN_ROM_CS);
    int64_t period_ps = access->high_ps + access->low_ps;
    int64_t rest_ps = time_max(demands.limit_ps[RULE_TSHSL], period_ps);
    int64_t deselected_ps = time_max(forced_or(demands, RULE_TSHSL, rest_ps), 1);
    int64_t after_rise_ps = forced_or(demands, RULE_TCHSL, 0);
    int64_t now_ps = sim_now(master->sim);
    int64_t select_ps = now_ps + 2 * rest_ps + time_max(deselected_ps, after_rise_ps);
    int64_t lead_ps = interval(demands, RULE_TSLCH, period_ps);

    schedule(access, now_ps, cs, true);
    schedule(access, now_ps + rest_ps / 2, access->clock_pins, idles_high(master));
    if (is_forced(demands, RULE_TSHSL)) {
        schedule(access, select_ps - deselected_ps - GLITCH_PS, cs, false);
        schedule(access, select_ps - deselected_ps, cs, true);
    }
    if (is_forced(demands, RULE_TCHSL)) {
        schedule(access, select_ps - after_rise_ps - access->low_ps, access->clock_pins, false);
        schedule(access, select_ps - after_rise_ps, access->clock_pins, true);
        /* Else the first bit's fall could come before that pulse. */
        if (after_rise_ps + lead_ps <= access->low_ps)
            schedule(access, select_ps - after_rise_ps / 2, access->clock_pins, false);
    }
    schedule(access, select_ps, cs, false);
    return select_ps + time_max(lead_ps, 1);
}

static void deselect_chip(struct access *access, int64_t last_rise_ps)
{
    const struct master *master = access->master;
    struct demands demands = demands_of(master);
    int64_t period_ps = access->high_ps + access->low_ps;
    int64_t end_ps = last_rise_ps + interval(demands, RULE_TCHSH, period_ps);
    int64_t fall_ps = last_rise_ps + access->high_ps;

    if (is_forced(demands, RULE_TSHCH))
        fall_ps = time_min(fall_ps, end_ps + (master->timing.forced_ps[RULE_TSHCH] + 1) / 2);
    if (!idles_high(master) || is_forced(demands, RULE_TSHCH))
        schedule(access, fall_ps, access->clock_pins, false);
    schedule(access, end_ps, PIN_BIT(PIN_ROM_CS), true);
    if (is_forced(demands, RULE_TSHCH)) {
        end_ps += time_max(master->timing.forced_ps[RULE_TSHCH], 1);
        schedule(access, end_ps, access->clock_pins, true);
        schedule(access, end_ps + access->high_ps, access->clock_pins, idles_high(master));
    }
    play_until(access, INT64_MAX);
    sim_advance_to(master->sim, end_ps + period_ps);
}

void rom_master_read(const struct master *master, const struct rom_read *read, uint8_t *bytes,
                     size_t kept)
{
    struct access access = {
        .master = master,
        .clock_pins = PIN_BIT(PIN_ROM_SCLK) | (read->shared ? PIN_BIT(PIN_SCL) : 0),
        .data_pins = PIN_BIT(PIN_ROM_SI) | (read->shared ? PIN_BIT(PIN_SDA) : 0),
        .bytes = memset(bytes, 0, kept),
        .kept = kept,
    };
    uint32_t opcode = read->fast ? FONT_ROM_FAST_READ : FONT_ROM_READ;
    uint32_t command = opcode << 24 | (read->address & 0xFFFFFF);
    struct demands demands = demands_of(master);
    size_t first_data = read->fast ? 40 : 32;

    plan_clock(&access);
    int64_t period_ps = access.high_ps + access.low_ps;
    int64_t rise_ps = select_chip(&access) - period_ps;
    for (size_t bit = 0; bit < first_data + 8 * read->count && !sim_stopped(master->sim); bit++) {
        rise_ps += period_ps;
        schedule(&access, rise_ps - access.low_ps, access.clock_pins, false);
        if (bit < 32) {
            bool high = command >> (31 - bit) & 1;
            schedule(&access, rise_ps - access.setup_ps, access.data_pins, high);
            if (is_forced(demands, RULE_TCHDX))
                schedule(&access, rise_ps + access.hold_ps, access.data_pins, !high);
        } else if (bit >= first_data) {
            schedule(&access, rise_ps - access.low_ps + access.sample_ps, 0, false);
        }
        schedule(&access, rise_ps, access.clock_pins, true);
        play_until(&access, rise_ps);
    }
    deselect_chip(&access, rise_ps);
}
