/* The wires between a CPU's ports, the module and the buttons.
 *
 * A CPU runs flat out and calls in only when it writes or reads a port. It counts time in ticks,
 * the periods of its oscillator, and a tick earlier than the last counts as the last. `pc` is the
 * byte address of the instruction at work. */
#ifndef FRONTENDS_MCU_BOARD_H
#define FRONTENDS_MCU_BOARD_H

#include <stdio.h>

#include "emu/sim.h"

#define BOARD_PORTS 12 /* an ATmega2560 has A to L */
#define BOARD_QUEUE 512

struct board_port {
    uint8_t wired;    /* the pins that go to the module */
    uint8_t grounded; /* the pins whose button is down */
    uint8_t pulled;   /* the pins that have a button, and so a pull-up resistor */
    uint8_t level;    /* as last written */
    uint8_t strong;
    uint32_t reach[256]; /* for each set of its pins, the module's pins that they go to */
};

struct board {
    struct sim *sim;
    const char *path; /* of the firmware: the file of every origin */
    FILE *const *uart;
    uint64_t tick_hz;
    uint64_t tick_ps;       /* rounded down... */
    uint64_t tick_fraction; /* ...by this many 1/tick_hz */
    uint32_t inverted;      /* module pins behind an inverter */
    pin_word pins;          /* what the CPU's side drives */
    int64_t last_ps;        /* of the latest change or read */
    uint32_t caller;        /* a CPU that follows calls keeps here the PC of the innermost, or 0 */
    size_t queued;
    struct pin_event queue[BOARD_QUEUE]; /* changes that the module has yet to see */
    struct board_port ports[BOARD_PORTS];
};

/* The `line` of an origin holds the PC in its low half and the caller in its high half. */
static inline uint64_t board_origin_line(const struct board *board, uint32_t pc)
{
    return (uint64_t)board->caller << 32 | pc;
}

/* Rounded down, from the whole count, so that no error builds up. */
int64_t board_time_ps(const struct board *board, uint64_t tick);

/* From `tick` on, the port's pins are:
 *
 *                  level 0    level 1
 *     strong 1     low        high
 *     strong 0     floating   pulled up
 *
 * So an AVR passes PORTx and DDRx, and an 8051 its latch and the latch's complement.
 * Changes at one tick act together. A write that moves no wired pin costs next to nothing. */
void board_write(struct board *board, int port, uint8_t level, uint8_t strong, uint64_t tick,
                 uint32_t pc);

/* The levels on the port's pins: its own drive, the module's and the buttons'. `mask` has the pins
 * that the instruction looks at, for which the module checks its access time. A floating pin reads
 * as noise if it is wired to the module, and as 0 if it is not wired at all. */
uint8_t board_read(struct board *board, int port, uint8_t mask, uint64_t tick, uint32_t pc);

/* The same from its own drive and the buttons alone, as interrupt and counter inputs need. */
uint8_t board_levels(const struct board *board, int port);

/* A byte that the UART sent. */
void board_uart(struct board *board, uint8_t byte);

/* Counts a rule that the CPU's own peripherals found broken. */
void board_report(struct board *board, uint64_t tick, uint32_t pc, enum rule rule,
                  const char *message);

/* ---- For the firmware source ---- */

void board_init(struct board *board, struct sim *sim, const char *path, FILE *const *uart);
void board_set_clock(struct board *board, int64_t tick_hz);

/* The first tick at or after a time. */
uint64_t board_tick_at(const struct board *board, int64_t time_ps);

void board_connect(struct board *board, int port, int bit, enum pin pin, bool inverted);
void board_tie(struct board *board, enum pin pin, bool high);

/* Gives a button's pin the pull-up resistor that a board may have, and presses or releases it. */
void board_add_button(struct board *board, int port, uint8_t mask);
void board_press(struct board *board, int port, uint8_t mask, bool down, uint64_t tick);

/* Hands the module every change so far. */
void board_flush(struct board *board);

#endif
