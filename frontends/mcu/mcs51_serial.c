/* The MCS-51's serial port: a shift register in mode 0, and a UART transmitter in the others. */
#include "frontends/mcu/mcs51_parts.h"

#define DIVIDER_STEPS 32 /* the divide-by-16, after the divide-by-2 that SMOD bypasses */

/* Mode 0: the cycle after the write is a pause, then each bit has one. */
enum {
    SHIFT_PAUSE = 1,
    SHIFT_DONE = 10,
};

static unsigned mode_of(const struct mcs51 *cpu)
{
    return cpu->memory[SFR_SCON] >> 6;
}

/* How far one pulse of a source moves the divider. */
static unsigned steps_per_pulse(const struct mcs51 *cpu, enum baud_source source)
{
    unsigned doubling = cpu->memory[SFR_PCON] & PCON_SMOD ? 2 : 1;
    if (mode_of(cpu) == 2)
        return source == BAUD_CYCLES ? 6 * doubling : 0;
    if (cpu->memory[SFR_T2CON] & T2CON_TCLK)
        return source == BAUD_TIMER2 ? 2 : 0;
    return source == BAUD_TIMER1 ? doubling : 0;
}

void mcs51_serial_clock(struct mcs51 *cpu, enum baud_source source, uint64_t pulses)
{
    struct mcs51_serial *serial = &cpu->serial;
    uint64_t divider = serial->divider + pulses * steps_per_pulse(cpu, source);
    if (divider >= DIVIDER_STEPS && serial->frame)
        serial->rolled = true;
    serial->divider = divider % DIVIDER_STEPS;
}

uint64_t mcs51_serial_pulses_left(const struct mcs51 *cpu, enum baud_source source)
{
    unsigned steps = cpu->serial.frame ? steps_per_pulse(cpu, source) : 0;
    return steps ? (DIVIDER_STEPS - cpu->serial.divider + steps - 1) / steps : MCS51_NEVER;
}

bool mcs51_serial_stalled(const struct mcs51 *cpu)
{
    return cpu->serial.frame && mcs51_serial_pulses_left(cpu, BAUD_CYCLES) == MCS51_NEVER &&
           !mcs51_timers_clock_serial(cpu);
}

static void set_line(struct mcs51 *cpu, uint8_t pin, bool high, unsigned phase)
{
    struct mcs51_serial *serial = &cpu->serial;
    serial->lines = (uint8_t)(high ? serial->lines | pin : serial->lines & ~pin);
    mcs51_drive_port(cpu, MCS51_P3, cpu->synced * MCS51_TICKS + phase, serial->pc);
}

/* TI rises as the stop bit begins. */
static void send_next_bit(struct mcs51 *cpu)
{
    struct mcs51_serial *serial = &cpu->serial;
    set_line(cpu, P3_TXD, serial->frame & 1, S1P1);
    serial->frame >>= 1;
    if (serial->frame)
        return;
    cpu->memory[SFR_SCON] |= SCON_TI;
    if (cpu->outside.sent)
        cpu->outside.sent(cpu->outside.context, serial->byte);
}

/* Data is on RXD, lowest bit first, and the clock on TXD is low from S3P1 to S6P1. */
static void shift(struct mcs51 *cpu)
{
    struct mcs51_serial *serial = &cpu->serial;
    unsigned step = serial->shift_step++;
    if (step == SHIFT_PAUSE)
        return;
    if (step == SHIFT_DONE) {
        set_line(cpu, P3_RXD, true, S1P1);
        serial->shift_step = 0;
        cpu->memory[SFR_SCON] |= serial->shifting_in ? SCON_RI : SCON_TI;
        if (serial->shifting_in)
            cpu->memory[SFR_SBUF] = serial->byte;
        return;
    }
    set_line(cpu, P3_RXD, serial->shifting_in || serial->byte & 1, S1P1);
    serial->byte >>= 1;
    set_line(cpu, P3_TXD, false, S3P1);
    if (serial->shifting_in) {
        uint64_t tick = cpu->synced * MCS51_TICKS + S5P2;
        if (mcs51_read_pins(cpu, MCS51_P3, P3_RXD, tick, serial->pc) & P3_RXD)
            serial->byte |= 0x80;
    }
    set_line(cpu, P3_TXD, true, S6P1);
}

void mcs51_serial_step(struct mcs51 *cpu)
{
    if (cpu->serial.shift_step)
        shift(cpu);
    else if (cpu->serial.rolled)
        send_next_bit(cpu);
    cpu->serial.rolled = false;
}

/* There is no buffer: a transfer in progress is lost. */
static void begin(struct mcs51 *cpu, uint8_t byte, bool shifting_in)
{
    struct mcs51_serial *serial = &cpu->serial;
    serial->byte = byte;
    serial->shifting_in = shifting_in;
    serial->pc = cpu->at;
    serial->rolled = false;
    serial->shift_step = mode_of(cpu) == 0 ? SHIFT_PAUSE : 0;
    if (mode_of(cpu) == 0)
        serial->frame = 0;
    else if (mode_of(cpu) == 1)
        serial->frame = (uint16_t)(0x200 | byte << 1);
    else
        serial->frame =
            (uint16_t)(0x400 | (cpu->memory[SFR_SCON] & SCON_TB8 ? 0x200 : 0) | byte << 1);
    serial->lines |= P3_RXD;
}

void mcs51_serial_send(struct mcs51 *cpu, uint8_t byte)
{
    begin(cpu, byte, false);
}

void mcs51_serial_control(struct mcs51 *cpu, uint8_t scon)
{
    cpu->memory[SFR_SCON] = scon;
    if (mode_of(cpu) == 0 && (scon & (SCON_REN | SCON_RI)) == SCON_REN && !cpu->serial.shift_step)
        begin(cpu, 0, true);
}
