/* The bus master on the parallel buses. Every change is placed relative to the strobe. */
#include "emu/ks0108.h"
#include "emu/master_plan.h"

#define A0 PIN_BIT(PIN_A0)
#define SPARE_PS NS(10)
#define STATUS_NOT_READY 0x90 /* busy, or resetting */
#define POLL_TIMEOUT_PS MS(10)

struct access {
    bool reading;
    bool data;
    uint8_t byte;
    unsigned chips;
};

static bool idle_forced(struct demands demands, const struct parallel_rules *rules)
{
    return is_forced(demands, rules->idle[0]) || is_forced(demands, rules->idle[1]);
}

/* The cycle that its rule or the clock rate fixes, or 0. A forced idle time outranks the rate. */
static int64_t fixed_cycle(struct demands demands, const struct parallel_rules *rules)
{
    return forced_or(demands, rules->cycle,
                     idle_forced(demands, rules) ? 0 : demands.timing->clock_period_ps);
}

static int64_t width_of(struct demands demands, const struct parallel_rules *rules, bool reading)
{
    const int64_t *limit_ps = demands.limit_ps;
    if (is_forced(demands, rules->active[reading]))
        return forced_or(demands, rules->active[reading], 0);
    int64_t least_ps = time_max(limit_ps[rules->active[reading]], SPARE_PS);
    if (reading)
        least_ps = time_max(least_ps, forced_or(demands, rules->access, limit_ps[rules->access]));

    int64_t cycle_ps = fixed_cycle(demands, rules);
    if (!cycle_ps) {
        int64_t width_ps = least_ps + least_ps / 4;
        for (int kind = 0; kind < 2; kind++)
            if (is_forced(demands, rules->idle[kind]))
                width_ps = time_max(width_ps, limit_ps[rules->cycle] -
                                                  forced_or(demands, rules->idle[kind], 0));
        return width_ps;
    }
    if (is_forced(demands, rules->idle[reading]))
        return cycle_ps - forced_or(demands, rules->idle[reading], 0);
    int64_t idle_ps = time_max(limit_ps[rules->idle[0]], limit_ps[rules->idle[1]]);
    if (cycle_ps >= least_ps + idle_ps)
        return least_ps + (cycle_ps - least_ps - idle_ps) / 2;
    /* The widths add up to the cycle, so a short cycle must break one; spare the other. */
    if (is_forced(demands, rules->cycle) && cycle_ps > least_ps + idle_ps / 2)
        return least_ps;
    return cycle_ps / 2;
}

const char *strobe_timing_fault(struct demands demands, enum bus bus)
{
    const struct parallel_rules *rules = parallel_rules(bus);
    for (int reading = 0; reading < 2; reading++) {
        int64_t width_ps = width_of(demands, rules, reading);
        int64_t idle_ps = forced_or(demands, rules->idle[reading], 1);
        int64_t cycle_ps = forced_or(demands, rules->cycle, width_ps + idle_ps);
        if (width_ps <= 0 || idle_ps <= 0 || cycle_ps <= width_ps)
            return "the strobe must be active for some time and idle for some time in each cycle";
        if (is_forced(demands, rules->idle[reading]) && width_ps + idle_ps != cycle_ps)
            return "the strobe's active and idle times must add up to its cycle";
        if (-2 * time_min(forced_or(demands, rules->address_setup, 0),
                          forced_or(demands, rules->address_hold, 0)) >=
            width_ps)
            return "a negative address setup or hold must be less than half the strobe's width";
        if (reading && forced_or(demands, rules->access, 0) > width_ps)
            return "the host must sample a read before the strobe ends";
    }
    return NULL;
}

/* A limit with what an in-spec host adds to it, unless the cycle leaves no room. */
static int64_t with_spare(const struct master *master, int64_t limit_ps)
{
    struct demands demands = demands_of(master);
    const struct parallel_rules *rules = parallel_rules(master->sim->config.bus);
    bool tight = fixed_cycle(demands, rules) || idle_forced(demands, rules);
    return tight ? limit_ps : limit_ps + time_max(limit_ps / 4, SPARE_PS);
}

static int64_t address_free_ps(const struct master *master)
{
    const struct parallel *bus = &master->sim->parallel;
    int64_t hold_ps = hold_for(demands_of(master), parallel_rules(bus->bus)->address_hold);
    if (master->last_was_read)
        hold_ps = time_max(hold_ps, bus->after_read.rw_hold_ps);
    return time_max(sim_now(master->sim), master->last_edge_ps + with_spare(master, hold_ps));
}

static int64_t data_free_ps(const struct master *master)
{
    const struct parallel *bus = &master->sim->parallel;
    int64_t hold_ps = master->last_was_read
                          ? bus->after_read.released_ps
                          : hold_for(demands_of(master), parallel_rules(bus->bus)->data_hold);
    return time_max(sim_now(master->sim), master->last_edge_ps + with_spare(master, hold_ps));
}

/* When the strobe starts if only the one before it has a say. */
static int64_t paced_start(const struct master *master, bool reading, int64_t width_ps)
{
    struct demands demands = demands_of(master);
    enum bus bus = master->sim->config.bus;
    const struct parallel_rules *rules = parallel_rules(bus);
    if (is_forced(demands, rules->idle[reading]))
        return master->last_edge_ps + forced_or(demands, rules->idle[reading], 0);
    /* The KS0108's cycle runs from end to end, the ST756x's from start to start. */
    int64_t from_ps = bus == BUS_KS0108 ? master->last_edge_ps - width_ps : master->last_start_ps;
    int64_t cycle_ps = fixed_cycle(demands, rules);
    if (cycle_ps && from_ps + cycle_ps > master->last_edge_ps)
        return from_ps + cycle_ps;
    return time_max(from_ps + demands.limit_ps[rules->cycle] * 5 / 4,
                    master->last_edge_ps +
                        time_max(demands.limit_ps[rules->idle[reading]] * 5 / 4, SPARE_PS));
}

/* Plans the address and the data, and returns when the strobe can start. */
static int64_t plan_lead_in(struct master *master, const struct access *access, int64_t width_ps,
                            int64_t start_ps)
{
    struct demands demands = demands_of(master);
    const struct sim_config *config = &master->sim->config;
    const struct parallel_rules *rules = parallel_rules(config->bus);
    uint32_t pins = A0 | module_select_pins(&config->module);
    pins |= config->bus == BUS_8080 ? 0 : PIN_BIT(PIN_RW);
    uint32_t levels = (access->data ? A0 : 0) | (access->reading ? PIN_BIT(PIN_RW) : 0) |
                      select_levels(master, access->chips);

    bool setup_forced = is_forced(demands, rules->address_setup);
    int64_t setup_ps = forced_or(demands, rules->address_setup,
                                 with_spare(master, demands.limit_ps[rules->address_setup]));
    int64_t lead_ps = time_max(setup_ps + (setup_forced ? 2 * GLITCH_PS : 0), 0);
    int64_t address_ps = address_free_ps(master);
    if (setup_forced || !plan_holds(master, INT64_MAX, pins, levels))
        start_ps = time_max(start_ps, address_ps + lead_ps);

    bool data_forced = !access->reading && is_forced(demands, rules->data_setup);
    int64_t data_setup_ps = forced_or(demands, rules->data_setup,
                                      with_spare(master, demands.limit_ps[rules->data_setup]));
    int64_t data_lead_ps =
        access->reading ? 0 : data_setup_ps + 2 * GLITCH_PS * data_forced - width_ps;
    int64_t data_ps = data_free_ps(master);
    if (!access->reading || !master->last_was_read)
        start_ps = time_max(start_ps, data_ps + data_lead_ps);
    start_ps = plan_first_edge(master, time_max(start_ps, sim_now(master->sim)));

    plan_pins(master, time_max(address_ps, start_ps - lead_ps), pins, levels);
    if (setup_forced)
        plan_visibly(master, start_ps - setup_ps, A0, levels);
    data_ps = time_max(data_ps, start_ps - time_max(lead_ps, data_lead_ps));
    if (access->reading)
        plan_change(master, data_ps, pins_mask(PINS_DATA), PINS_FLOATING & pins_mask(PINS_DATA));
    else if (data_forced)
        plan_visibly(master, start_ps + width_ps - data_setup_ps, PINS_DATA, access->byte);
    else
        plan_pins(master, data_ps, PINS_DATA, access->byte);
    return start_ps;
}

static pin_word strobe(struct master *master, const struct access *access, int64_t not_before_ps)
{
    struct demands demands = demands_of(master);
    enum bus bus = master->sim->config.bus;
    const struct parallel_rules *rules = parallel_rules(bus);
    int64_t width_ps = width_of(demands, rules, access->reading);
    int64_t start_ps =
        plan_lead_in(master, access, width_ps,
                     time_max(not_before_ps, paced_start(master, access->reading, width_ps)));
    int64_t end_ps = start_ps + width_ps;

    uint32_t pin = bus == BUS_8080 && !access->reading ? PIN_BIT(PIN_WR) : PIN_BIT(PIN_RD);
    uint32_t asserted = bus == BUS_8080 ? 0 : pin;
    plan_pins(master, start_ps, pin, asserted);
    int64_t hold_ps = forced_or(demands, rules->address_hold, 0);
    uint32_t other_a0 = access->data ? 0 : A0;
    if (hold_ps < 0)
        plan_pins(master, end_ps + hold_ps, A0, other_a0);
    pin_word wires = 0;
    if (access->reading) {
        plan_play(master, start_ps + forced_or(demands, rules->access, width_ps));
        wires = sim_sample(master->sim, PINS_DATA, master->origin);
    }
    plan_pins(master, end_ps, pin, ~asserted);
    if (is_forced(demands, rules->address_hold) && hold_ps >= 0)
        plan_pins(master, end_ps + hold_ps, A0, other_a0);
    if (is_forced(demands, rules->data_hold) && !access->reading)
        plan_pins(master, end_ps + forced_or(demands, rules->data_hold, 0), PINS_DATA,
                  ~(uint32_t)access->byte);
    plan_play(master, end_ps);

    master->in_frame = true;
    master->last_start_ps = start_ps;
    master->last_edge_ps = end_ps;
    master->last_was_read = access->reading;
    return wires;
}

static bool poll_chip(struct master *master, int chip)
{
    const struct module *module = &master->sim->config.module;
    int64_t longest_ps = module->chip == CHIP_KS0108 ? ks0108_longest_busy_ps(module) : 0;
    int64_t give_up_ps = sim_now(master->sim) + longest_ps + POLL_TIMEOUT_PS;
    struct access status = {.reading = true, .chips = 1U << chip};
    /* The count bounds the work when the cycle is a few picoseconds. */
    for (int polls = 0; polls < 100000 && !sim_stopped(master->sim); polls++) {
        pin_word wires = strobe(master, &status, 0);
        if (!(pins_undefined(wires) & STATUS_NOT_READY) && !(wires & STATUS_NOT_READY)) {
            master->ready_ps[chip] = 0;
            return true;
        }
        /* Sampled too early to read: time alone must tell. */
        if ((pins_undefined(wires) & STATUS_NOT_READY) &&
            sim_now(master->sim) >= master->ready_ps[chip])
            return true;
        if (sim_now(master->sim) > give_up_ps)
            break;
    }
    return sim_stopped(master->sim);
}

bool master_wait_ready(struct master *master)
{
    bool ready = true;
    for (int chip = 0; chip < MAX_CHIPS && master->sim->config.bus != BUS_SPI; chip++)
        if (master->chips >> chip & 1)
            ready &= poll_chip(master, chip);
    return ready;
}

static bool forced_short(struct demands demands, enum rule rule)
{
    return forced_or(demands, rule, INT64_MAX) < demands.limit_ps[rule];
}

/* An access that makes a KS0108 busy. */
static pin_word strobe_when_ready(struct master *master, const struct access *access)
{
    if (master->sim->config.bus != BUS_KS0108)
        return strobe(master, access, 0);
    struct demands demands = demands_of(master);
    int64_t ready_ps = 0;
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        if (access->chips >> chip & 1)
            ready_ps = time_max(ready_ps, master->ready_ps[chip]);

    /* A host with a pace of its own does not wait. But one that is forced to break the cycle should
     * break nothing else, so a status read shows that interval, and the access waits after all. */
    bool paced = master->timing.clock_period_ps || is_forced(demands, RULE_TCYC) ||
                 is_forced(demands, RULE_TEWL);
    if ((forced_short(demands, RULE_TCYC) || forced_short(demands, RULE_TEWL)) &&
        ready_ps > sim_now(master->sim)) {
        strobe(master, &(struct access){.reading = true, .chips = access->chips & -access->chips},
               0);
        paced = false;
    }
    pin_word wires = strobe(master, access, paced ? 0 : ready_ps);

    for (int chip = 0; chip < MAX_CHIPS; chip++)
        if (access->chips >> chip & 1)
            master->ready_ps[chip] =
                master->last_edge_ps + ks0108_longest_busy_ps(&master->sim->config.module);
    return wires;
}

void strobe_write(struct master *master, bool data, uint8_t byte)
{
    strobe_when_ready(master, &(struct access){false, data, byte, master->chips});
}

pin_word master_read(struct master *master, bool data)
{
    struct access access = {true, data, 0, master->chips};
    return data ? strobe_when_ready(master, &access) : strobe(master, &access, 0);
}

void strobe_end(struct master *master)
{
    int64_t deselect_ps = address_free_ps(master);
    plan_pins(master, deselect_ps, module_select_pins(&master->sim->config.module),
              select_levels(master, 0));
    plan_finish(master, time_max(deselect_ps + GLITCH_PS, data_free_ps(master)));
}
