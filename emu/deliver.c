#include "emu/deliver.h"

#include <string.h>

#include "emu/foreign.h"
#include "emu/ks0108.h"
#include "emu/st756x.h"

/* The KS0108's slowest allowed clock is 50 kHz, and busy lasts up to three periods. */
#define KS0108_BUSY_BOUND_PS US(60)

static bool is_ks0108(const struct sim *sim)
{
    return sim->config.module.chip == CHIP_KS0108;
}

static struct chip_context context_of(struct sim *sim)
{
    return (struct chip_context){&sim->config.module, &sim->ram, &sim->checker};
}

static void warn_watchers(struct sim *sim)
{
    for (struct watcher *watcher = sim->watchers; watcher; watcher = watcher->next)
        if (watcher->before_change)
            watcher->before_change(watcher, sim);
}

void deliver_to_watchers(struct sim *sim, const struct transfer *transfer)
{
    for (struct watcher *watcher = sim->watchers; watcher; watcher = watcher->next)
        if (watcher->transfer)
            watcher->transfer(watcher, sim, transfer);
}

static void account_power(struct sim *sim)
{
    const struct chip *chip = &sim->chips[0];
    sim->power_state_ps[sim->power_state] += sim_now(sim) - sim->power_state_since_ps;
    sim->power_state_since_ps = sim_now(sim);
    sim->power_state = chip->reg[REG_DISPLAY_ON] ? POWER_SHOWING
                       : chip_power_save(chip)   ? POWER_SAVE
                                                 : POWER_DISPLAY_OFF;
}

static void reset_chips(struct sim *sim, const struct transfer *transfer)
{
    for (int i = 0; i < module_chip_count(&sim->config.module); i++) {
        if (is_ks0108(sim))
            ks0108_reset(&sim->chips[i], transfer);
        else
            st756x_reset(&sim->chips[i], transfer);
    }
    account_power(sim);
}

static void apply(struct sim *sim)
{
    const struct transfer *transfer = &sim->checker.last;
    struct chip_context context = context_of(sim);
    if (is_ks0108(sim)) {
        for (int i = 0; i < MAX_CHIPS; i++)
            if (transfer->chips >> i & 1)
                ks0108_access(&sim->chips[i], i, &context);
    } else if (transfer->kind == TRANSFER_WRITE) {
        st756x_write(&sim->chips[0], &context);
    } else if (transfer->kind == TRANSFER_COMMAND) {
        st756x_command(&sim->chips[0], &context);
    } else {
        st756x_end_read(&sim->chips[0], &context);
    }
    if (transfer->kind == TRANSFER_COMMAND)
        account_power(sim);
}

static void assume_init(struct sim *sim)
{
    const struct module *module = &sim->config.module;
    for (size_t i = 0; i < module->init_count; i++) {
        checker_begin_transfer(&sim->checker, TRANSFER_COMMAND, module->init[i], 0);
        sim->checker.last.chips = (uint8_t)(module_select_pins(module) >> PIN_CS);
        apply(sim);
    }
    for (int i = 0; i < MAX_CHIPS; i++) {
        sim->chips[i].busy_until_ps = 0;
        memset(sim->chips[i].cause, 0, sizeof sim->chips[i].cause);
    }
    if (!is_ks0108(sim)) {
        sim->chips[0].reg[REG_MX] = module->upright_mx;
        sim->chips[0].reg[REG_MY] = module->upright_my;
    }
    memset(sim->ram.value, 0, sizeof sim->ram.value);
    memset(sim->ram.undefined, 0, sizeof sim->ram.undefined);
    sim->checker.last = (struct transfer){.kind = TRANSFER_NONE};
    sim->evidence.was_reset = true;
}

void deliver_power_on(struct sim *sim)
{
    ram_power_on(&sim->ram);
    reset_chips(sim, &(struct transfer){.kind = TRANSFER_NONE});
    for (int i = 0; i < MAX_CHIPS; i++) {
        sim->chips[i].latch_undefined = 0xFF;
        sim->chips[i].latch_stale = true;
        sim->chips[i].latch_address = -1;
    }
    if (sim->config.assume_init)
        assume_init(sim);
}

void deliver_reset(struct sim *sim)
{
    checker_begin_transfer(&sim->checker, TRANSFER_RESET, 0, 0);
    warn_watchers(sim);
    reset_chips(sim, &sim->checker.last);
    sim->evidence.was_reset = true;
    checker_complete(&sim->checker);
    deliver_to_watchers(sim, &sim->checker.last);
}

static int64_t reset_done_ps(const struct sim *sim)
{
    return sim->checker.reset_end_ps + sim->checker.limit_ps[RULE_TR];
}

static struct answer chip_answer(const struct sim *sim, const struct chip *chip, int64_t time_ps)
{
    bool resetting = sim->checker.lcd_in_reset || time_ps < reset_done_ps(sim);
    if (sim->parallel.data)
        return (struct answer){chip->latch,
                               sim->checker.lcd_in_reset ? 0xFF : chip->latch_undefined};
    return (struct answer){is_ks0108(sim) ? ks0108_status(chip, time_ps, resetting)
                                          : st756x_status(chip, &sim->config.module, resetting),
                           0};
}

struct answer deliver_answer(const struct sim *sim, int64_t time_ps)
{
    struct answer all = {0, 0};
    bool first = true;
    for (int i = 0; i < MAX_CHIPS; i++) {
        if (!(sim->parallel.chips >> i & 1))
            continue;
        struct answer answer = chip_answer(sim, &sim->chips[i], time_ps);
        all.undefined |= answer.undefined | (first ? 0 : all.byte ^ answer.byte);
        all.byte = answer.byte;
        first = false;
    }
    if (sim->config.corrupt && sim->checker.spoiled_this)
        all.undefined = 0xFF;
    return all;
}

int64_t deliver_next_answer(const struct sim *sim, int64_t time_ps)
{
    int64_t next_ps = reset_done_ps(sim) > time_ps ? reset_done_ps(sim) : INT64_MAX;
    for (int i = 0; i < MAX_CHIPS; i++) {
        int64_t ready_ps = sim->chips[i].busy_until_ps;
        if (ready_ps > time_ps && ready_ps < next_ps)
            next_ps = ready_ps;
    }
    return next_ps;
}

/* The status bits whose timing a real chip is free to choose, and what the capture says of it. */
static uint8_t free_status_bits(struct sim *sim, uint8_t seen_low)
{
    if (!is_ks0108(sim))
        return sim_now(sim) <= reset_done_ps(sim) ? 0x90 : 0;
    uint8_t free_bits = 0;
    for (int i = 0; i < MAX_CHIPS; i++) {
        struct chip *chip = &sim->chips[i];
        if (!(sim->parallel.chips >> i & 1))
            continue;
        if (sim_now(sim) < chip->busy_until_ps + KS0108_BUSY_BOUND_PS)
            free_bits = KS0108_BUSY;
        if ((seen_low & KS0108_BUSY) && chip->busy_until_ps > sim_now(sim))
            chip->busy_until_ps = sim_now(sim);
    }
    return free_bits;
}

static void compare_with_capture(struct sim *sim, pin_word wires)
{
    const struct transfer *transfer = &sim->checker.last;
    uint8_t known = (uint8_t)~transfer->undefined;
    if (transfer->kind == TRANSFER_STATUS)
        known &= (uint8_t)~free_status_bits(sim, (uint8_t)pins_low(wires));
    if (pins_undefined(wires) & (uint32_t)wires & known)
        parallel_report_fight(&sim->parallel, &sim->checker);
    known &= (uint8_t)~pins_undefined(wires);
    if (!known)
        return;
    sim->counts.reads_compared++;
    if (!(((uint8_t)wires ^ transfer->byte) & known))
        return;
    sim->counts.reads_mismatched++;
    checker_report(&sim->checker, RULE_READ_MISMATCH,
                   "a %s read shows %02Xh in the capture, where the model answers %02Xh",
                   transfer->kind == TRANSFER_STATUS ? "status" : "data", (uint8_t)wires,
                   transfer->byte);
}

/* The answer as it stood just before the strobe ended. */
static void end_read(struct sim *sim, pin_word before)
{
    struct transfer *transfer = &sim->checker.last;
    const struct parallel *bus = &sim->parallel;
    struct answer answer = deliver_answer(sim, sim_now(sim));
    if (sim_now(sim) - bus->drive_ps < sim->checker.limit_ps[parallel_rules(bus->bus)->access])
        answer.undefined = 0xFF;
    sim->last_answer = answer;
    transfer->byte = answer.byte;
    transfer->undefined = answer.undefined;
    if (sim->config.captured)
        compare_with_capture(sim, before);
}

/* Returns whether a selected KS0108 was still busy. */
static bool check_busy(struct sim *sim)
{
    for (int i = 0; i < MAX_CHIPS; i++) {
        int64_t early_ps = sim->chips[i].busy_until_ps - sim_now(sim);
        if (!(sim->checker.last.chips >> i & 1) || early_ps <= 0)
            continue;
        if (sim->checker.findings[RULE_BUSY].count)
            checker_count_again(&sim->checker, RULE_BUSY);
        else
            checker_report(&sim->checker, RULE_BUSY,
                           "an access to the chip on CS%d came %s before its busy flag cleared; "
                           "busy can last %s",
                           i + 1, words_for_interval(early_ps).text,
                           words_for_interval(ks0108_longest_busy_ps(&sim->config.module)).text);
        return true;
    }
    return false;
}

/* A strobe far under its limit while RST is low is a glitch of the power-up, not a lost byte. */
static void ignore_in_reset(struct sim *sim)
{
    sim->checker.last.ignored = true;
    if (sim->config.bus != BUS_SPI) {
        enum rule width = parallel_rules(sim->config.bus)->active[0];
        if (sim->parallel.inherited ||
            sim_now(sim) - sim->parallel.start_ps < sim->checker.limit_ps[width] / 2)
            return;
    }
    if (!sim->counts.ignored_in_reset++)
        sim->evidence.first_ignored = sim->checker.now;
}

static void count(struct sim *sim, const struct transfer *transfer)
{
    struct counts *counts = &sim->counts;
    if (!(counts->commands | counts->data_writes | counts->data_reads | counts->status_reads)) {
        sim->evidence.first_transfer = transfer->stamp;
        sim->evidence.moved = 0; /* pins wander while the host starts */
    }
    counts->commands += transfer->kind == TRANSFER_COMMAND;
    counts->data_writes += transfer->kind == TRANSFER_WRITE;
    counts->data_reads += transfer->kind == TRANSFER_READ;
    counts->status_reads += transfer->kind == TRANSFER_STATUS;
}

static void note_command(struct sim *sim, const struct transfer *transfer)
{
    if (transfer->kind != TRANSFER_COMMAND || transfer->undefined || transfer->argument_of)
        return;
    sim->evidence.senseless +=
        transfer->ignored || transfer->byte == 0xFF ||
        (sim->evidence.previous_was_command && sim->evidence.previous_byte == transfer->byte);
    unsigned value;
    if (!is_ks0108(sim)) {
        sim->evidence.was_reset |= transfer->byte == 0xE2;
        if (transfer->byte > 0x10 && transfer->byte <= 0x17 && !sim->counts.data_writes)
            sim->evidence.odd_column = transfer->byte;
    } else if (ks0108_decode(transfer->byte, &value) == REG_COUNT) {
        checker_report(&sim->checker, RULE_UNKNOWN_COMMAND,
                       "%02Xh is not an instruction of the KS0108, and was ignored",
                       transfer->byte);
    }
}

static void access_chips(struct sim *sim)
{
    struct transfer *transfer = &sim->checker.last;
    if (is_ks0108(sim) && check_busy(sim) && sim->config.corrupt) {
        transfer->ignored = true;
        return;
    }
    if (sim->config.corrupt) {
        memcpy(sim->chips_before, sim->chips, sizeof sim->chips);
        if (sim->checker.spoiled_this)
            transfer->undefined = 0xFF;
    }
    warn_watchers(sim);
    apply(sim);
    note_command(sim, transfer);
    if (transfer->kind == TRANSFER_COMMAND ||
        (transfer->kind == TRANSFER_WRITE && sim->evidence.previous_was_command))
        foreign_listen(&sim->evidence, transfer);
}

void deliver_transfer(struct sim *sim, pin_word before)
{
    struct transfer *transfer = &sim->checker.last;
    const struct chip *first = &sim->chips[transfer->chips & 1 ? 0 : transfer->chips & 2 ? 1 : 2];
    transfer->page = first->reg[REG_PAGE];
    transfer->column = first->reg[REG_COLUMN];
    if (transfer->kind == TRANSFER_STATUS || transfer->kind == TRANSFER_READ)
        end_read(sim, before);

    if (transfer->kind == TRANSFER_STATUS) {
        count(sim, transfer);
    } else if (sim->checker.lcd_in_reset) {
        ignore_in_reset(sim);
    } else if (transfer->kind != TRANSFER_PARTIAL) {
        count(sim, transfer);
        access_chips(sim);
    }
    checker_complete(&sim->checker);
    deliver_to_watchers(sim, transfer);
}

void deliver_spoiled(struct sim *sim)
{
    struct transfer *transfer = &sim->checker.last;
    sim->checker.spoiled_last = false;
    if ((transfer->kind != TRANSFER_COMMAND && transfer->kind != TRANSFER_WRITE) ||
        transfer->ignored || transfer->undefined == 0xFF)
        return;
    warn_watchers(sim);
    memcpy(sim->chips, sim->chips_before, sizeof sim->chips);
    transfer->undefined = 0xFF;
    apply(sim);
}

size_t deliver_plain_writes(struct sim *sim, const uint8_t *bytes, size_t count, struct stamp stamp,
                            int64_t step_ps)
{
    struct chip *chip = &sim->chips[0];
    if (sim->watchers || sim->evidence.previous_was_command)
        return 0;
    count = st756x_plain_writes(chip, count);
    if (!count)
        return 0;
    st756x_write_plain(chip, &sim->ram, bytes, count, stamp, step_ps);
    sim->counts.data_writes += count;

    sim->checker.now = stamp;
    sim->checker.now.time_ps += (int64_t)(count - 1) * step_ps;
    checker_begin_transfer(&sim->checker, TRANSFER_WRITE, bytes[count - 1], 0);
    sim->checker.last.page = chip->reg[REG_PAGE];
    sim->checker.last.column = chip->reg[REG_COLUMN] - 1;
    checker_complete(&sim->checker);
    return count;
}
