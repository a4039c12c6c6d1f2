/* What the parts of the MCS-51 need of one another. */
#ifndef FRONTENDS_MCU_MCS51_PARTS_H
#define FRONTENDS_MCU_MCS51_PARTS_H

#include "frontends/mcu/mcs51.h"

enum {
    PSW_P = 0x01,
    PSW_OV = 0x04,
    PSW_BANK = 0x18,
    PSW_AC = 0x40,
    PSW_CY = 0x80,

    PCON_IDL = 0x01,
    PCON_PD = 0x02,
    PCON_SMOD = 0x80,

    TCON_IT0 = 0x01,
    TCON_IE0 = 0x02,
    TCON_IT1 = 0x04,
    TCON_IE1 = 0x08,
    TCON_TR0 = 0x10,
    TCON_TF0 = 0x20,
    TCON_TR1 = 0x40,
    TCON_TF1 = 0x80,

    SCON_RI = 0x01,
    SCON_TI = 0x02,
    SCON_TB8 = 0x08,
    SCON_REN = 0x10,

    T2CON_CAPTURE = 0x01,
    T2CON_COUNTER = 0x02,
    T2CON_TR2 = 0x04,
    T2CON_EXEN2 = 0x08,
    T2CON_TCLK = 0x10,
    T2CON_RCLK = 0x20,
    T2CON_EXF2 = 0x40,
    T2CON_TF2 = 0x80,

    T2MOD_DCEN = 0x01,
    T2MOD_T2OE = 0x02,
};

/* Ticks from the start of a machine cycle. */
enum {
    S1P1 = 0,
    S3P1 = 4,
    S5P1 = 8,
    S5P2 = 9,
    S6P1 = 10,
    S6P2 = 11,
};

/* A count of cycles or overflows that is never reached, yet safe to add to. */
#define MCS51_NEVER (UINT64_C(1) << 62)

/* ---- mcs51.c ---- */

/* Brings the peripherals to the end of the instruction at work. */
void mcs51_sync(struct mcs51 *cpu);

/* After a sync and a change to the peripherals: has their next event worked out afresh. */
static inline void mcs51_disturb(struct mcs51 *cpu)
{
    cpu->quiet_until = 0;
    cpu->deadline = 0;
}

/* As a read-modify-write instruction reads it: a port gives its latch, not its pins. */
uint8_t mcs51_read_latch(struct mcs51 *cpu, unsigned sfr);
void mcs51_write_sfr(struct mcs51 *cpu, unsigned sfr, uint8_t value);

/* ---- mcs51_execute.c ---- */

/* Runs instructions up to the deadline. Returns false as mcs51_run() does. */
bool mcs51_execute(struct mcs51 *cpu);
void mcs51_call_handler(struct mcs51 *cpu, uint16_t vector);

/* ---- mcs51_interrupts.c ---- */

/* What happens at S5P2: samples the inputs, and moves requests a stage towards being taken. */
void mcs51_sample(struct mcs51 *cpu);

/* Whether that would change nothing. */
bool mcs51_samples_settled(const struct mcs51 *cpu);

/* Whether a request will be taken when the next instruction ends, unless that one holds it off. */
bool mcs51_interrupt_due(const struct mcs51 *cpu);
void mcs51_take_interrupt(struct mcs51 *cpu);
void mcs51_end_interrupt(struct mcs51 *cpu);

/* Whether an external interrupt ends power-down. */
bool mcs51_woken(const struct mcs51 *cpu);

/* ---- mcs51_timers.c ---- */

/* Counts for some cycles. With an edge in `fell`, it must be just one. */
void mcs51_timers_count(struct mcs51 *cpu, uint64_t cycles);

/* How many cycles can pass before one in which an overflow has an effect. */
uint64_t mcs51_timers_quiet(const struct mcs51 *cpu);

/* Whether a running timer is the clock of a frame that is being sent. */
bool mcs51_timers_clock_serial(const struct mcs51 *cpu);

/* ---- mcs51_serial.c ---- */

enum baud_source {
    BAUD_NONE,
    BAUD_CYCLES,
    BAUD_TIMER1,
    BAUD_TIMER2,
};

/* Feeds the transmitter's divider, if that source is its clock. */
void mcs51_serial_clock(struct mcs51 *cpu, enum baud_source source, uint64_t pulses);

/* The pulses of a source up to the one that moves a frame on, or MCS51_NEVER. */
uint64_t mcs51_serial_pulses_left(const struct mcs51 *cpu, enum baud_source source);

/* Does the work of the cycle that follows `synced`. */
void mcs51_serial_step(struct mcs51 *cpu);
void mcs51_serial_send(struct mcs51 *cpu, uint8_t byte);
void mcs51_serial_control(struct mcs51 *cpu, uint8_t scon);

/* ---- mcs51_ports.c ---- */

void mcs51_write_port(struct mcs51 *cpu, int port, uint8_t latch);

/* Drives a port from its latch and the UART's lines. */
void mcs51_drive_port(struct mcs51 *cpu, int port, uint64_t tick, uint16_t pc);
uint8_t mcs51_read_pins(struct mcs51 *cpu, int port, uint8_t mask, uint64_t tick, uint16_t pc);

/* MOVX. A paged access, by R0 or R1, leaves P2 alone. */
uint8_t mcs51_read_external(struct mcs51 *cpu, uint16_t address, bool paged);
void mcs51_write_external(struct mcs51 *cpu, uint16_t address, bool paged, uint8_t value);

#endif
