#include "frontends/base/units.h"

#include <inttypes.h>
#include <string.h>

#include "core/picoseconds.h"

/* digits x 10^exponent */
struct decimal {
    bool negative;
    uint64_t digits;
    int exponent;
    char unit[24]; /* what follows, trimmed, with `u` for any mu */
};

/* One of these is factor x 10^exponent of the base unit. */
struct unit {
    const char *name;
    int exponent;
    int factor;
};

static const struct unit time_units[] = {
    {"ps", 0, 1},   {"ns", 3, 1},       {"us", 6, 1},   {"ms", 9, 1},   {"s", 12, 1},
    {"nsec", 3, 1}, {"usec", 6, 1},     {"msec", 9, 1}, {"sec", 12, 1}, {"second", 12, 1},
    {"min", 13, 6}, {"seconds", 12, 1}, {"h", 14, 36},  {NULL, 0, 0},
};

/* Letter case tells nothing: nobody means millihertz, and sigrok writes "mHz" for MHz. */
static const struct unit frequency_units[] = {
    {"", 0, 1},      {"Hz", 0, 1},   {"kHz", 3, 1},  {"MHz", 6, 1},   {"GHz", 9, 1},
    {"k", 3, 1},     {"M", 6, 1},    {"G", 9, 1},    {"S/s", 0, 1},   {"kS/s", 3, 1},
    {"MS/s", 6, 1},  {"GS/s", 9, 1}, {"Sa/s", 0, 1}, {"kSa/s", 3, 1}, {"MSa/s", 6, 1},
    {"GSa/s", 9, 1}, {"ksps", 3, 1}, {"Msps", 6, 1}, {"UL", 0, 1},    {"L", 0, 1},
    {NULL, 0, 0},
};

static const struct unit voltage_units[] = {{"", 3, 1}, {"V", 3, 1}, {"mV", 0, 1}, {NULL, 0, 0}};
static const struct unit real_units[] = {{"", 9, 1}, {"x", 9, 1}, {"%", 7, 1}, {NULL, 0, 0}};
static const struct unit temperature_units[] = {
    {"", 9, 1}, {"C", 9, 1}, {"°C", 9, 1}, {"℃", 9, 1}, {NULL, 0, 0},
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Steps over one of these, if the text starts with it. */
static bool skip_any(const char **text, const char *const *prefixes)
{
    for (; *prefixes; prefixes++) {
        size_t length = strlen(*prefixes);
        if (!strncmp(*text, *prefixes, length)) {
            *text += length;
            return true;
        }
    }
    return false;
}

/* Text pasted from a datasheet brings no-break, thin and ideographic spaces. */
static bool skip_space(const char **text)
{
    static const char *const spaces[] = {" ",      "\t",     "\r",     "\n", "\u00A0",
                                         "\u2009", "\u202F", "\u3000", NULL};
    return skip_any(text, spaces);
}

static const char *after_spaces(const char *text)
{
    while (skip_space(&text))
        ;
    return text;
}

/* Returns whether it is a minus. */
static bool read_sign(const char **text)
{
    static const char *const minus[] = {"-", "\u2212", NULL};
    if (skip_any(text, minus))
        return true;
    *text += **text == '+';
    return false;
}

static const char *read_exponent(const char *at, struct decimal *number)
{
    if (*at != 'e' && *at != 'E')
        return at;
    const char *digit = at + 1;
    bool negative = read_sign(&digit);
    if (!is_digit(*digit))
        return at;
    int exponent = 0;
    for (; is_digit(*digit); digit++)
        exponent = exponent < 1000 ? exponent * 10 + (*digit - '0') : exponent;
    number->exponent += negative ? -exponent : exponent;
    return digit;
}

static bool read_decimal(const char *text, struct decimal *number)
{
    static const char *const mu[] = {"\u00B5", "\u03BC", "\u039C", NULL};
    const char *at = after_spaces(text);
    *number = (struct decimal){.negative = read_sign(&at)};
    bool any = false;
    for (bool fraction = false; is_digit(*at) || (*at == '.' && !fraction); at++) {
        if (*at == '.') {
            fraction = true;
        } else if (number->digits < UINT64_C(1000000000000000000)) {
            number->digits = number->digits * 10 + (uint64_t)(*at - '0');
            number->exponent -= fraction;
            any = true;
        } else {
            number->exponent += !fraction;
        }
    }
    at = after_spaces(read_exponent(at, number));
    size_t length = 0;
    while (*after_spaces(at) && length + 1 < sizeof number->unit)
        number->unit[length++] = skip_any(&at, mu) ? 'u' : *at++;
    return any;
}

static const struct unit *find_unit(const struct unit *units, const char *name)
{
    while (units->name && !text_same(units->name, name))
        units++;
    return units->name ? units : NULL;
}

/* The size in base units, to the nearest; INT64_MAX if it is more. */
static int64_t magnitude(const struct decimal *number, const struct unit *unit)
{
    uint64_t value = number->digits;
    int exponent = number->exponent + unit->exponent;
    for (; value > UINT64_MAX / (uint64_t)unit->factor; exponent++)
        value /= 10;
    value *= (uint64_t)unit->factor;
    for (; exponent > 0 && value; exponent--) {
        if (value > INT64_MAX / 10)
            return INT64_MAX;
        value *= 10;
    }
    for (; exponent < 0 && value; exponent++)
        value = value / 10 + (exponent == -1 && value % 10 >= 5);
    return value > INT64_MAX ? INT64_MAX : (int64_t)value;
}

static bool refuse(const char *text, const char *kind, const char *examples, struct error *error)
{
    error_set(error, "'%.60s' is not %s", text, kind);
    const char *comma = strchr(text, ',');
    if (comma && comma > text && is_digit(comma[-1]) && is_digit(comma[1]))
        return error_remedy(error, "use a decimal point and no commas, as in %s", examples);
    return error_remedy(error, "write it like %s", examples);
}

bool units_signed_time(const char *text, int64_t *ps, struct error *error)
{
    struct decimal number;
    bool numeric = read_decimal(text, &number);
    if (numeric && !number.unit[0] && number.digits) {
        error_set(error, "the time '%.60s' has no unit", text);
        return error_remedy(error, "write %.60sns, %.60sus, %.60sms or %.60ss", text, text, text,
                            text);
    }
    const struct unit *unit = find_unit(time_units, number.unit[0] ? number.unit : "s");
    if (!numeric || !unit)
        return refuse(text, "a time", "40ns, 1.5us, 5ms or 2s", error);
    int64_t size = magnitude(&number, unit);
    if (size > TIME_MAX_PS)
        return error_set(error, "'%.60s' is past the limit of simulated time, %d days", text,
                         (int)(TIME_MAX_PS / SECONDS(24 * 3600)));
    if (!size && number.digits)
        return error_set(error, "'%.60s' is less than the shortest time, 1 ps", text);
    *ps = number.negative ? -size : size;
    return true;
}

bool units_time(const char *text, int64_t *ps, struct error *error)
{
    if (!units_signed_time(text, ps, error))
        return false;
    return *ps >= 0 || error_set(error, "the time '%.60s' is negative", text);
}

bool units_frequency(const char *text, int64_t *hz, struct error *error)
{
    struct decimal number;
    const struct unit *unit =
        read_decimal(text, &number) ? find_unit(frequency_units, number.unit) : NULL;
    if (!unit)
        return refuse(text, "a frequency", "400kHz or 1.5MHz", error);
    *hz = magnitude(&number, unit);
    if (number.negative || *hz < 1 || *hz > SECONDS(1))
        return error_set(error, "the frequency '%.60s' is not between 1 Hz and 1000 GHz", text);
    if (!number.unit[0] && *hz < 1000) {
        error_set(error, "the frequency '%.60s' has no unit", text);
        return error_remedy(error, "write %.60sMHz, %.60skHz or %.60sHz", text, text, text);
    }
    return true;
}

bool units_period(const char *text, int64_t *ps, struct error *error)
{
    int64_t hz = 1;
    if (!units_frequency(text, &hz, error))
        return false;
    *ps = (SECONDS(1) + hz / 2) / hz;
    return true;
}

bool units_voltage(const char *text, int *mv, struct error *error)
{
    struct decimal number;
    bool numeric = read_decimal(text, &number);
    /* "3V3", as on a schematic. */
    if (numeric && !number.exponent && number.digits < 100 && (number.unit[0] | 0x20) == 'v' &&
        is_digit(number.unit[1]) && !number.unit[2]) {
        number.digits = number.digits * 10 + (uint64_t)(number.unit[1] - '0');
        number.exponent = -1;
        number.unit[1] = '\0';
    }
    const struct unit *unit = numeric ? find_unit(voltage_units, number.unit) : NULL;
    if (!unit)
        return refuse(text, "a voltage", "3.3V or 2800mV", error);
    int64_t size = magnitude(&number, unit);
    if (number.negative || size < 1 || size > 100000)
        return error_set(error, "the voltage '%.60s' is not between 1 mV and 100 V", text);
    *mv = (int)size;
    return true;
}

static unsigned digit_value(char c)
{
    if (is_digit(c))
        return (unsigned)(c - '0');
    c |= 0x20;
    return c >= 'a' && c <= 'f' ? (unsigned)(c - 'a' + 10) : 99;
}

/* Too large a number gives UINT64_MAX. */
static bool read_whole(const char *at, uint64_t *value)
{
    const char *end = at;
    while (*after_spaces(end))
        end++;
    unsigned base = 10;
    if (end - at > 1 && (end[-1] | 0x20) == 'h') {
        base = 16;
        end--;
    } else if (end - at > 2 && at[0] == '0' && strchr("xXbB", at[1])) {
        base = (at[1] | 0x20) == 'x' ? 16 : 2;
        at += 2;
    }
    *value = 0;
    for (const char *digit = at; digit < end; digit++) {
        if (*digit == '_' && digit > at && digit + 1 < end)
            continue;
        unsigned next = digit_value(*digit);
        if (next >= base)
            return false;
        *value = *value > (UINT64_MAX - next) / base ? UINT64_MAX : *value * base + next;
    }
    return end > at;
}

bool units_integer(const char *text, int64_t least, int64_t most, int64_t *value,
                   struct error *error)
{
    const char *at = after_spaces(text);
    bool negative = read_sign(&at);
    uint64_t size = 0;
    if (!read_whole(at, &size))
        return refuse(text, "a whole number", "175, 0xAF or AFh", error);
    if (size <= INT64_MAX) {
        *value = negative ? -(int64_t)size : (int64_t)size;
        if (*value >= least && *value <= most)
            return true;
    }
    return error_set(error, "'%.60s' is not between %" PRId64 " and %" PRId64, text, least, most);
}

bool units_byte(const char *text, uint8_t *byte, struct error *error)
{
    const char *at = after_spaces(text);
    bool negative = read_sign(&at);
    uint64_t value = 0;
    if (!read_whole(at, &value))
        return refuse(text, "a byte", "0xAF, AFh, 0b10101111 or 175", error);
    if (value > 255 || (negative && value)) {
        error_set(error, "'%.60s' does not fit in a byte", text);
        return error_remedy(error, "a byte is from 0 to 255 (0x00 to 0xFF)");
    }
    *byte = (uint8_t)value;
    return true;
}

static bool read_real(const char *text, const struct unit *units, double *value)
{
    struct decimal number;
    const struct unit *unit = read_decimal(text, &number) ? find_unit(units, number.unit) : NULL;
    if (unit)
        *value = (double)magnitude(&number, unit) / (number.negative ? -1e9 : 1e9);
    return unit;
}

bool units_real(const char *text, double least, double most, double *value, struct error *error)
{
    if (!read_real(text, real_units, value))
        return refuse(text, "a number", "2 or 0.5", error);
    if (*value < least || *value > most)
        return error_set(error, "'%.60s' is not between %g and %g", text, least, most);
    return true;
}

bool units_temperature(const char *text, double *celsius, struct error *error)
{
    if (!read_real(text, temperature_units, celsius))
        return refuse(text, "a temperature in degrees Celsius", "25 or -10C", error);
    if (*celsius < -40 || *celsius > 85)
        return error_set(error, "the temperature '%.60s' is not between -40 and 85 C", text);
    return true;
}
