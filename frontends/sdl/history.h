/* What a module has done lately: its pin changes, its transfers and their effects.
 *
 * Going back applies recorded effects to an earlier copy of the module. The source is never asked
 * to repeat itself, so a pipe, or firmware whose buttons were pressed, goes back like a file.
 * Both records are rings. An index counts from the start of the run. */
#ifndef FRONTENDS_SDL_HISTORY_H
#define FRONTENDS_SDL_HISTORY_H

#include "emu/sim.h"

/* A data byte takes three entries, and about twenty edges on a serial bus. */
#define HISTORY_ENTRIES (UINT64_C(1) << 19)
#define HISTORY_EDGES (UINT64_C(1) << 21)

enum entry_kind {
    ENTRY_TRANSFER,
    ENTRY_CELL,
    ENTRY_REGISTER,
    ENTRY_VIOLATION,
};

struct entry {
    int64_t time_ps;
    enum entry_kind kind;
    int rest_ms; /* how long the glass was left to settle before it; see playhead_rest() */
    union {
        struct transfer transfer;
        bool of_last_transfer; /* a violation, as opposed to one of the transfer in flight */
        struct {
            struct stamp written;
            uint8_t page, index, value, undefined;
        } cell;
        struct {
            struct cause cause;
            uint8_t chip, reg, value;
        } reg;
    };
};

struct edge {
    int64_t time_ps;
    pin_word wires;
};

struct history {
    uint64_t entry_count;
    uint64_t edge_count;
    struct sim latest; /* its registers and RAM are what all the entries lead to */
    struct entry entries[HISTORY_ENTRIES];
    struct edge edges[HISTORY_EDGES];
};

/* The history must be zeroed. */
void history_start(struct history *history, const struct sim *sim);

void history_add_edge(struct history *history, int64_t time_ps, pin_word wires);
struct entry *history_add(struct history *history, enum entry_kind kind, int64_t time_ps);

/* Records how the module's registers and RAM differ from `latest`. */
void history_add_effects(struct history *history, const struct sim *sim, int64_t time_ps);

/* Does to a copy of the module what the entry did to the original. */
void entry_apply(const struct entry *entry, struct sim *copy);

uint64_t history_oldest_entry(const struct history *history);
uint64_t history_oldest_edge(const struct history *history);

/* The first that is later than a time; the count if none is. */
uint64_t history_entry_after(const struct history *history, int64_t time_ps);
uint64_t history_edge_after(const struct history *history, int64_t time_ps);

/* The nearest transfer strictly after or before a time; NULL if none is kept. */
const struct entry *history_transfer_after(const struct history *history, int64_t time_ps);
const struct entry *history_transfer_before(const struct history *history, int64_t time_ps);

static inline const struct entry *history_entry(const struct history *history, uint64_t index)
{
    return &history->entries[index % HISTORY_ENTRIES];
}

static inline const struct edge *history_edge(const struct history *history, uint64_t index)
{
    return &history->edges[index % HISTORY_EDGES];
}

#endif
