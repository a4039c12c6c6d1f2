/* Keeps the instructions and the peripherals of an MCS-51 in step. */
#include <string.h>

#include "frontends/mcu/mcs51_parts.h"

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static void fill_with_noise(uint8_t *bytes, size_t count)
{
    uint32_t state = (uint32_t)count;
    for (size_t i = 0; i < count; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24);
    }
}

void mcs51_init(struct mcs51 *cpu)
{
    memset(cpu, 0, sizeof *cpu);
    memset(cpu->code, 0xFF, sizeof cpu->code);
    memset(cpu->opcodes, MCS51_ILLEGAL, sizeof cpu->opcodes);
    fill_with_noise(cpu->memory, MCS51_SFR(0));
    fill_with_noise(cpu->xram, sizeof cpu->xram);
    cpu->memory[SFR_SP] = 7;
    cpu->memory[SFR_P0] = cpu->memory[SFR_P1] = cpu->memory[SFR_P2] = cpu->memory[SFR_P3] = 0xFF;
    memset(cpu->level, 0xFF, sizeof cpu->level);
    cpu->serial.lines = 0xFF;
    cpu->inputs = cpu->sampled = P1_T2 | P1_T2EX | P3_INT0 | P3_INT1 | P3_T0 | P3_T1;
}

/* ---- The peripherals' time ---- */

static void plan(struct mcs51 *cpu)
{
    cpu->quiet_until = cpu->synced;
    if (mcs51_samples_settled(cpu) && !cpu->serial.rolled && !cpu->serial.shift_step)
        cpu->quiet_until +=
            least(mcs51_timers_quiet(cpu), mcs51_serial_pulses_left(cpu, BAUD_CYCLES) - 1);
}

static void count(struct mcs51 *cpu, uint64_t cycles)
{
    mcs51_timers_count(cpu, cycles);
    mcs51_serial_clock(cpu, BAUD_CYCLES, cycles);
    cpu->synced += cycles;
}

void mcs51_sync(struct mcs51 *cpu)
{
    while (cpu->synced < cpu->cycles) {
        if (cpu->quiet_until <= cpu->synced)
            plan(cpu);
        if (cpu->quiet_until > cpu->synced) {
            count(cpu, least(cpu->quiet_until, cpu->cycles) - cpu->synced);
        } else {
            mcs51_serial_step(cpu);
            count(cpu, 1);
            mcs51_sample(cpu);
        }
    }
}

/* ---- Special function registers ---- */

static bool is_port(unsigned sfr)
{
    return (sfr & ~0x30U) == SFR_P0;
}

static int port_of(unsigned sfr)
{
    return (int)(sfr >> 4 & 3);
}

/* Whether the peripherals read or write it. */
static bool is_peripheral(unsigned sfr)
{
    return (sfr >= SFR_PCON && sfr <= SFR_TH1) || (sfr >= SFR_T2CON && sfr <= SFR_TH2) ||
           sfr == SFR_SCON || sfr == SFR_SBUF || sfr == SFR_IE || sfr == SFR_IP;
}

static unsigned parity(unsigned byte)
{
    return 0x6996U >> ((byte ^ byte >> 4) & 15) & 1;
}

uint8_t mcs51_read_latch(struct mcs51 *cpu, unsigned sfr)
{
    if (sfr == SFR_PSW)
        return (uint8_t)((cpu->memory[sfr] & ~PSW_P) | parity(cpu->memory[SFR_ACC]));
    if (is_peripheral(sfr))
        mcs51_sync(cpu);
    return cpu->memory[sfr];
}

uint8_t mcs51_read_sfr(struct mcs51 *cpu, unsigned sfr, uint8_t mask)
{
    if (!is_port(sfr))
        return mcs51_read_latch(cpu, sfr);
    if (cpu->cycles > cpu->quiet_until)
        mcs51_sync(cpu);
    return mcs51_read_pins(cpu, port_of(sfr), mask, (cpu->cycles - 1) * MCS51_TICKS + S5P1,
                           cpu->at);
}

void mcs51_write_sfr(struct mcs51 *cpu, unsigned sfr, uint8_t value)
{
    if (is_port(sfr)) {
        mcs51_write_port(cpu, port_of(sfr), value);
        return;
    }
    if (is_peripheral(sfr)) {
        mcs51_sync(cpu);
        mcs51_disturb(cpu);
    }
    if (sfr == SFR_IE || sfr == SFR_IP)
        cpu->held_until = cpu->cycles;
    if (sfr == SFR_SBUF)
        mcs51_serial_send(cpu, value);
    else if (sfr == SFR_SCON)
        mcs51_serial_control(cpu, value);
    else
        cpu->memory[sfr] = value;
}

/* ---- Running ---- */

bool mcs51_run(struct mcs51 *cpu, uint64_t cycles)
{
    bool legal = true;
    while (legal && cpu->cycles < cycles) {
        if (cpu->memory[SFR_PCON] & PCON_PD) {
            if (!mcs51_woken(cpu)) {
                cpu->cycles = cpu->synced = cycles;
                break;
            }
            /* It waits in idle for the interrupt, so the handler runs first. */
            cpu->memory[SFR_PCON] = (uint8_t)((cpu->memory[SFR_PCON] & ~PCON_PD) | PCON_IDL);
            mcs51_disturb(cpu);
        }
        bool due = mcs51_interrupt_due(cpu);
        if (due && cpu->held_until != cpu->cycles) {
            mcs51_take_interrupt(cpu);
        } else {
            if (cpu->quiet_until <= cpu->synced)
                plan(cpu);
            cpu->deadline = least(cycles, (due ? cpu->cycles : cpu->quiet_until) + 1);
            if (cpu->memory[SFR_PCON] & PCON_IDL)
                cpu->cycles = cpu->deadline;
            else
                legal = mcs51_execute(cpu);
        }
        mcs51_sync(cpu);
    }
    return legal;
}
