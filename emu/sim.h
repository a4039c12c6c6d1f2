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
#include "emu/evidence.h"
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
    /* RAM or a register may be about to change, at sim_now(), by sim->checker.last. */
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

enum power_state {
    POWER_SHOWING,
    POWER_DISPLAY_OFF,
    POWER_SAVE,
    POWER_STATE_COUNT,
};

struct sim {
    pin_word pins;   /* as the source last gave them */
    pin_word staged; /* with the changes of sim_set() that have yet to act */
    struct origin staged_origin;
    pin_word stream_pins; /* the pins that may now change by the short path */
    uint32_t held;        /* the last 0 or 1 of pins that are now x or z */
    uint32_t seen;        /* the pins that have had a first level */
    uint32_t inverted;    /* the chip selects, if they are active high */
    int64_t stop_ps;
    bool stopped;
    struct watcher *watchers;
    bool edges_watched;
    int64_t shown_ps; /* watchers have seen the wires up to this time */
    pin_word shown;
    bool sample_probe;
    origin_namer *namer;
    void *namer_context;

    struct spi spi;
    struct parallel parallel;
    struct answer last_answer;
    struct counts counts;
    struct evidence evidence;
    int64_t reset_start_ps;
    enum power_state power_state;
    int64_t power_state_since_ps;
    int64_t power_state_ps[POWER_STATE_COUNT]; /* before that */
    struct checker checker;
    struct sim_config config;
    struct chip chips[MAX_CHIPS];
    struct chip chips_before[MAX_CHIPS]; /* the last transfer, which a late violation may spoil */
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
void sim_unwatch(struct sim *sim, struct watcher *watcher);
void sim_unwatch_all(struct sim *sim);

/* ---- Whole instants, for a source that knows everything that changes at a time ---- */

/* Times must not fall. */
void sim_play(struct sim *sim, const char *file, const struct pin_event *events, size_t count);
void sim_drive(struct sim *sim, int64_t time_ps, pin_word pins, struct origin origin);

/* Goes on with a steady SPI clock from the eighth rise of a byte, which is now, without playing
 * the edges. The result is the same as theirs. Returns how many bytes it took: it stops where an
 * edge might tell the checker or a watcher something. */
size_t sim_stream(struct sim *sim, const struct spi_clock *clock, const uint8_t *bytes,
                  size_t count, struct origin origin);

/* ---- A pin at a time ---- */

/* Changes the bits of `mask` now. Changes at one time act together, when time next moves. */
static inline void sim_set(struct sim *sim, pin_word mask, pin_word levels, struct origin origin)
{
    sim->staged = (sim->staged & ~mask) | (levels & mask);
    sim->staged_origin = origin;
}

/* Makes them act at once. Call it before looking at a module that sim_set() has driven. */
void sim_commit(struct sim *sim);

/* Moves time on; an earlier time only commits. */
void sim_advance_to(struct sim *sim, int64_t time_ps);

/* The host reads `pins` now, which checks access times. Returns all the wires. Real chips beat
 * their access times, so a host that is early gets the answer unless the policy is to corrupt. */
pin_word sim_sample(struct sim *sim, uint32_t pins, struct origin origin);

/* The wires now, without the host reading them. */
pin_word sim_wires(const struct sim *sim);

/* What a host's input makes of a word: seeded noise for x and z. */
uint32_t sim_levels(const struct sim *sim, pin_word wires);

/* How long the first chip has spent in a state, up to now. */
int64_t sim_time_in_power_state(const struct sim *sim, enum power_state state);

/* "driver.c:42" */
void sim_name_origin(const struct sim *sim, struct origin origin, char *text, size_t size);
void sim_set_namer(struct sim *sim, origin_namer *namer, void *context);

#endif
