#include "frontends/sdl/history.h"

#include <string.h>

/* RAM is compared this many columns at a time. */
#define BLOCK 16

void history_start(struct history *history, const struct sim *sim)
{
    history->latest = *sim;
    history_add_edge(history, sim_now(sim), sim_wires(sim));
}

void history_add_edge(struct history *history, int64_t time_ps, pin_word wires)
{
    uint64_t count = history->edge_count;
    if (count == 0 || history_edge(history, count - 1)->time_ps < time_ps)
        history->edge_count = ++count;
    history->edges[(count - 1) % HISTORY_EDGES] = (struct edge){time_ps, wires};
}

struct entry *history_add(struct history *history, enum entry_kind kind, int64_t time_ps)
{
    struct entry *entry = &history->entries[history->entry_count++ % HISTORY_ENTRIES];
    *entry = (struct entry){.time_ps = time_ps, .kind = kind};
    return entry;
}

void entry_apply(const struct entry *entry, struct sim *copy)
{
    if (entry->kind == ENTRY_CELL) {
        copy->ram.value[entry->cell.page][entry->cell.index] = entry->cell.value;
        copy->ram.undefined[entry->cell.page][entry->cell.index] = entry->cell.undefined;
        copy->ram.written[entry->cell.page][entry->cell.index] = entry->cell.written;
    } else if (entry->kind == ENTRY_REGISTER) {
        copy->chips[entry->reg.chip].reg[entry->reg.reg] = entry->reg.value;
        copy->chips[entry->reg.chip].cause[entry->reg.reg] = entry->reg.cause;
    }
}

static bool cells_differ(const struct ram *a, const struct ram *b, int page, int first,
                         size_t count, bool stamps)
{
    return memcmp(&a->value[page][first], &b->value[page][first], count) != 0 ||
           memcmp(&a->undefined[page][first], &b->undefined[page][first], count) != 0 ||
           (stamps && memcmp(&a->written[page][first], &b->written[page][first],
                             count * sizeof(struct stamp)) != 0);
}

static void add_page(struct history *history, const struct ram *ram, int page, int64_t time_ps)
{
    const struct ram *known = &history->latest.ram;
    for (int block = 0; block < MAX_WIDTH; block += BLOCK) {
        if (!cells_differ(known, ram, page, block, BLOCK, true))
            continue;
        for (int index = block; index < block + BLOCK; index++) {
            if (!cells_differ(known, ram, page, index, 1, true))
                continue;
            struct entry *entry = history_add(history, ENTRY_CELL, time_ps);
            entry->cell.page = (uint8_t)page;
            entry->cell.index = (uint8_t)index;
            entry->cell.value = ram->value[page][index];
            entry->cell.undefined = ram->undefined[page][index];
            entry->cell.written = ram->written[page][index];
            entry_apply(entry, &history->latest);
        }
    }
}

static void add_registers(struct history *history, const struct sim *sim, int chip, int64_t time_ps)
{
    const struct chip *known = &history->latest.chips[chip], *now = &sim->chips[chip];
    for (int reg = 0; reg < REG_COUNT; reg++) {
        if (known->reg[reg] == now->reg[reg] &&
            known->cause[reg].stamp.time_ps == now->cause[reg].stamp.time_ps)
            continue;
        struct entry *entry = history_add(history, ENTRY_REGISTER, time_ps);
        entry->reg.chip = (uint8_t)chip;
        entry->reg.reg = (uint8_t)reg;
        entry->reg.value = now->reg[reg];
        entry->reg.cause = now->cause[reg];
        entry_apply(entry, &history->latest);
    }
}

void history_add_effects(struct history *history, const struct sim *sim, int64_t time_ps)
{
    /* Writing what a cell already holds changes only its stamp. Those are bulky, so they are
     * compared only where a write can have landed. */
    int chips = module_chip_count(&sim->config.module);
    unsigned addressed = 0;
    for (int chip = 0; chip < chips; chip++)
        addressed |= 1u << (history->latest.chips[chip].reg[REG_PAGE] & 15);

    for (int page = 0; page < RAM_PAGES; page++) {
        if ((addressed >> page & 1) ||
            cells_differ(&history->latest.ram, &sim->ram, page, 0, MAX_WIDTH, false))
            add_page(history, &sim->ram, page, time_ps);
    }
    for (int chip = 0; chip < chips; chip++)
        add_registers(history, sim, chip, time_ps);
    history->latest.counts = sim->counts;
}

uint64_t history_oldest_entry(const struct history *history)
{
    return history->entry_count > HISTORY_ENTRIES ? history->entry_count - HISTORY_ENTRIES : 0;
}

uint64_t history_oldest_edge(const struct history *history)
{
    return history->edge_count > HISTORY_EDGES ? history->edge_count - HISTORY_EDGES : 0;
}

static uint64_t first_after(const struct history *history, bool edges, uint64_t low, uint64_t high,
                            int64_t time_ps)
{
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        int64_t middle_ps = edges ? history_edge(history, middle)->time_ps
                                  : history_entry(history, middle)->time_ps;
        if (middle_ps > time_ps)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

uint64_t history_entry_after(const struct history *history, int64_t time_ps)
{
    return first_after(history, false, history_oldest_entry(history), history->entry_count,
                       time_ps);
}

uint64_t history_edge_after(const struct history *history, int64_t time_ps)
{
    return first_after(history, true, history_oldest_edge(history), history->edge_count, time_ps);
}

const struct entry *history_transfer_after(const struct history *history, int64_t time_ps)
{
    for (uint64_t i = history_entry_after(history, time_ps); i < history->entry_count; i++) {
        if (history_entry(history, i)->kind == ENTRY_TRANSFER)
            return history_entry(history, i);
    }
    return NULL;
}

const struct entry *history_transfer_before(const struct history *history, int64_t time_ps)
{
    uint64_t oldest = history_oldest_entry(history);
    for (uint64_t i = history_entry_after(history, time_ps - 1); i > oldest; i--) {
        if (history_entry(history, i - 1)->kind == ENTRY_TRANSFER)
            return history_entry(history, i - 1);
    }
    return NULL;
}
