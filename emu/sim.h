/* The simulation of one module: pins in; RAM, registers and findings out.
 *
 * A plain struct with no pointer into itself, so assigning it takes a snapshot (the copy shares
 * the watchers; sim_unwatch_all() parts them). It is large: keep it off the stack.
 * Front ends may read every field, and change it only through the functions here. */
#ifndef EMU_SIM_H
#define EMU_SIM_H

#include "core/parallel.h"
#include "core/spi.h"
#include "emu/chip.h"
#include "emu/font_rom.h"

struct sim_config {
    struct module module;
    enum bus bus;
    int vdd_mv;
    bool corrupt; /* a violation makes its transfer undefined */
    /* The pin words are what a probe saw, so during a read D0..D7 and ROM_SO hold the module's
     * answer, which is compared with the model's. Otherwise they are what the host drives. */
    bool captured;
    bool assume_init;         /* start as after the module's init bytes and a clear */
    int64_t sample_period_ps; /* 0: times are exact */
    const uint8_t *rom;       /* see font_rom_init() */
};

struct sim;

/* A sink's view of a run. Embed it in the sink; any callback may be NULL. */
struct watcher {
    /* The wires changed, whichever side drove them; the word includes the probes. Times never
     * fall, and a later call for the same time supersedes the earlier. */
    void (*pins)(struct watcher *self, int64_t time_ps, pin_word wires);
    /* RAM or a register may be about to change, at sim_now(). */
    void (*before_change)(struct watcher *self, const struct sim *sim);
    /* The module has dealt with a transfer. */
    void (*transfer)(struct watcher *self, const struct sim *sim, const struct transfer *transfer);
    /* The change at sim_now() added to sim->checker.findings. */
    void (*finding)(struct watcher *self, const struct sim *sim);
    struct watcher *next;
};

/* Names an origin that is not a file and line. Returns false to leave it to the default. */
typedef bool origin_namer(void *context, struct origin origin, char *text, size_t size);

struct counts {
    uint64_t commands; /* bytes, arguments included; a strobe to several chips counts once */
    uint64_t data_writes;
    uint64_t data_reads;
    uint64_t status_reads;
    uint64_t reads_compared; /* the font ROM keeps its own */
    uint64_t reads_mismatched;
    uint64_t ignored_in_reset;
};

struct sim {
    pin_word pins; /* as the source last gave them */
    pin_word staged;
    int64_t stop_ps;
    struct counts counts;
    struct watcher *watchers;
    origin_namer *namer;
    void *namer_context;
    struct spi spi;
    struct parallel parallel;
    struct checker checker;
    struct sim_config config;
    struct chip chips[MAX_CHIPS];
    struct ram ram;
    struct font_rom rom;
};

/* Powers the module on at time 0, with every pin floating. */
void sim_init(struct sim *sim, const struct sim_config *config);

static inline int64_t sim_now(const struct sim *sim)
{
    return sim->checker.now.time_ps;
}

/* Time halts at `time_ps` (at first, TIME_MAX_PS), and later changes are ignored. */
void sim_stop_at(struct sim *sim, int64_t time_ps);

/* Whether something has tried to go past that time. */
bool sim_stopped(const struct sim *sim);

void sim_watch(struct sim *sim, struct watcher *watcher);
void sim_unwatch_all(struct sim *sim);

/* ---- Whole instants, for a source that knows everything that changes at a time ---- */

struct pin_event {
    int64_t time_ps;
    pin_word pins;
    uint64_t line;
};

/* Times must not fall. */
void sim_play(struct sim *sim, const char *file, const struct pin_event *events, size_t count);
void sim_drive(struct sim *sim, int64_t time_ps, pin_word pins, struct origin origin);

/* ---- A pin at a time ---- */

/* Changes the bits of `mask` now. Changes at one time act together, when time next moves. */
void sim_set(struct sim *sim, pin_word mask, pin_word levels, struct origin origin);

/* Makes them act at once. Call it before looking at a module that sim_set() has driven. */
void sim_commit(struct sim *sim);

/* Moves time on; an earlier time only commits. */
void sim_advance_to(struct sim *sim, int64_t time_ps);

/* The host reads `pins` now, which checks access times. Returns all the wires. */
pin_word sim_sample(struct sim *sim, uint32_t pins, struct origin origin);

/* The wires now, without the host reading them. */
pin_word sim_wires(const struct sim *sim);

/* What a host's input makes of a word: seeded noise for x and z. */
uint32_t sim_levels(const struct sim *sim, pin_word wires);

/* "driver.c:42" */
void sim_name_origin(const struct sim *sim, struct origin origin, char *text, size_t size);
void sim_set_namer(struct sim *sim, origin_namer *namer, void *context);

#endif
