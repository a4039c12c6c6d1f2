/* The timers' registers and clocks, at the addresses that simavr's cores give.
 *
 * simavr's own timers lose their count when they start or stop, clear every flag at a write to
 * TIFR, forget a flag that was raised before its interrupt was enabled, and never count down.
 * A timer here is brought up to date only when it is looked at or an interrupt is due. */
#include "frontends/mcu/avr_cpu.h"

#define WATCH_CRYSTAL_HZ 32768

/* A clock gives `ticks` in every `cycles`. */
struct rate {
    uint64_t ticks;
    uint64_t cycles;
};

static avr_int_vector_t *vector_of(const struct timer *timer, int flag)
{
    if (flag < COUNTER_COMPARES)
        return &timer->registers->comp[flag].interrupt;
    return flag == COUNTER_OVERFLOW ? &timer->registers->overflow : &timer->registers->icr;
}

static struct rate rate_of(const struct timer *timer)
{
    avr_t *core = timer->cpu->core;
    avr_timer_t *registers = timer->registers;
    unsigned source = avr_regbit_get_array(core, registers->cs, COUNT_OF(registers->cs));
    unsigned shift = registers->cs_div[source];
    bool from_pin = shift == AVR_TIMER_EXTCLK_CHOOSE || (source > 1 && !shift);
    if (!source || from_pin)
        return (struct rate){0, 1};
    if (avr_regbit_get(core, registers->as2))
        return (struct rate){WATCH_CRYSTAL_HZ, (uint64_t)core->frequency << shift};
    return (struct rate){1, UINT64_C(1) << shift};
}

/* The prescaler runs freely, so ticks are counted from cycle 0. */
static uint64_t ticks_by(struct rate rate, uint64_t cycle)
{
    return cycle / rate.cycles * rate.ticks + cycle % rate.cycles * rate.ticks / rate.cycles;
}

static void catch_up(struct timer *timer, uint64_t cycle)
{
    if (cycle <= timer->cycle)
        return;
    struct rate rate = rate_of(timer);
    unsigned flags =
        counter_advance(&timer->counter, ticks_by(rate, cycle) - ticks_by(rate, timer->cycle));
    timer->cycle = cycle;
    for (int flag = 0; flag < COUNTER_FLAGS; flag++)
        if (flags >> flag & 1)
            avr_raise_interrupt(timer->cpu->core, vector_of(timer, flag));
}

/* The cycle of the next enabled interrupt, or 0. */
static uint64_t next_due(const struct timer *timer)
{
    struct rate rate = rate_of(timer);
    unsigned enabled = 0;
    for (int flag = 0; flag < COUNTER_FLAGS; flag++)
        if (avr_regbit_get(timer->cpu->core, vector_of(timer, flag)->enable))
            enabled |= 1U << flag;
    uint64_t ticks = counter_ticks_until(timer->counter, enabled);
    if (!ticks || !rate.ticks)
        return 0;
    uint64_t tick = ticks_by(rate, timer->cycle) + ticks;
    return tick / rate.ticks * rate.cycles +
           (tick % rate.ticks * rate.cycles + rate.ticks - 1) / rate.ticks;
}

static avr_cycle_count_t on_due(avr_t *core, avr_cycle_count_t when, void *param)
{
    (void)core;
    catch_up(param, when);
    return next_due(param);
}

static void schedule(struct timer *timer)
{
    avr_t *core = timer->cpu->core;
    uint64_t due = next_due(timer);
    avr_cycle_timer_cancel(core, on_due, timer);
    if (due)
        avr_cycle_timer_register(core, due - core->cycle, on_due, timer);
}

void timers_catch_up(struct avr_cpu *cpu, uint64_t cycle)
{
    for (size_t i = 0; i < cpu->timer_count; i++)
        catch_up(&cpu->timers[i], cycle);
}

void timers_schedule(struct avr_cpu *cpu)
{
    for (size_t i = 0; i < cpu->timer_count; i++)
        schedule(&cpu->timers[i]);
}

/* The high byte of a wide register waits at its address until the low one is written. */
static uint16_t word_at(const avr_t *core, avr_io_addr_t low, avr_io_addr_t high)
{
    return (uint16_t)(core->data[low] | (high ? core->data[high] << 8 : 0));
}

static void write_register(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct timer *timer = param;
    struct counter *counter = &timer->counter;
    avr_timer_t *registers = timer->registers;
    catch_up(timer, avr_cpu_access_end(core));
    core->data[address] = value;

    counter->mode = avr_regbit_get_array(core, registers->wgm, COUNT_OF(registers->wgm));
    if (address == registers->r_tcnt) {
        counter->count = word_at(core, address, registers->r_tcnth);
        counter->match_blocked = true;
    }
    if (address == registers->r_icr)
        counter->capture = word_at(core, address, registers->r_icrh);
    for (int i = 0; i < COUNTER_COMPARES; i++)
        if (address == registers->comp[i].r_ocr)
            counter->buffer[i] = word_at(core, address, registers->comp[i].r_ocrh);
    counter_settle(counter);
    schedule(timer);
}

static uint8_t read_count(avr_t *core, avr_io_addr_t address, void *param)
{
    (void)address;
    struct timer *timer = param;
    catch_up(timer, avr_cpu_access_end(core) - 1);
    if (timer->counter.wide)
        core->data[timer->registers->r_tcnth] = (uint8_t)(timer->counter.count >> 8);
    return (uint8_t)timer->counter.count;
}

/* On the older parts the timers share TIFR and TIMSK, so these three look at them all. */
static uint8_t read_flags(avr_t *core, avr_io_addr_t address, void *param)
{
    timers_catch_up(param, avr_cpu_access_end(core) - 1);
    return core->data[address];
}

static void write_flags(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    timers_catch_up(cpu, avr_cpu_access_end(core));
    for (size_t i = 0; i < cpu->timer_count; i++)
        for (int flag = 0; flag < COUNTER_FLAGS; flag++)
            avr_cpu_write_flag(core, vector_of(&cpu->timers[i], flag), address, value);
}

static void write_mask(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    timers_catch_up(cpu, avr_cpu_access_end(core));
    core->data[address] = value;
    for (size_t i = 0; i < cpu->timer_count; i++)
        for (int flag = 0; flag < COUNTER_FLAGS; flag++)
            avr_cpu_request_if_raised(core, vector_of(&cpu->timers[i], flag));
    timers_schedule(cpu);
}

static void watch(struct timer *timer, unsigned address)
{
    if (address)
        avr_cpu_on_write(timer->cpu->core, (uint16_t)address, write_register, timer);
}

static void adopt(struct timer *timer)
{
    struct avr_cpu *cpu = timer->cpu;
    const avr_timer_t *registers = timer->registers;
    for (size_t i = 0; i < COUNT_OF(registers->wgm); i++)
        watch(timer, registers->wgm[i].reg);
    for (int i = 0; i < COUNTER_COMPARES; i++)
        watch(timer, registers->comp[i].r_ocr);
    watch(timer, registers->cs[0].reg);
    watch(timer, registers->as2.reg);
    watch(timer, registers->r_icr);
    watch(timer, registers->r_tcnt);
    avr_cpu_on_read(cpu->core, registers->r_tcnt, read_count, timer);

    for (int flag = 0; flag < COUNTER_FLAGS; flag++) {
        const avr_int_vector_t *vector = vector_of(timer, flag);
        if (!vector->raised.reg || !vector->enable.reg)
            continue;
        avr_cpu_on_read(cpu->core, vector->raised.reg, read_flags, cpu);
        avr_cpu_on_write(cpu->core, vector->raised.reg, write_flags, cpu);
        avr_cpu_on_write(cpu->core, vector->enable.reg, write_mask, cpu);
    }
}

/* What simavr's cores of the older parts leave out, or have wrong. */
static void correct(avr_timer_t *registers, const char *core)
{
    if (text_same(core, "atmega16") || text_same(core, "atmega32")) {
        if (registers->name == '0') {
            registers->wgm[0] = (avr_regbit_t)AVR_IO_REGBIT(registers->cs[0].reg, 6);
            registers->wgm[1] = (avr_regbit_t)AVR_IO_REGBIT(registers->cs[0].reg, 3);
        } else if (registers->name == '2') {
            registers->cs_div[3] = 5;
        }
    } else if (registers->cs[3].reg) { /* the ATtiny85's timer 1 divides by each power of two */
        for (size_t source = 1; source < COUNT_OF(registers->cs_div); source++)
            registers->cs_div[source] = (uint8_t)(source - 1);
    }
}

void timers_attach(struct avr_cpu *cpu)
{
    avr_timer_t *registers = NULL;
    while (cpu->timer_count < AVR_CPU_TIMERS &&
           (registers = avr_cpu_find_io(cpu->core, "timer", registers))) {
        if (!registers->r_tcnt)
            continue;
        correct(registers, cpu->chip->core);
        struct timer *timer = &cpu->timers[cpu->timer_count++];
        *timer = (struct timer){.cpu = cpu, .registers = registers};
        adopt(timer);
    }
}

void timers_reset(struct avr_cpu *cpu)
{
    for (size_t i = 0; i < cpu->timer_count; i++) {
        struct timer *timer = &cpu->timers[i];
        timer->counter = (struct counter){.wide = timer->registers->r_tcnth != 0};
        timer->cycle = cpu->core->cycle;
    }
}
