#include "frontends/capture/sample_rate.h"

#include <stdio.h>
#include <string.h>

#include "frontends/base/units.h"

#define FEWEST_TIMES 16
#define FLOAT_NOISE_PS 100

void sample_clock_init(struct sample_clock *clock, int64_t rate_hz)
{
    clock->whole_ps = SECONDS(1) / rate_hz;
    clock->fraction_ps = (double)(SECONDS(1) % rate_hz) / (double)rate_hz;
    clock->most = (uint64_t)(TIME_MAX_PS / sample_rate_period_ps(rate_hz));
}

int64_t sample_rate_parse(const char *text)
{
    char number[32];
    text += strspn(text, " \t");
    size_t length = strspn(text, "0123456789.,");
    snprintf(number, sizeof number, "%.*s", (int)(length < 24 ? length : 0), text);
    for (char *comma; (comma = strchr(number, ','));)
        *comma = comma[1] >= '0' ? '.' : '\0';

    const char *unit = text + length;
    while (*unit == ' ' || *unit & 0x80) /* a no-break space too */
        unit++;
    /* units_frequency() refuses a small bare number, whose unit must have been lost. */
    if (*unit && strchr("kKmMgG", *unit))
        text_append(number, sizeof number, "%cHz", *unit == 'm' ? 'M' : *unit);
    else if (*unit == 'H' || *unit == 'h')
        text_append(number, sizeof number, "Hz");
    int64_t hz;
    struct error ignored;
    return units_frequency(number, &hz, &ignored) ? hz : 0;
}

static int64_t divide_rounding(int64_t a, int64_t b)
{
    return (a + b / 2) / b;
}

int64_t sample_rate_of_period(int64_t period_ps)
{
    int64_t rate = divide_rounding(SECONDS(1), period_ps);
    for (int64_t step = SECONDS(1); step > 1; step /= 10) {
        int64_t round = divide_rounding(rate, step) * step;
        if (round && divide_rounding(SECONDS(1), round) == period_ps)
            return round;
    }
    return rate ? rate : 1;
}

int64_t sample_rate_period_ps(int64_t rate_hz)
{
    return (SECONDS(1) + rate_hz - 1) / rate_hz;
}

/* Whether every interval is a whole number of periods, give or take `slack_ps`. */
static bool lies_on_grid(const struct pin_event *events, size_t count, int64_t rate_hz,
                         int64_t slack_ps)
{
    struct sample_clock clock;
    sample_clock_init(&clock, rate_hz);
    double period_ps = (double)clock.whole_ps + clock.fraction_ps;
    for (size_t i = 1; i < count; i++) {
        int64_t since = events[i].time_ps - events[0].time_ps;
        int64_t off =
            since - sample_clock_time(&clock, (uint64_t)((double)since / period_ps + 0.5));
        if (off > slack_ps || off < -slack_ps)
            return false;
    }
    return true;
}

int64_t sample_rate_infer(const struct pin_event *events, size_t count)
{
    /* Analysers' rates in thousandths of a decade, from dividers of 24, 100 and 500 MHz. */
    static const int64_t steps[] = {1000, 1200, 1250, 1500, 1600, 2000, 2400, 2500, 3000,
                                    3125, 3200, 4000, 4800, 5000, 6000, 6250, 7500, 8000};
    if (count <= FEWEST_TIMES)
        return 0;
    /* The first row is the start of the export, not an edge. */
    events++;
    count--;

    int64_t divisor = 0;
    for (size_t i = 1; i < count; i++) {
        for (int64_t rest = events[i].time_ps - events[0].time_ps; rest;) {
            int64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
    }
    if (!divisor)
        return 0;

    /* A period such as 41.67 ns shows only through the noise of the last printed digit. */
    int64_t digit_ps = 1;
    while (divisor % (10 * digit_ps) == 0 && digit_ps < SECONDS(1))
        digit_ps *= 10;
    for (int64_t decade = 10; divisor == digit_ps && decade <= 100000; decade *= 10) {
        for (size_t i = 0; i < COUNT_OF(steps); i++) {
            int64_t rate_hz = steps[i] * decade;
            int64_t period_ps = sample_rate_period_ps(rate_hz);
            if (period_ps > 4 * digit_ps && SECONDS(1) / digit_ps % rate_hz &&
                lies_on_grid(events, count, rate_hz, digit_ps + 1))
                return rate_hz;
        }
    }
    return divisor > NS(1) ? sample_rate_of_period(divisor) : 0;
}

struct sample_grid sample_grid_of(const struct pin_event *events, size_t count, int64_t period_ps)
{
    struct sample_grid grid = {count > 1 ? events[1].time_ps : 0, period_ps};
    for (size_t i = 2; i < count; i++) {
        if ((events[i].time_ps - grid.origin_ps) % period_ps)
            return (struct sample_grid){0};
    }
    return grid;
}

int64_t sample_grid_bound_ps(struct sample_grid grid, int64_t time_ps)
{
    int64_t past_ps = time_max(time_ps - grid.origin_ps, 0) % grid.step_ps;
    int64_t off_ps = time_min(past_ps, grid.step_ps - past_ps);
    return off_ps < FLOAT_NOISE_PS ? INT64_MAX : off_ps;
}

struct words sample_rate_words(int64_t rate_hz)
{
    static const char *const prefixes[] = {"", "k", "M", "G"};
    struct words words;
    int64_t unit = 1;
    size_t prefix = 0;
    for (; rate_hz / unit >= 1000 && prefix + 1 < COUNT_OF(prefixes); prefix++)
        unit *= 1000;
    snprintf(words.text, sizeof words.text, "%.6g %sHz", (double)rate_hz / (double)unit,
             prefixes[prefix]);
    return words;
}
