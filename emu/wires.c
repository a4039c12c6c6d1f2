#include "emu/wires.h"

#include "emu/deliver.h"

#define PROBES (PIN_BIT(PROBE_HOST_DRIVES) | PIN_BIT(PROBE_HOST_SAMPLES))

static pin_word data_output(const struct sim *sim, enum output_phase phase, int64_t time_ps)
{
    struct answer answer = sim->last_answer;
    switch (phase) {
    case OUTPUT_FLOATING:
        return PINS_FLOATING;
    case OUTPUT_CHANGING:
        answer.undefined = 0xFF;
        break;
    case OUTPUT_ANSWER:
        answer = deliver_answer(sim, time_ps);
        break;
    case OUTPUT_HOLDING:
        break;
    }
    return (PINS_FLOATING & ~pins_mask(PINS_DATA)) | answer.byte | pins_mask(answer.undefined);
}

static pin_word resolve(const struct sim *sim, enum output_phase phase, int64_t time_ps,
                        int64_t rom_time_ps)
{
    if (sim->config.captured)
        return sim->pins & pins_mask(PINS_ALL);
    pin_word module = data_output(sim, phase, time_ps);
    if (sim->config.module.has_rom)
        module = pin_set(module, PIN_ROM_SO, font_rom_output(&sim->rom, rom_time_ps));
    return pins_resolve(sim->pins, module);
}

pin_word wires_at(const struct sim *sim, int64_t time_ps)
{
    return resolve(sim, parallel_output(&sim->parallel, &sim->checker, time_ps), time_ps, time_ps);
}

pin_word wires_once_settled(const struct sim *sim)
{
    int64_t now_ps = sim_now(sim);
    enum output_phase phase = parallel_is_read(&sim->parallel)
                                  ? OUTPUT_ANSWER
                                  : parallel_output(&sim->parallel, &sim->checker, now_ps);
    return resolve(sim, phase, now_ps, now_ps + sim->checker.limit_ps[RULE_TCLQV]);
}

void wires_show(struct sim *sim, int64_t time_ps)
{
    pin_word wires = wires_at(sim, time_ps);
    if (sim->config.captured)
        wires |= sim->pins & PROBES;
    else
        wires |= (pin_word)wires_host_drives(sim) << PROBE_HOST_DRIVES | (pin_word)sim->sample_probe
                                                                             << PROBE_HOST_SAMPLES;
    sim->shown_ps = time_ps;
    if (wires == sim->shown)
        return;
    sim->shown = wires;
    for (struct watcher *watcher = sim->watchers; watcher; watcher = watcher->next)
        if (watcher->pins)
            watcher->pins(watcher, time_ps, wires);
}

static int64_t next_change(const struct sim *sim, int64_t time_ps)
{
    int64_t next_ps = parallel_next_change(&sim->parallel, &sim->checker, time_ps);
    if (parallel_is_read(&sim->parallel))
        next_ps = time_min(next_ps, deliver_next_answer(sim, time_ps));
    if (sim->config.module.has_rom)
        next_ps = time_min(next_ps, font_rom_next_change(&sim->rom, time_ps));
    return next_ps;
}

void wires_show_until(struct sim *sim, int64_t time_ps)
{
    if (sim->config.captured)
        return;
    for (int64_t next_ps; (next_ps = next_change(sim, sim->shown_ps)) <= time_ps;)
        wires_show(sim, next_ps);
}
