#include "emu/master.h"

#include "emu/master_plan.h"

#define SETTLE_PS US(1)

/* Keeps the sum of a transfer's intervals far from the end of time's range. */
#define LONGEST_INTERVAL_PS SECONDS(3600)

void master_init(struct master *master, struct sim *sim)
{
    *master = (struct master){
        .sim = sim,
        .chips = module_select_pins(&sim->config.module) >> PIN_CS,
        .last_start_ps = TIME_NEVER,
        .last_edge_ps = TIME_NEVER,
        .reset_end_ps = TIME_NEVER,
    };
    master_set_timing(master, &(struct master_timing){.spi_mode = 0});
}

static bool may_be_negative(enum bus bus, enum rule rule)
{
    return bus != BUS_SPI && (rule == parallel_rules(bus)->address_setup ||
                              rule == parallel_rules(bus)->address_hold);
}

const char *master_timing_fault(const struct module *module, enum bus bus, int vdd_mv,
                                const struct master_timing *timing)
{
    if (timing->spi_mode < 0 || timing->spi_mode > 3)
        return "the SPI mode must be 0, 1, 2 or 3";
    if (timing->clock_period_ps < 0 || timing->clock_period_ps > LONGEST_INTERVAL_PS)
        return "the clock's period must be an hour or less";
    int64_t limit_ps[RULE_TIMING_COUNT];
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        limit_ps[rule] = module_limit_ps(module, vdd_mv, rule);
        if (!timing->forced[rule])
            continue;
        if (timing->forced_ps[rule] > LONGEST_INTERVAL_PS ||
            timing->forced_ps[rule] < -LONGEST_INTERVAL_PS)
            return "a forced interval must be an hour or less";
        if (timing->forced_ps[rule] < 0 && !may_be_negative(bus, rule))
            return "only the address setup and hold of a parallel bus can be negative";
    }
    if (timing->forced[RULE_TRW] && !timing->forced_ps[RULE_TRW])
        return "a reset pulse of no width is no pulse";

    struct demands demands = {timing, limit_ps};
    struct spi_clock clock;
    int64_t setup_ps;
    return bus == BUS_SPI ? serial_timing(demands, &clock, &setup_ps)
                          : strobe_timing_fault(demands, bus);
}

void master_set_timing(struct master *master, const struct master_timing *timing)
{
    master->timing = *timing;
    if (master->sim->config.bus == BUS_SPI)
        serial_timing(demands_of(master), &master->clock, &master->sda_setup_ps);
}

static void idle(struct master *master, uint32_t spared)
{
    const struct sim_config *config = &master->sim->config;
    master_end(master);
    uint32_t high = PIN_BIT(PIN_RST) | PIN_BIT(PIN_ROM_CS) | select_levels(master, 0);
    if (config->bus == BUS_8080)
        high |= PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD);
    if (master->timing.spi_mode >= 2)
        high |= PIN_BIT(PIN_SCL) | PIN_BIT(PIN_ROM_SCLK);
    int64_t now_ps = sim_now(master->sim);
    plan_pins(master, now_ps, module_pins(&config->module, config->bus) & ~spared, high);
    plan_finish(master, now_ps + SETTLE_PS);
}

void master_idle(struct master *master)
{
    idle(master, PIN_BIT(PIN_ROM_SO));
}

void master_idle_bus(struct master *master)
{
    idle(master, PIN_BIT(PIN_RST) | FONT_ROM_PINS);
}

void master_reset(struct master *master, int64_t width_ps)
{
    struct demands demands = demands_of(master);
    master_end(master);
    if (!width_ps)
        width_ps = time_max(10 * demands.limit_ps[RULE_TRW], SETTLE_PS);
    int64_t now_ps = sim_now(master->sim);
    master->reset_end_ps = now_ps + forced_or(demands, RULE_TRW, width_ps);
    plan_pins(master, now_ps, PIN_BIT(PIN_RST), 0);
    plan_pins(master, master->reset_end_ps, PIN_BIT(PIN_RST), PIN_BIT(PIN_RST));
    /* Under a forced tR the next transfer places itself; the moment keeps this edge apart. */
    int64_t wait_ps = is_forced(demands, RULE_TR)
                          ? time_min(master->timing.forced_ps[RULE_TR], GLITCH_PS)
                          : time_max(demands.limit_ps[RULE_TR], SETTLE_PS);
    plan_finish(master, master->reset_end_ps + wait_ps);
}

void master_write(struct master *master, bool data, const uint8_t *bytes, size_t count)
{
    if (master->sim->config.bus == BUS_SPI) {
        serial_write(master, data, bytes, count);
        return;
    }
    for (size_t i = 0; i < count && !sim_stopped(master->sim); i++)
        strobe_write(master, data, bytes[i]);
}

void master_end(struct master *master)
{
    if (!master->in_frame)
        return;
    if (master->sim->config.bus == BUS_SPI)
        serial_end(master);
    else
        strobe_end(master);
    master->in_frame = false;
}
