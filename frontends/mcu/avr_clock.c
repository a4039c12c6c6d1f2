/* The core's cycles against the oscillator's periods: the prescaler, and power-down. */
#include <avr_watchdog.h>

#include "frontends/mcu/avr_cpu.h"

enum {
    CLKPR_CLKPCE = 0x80,
    CLKPR_CLKPS = 0x0F,
    LARGEST_SHIFT = 8,
    UNLOCKED_CYCLES = 4,
};

/* simavr's ADC divides by its conversion rate, which at a slower clock is 0 Hz. */
#define LEAST_SIMAVR_HZ 4096

/* The watchdog's time-out, if it runs. Its earlier timer only ends a timed sequence. */
static const avr_cycle_timer_slot_t *watchdog_slot(const avr_t *core)
{
    const void *watchdog = avr_cpu_find_io(core, "watchdog", NULL);
    const avr_cycle_timer_slot_t *last = NULL;
    for (const avr_cycle_timer_slot_t *slot = core->cycle_timers.timer; slot; slot = slot->next)
        if (slot->param == watchdog)
            last = slot;
    return last;
}

/* In power-down only the watchdog's oscillator runs. */
void avr_clock_stop_for(struct avr_cpu *cpu, uint64_t cycles)
{
    avr_t *core = cpu->core;
    spi_master_catch_up(cpu, core->cycle);
    const avr_cycle_timer_slot_t *slot = watchdog_slot(core);
    if (slot) {
        uint64_t left = avr_cpu_cycles_until(core, slot->when, UINT64_MAX);
        cycles = avr_cpu_cycles_until(core, slot->when, cycles);
        avr_cycle_timer_register(core, left - cycles, slot->timer, slot->param);
    }
    cpu->clock.offset += cycles << cpu->clock.shift;
}

static void divide_from(struct avr_cpu *cpu, uint64_t cycle, unsigned shift)
{
    avr_t *core = cpu->core;
    unsigned old_shift = cpu->clock.shift;
    cpu->clock.offset = avr_cpu_periods(cpu, cycle) - (cycle << shift);
    cpu->clock.shift = shift;
    uint32_t hz = (uint32_t)(cpu->cpu.clock_hz >> shift);
    core->frequency = hz < LEAST_SIMAVR_HZ ? LEAST_SIMAVR_HZ : hz;

    /* simavr times the watchdog in the core's cycles. */
    const avr_cycle_timer_slot_t *slot = watchdog_slot(core);
    if (slot) {
        avr_watchdog_t *watchdog = slot->param;
        uint64_t left = avr_cpu_cycles_until(core, slot->when, UINT64_MAX);
        watchdog->cycle_count = (watchdog->cycle_count << old_shift >> shift) | 1;
        avr_cycle_timer_register(core, left << old_shift >> shift, slot->timer, watchdog);
    }
}

/* CLKPCE, written alone, opens the divider to a write for four cycles. */
static void write_prescaler(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    uint64_t cycle = avr_cpu_access_end(core);
    unsigned shift = value & CLKPR_CLKPS;
    if (cycle > cpu->clock.unlocked_until) {
        if (value == CLKPR_CLKPCE)
            cpu->clock.unlocked_until = cycle + UNLOCKED_CYCLES;
    } else if (!(value & CLKPR_CLKPCE) && shift <= LARGEST_SHIFT) {
        cpu->clock.unlocked_until = 0;
        core->data[address] = (uint8_t)shift;
        spi_master_catch_up(cpu, cycle);
        timers_catch_up(cpu, cycle);
        divide_from(cpu, cycle, shift);
        timers_schedule(cpu);
    }
}

void avr_clock_attach(struct avr_cpu *cpu)
{
    if (cpu->chip->pinout->control->prescaler)
        avr_cpu_on_write(cpu->core, cpu->chip->pinout->control->prescaler, write_prescaler, cpu);
}

void avr_clock_reset(struct avr_cpu *cpu)
{
    cpu->clock.unlocked_until = 0;
    divide_from(cpu, cpu->core->cycle, 0);
}
