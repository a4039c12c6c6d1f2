/* The bus master on 4-wire SPI. Every change is placed relative to a rising edge of SCL. */
#include "emu/master_plan.h"

#define COMFORTABLE_PERIOD_PS NS(250)

#define SCL PIN_BIT(PIN_SCL)
#define SDA PIN_BIT(PIN_SDA)
#define A0 PIN_BIT(PIN_A0)
#define CS PIN_BIT(PIN_CS)

/* The period that tSCYC or the clock rate fixes, or 0. A forced width outranks the clock rate. */
static int64_t fixed_period(struct demands demands)
{
    int64_t high_ps = forced_or(demands, RULE_TSHW, 0);
    int64_t low_ps = forced_or(demands, RULE_TSLW, 0);
    int64_t clock_ps = demands.timing->clock_period_ps;
    if (high_ps && low_ps)
        clock_ps = high_ps + low_ps;
    else if (high_ps + low_ps >= clock_ps)
        clock_ps = 0;
    return forced_or(demands, RULE_TSCYC, clock_ps);
}

static struct spi_clock clock_for(struct demands demands)
{
    const int64_t *limit_ps = demands.limit_ps;
    int64_t period_ps = fixed_period(demands);
    if (!period_ps && !is_forced(demands, RULE_TSCYC)) {
        int64_t data_ps =
            forced_or(demands, RULE_TSDS, limit_ps[RULE_TSDS]) + hold_for(demands, RULE_TSDH);
        period_ps =
            time_max(limit_ps[RULE_TSCYC], 2 * time_max(limit_ps[RULE_TSHW], limit_ps[RULE_TSLW]));
        period_ps = time_max(time_max(period_ps, data_ps + 2 * GLITCH_PS), COMFORTABLE_PERIOD_PS);
        int64_t forced_ps = forced_or(demands, RULE_TSHW, forced_or(demands, RULE_TSLW, 0));
        period_ps = time_max(period_ps, forced_ps + period_ps / 2);
    }

    int64_t high_ps = period_ps / 2;
    /* The widths add up to the period, so a short period must break one; spare the other. */
    if (is_forced(demands, RULE_TSCYC) && high_ps < limit_ps[RULE_TSHW] &&
        2 * period_ps > 3 * limit_ps[RULE_TSHW])
        high_ps = limit_ps[RULE_TSHW];
    high_ps = forced_or(demands, RULE_TSHW,
                        period_ps - forced_or(demands, RULE_TSLW, period_ps - high_ps));
    return (struct spi_clock){high_ps, period_ps - high_ps};
}

const char *serial_timing(struct demands demands, struct spi_clock *clock, int64_t *setup_ps)
{
    *clock = clock_for(demands);
    if (clock->high_ps <= 0 || clock->low_ps <= 0)
        return "SCL must be high for some time and low for some time in each period";
    if (clock->low_ps != forced_or(demands, RULE_TSLW, clock->low_ps))
        return "tSHW and tSLW must add up to tSCYC";

    int64_t period_ps = clock->high_ps + clock->low_ps;
    int64_t most_ps = period_ps - hold_for(demands, RULE_TSDH);
    int64_t least_ps = demands.limit_ps[RULE_TSDS];
    bool data_forced = is_forced(demands, RULE_TSDS) || is_forced(demands, RULE_TSDH);
    int mode = demands.timing->spi_mode;
    if (mode == 1 || mode == 2) {
        *setup_ps = mode == 1 ? 0 : period_ps;
        return data_forced ? "in SPI modes 1 and 2 SDA moves with SCL's rise, so tSDS and tSDH "
                             "cannot be forced"
                           : NULL;
    }
    /* SDA moves with the fall, unless that would break a limit which need not be broken. */
    *setup_ps = clock->low_ps;
    if (least_ps <= most_ps || is_forced(demands, RULE_TSDH))
        *setup_ps = time_min(time_max(*setup_ps, least_ps), most_ps);
    *setup_ps = forced_or(demands, RULE_TSDS, *setup_ps);
    if (*setup_ps < 0 || *setup_ps + forced_or(demands, RULE_TSDH, 0) > period_ps)
        return "tSDS and tSDH together must fit in SCL's period";
    return NULL;
}

static int64_t period_of(const struct master *master)
{
    return master->clock.high_ps + master->clock.low_ps;
}

/* How long before its rise a bit begins. */
static int64_t lead_of(const struct master *master)
{
    return time_max(master->clock.low_ps, master->sda_setup_ps);
}

/* Plans a byte and plays it as far as its eighth rise. */
static void send_byte(struct master *master, uint8_t byte, int64_t rise_ps)
{
    const struct master_timing *timing = &master->timing;
    for (int bit = 7; bit >= 0; bit--, rise_ps += period_of(master)) {
        uint32_t level = byte >> bit & 1 ? SDA : 0;
        plan_pins(master, rise_ps - master->clock.low_ps, SCL, 0);
        if (timing->forced[RULE_TSDS])
            plan_visibly(master, rise_ps - master->sda_setup_ps, SDA, level);
        else
            plan_pins(master, rise_ps - master->sda_setup_ps, SDA, level);
        plan_pins(master, rise_ps, SCL, SCL);
        if (timing->forced[RULE_TSDH])
            plan_pins(master, rise_ps + timing->forced_ps[RULE_TSDH], SDA, ~level);
        master->last_edge_ps = rise_ps;
    }
    plan_play(master, master->last_edge_ps);
}

/* Takes the short cut for as many bytes as it allows, from an eighth rise. */
static size_t stream(struct master *master, const uint8_t *bytes, size_t count)
{
    if (master->planned || master->sda_setup_ps != master->clock.low_ps ||
        master->timing.forced[RULE_TSDS] || master->timing.forced[RULE_TSDH] ||
        master->last_edge_ps != sim_now(master->sim))
        return 0;
    size_t done = sim_stream(master->sim, &master->clock, bytes, count, master->origin);
    master->last_edge_ps = sim_now(master->sim);
    return done;
}

static void send_framed_byte(struct master *master, uint32_t a0, uint8_t byte)
{
    struct demands demands = demands_of(master);
    int64_t now_ps = sim_now(master->sim);
    int64_t to_eighth_ps = 7 * period_of(master);
    int64_t a0_free_ps = time_max(now_ps, master->last_edge_ps + hold_for(demands, RULE_TSAH));
    int64_t a0_lead_ps = forced_or(demands, RULE_TSAS, demands.limit_ps[RULE_TSAS]) - to_eighth_ps;
    int64_t select_ps =
        forced_or(demands, RULE_TCSS,
                  time_max(lead_of(master), demands.limit_ps[RULE_TCSS]) + master->clock.high_ps);

    int64_t rise_ps = master->in_frame ? time_max(master->last_edge_ps + period_of(master),
                                                  now_ps + lead_of(master))
                                       : now_ps + time_max(select_ps, lead_of(master) + GLITCH_PS);
    if (!plan_holds(master, INT64_MAX, A0, a0) || is_forced(demands, RULE_TSAS))
        rise_ps = time_max(rise_ps, a0_free_ps + time_max(a0_lead_ps, 0) + 2 * GLITCH_PS);
    rise_ps = plan_first_edge(master, rise_ps);
    if (!master->in_frame)
        plan_pins(master, rise_ps - select_ps, CS, select_levels(master, 1));
    master->in_frame = true;

    int64_t a0_ps = rise_ps - time_max(lead_of(master), a0_lead_ps + 2 * GLITCH_PS);
    plan_pins(master, time_max(a0_ps, a0_free_ps), A0, a0);
    if (is_forced(demands, RULE_TSAS))
        plan_visibly(master, rise_ps - a0_lead_ps, A0, a0);
    if (is_forced(demands, RULE_TSAH))
        plan_pins(master, rise_ps + to_eighth_ps + forced_or(demands, RULE_TSAH, 0), A0, ~a0);
    send_byte(master, byte, rise_ps);
}

void serial_write(struct master *master, bool data, const uint8_t *bytes, size_t count)
{
    uint32_t a0 = data ? A0 : 0;
    bool a0_steady = !master->timing.forced[RULE_TSAS] && !master->timing.forced[RULE_TSAH];
    for (size_t done = 0; done < count && !sim_stopped(master->sim);) {
        if (master->in_frame && a0_steady && plan_holds(master, INT64_MAX, A0, a0))
            done += stream(master, bytes + done, count - done);
        if (done < count)
            send_framed_byte(master, a0, bytes[done++]);
    }
}

static int64_t plan_idle_clock(struct master *master)
{
    int64_t done_ps = master->last_edge_ps + master->clock.high_ps;
    if (master->timing.spi_mode < 2)
        plan_pins(master, done_ps, SCL, 0);
    return done_ps;
}

void serial_end(struct master *master)
{
    struct demands demands = demands_of(master);
    int64_t hold_ps = time_max(master->clock.high_ps, demands.limit_ps[RULE_TCSH]);
    int64_t deselect_ps =
        master->last_edge_ps + forced_or(demands, RULE_TCSH, hold_ps + master->clock.low_ps / 2);
    plan_pins(master, deselect_ps, CS, select_levels(master, 0));
    plan_finish(master, plan_idle_clock(master));
    /* A raw change of pins may come next: leave it no hold time to break. */
    hold_ps = time_max(demands.limit_ps[RULE_TSAH], demands.limit_ps[RULE_TSDH]);
    plan_finish(master, sim_now(master->sim) + time_max(master->clock.high_ps, hold_ps));
}

void master_shift(struct master *master, const uint8_t *bytes, size_t count)
{
    if (!count)
        return;
    send_byte(master, bytes[0], sim_now(master->sim) + lead_of(master));
    for (size_t done = 1; done < count && !sim_stopped(master->sim);) {
        done += stream(master, bytes + done, count - done);
        if (done < count)
            send_byte(master, bytes[done++], master->last_edge_ps + period_of(master));
    }
    plan_finish(master, plan_idle_clock(master));
}
