/* An AVR: simavr's core, ADC, EEPROM and watchdog, with the timers, the clock and the peripherals
 * that reach the pins replaced.
 *
 * simavr 1.6 gives an SPI byte 100 us and no edges, does not tell a floating pin from a low one,
 * and runs on past an illegal opcode. The files that share this header put that right, through
 * simavr's table of I/O handlers. They count in the core's cycles, which the prescaler stretches
 * and power-down stops; the board's ticks are half periods of the oscillator. */
#ifndef FRONTENDS_MCU_AVR_CPU_H
#define FRONTENDS_MCU_AVR_CPU_H

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_core.h>

#include "frontends/mcu/avr_chips.h"
#include "frontends/mcu/avr_counter.h"
#include "frontends/mcu/avr_debug.h"

#define AVR_CPU_USARTS 4
#define AVR_CPU_TIMERS 6
#define AVR_CPU_CALLS 64

struct avr_cpu;

/* What a peripheral makes of some of a port's pins. */
enum pin_use {
    USE_PORT,   /* nothing: PORTx and DDRx rule */
    USE_LEVEL,  /* it sets the level, if DDRx makes the pin an output */
    USE_OUTPUT, /* it sets the level, whatever DDRx says */
    USE_INPUT,
};

struct io_port {
    struct avr_cpu *cpu;
    const avr_ioport_t *registers; /* NULL: the part has no such port */
    int index;
    uint8_t taken; /* the pins whose level a peripheral sets... */
    uint8_t taken_level;
    uint8_t outputs; /* ...and those whose direction it sets */
    uint8_t inputs;

    uint8_t seen;       /* the levels that the interrupt logic last saw */
    uint8_t int_pins;   /* those that are an INTn */
    uint8_t pcint_pins; /* those that are a PCINTn */
    uint8_t pcint_shift;
    uint16_t pcint_mask_address;
    avr_int_vector_t *pcint;
};

struct pin_interrupts {
    avr_extint_t *external;
    uint8_t held; /* bit n: INTn is requested by a low level */
    avr_int_vector_t *vectors[EXTINT_COUNT + BOARD_PORTS];
    size_t vector_count;
    avr_int_vector_t added[2]; /* that simavr's core lacks */
};

struct spi_master {
    avr_spi_t *registers; /* NULL: the part has none */
    struct port_pins ss, sck, mosi, miso;
    uint8_t flags_read; /* of SPIF and WCOL: the next access to SPDR clears them */
    uint8_t received;
    bool mosi_level;
    bool warned_of_ss;

    /* The byte in flight. */
    bool busy;
    uint8_t control;
    uint8_t sending;
    uint8_t receiving;
    unsigned edges; /* of 16, so far */
    unsigned half_period;
    uint64_t start_cycle;
    uint32_t pc;
    uint32_t caller;
};

struct usart {
    struct avr_cpu *cpu;
    avr_uart_t *registers;
    struct port_pins rxd;
    avr_io_write_t write_control; /* simavr's */
    void *write_control_param;
    bool warned_of_spi_mode;
};

struct usb_device {
    size_t step;         /* of the host's script */
    const uint8_t *next; /* the unread bytes of a SETUP packet */
    uint8_t left;
    bool setup_waiting;
    bool interrupt_on_setup;
    uint8_t types[8]; /* UECFG0X of each endpoint */
};

struct timer {
    struct avr_cpu *cpu;
    avr_timer_t *registers;
    struct counter counter;
    uint64_t cycle; /* that the counter has been brought to */
};

struct core_clock {
    unsigned shift;  /* a cycle is 2^shift periods */
    uint64_t offset; /* modulo 2^64: see avr_cpu_periods() */
    uint64_t unlocked_until;
};

struct call {
    uint16_t sp; /* with the return address pushed */
    uint32_t pc; /* of the call; 0 for an interrupt */
};

struct avr_cpu {
    struct cpu cpu;
    avr_t *core;
    const struct avr_chip *chip;
    struct run *run;
    struct board *board;
    struct core_clock clock;
    bool asleep;
    bool warned_of_watchdog;
    size_t depth;
    struct call calls[AVR_CPU_CALLS];

    struct io_port ports[BOARD_PORTS];
    struct pin_interrupts interrupts;
    struct spi_master spi;
    struct usart usarts[AVR_CPU_USARTS];
    struct usb_device usb;
    struct timer timers[AVR_CPU_TIMERS];
    size_t timer_count;
    avr_io_write_t write_adc_control; /* simavr's */

    struct avr_debug *debug; /* NULL for a HEX file */
    char pin_names[320];
    uint8_t opcode_kinds[1 << 16]; /* filled in as they are met */
};

/* The oscillator's periods from power-on to a cycle, if the core's clock runs on as it does now. */
static inline uint64_t avr_cpu_periods(const struct avr_cpu *cpu, uint64_t cycle)
{
    return (cycle << cpu->clock.shift) + cpu->clock.offset;
}

/* From now to `cycle`, but no more than `most`. */
static inline uint64_t avr_cpu_cycles_until(const avr_t *core, uint64_t cycle, uint64_t most)
{
    uint64_t cycles = cycle > core->cycle ? cycle - core->cycle : 0;
    return cycles < most ? cycles : most;
}

static inline uint64_t avr_cpu_tick(const struct avr_cpu *cpu, uint64_t cycle)
{
    return 2 * avr_cpu_periods(cpu, cycle);
}

static inline uint16_t avr_cpu_opcode(const avr_t *core, uint32_t pc)
{
    return (uint16_t)(core->flash[pc] | core->flash[pc + 1] << 8);
}

/* simavr calls a handler at the start of the instruction; a write lands at its end.
 * IN, OUT, SBIC and SBIS reach a register in one cycle, and all others in two. */
static inline uint64_t avr_cpu_access_end(const avr_t *core)
{
    uint16_t opcode = avr_cpu_opcode(core, core->pc);
    return core->cycle + ((opcode & 0xF000) == 0xB000 || (opcode & 0xFD00) == 0x9900 ? 1 : 2);
}

/* The bits of a register that the instruction at work is about: one for SBI, CBI, SBIC and SBIS. */
static inline uint8_t avr_cpu_access_mask(const avr_t *core)
{
    uint16_t opcode = avr_cpu_opcode(core, core->pc);
    return (uint8_t)((opcode & 0xFC00) == 0x9800 ? 1 << (opcode & 7) : 0xFF);
}

/* ---- avr_simavr.c: simavr's core, made safe to hand any program ---- */

avr_t *avr_cpu_make_core(const struct avr_chip *chip);
void avr_cpu_free_core(avr_t *core);

/* The next of simavr's peripherals of a kind, after `after` or from the first. */
void *avr_cpu_find_io(const avr_t *core, const char *kind, const void *after);

/* Replace the handler of a register. NULL makes it plain memory. */
void avr_cpu_on_write(avr_t *core, uint16_t address, avr_io_write_t handler, void *param);
void avr_cpu_on_read(avr_t *core, uint16_t address, avr_io_read_t handler, void *param);

/* Clears an interrupt's flag and takes its request back. */
void avr_cpu_withdraw(avr_t *core, avr_int_vector_t *vector);

/* A write to a register that may hold the interrupt's flag: a one there clears it. */
void avr_cpu_write_flag(avr_t *core, avr_int_vector_t *vector, uint16_t address, uint8_t value);

/* Call when an interrupt may have been enabled: simavr looks only as the flag is raised. */
void avr_cpu_request_if_raised(avr_t *core, avr_int_vector_t *vector);

/* Makes ADIF a flag like the others, where simavr stores what is written. */
void avr_cpu_mend_adc(struct avr_cpu *cpu);

/* ---- avr_clock.c ---- */

void avr_clock_attach(struct avr_cpu *cpu);
void avr_clock_reset(struct avr_cpu *cpu);

/* Lets the time of `cycles` pass with the core's clock stopped, or less if the watchdog is due. */
void avr_clock_stop_for(struct avr_cpu *cpu, uint64_t cycles);

/* ---- avr_timers.c ---- */

void timers_attach(struct avr_cpu *cpu);
void timers_reset(struct avr_cpu *cpu);

/* Before and after a change to what clocks them. */
void timers_catch_up(struct avr_cpu *cpu, uint64_t cycle);
void timers_schedule(struct avr_cpu *cpu);

/* ---- avr_execute.c ---- */

bool avr_cpu_run(struct cpu *self, uint64_t tick, struct error *error);
void avr_cpu_buttons_changed(struct cpu *self, int port);

/* Brings the peripherals here to the state that the core's reset calls for. */
void avr_cpu_after_reset(struct avr_cpu *cpu);

/* ---- avr_ports.c ---- */

void ports_attach(struct avr_cpu *cpu);
void ports_reset(struct avr_cpu *cpu);

/* Takes effect at the next ports_update(). */
void ports_use(struct avr_cpu *cpu, struct port_pins pins, enum pin_use use, bool level);
void ports_update(struct io_port *port, uint64_t cycle, uint32_t pc);

/* ---- avr_pin_interrupts.c ---- */

void pin_interrupts_attach(struct avr_cpu *cpu);
void pin_interrupts_see(struct io_port *port, uint8_t levels);

/* Requests each INTn that a low level holds, and no others. */
void pin_interrupts_check_levels(struct avr_cpu *cpu);

/* ---- avr_spi.c ---- */

/* After pin_interrupts_attach(). */
void spi_master_attach(struct avr_cpu *cpu);
void spi_master_reset(struct avr_cpu *cpu);

/* Plays the edges of a byte in flight up to and at `cycle`. Whatever else moves or reads a pin
 * calls it first, so that the module sees everything in order. */
void spi_master_catch_up(struct avr_cpu *cpu, uint64_t cycle);

/* A low level on SS, as an input, makes the master a slave. */
void spi_master_check_ss(struct avr_cpu *cpu, uint64_t cycle);

/* ---- avr_usart.c ---- */

void usarts_attach(struct avr_cpu *cpu);
void usarts_reset(struct avr_cpu *cpu);

/* ---- avr_usb.c ---- */

void usb_device_attach(struct avr_cpu *cpu);

#endif
