/* The MCS-51's timers. Every mode is seen as one kind of counter, which can be moved on by any
 * number of cycles in one step. */
#include "frontends/mcu/mcs51_parts.h"

enum unit {
    TIMER0,
    TIMER1,
    TIMER0_HIGH, /* TH0 on its own, in mode 3 */
    TIMER2,
    UNITS,
};

/* A nibble of TMOD. */
enum {
    TMOD_MODE = 3,
    TMOD_COUNTER = 4,
    TMOD_GATE = 8,
};

enum {
    MODE_13_BITS,
    MODE_16_BITS,
    MODE_RELOAD,
    MODE_SPLIT,
};

struct counter {
    unsigned rate; /* counts in a cycle; 0 while it is stopped */
    uint32_t value;
    uint32_t top;    /* on reaching this... */
    uint32_t reload; /* ...it takes this instead, and sets `flag` in `control` */
    unsigned control;
    uint8_t flag;
    enum baud_source baud;
};

static unsigned mode_of(const struct mcs51 *cpu, enum unit unit)
{
    return cpu->memory[SFR_TMOD] >> 4 * unit & TMOD_MODE;
}

static uint32_t word_at(const struct mcs51 *cpu, unsigned low)
{
    return cpu->memory[low] | (uint32_t)cpu->memory[low + 1] << 8;
}

static void set_word(struct mcs51 *cpu, unsigned low, uint32_t value)
{
    cpu->memory[low] = (uint8_t)value;
    cpu->memory[low + 1] = (uint8_t)(value >> 8);
}

static struct counter view_timer01(const struct mcs51 *cpu, enum unit unit)
{
    unsigned setup = cpu->memory[SFR_TMOD] >> 4 * unit;
    unsigned mode = setup & TMOD_MODE;
    /* With timer 0 split, TH0 has TR1 and TF1, and timer 1 runs free unless it is in mode 3. */
    bool evicted = unit == TIMER1 && mode_of(cpu, TIMER0) == MODE_SPLIT;
    bool running = evicted || cpu->memory[SFR_TCON] & TCON_TR0 << 2 * unit;
    if (!running || (unit == TIMER1 && mode == MODE_SPLIT) ||
        (setup & TMOD_GATE && !(cpu->sampled & P3_INT0 << unit)) ||
        (setup & TMOD_COUNTER && !(cpu->fell & P3_T0 << unit)))
        return (struct counter){0};

    uint32_t low = cpu->memory[SFR_TL0 + unit];
    uint32_t high = cpu->memory[SFR_TH0 + unit];
    struct counter counter = {
        .rate = 1,
        .value = low,
        .top = 0x100,
        .control = SFR_TCON,
        .flag = (uint8_t)(evicted ? 0 : TCON_TF0 << 2 * unit),
        .baud = unit == TIMER1 ? BAUD_TIMER1 : BAUD_NONE,
    };
    if (mode == MODE_13_BITS) {
        counter.value = high << 5 | (low & 0x1F);
        counter.top = 0x2000;
    } else if (mode == MODE_16_BITS) {
        counter.value = high << 8 | low;
        counter.top = 0x10000;
    } else if (mode == MODE_RELOAD) {
        counter.reload = high;
    }
    return counter;
}

static void store_timer01(struct mcs51 *cpu, enum unit unit, uint32_t value)
{
    uint8_t *low = &cpu->memory[SFR_TL0 + unit];
    uint8_t *high = &cpu->memory[SFR_TH0 + unit];
    if (mode_of(cpu, unit) == MODE_13_BITS) {
        *low = (uint8_t)((*low & 0xE0) | (value & 0x1F));
        *high = (uint8_t)(value >> 5);
        return;
    }
    *low = (uint8_t)value;
    if (mode_of(cpu, unit) == MODE_16_BITS)
        *high = (uint8_t)(value >> 8);
}

/* As a baud rate generator or a clock output, it counts states, reloads and sets no flag. */
static bool timer2_generates(const struct mcs51 *cpu)
{
    return cpu->memory[SFR_T2CON] & (T2CON_RCLK | T2CON_TCLK) ||
           cpu->memory[SFR_T2MOD] & T2MOD_T2OE;
}

static bool timer2_goes_both_ways(const struct mcs51 *cpu)
{
    return cpu->memory[SFR_T2MOD] & T2MOD_DCEN && !(cpu->memory[SFR_T2CON] & T2CON_CAPTURE) &&
           !timer2_generates(cpu);
}

/* Counting down to RCAP2 and reloading FFFFh is the mirror image of counting up. */
static uint32_t as_counted_up(const struct mcs51 *cpu, uint32_t value)
{
    if (timer2_goes_both_ways(cpu) && !(cpu->sampled & P1_T2EX))
        return (word_at(cpu, SFR_RCAP2L) - 1 - value) & 0xFFFF;
    return value;
}

static struct counter view_timer2(const struct mcs51 *cpu)
{
    unsigned control = cpu->memory[SFR_T2CON];
    if (!(control & T2CON_TR2) || (control & T2CON_COUNTER && !(cpu->fell & P1_T2)))
        return (struct counter){0};
    bool generates = timer2_generates(cpu);
    return (struct counter){
        .rate = generates && !(control & T2CON_COUNTER) ? 6 : 1,
        .value = as_counted_up(cpu, word_at(cpu, SFR_TL2)),
        .top = 0x10000,
        .reload = generates || !(control & T2CON_CAPTURE) ? word_at(cpu, SFR_RCAP2L) : 0,
        .control = SFR_T2CON,
        .flag = generates ? 0 : T2CON_TF2,
        .baud = BAUD_TIMER2,
    };
}

static void on_t2ex_falling(struct mcs51 *cpu)
{
    if (!(cpu->memory[SFR_T2CON] & T2CON_EXEN2) || timer2_goes_both_ways(cpu))
        return;
    cpu->memory[SFR_T2CON] |= T2CON_EXF2;
    if (timer2_generates(cpu))
        return;
    if (cpu->memory[SFR_T2CON] & T2CON_CAPTURE)
        set_word(cpu, SFR_RCAP2L, word_at(cpu, SFR_TL2));
    else
        set_word(cpu, SFR_TL2, word_at(cpu, SFR_RCAP2L));
}

static struct counter view(const struct mcs51 *cpu, enum unit unit)
{
    if (unit == TIMER2)
        return view_timer2(cpu);
    if (unit != TIMER0_HIGH)
        return view_timer01(cpu, unit);
    return (struct counter){
        .rate = mode_of(cpu, TIMER0) == MODE_SPLIT && cpu->memory[SFR_TCON] & TCON_TR1,
        .value = cpu->memory[SFR_TH0],
        .top = 0x100,
        .control = SFR_TCON,
        .flag = TCON_TF1,
    };
}

static void store(struct mcs51 *cpu, enum unit unit, uint32_t value)
{
    if (unit == TIMER2)
        set_word(cpu, SFR_TL2, as_counted_up(cpu, value));
    else if (unit == TIMER0_HIGH)
        cpu->memory[SFR_TH0] = (uint8_t)value;
    else
        store_timer01(cpu, unit, value);
}

void mcs51_timers_count(struct mcs51 *cpu, uint64_t cycles)
{
    for (enum unit unit = TIMER0; unit < UNITS; unit++) {
        struct counter counter = view(cpu, unit);
        if (!counter.rate)
            continue;
        uint64_t value = counter.value + cycles * counter.rate;
        if (value >= counter.top) {
            uint32_t period = counter.top - counter.reload;
            uint64_t overflows = 1 + (value - counter.top) / period;
            value -= overflows * period;
            cpu->memory[counter.control] |= counter.flag;
            mcs51_serial_clock(cpu, counter.baud, overflows);
            if (unit == TIMER2 && timer2_goes_both_ways(cpu) && overflows & 1)
                cpu->memory[SFR_T2CON] ^= T2CON_EXF2;
        }
        store(cpu, unit, (uint32_t)value);
    }
    if (cpu->fell & P1_T2EX)
        on_t2ex_falling(cpu);
}

uint64_t mcs51_timers_quiet(const struct mcs51 *cpu)
{
    uint64_t quiet = MCS51_NEVER;
    for (enum unit unit = TIMER0; unit < UNITS; unit++) {
        struct counter counter = view(cpu, unit);
        if (!counter.rate)
            continue;
        bool changes_a_flag = counter.flag & ~cpu->memory[counter.control] ||
                              (unit == TIMER2 && timer2_goes_both_ways(cpu));
        uint64_t overflows = changes_a_flag ? 1 : mcs51_serial_pulses_left(cpu, counter.baud);
        if (overflows == MCS51_NEVER)
            continue;
        uint64_t counts =
            counter.top - counter.value + (overflows - 1) * (counter.top - counter.reload);
        uint64_t cycles = (counts - 1) / counter.rate;
        if (cycles < quiet)
            quiet = cycles;
    }
    return quiet;
}

bool mcs51_timers_clock_serial(const struct mcs51 *cpu)
{
    for (enum unit unit = TIMER0; unit < UNITS; unit++)
        if (mcs51_serial_pulses_left(cpu, view(cpu, unit).baud) != MCS51_NEVER)
            return true;
    return false;
}
