#include "emu/sim.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "emu/deliver.h"
#include "emu/wires.h"

void sim_init(struct sim *sim, const struct sim_config *config)
{
    memset(sim, 0, sizeof *sim);
    sim->config = *config;
    const struct module *module = &sim->config.module;
    sim->pins = sim->staged = sim->shown = PINS_FLOATING;
    sim->stop_ps = TIME_MAX_PS;
    sim->reset_start_ps = TIME_NEVER;
    sim->inverted = module->cs_active_high ? module_select_pins(module) : 0;
    /* Until a strobe has a level, it is not asserted. */
    sim->held = config->bus == BUS_8080 ? PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD) : 0;

    int64_t limit_ps[RULE_TIMING_COUNT];
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++)
        limit_ps[rule] = module_limit_ps(module, config->vdd_mv, rule);
    checker_init(&sim->checker, limit_ps, config->sample_period_ps);
    spi_init(&sim->spi);
    parallel_init(&sim->parallel, config->bus, module_select_pins(module),
                  module_after_read(module, config->vdd_mv));
    if (module->has_rom)
        font_rom_init(&sim->rom, config->rom, config->captured);
    deliver_power_on(sim);
}

void sim_stop_at(struct sim *sim, int64_t time_ps)
{
    sim->stop_ps = time_ps < TIME_MAX_PS ? time_ps : TIME_MAX_PS;
}

bool sim_stopped(const struct sim *sim)
{
    return sim->stopped;
}

static pin_word active_low(const struct sim *sim, pin_word word)
{
    return word ^ (sim->inverted & ~pins_undefined(word));
}

/* The short path is for an SPI byte in which nothing but SCL and SDA has anything to say. */
static void choose_path(struct sim *sim)
{
    const uint32_t needed = SPI_STREAM_PINS | PIN_BIT(PIN_A0) | PIN_BIT(PIN_RST) | PIN_BIT(PIN_CS);
    bool streaming = sim->config.bus == BUS_SPI && !(pins_undefined(sim->pins) & needed) &&
                     !(active_low(sim, sim->pins) & PIN_BIT(PIN_CS)) && !sim->edges_watched &&
                     !sim->config.corrupt && !sim->stopped;
    sim->stream_pins = streaming ? SPI_STREAM_PINS : 0;
}

static void survey_watchers(struct sim *sim)
{
    sim->edges_watched = false;
    for (const struct watcher *watcher = sim->watchers; watcher; watcher = watcher->next)
        sim->edges_watched |= watcher->pins || watcher->finding;
    sim->shown_ps = sim_now(sim);
    choose_path(sim);
}

void sim_watch(struct sim *sim, struct watcher *watcher)
{
    struct watcher **end = &sim->watchers;
    while (*end)
        end = &(*end)->next;
    watcher->next = NULL;
    *end = watcher;
    survey_watchers(sim);
    sim->shown = PINS_FLOATING; /* so that the newcomer hears of the next change */
}

void sim_unwatch(struct sim *sim, struct watcher *watcher)
{
    struct watcher **link = &sim->watchers;
    while (*link && *link != watcher)
        link = &(*link)->next;
    if (*link)
        *link = watcher->next;
    survey_watchers(sim);
}

void sim_unwatch_all(struct sim *sim)
{
    sim->watchers = NULL;
    survey_watchers(sim);
}

static struct pin_change take_change(struct sim *sim, pin_word pins)
{
    struct pin_change change = {.before = active_low(sim, sim->pins),
                                .after = active_low(sim, pins)};
    uint32_t undefined_before = pins_undefined(change.before);
    uint32_t undefined_after = pins_undefined(change.after);
    pin_word differ = change.before ^ change.after;
    change.moved = (uint32_t)(differ | differ >> 32) & sim->seen;
    change.was = ((uint32_t)change.before & ~undefined_before) | (sim->held & undefined_before);
    change.is = ((uint32_t)change.after & ~undefined_after) | (change.was & undefined_after);
    sim->held = change.is;
    sim->seen |= ~undefined_after & PINS_ALL;
    sim->evidence.moved |= change.moved & (change.was ^ change.is);
    sim->pins = sim->staged = pins;
    return change;
}

static void step_reset(struct sim *sim, const struct pin_change *change)
{
    struct checker *checker = &sim->checker;
    bool low = pins_low(change->after) & PIN_BIT(PIN_RST);
    if (low == checker->lcd_in_reset)
        return;
    checker->lcd_in_reset = low;
    spi_clear(&sim->spi);
    if (low) {
        sim->reset_start_ps = change->moved & PIN_BIT(PIN_RST) ? sim_now(sim) : TIME_NEVER;
        deliver_reset(sim);
    } else {
        checker_check(checker, RULE_TRW, sim_now(sim) - sim->reset_start_ps, BLAME_NONE);
        checker->reset_end_ps = sim_now(sim);
    }
}

/* The LCD took a byte on a clock edge that the selected font ROM saw too. */
static void note_shared_byte(struct sim *sim, const uint8_t regs_before[REG_COUNT])
{
    const struct transfer *transfer = &sim->checker.last;
    struct evidence *evidence = &sim->evidence;
    uint64_t heard = sim->checker.findings[RULE_SHARED_BUS].count;
    if (heard < SHARED_BYTES_KEPT)
        evidence->shared_bytes[heard] = transfer->byte;
    for (enum reg reg = 0; reg < REG_COUNT && !evidence->shared_harm.kind; reg++)
        if (reg != REG_PAGE && reg != REG_COLUMN && regs_before[reg] != sim->chips[0].reg[reg])
            evidence->shared_harm = *transfer;
    checker_report(&sim->checker, RULE_SHARED_BUS,
                   "CS was low during a font ROM read on the same clock");
}

static void step_spi(struct sim *sim, const struct pin_change *change)
{
    if (spi_begin_change(&sim->spi, &sim->checker, change)) {
        uint8_t regs_before[REG_COUNT];
        memcpy(regs_before, sim->chips[0].reg, sizeof regs_before);
        deliver_transfer(sim, change->before);
        if (sim->config.module.has_rom && (pins_low(change->before) & PIN_BIT(PIN_ROM_CS)) &&
            (change_rose(change) & PIN_BIT(PIN_ROM_SCLK)) && !sim->checker.lcd_in_reset)
            note_shared_byte(sim, regs_before);
    }
    if (spi_finish_change(&sim->spi, &sim->checker, change))
        deliver_transfer(sim, change->before);
}

static void step_parallel(struct sim *sim, const struct pin_change *change)
{
    struct parallel *bus = &sim->parallel;
    bool sampled = (change->before ^ change->after) & PIN_BIT(PROBE_HOST_SAMPLES);
    if (parallel_begin_change(bus, &sim->checker, change))
        deliver_transfer(sim, change->before);
    parallel_finish_change(bus, &sim->checker, change);
    if (sampled)
        parallel_sample(bus, &sim->checker);
    if (wires_host_drives(sim))
        parallel_host_drives(bus, &sim->checker);
}

/* An x on a clock, a strobe or RST may be an edge that the chip acted on. */
static void check_unknown_edges(struct sim *sim, const struct pin_change *change)
{
    uint32_t pins = change->moved & pins_undefined(change->after) & (uint32_t)change->after;
    uint32_t selects = sim->parallel.select_pins;
    if (!pins || (pins_undefined(change->after) & selects) || !sim->counts.commands)
        return;
    uint32_t clocks =
        sim->config.bus == BUS_SPI ? PIN_BIT(PIN_SCL) : parallel_strobe_pins(sim->config.bus);
    pins &= PIN_BIT(PIN_RST) | (pins_low(change->after) & selects ? clocks : 0);
    if (pins)
        checker_report(&sim->checker, RULE_UNDEFINED_INPUT,
                       "%s became undefined, which the chip may take for an edge",
                       pin_name(pins_first(pins), sim->config.bus));
}

static void step_rom(struct sim *sim, const struct pin_change *change)
{
    pin_word differ = change->before ^ change->after;
    if ((differ & pins_mask(FONT_ROM_PINS)) &&
        font_rom_step(&sim->rom, &sim->checker, change->before, change->after))
        deliver_to_watchers(sim, &sim->rom.last);
    if ((differ & PIN_BIT(PROBE_HOST_SAMPLES)) && !parallel_is_read(&sim->parallel))
        font_rom_sample(&sim->rom, &sim->checker);
}

static void tell_of_findings(struct sim *sim, uint64_t total_before)
{
    if (sim->checker.total == total_before)
        return;
    for (struct watcher *watcher = sim->watchers; watcher; watcher = watcher->next)
        if (watcher->finding)
            watcher->finding(watcher, sim);
}

/* Returns false if time has halted short of `time_ps`. */
static bool move_time(struct sim *sim, int64_t time_ps)
{
    if (time_ps > sim->stop_ps) {
        time_ps = sim->stop_ps;
        sim->stopped = true;
        sim->stream_pins = 0;
    }
    if (time_ps > sim_now(sim)) {
        if (sim->edges_watched)
            wires_show_until(sim, time_ps);
        sim->checker.now.time_ps = time_ps;
    }
    return !sim->stopped;
}

static void drive_any(struct sim *sim, int64_t time_ps, pin_word pins, struct origin origin)
{
    if (!move_time(sim, time_ps)) {
        sim->staged = sim->pins;
        return;
    }
    sim->checker.now.origin = origin;
    uint64_t total_before = sim->checker.total;
    struct pin_change change = take_change(sim, pins);
    if (sim->config.bus == BUS_SPI)
        step_spi(sim, &change);
    else
        step_parallel(sim, &change);
    if (sim->config.corrupt && sim->checker.spoiled_last)
        deliver_spoiled(sim);
    check_unknown_edges(sim, &change);
    step_reset(sim, &change);
    if (sim->config.module.has_rom)
        step_rom(sim, &change);

    choose_path(sim);
    if (sim->edges_watched) {
        wires_show(sim, sim_now(sim));
        tell_of_findings(sim, total_before);
    }
}

static void finish_streamed_byte(struct sim *sim)
{
    spi_take_byte(&sim->spi, &sim->checker, sim->pins >> PIN_A0 & 1);
    deliver_transfer(sim, sim->pins);
}

static inline void drive(struct sim *sim, int64_t time_ps, pin_word pins, struct origin origin)
{
    pin_word before = sim->pins;
    pin_word moved = before ^ pins;
    if ((moved & ~sim->stream_pins) || !moved || time_ps > sim->stop_ps) {
        drive_any(sim, time_ps, pins, origin);
        return;
    }
    sim->pins = sim->staged = pins;
    sim->checker.now = (struct stamp){time_ps, origin};
    if (spi_stream(&sim->spi, &sim->checker, (uint32_t)before, (uint32_t)moved))
        finish_streamed_byte(sim);
}

void sim_drive(struct sim *sim, int64_t time_ps, pin_word pins, struct origin origin)
{
    drive(sim, time_ps > sim_now(sim) ? time_ps : sim_now(sim), pins, origin);
}

void sim_play(struct sim *sim, const char *file, const struct pin_event *events, size_t count)
{
    if (!count)
        return;
    /* The last event always takes the long way, which leaves the time and the origin right. */
    const struct pin_event *last = events + count - 1;
    bool may_skim = last->time_ps <= sim->stop_ps;
    for (const struct pin_event *event = events; event <= last; event++) {
        if (sim->stream_pins && may_skim) {
            const struct pin_event *next =
                spi_skim(&sim->spi, &sim->checker, sim->pins, event, last);
            if (next != event)
                sim->pins = next[-1].pins;
            event = next;
        }
        drive(sim, event->time_ps, event->pins, (struct origin){file, event->line});
    }
}

void sim_commit(struct sim *sim)
{
    if (sim->staged != sim->pins)
        drive(sim, sim_now(sim), sim->staged, sim->staged_origin);
}

void sim_advance_to(struct sim *sim, int64_t time_ps)
{
    if (sim->staged != sim->pins)
        drive(sim, sim_now(sim), sim->staged, sim->staged_origin);
    if (time_ps >= sim_now(sim) && time_ps <= sim->stop_ps && !sim->edges_watched)
        sim->checker.now.time_ps = time_ps;
    else
        move_time(sim, time_ps);
}

/* How many of the bytes keep SDA at its level throughout. */
static size_t level_bytes(const uint8_t *bytes, size_t count, bool sda)
{
    size_t level = 0;
    while (level < count && bytes[level] == (sda ? 0xFF : 0x00))
        level++;
    return level;
}

size_t sim_stream(struct sim *sim, const struct spi_clock *clock, const uint8_t *bytes,
                  size_t count, struct origin origin)
{
    sim_commit(sim);
    bool sda = sim->pins >> PIN_SDA & 1;
    bool data = sim->pins >> PIN_A0 & 1;
    if (!sim->stream_pins || sim->checker.lcd_in_reset ||
        !spi_is_steady(&sim->spi, &sim->checker, clock, false))
        return 0;
    if (!spi_is_steady(&sim->spi, &sim->checker, clock, true))
        count = level_bytes(bytes, count, sda);
    int64_t byte_ps = 8 * (clock->high_ps + clock->low_ps);
    uint64_t before_stop = (uint64_t)((sim->stop_ps - sim_now(sim)) / byte_ps);
    if (count > before_stop)
        count = (size_t)before_stop;
    if (!count)
        return 0;

    for (size_t done = 0; done < count;) {
        struct stamp stamp = {sim_now(sim) + byte_ps, origin};
        size_t plain =
            data ? deliver_plain_writes(sim, bytes + done, count - done, stamp, byte_ps) : 0;
        done += plain;
        if (plain)
            continue;
        sim->checker.now = stamp;
        checker_begin_transfer(&sim->checker, data ? TRANSFER_WRITE : TRANSFER_COMMAND,
                               bytes[done++], 0);
        deliver_transfer(sim, sim->pins);
    }
    spi_skip_bytes(&sim->spi, &sim->checker, clock, bytes, count, sda);
    sim->pins = sim->staged = pin_set(sim->pins, PIN_SDA, bytes[count - 1] & 1);
    return count;
}

pin_word sim_sample(struct sim *sim, uint32_t pins, struct origin origin)
{
    sim_commit(sim);
    uint64_t total_before = sim->checker.total;
    sim->checker.now.origin = origin;
    bool probed = false;
    if ((pins & PINS_DATA) && parallel_is_read(&sim->parallel) && !sim->parallel.sampled &&
        !sim->stopped) {
        parallel_sample(&sim->parallel, &sim->checker);
        probed = true;
    }
    /* The ROM is sampled for every bit, so only what the checker minded goes on the probe. */
    if ((pins & PIN_BIT(PIN_ROM_SO)) && sim->config.module.has_rom && !sim->stopped) {
        uint64_t early_before = sim->checker.findings[RULE_TCLQV].count;
        font_rom_sample(&sim->rom, &sim->checker);
        probed |= sim->checker.findings[RULE_TCLQV].count != early_before;
    }
    sim->sample_probe ^= probed;
    if (probed && sim->edges_watched)
        wires_show(sim, sim_now(sim));
    tell_of_findings(sim, total_before);
    return sim->config.corrupt ? sim_wires(sim) : wires_once_settled(sim);
}

pin_word sim_wires(const struct sim *sim)
{
    return wires_at(sim, sim_now(sim));
}

uint32_t sim_levels(const struct sim *sim, pin_word wires)
{
    uint32_t undefined = pins_undefined(wires);
    uint32_t noise = ram_noise((uint64_t)sim_now(sim)) * 0x01010101U;
    return (((uint32_t)wires & ~undefined) | (noise & undefined)) & PINS_ALL;
}

int64_t sim_time_in_power_state(const struct sim *sim, enum power_state state)
{
    int64_t present_ps = state == sim->power_state ? sim_now(sim) - sim->power_state_since_ps : 0;
    return sim->power_state_ps[state] + present_ps;
}

void sim_name_origin(const struct sim *sim, struct origin origin, char *text, size_t size)
{
    if (sim->namer && sim->namer(sim->namer_context, origin, text, size))
        return;
    snprintf(text, size, "%s", origin.file ? origin.file : "");
    if (origin.file && origin.line)
        text_append(text, size, ":%" PRIu64, origin.line);
}

void sim_set_namer(struct sim *sim, origin_namer *namer, void *context)
{
    sim->namer = namer;
    sim->namer_context = context;
}
