#include "core/picoseconds.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"

/* value / 10^digits, with at least `least` decimals and no other trailing zeros. */
static struct words decimal(int64_t value, int digits, int least, const char *unit)
{
    uint64_t scale = 1;
    for (int i = 0; i < digits; i++)
        scale *= 10;
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    uint64_t fraction = size % scale;
    for (; digits > least && fraction % 10 == 0; digits--)
        fraction /= 10;

    struct words words = {""};
    text_append(words.text, sizeof words.text, "%s%" PRIu64, value < 0 ? "-" : "", size / scale);
    if (digits)
        text_append(words.text, sizeof words.text, ".%0*" PRIu64, digits, fraction);
    text_append(words.text, sizeof words.text, " %s", unit);
    return words;
}

/* Exact, in the largest unit that leaves a whole part. */
static struct words in_unit(int64_t ps, bool pad_to_ns)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    int unit = 0;
    for (int64_t rest = ps / US(1); rest && unit < 3; rest /= 1000)
        unit++;
    return decimal(ps, 3 * unit + 3, pad_to_ns ? 3 * unit : 0, units[unit]);
}

struct words words_for_interval(int64_t ps)
{
    return in_unit(ps, false);
}

struct words words_for_moment(int64_t ps)
{
    return in_unit(ps, true);
}

struct words words_for_frequency(int64_t period_ps)
{
    int64_t hz = SECONDS(1) / (period_ps > 0 ? period_ps : 1);
    int64_t step = 1;
    while (hz / step >= 1000)
        step *= 10;
    hz -= hz % step;
    if (hz >= 1000000)
        return decimal(hz, 6, 0, "MHz");
    return hz >= 1000 ? decimal(hz, 3, 0, "kHz") : decimal(hz, 0, 0, "Hz");
}

struct words words_for_voltage(int mv)
{
    return decimal(mv, 3, 0, "V");
}
