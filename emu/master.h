/* A bus master: turns bytes into pin edges on any of the four buses.
 *
 * It is in spec unless told otherwise. A forced interval appears exactly, whatever the bytes (the
 * pin holds the opposite level outside its window), and the other intervals move to stay legal
 * where arithmetic allows. Every call starts at sim_now() and moves time on. */
#ifndef EMU_MASTER_H
#define EMU_MASTER_H

#include "emu/sim.h"

struct master_timing {
    int64_t clock_period_ps; /* of SCL or the strobe; 0: a comfortable rate */
    int spi_mode;            /* 0..3 */
    bool forced[RULE_TIMING_COUNT];
    int64_t forced_ps[RULE_TIMING_COUNT]; /* the font ROM's are for whoever drives its pins */
};

struct planned_change {
    int64_t time_ps;
    pin_word mask;
    pin_word levels;
};

/* A byte takes at most five changes a bit, and a few for A0 and CS. */
#define MASTER_PLAN_SIZE 64

struct master {
    struct sim *sim;
    struct origin origin; /* the caller keeps it up to date */
    unsigned chips;       /* KS0108: bit n selects chip n. At first, all */
    struct master_timing timing;

    struct spi_clock clock;
    int64_t sda_setup_ps;
    bool in_frame;
    int64_t last_start_ps; /* of the last strobe */
    int64_t last_edge_ps;  /* its end, or the last rise of SCL */
    bool last_was_read;
    int64_t reset_end_ps;
    int64_t ready_ps[MAX_CHIPS]; /* when each KS0108 is sure to be free */
    size_t planned;
    struct planned_change plan[MASTER_PLAN_SIZE]; /* in order of time */
};

/* Moves no pin. */
void master_init(struct master *master, struct sim *sim);

/* Why this timing cannot be produced on a bus, or NULL if it can. */
const char *master_timing_fault(const struct module *module, enum bus bus, int vdd_mv,
                                const struct master_timing *timing);

/* The timing must have no fault. Call it between frames. */
void master_set_timing(struct master *master, const struct master_timing *timing);

/* Drives every input to its idle level, and lets it settle. */
void master_idle(struct master *master);

/* The same for the LCD's bus alone: RST and the font ROM's pins stay as they are. */
void master_idle_bus(struct master *master);

/* Pulses RST for `width_ps` (0: ten times tRW; a forced tRW wins), then waits out tR. */
void master_reset(struct master *master, int64_t width_ps);

/* A frame: the first write selects the chip, and master_end() deselects it. A KS0108 gets time to
 * finish each access, unless a clock, tCYC or tEWL is set. */
void master_write(struct master *master, bool data, const uint8_t *bytes, size_t count);
void master_end(struct master *master);

/* One read on a parallel bus, within a frame. Returns the wires as sampled. */
pin_word master_read(struct master *master, bool data);

/* Polls each selected chip's status until it is ready. False if one never was. */
bool master_wait_ready(struct master *master);

/* A bare SPI peripheral: moves SCL and SDA only, and returns when the last bit is out. */
void master_shift(struct master *master, const uint8_t *bytes, size_t count);

#endif
