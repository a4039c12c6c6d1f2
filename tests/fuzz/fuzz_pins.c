/* Raw pin sequences, mixed with whole transfers to reach deep states, into every module.
 * A watched copy takes no short cut, and must end the same. */
#include <stdlib.h>
#include <string.h>

#include "emu/describe.h"
#include "emu/dots.h"
#include "emu/master.h"
#include "emu/review.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define HEADER_BYTES 3
#define STEP_BYTES 3

static struct ordered {
    struct watcher watcher;
    int64_t time_ps;
} ordered;

static void check_order(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    (void)watcher, (void)wires;
    if (time_ps < ordered.time_ps)
        abort();
    ordered.time_ps = time_ps;
}

static void describe(struct watcher *watcher, const struct sim *sim,
                     const struct transfer *transfer)
{
    char text[128];
    (void)watcher;
    describe_transfer(&sim->config.module, transfer, text, sizeof text);
}

static struct sim_config configure(const uint8_t *header)
{
    const struct module *module = module_at(header[0] % 8);
    enum bus bus = (enum bus)(header[0] / 8 % BUS_COUNT);
    struct sim_config config = {
        .module = *module,
        .bus = module->buses >> bus & 1 ? bus : module->default_bus,
        .vdd_mv = header[1] & 1 ? module->vdd_min_mv : module->vdd_mv,
        .corrupt = header[1] & 2,
        .captured = header[1] & 4,
        .assume_init = header[1] & 8,
        .sample_period_ps = header[1] & 16 ? NS(40) : 0,
    };
    config.module.cs_active_high = header[2] & 1;
    config.module.upright_mx = header[2] & 2;
    config.module.upright_my = header[2] & 4;
    if (header[2] & 8)
        config.module.width = module->chip == CHIP_KS0108 ? 192 : 132;
    if (header[2] & 16)
        config.module.height = 32;
    return config;
}

static void force(struct master *master, uint8_t which, uint8_t value)
{
    const struct sim_config *config = &master->sim->config;
    struct master_timing timing = master->timing;
    int64_t ps = NS((int8_t)value) * (which & 0x80 ? 50 : 1);
    enum rule rule = (enum rule)(which % 64);
    if (rule < RULE_TIMING_COUNT) {
        timing.forced[rule] = !timing.forced[rule];
        timing.forced_ps[rule] = ps;
    } else if (rule % 2) {
        timing.clock_period_ps = ps;
    } else {
        timing.spi_mode = value % 4;
    }
    master_end(master);
    if (!master_timing_fault(&config->module, config->bus, config->vdd_mv, &timing))
        master_set_timing(master, &timing);
}

static void step(struct master *master, const uint8_t *at, size_t left)
{
    struct sim *sim = master->sim;
    enum pin pin = (enum pin)(at[1] % 32 % PIN_COUNT);
    switch (at[0] % 16) {
    case 0:
    case 1:
        master_write(master, at[0] & 1, at + 1, at[0] & 0x80 && left > 200 ? 200 : 2);
        break;
    case 2:
        if (sim->config.bus != BUS_SPI)
            master_read(master, at[1] & 1);
        master->chips = at[2] & module_select_pins(&sim->config.module) >> PIN_CS;
        break;
    case 3:
        force(master, at[1], at[2]);
        break;
    case 4:
        if (at[1] & 1)
            master_idle(master);
        master_reset(master, NS(at[2]));
        break;
    case 5:
        sim_sample(sim, PINS_ALL, master->origin);
        break;
    default:
        master_end(master);
        sim_set(sim, pins_mask(PIN_BIT(pin)), pin_set(0, pin, at[1] >> 5 & (at[0] & 0x80 ? 3 : 1)),
                master->origin);
        if (at[2])
            sim_advance_to(sim, sim_now(sim) + NS(at[2]) * (at[0] & 0x40 ? 100 : 1));
        break;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct sim sims[2];
    static struct review review;
    static struct dots dots;
    if (size < HEADER_BYTES)
        return 0;
    struct sim_config config = configure(data);
    ordered = (struct ordered){.watcher = {.pins = check_order, .transfer = describe}};
    for (int watched = 0; watched < 2; watched++) {
        struct master master;
        sim_init(&sims[watched], &config);
        master_init(&master, &sims[watched]);
        if (watched)
            sim_watch(&sims[watched], &ordered.watcher);
        for (size_t at = HEADER_BYTES; at + STEP_BYTES <= size; at += STEP_BYTES)
            step(&master, data + at, size - at);
        sim_commit(&sims[watched]);
    }
    review_take(&sims[0], &review);
    dots_driven(&sims[0], &dots);
    if (memcmp(sims[0].ram.value, sims[1].ram.value, sizeof sims[0].ram.value) != 0 ||
        sims[0].checker.total != sims[1].checker.total)
        abort();
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++)
        if (sims[0].checker.margins[rule].worst_ps != sims[1].checker.margins[rule].worst_ps)
            abort();
    return 0;
}
