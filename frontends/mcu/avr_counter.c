#include "frontends/mcu/avr_counter.h"

#include <string.h>

enum waveform {
    NORMAL, /* also CTC, which is the same but for its top */
    FAST_PWM,
    PHASE_PWM,
    FREQUENCY_PWM, /* phase and frequency correct */
};

/* Tops that are not a number. */
enum {
    OCRA = 1,
    ICR = 2,
};

struct mode {
    enum waveform waveform;
    uint16_t top;
};

/* clang-format off */
static const struct mode narrow_modes[8] = {
    {NORMAL, 0xFF},       {PHASE_PWM, 0xFF},     {NORMAL, OCRA},     {FAST_PWM, 0xFF},
    {NORMAL, 0xFF},       {PHASE_PWM, OCRA},     {NORMAL, 0xFF},     {FAST_PWM, OCRA},
};
static const struct mode wide_modes[16] = {
    {NORMAL, 0xFFFF},     {PHASE_PWM, 0xFF},     {PHASE_PWM, 0x1FF}, {PHASE_PWM, 0x3FF},
    {NORMAL, OCRA},       {FAST_PWM, 0xFF},      {FAST_PWM, 0x1FF},  {FAST_PWM, 0x3FF},
    {FREQUENCY_PWM, ICR}, {FREQUENCY_PWM, OCRA}, {PHASE_PWM, ICR},   {PHASE_PWM, OCRA},
    {NORMAL, ICR},        {NORMAL, 0xFFFF},      {FAST_PWM, ICR},    {FAST_PWM, OCRA},
};
/* clang-format on */

/* By its third return to 0 a counter has taken its buffers and made one whole period with them. */
#define LAPS_TO_REPEAT 3

static struct mode mode_of(const struct counter *counter)
{
    return counter->wide ? wide_modes[counter->mode & 15] : narrow_modes[counter->mode & 7];
}

static unsigned top_of(const struct counter *counter)
{
    unsigned top = mode_of(counter).top;
    if (top == OCRA)
        return counter->compare[0];
    return top == ICR ? counter->capture : top;
}

static unsigned max_of(const struct counter *counter)
{
    return counter->wide ? 0xFFFF : 0xFF;
}

static bool has_two_slopes(const struct counter *counter)
{
    return mode_of(counter).waveform >= PHASE_PWM;
}

static void take_buffers(struct counter *counter)
{
    memcpy(counter->compare, counter->buffer, sizeof counter->compare);
}

void counter_settle(struct counter *counter)
{
    if (mode_of(counter).waveform == NORMAL)
        take_buffers(counter);
    if (!has_two_slopes(counter))
        counter->down = false;
}

/* A flag is raised by the tick that leaves its value. */
static unsigned tick(struct counter *counter)
{
    struct mode mode = mode_of(counter);
    bool at_top = counter->count == top_of(counter) && !counter->match_blocked;
    unsigned flags = at_top && mode.top == ICR ? 1U << COUNTER_CAPTURE : 0;
    for (unsigned i = 0; i < COUNTER_COMPARES && !counter->match_blocked; i++)
        flags |= (unsigned)(counter->count == counter->compare[i]) << i;
    at_top = at_top || (counter->count == mode.top && mode.top > ICR);
    counter->match_blocked = false;
    if (at_top && mode.waveform != FREQUENCY_PWM)
        take_buffers(counter);

    if (!has_two_slopes(counter)) {
        if (mode.waveform == FAST_PWM ? at_top : counter->count == max_of(counter))
            flags |= 1U << COUNTER_OVERFLOW;
        counter->count = (uint16_t)(at_top ? 0 : (counter->count + 1U) & max_of(counter));
    } else if (!at_top && !counter->down) {
        counter->count = (uint16_t)((counter->count + 1U) & max_of(counter));
    } else {
        counter->count = (uint16_t)(counter->count ? counter->count - 1 : 0);
        counter->down = counter->count != 0;
        if (!counter->down)
            flags |= 1U << COUNTER_OVERFLOW;
        if (!counter->down && mode.waveform == FREQUENCY_PWM)
            take_buffers(counter);
    }
    return flags;
}

/* How many ticks will do nothing but count. */
static unsigned plain_ticks(const struct counter *counter)
{
    if (counter->match_blocked)
        return 0;
    unsigned count = counter->count;
    unsigned ticks = counter->down ? count - (count > 0) : max_of(counter) - count;
    for (int i = 0; i <= COUNTER_COMPARES; i++) {
        unsigned mark = i < COUNTER_COMPARES ? counter->compare[i] : top_of(counter);
        unsigned distance = counter->down ? count - mark : mark - count; /* huge if it is behind */
        if (distance < ticks)
            ticks = distance;
    }
    return ticks;
}

static void count_plainly(struct counter *counter, uint64_t ticks)
{
    counter->count = (uint16_t)(counter->down ? counter->count - ticks : counter->count + ticks);
}

static unsigned period_of(const struct counter *counter)
{
    unsigned top = top_of(counter);
    return has_two_slopes(counter) && top ? 2 * top : top + 1;
}

unsigned counter_advance(struct counter *counter, uint64_t ticks)
{
    unsigned flags = 0;
    unsigned laps = 0;
    for (unsigned plain; (plain = plain_ticks(counter)) < ticks;) {
        count_plainly(counter, plain);
        flags |= tick(counter);
        ticks -= plain + 1;
        if (counter->count == 0 && ++laps == LAPS_TO_REPEAT)
            ticks %= period_of(counter);
    }
    count_plainly(counter, ticks);
    return flags;
}

uint64_t counter_ticks_until(struct counter counter, unsigned flags)
{
    uint64_t ticks = 0;
    for (unsigned laps = 0; flags && laps < LAPS_TO_REPEAT; laps += counter.count == 0) {
        unsigned plain = plain_ticks(&counter);
        count_plainly(&counter, plain);
        ticks += plain + 1;
        if (tick(&counter) & flags)
            return ticks;
    }
    return 0;
}
