#include "frontends/capture/csv_cell.h"

#include <string.h>
#include <strings.h>
#include <time.h>

#define MOST_DIGITS 64

/* The length of the space that starts here: a line break, no-break and narrow ones count. */
static size_t space_at(const char *at, const char *end)
{
    if (at == end || (*at > ' ' && *at < 0x7F))
        return 0;
    if (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n')
        return 1;
    if (end - at >= 2 && memcmp(at, "\xC2\xA0", 2) == 0)
        return 2;
    if (end - at >= 3 && (memcmp(at, "\xE2\x80\xAF", 3) == 0 || memcmp(at, "\xE2\x80\x89", 3) == 0))
        return 3;
    return 0;
}

static void trim(struct span *cell)
{
    const char *end = cell->text + cell->length;
    for (size_t skip; (skip = space_at(cell->text, end));)
        cell->text += skip;
    for (size_t back = 1; back <= 3 && end - cell->text >= (ptrdiff_t)back; back++) {
        if (space_at(end - back, end) == back) {
            end -= back;
            back = 0;
        }
    }
    cell->length = (size_t)(end - cell->text);
}

bool csv_cell_next(struct span *rest, char delimiter, struct span *cell)
{
    if (!rest->text)
        return false;
    const char *at = rest->text;
    const char *end = at + rest->length;
    for (bool quoted = false; at < end && (quoted || *at != delimiter); at++)
        quoted ^= *at == '"';
    *cell = (struct span){.text = rest->text, .length = (size_t)(at - rest->text)};
    rest->text = at < end ? at + 1 : NULL;
    rest->length = at < end ? (size_t)(end - at - 1) : 0;
    if (cell->length == 1 && cell->text[0] != ' ' && cell->text[0] != '\t')
        return true;

    trim(cell);
    if (cell->length >= 2 && cell->text[0] == '"' && cell->text[cell->length - 1] == '"') {
        cell->text++;
        cell->length -= 2;
        trim(cell);
    }
    return true;
}

size_t csv_cell_count(struct span line, char delimiter)
{
    size_t count = 0;
    struct span cell;
    for (size_t seen = 1; csv_cell_next(&line, delimiter, &cell); seen++)
        count = cell.length ? seen : count;
    return count;
}

static bool cell_is(struct span cell, const char *word)
{
    return cell.length == strlen(word) && strncasecmp(cell.text, word, cell.length) == 0;
}

int csv_cell_level(struct span cell)
{
    static const struct {
        const char *word;
        int level;
    } words[] = {
        {"x", CSV_NO_DATA}, {"z", LEVEL_Z},    {"l", LEVEL_0},     {"h", LEVEL_1},
        {"low", LEVEL_0},   {"high", LEVEL_1}, {"false", LEVEL_0}, {"true", LEVEL_1},
    };
    if (cell.length && (cell.text[0] == '0' || cell.text[0] == '1')) {
        if (cell.length == 1)
            return cell.text[0] - '0';
        /* A spreadsheet may have made it 1.00 or 1E+00. */
        struct csv_time number;
        return csv_cell_time(cell, 0, &number) && !number.bare && !number.ps &&
                       number.seconds <= 1 && cell.text[cell.length - 1] == '0'
                   ? (int)number.seconds
                   : -1;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (cell_is(cell, words[i].word))
            return words[i].level;
    }
    return -1;
}

int csv_cell_unit(struct span cell)
{
    static const struct {
        const char *word;
        int exponent;
    } units[] = {
        {"s", 0},
        {"ms", -3},
        {"us", -6},
        {"µs", -6},
        {"μs", -6},
        {"ns", -9},
        {"ps", -12},
        {"fs", -15},
        {"sec", 0},
        {"seconds", 0},
        {"秒", 0},
        {"毫秒", -3},
        {"微秒", -6},
        {"纳秒", -9},
        {"milliseconds", -3},
        {"microseconds", -6},
        {"nanoseconds", -9},
        {"picoseconds", -12},
    };
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (cell_is(cell, units[i].word))
            return units[i].exponent;
    }
    return CSV_NO_UNIT;
}

static bool is_digit(const char *at, const char *end)
{
    return at < end && *at >= '0' && *at <= '9';
}

/* The first digit is worth 10^place seconds. Rounds to the picosecond. */
static bool add_digits(const char *digits, int count, int place, struct csv_time *time)
{
    for (int i = 0; i < count || place >= 0; i++, place--) {
        int digit = i < count ? digits[i] - '0' : 0;
        if (place >= 0) {
            if (time->seconds >= INT64_MAX / 100)
                return false;
            time->seconds = 10 * time->seconds + digit;
        } else if (place >= -12) {
            static const int64_t worth_ps[] = {100000000000, 10000000000, 1000000000, 100000000,
                                               10000000,     1000000,     100000,     10000,
                                               1000,         100,         10,         1};
            time->ps += digit * worth_ps[-1 - place];
        } else if (place == -13) {
            time->ps += digit >= 5;
        }
    }
    return true;
}

/* "2024-03-01T12:30:05.123456789+00:00", which Saleae Logic 2 can write. */
static bool parse_date(struct span cell, struct csv_time *time)
{
    char text[64] = "";
    struct tm date = {0};
    text_append(text, sizeof text, "%.*s", SPAN_SHOWN(cell));
    if (text[10] == ' ')
        text[10] = 'T';
    const char *rest = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);
    if (!rest)
        return false;
    if (*rest == '.')
        add_digits(rest + 1, (int)strspn(rest + 1, "0123456789"), -1, time);
    time->seconds = timegm(&date);
    return true;
}

static const char *take_sign(const char *at, const char *end, bool *negative)
{
    size_t minus = at < end && *at == '-' ? 1 : 0;
    if (end - at >= 3 && memcmp(at, "−", 3) == 0)
        minus = 3;
    *negative = minus != 0;
    return at + (at < end && *at == '+' ? 1 : minus);
}

/* Takes "e-6", if that is what follows. */
static const char *take_exponent(const char *at, const char *end, int *exponent)
{
    bool negative;
    *exponent = 0;
    if (at == end || (*at != 'e' && *at != 'E'))
        return at;
    const char *digit = take_sign(at + 1, end, &negative);
    if (!is_digit(digit, end))
        return at;
    for (; is_digit(digit, end) && *exponent < 100; digit++)
        *exponent = 10 * *exponent + (*digit - '0');
    *exponent = negative ? -*exponent : *exponent;
    return digit;
}

bool csv_cell_time(struct span cell, int exponent, struct csv_time *time)
{
    const char *end = cell.text + cell.length;
    *time = (struct csv_time){0};
    if (cell.length >= 19 && cell.text[4] == '-' && cell.text[7] == '-')
        return parse_date(cell, time);

    bool negative;
    char digits[MOST_DIGITS];
    int count = 0;
    int whole = -1; /* digits before the point */
    const char *at = take_sign(cell.text, end, &negative);
    while (at < end && count < MOST_DIGITS) {
        if (is_digit(at, end)) {
            digits[count++] = *at++;
        } else if ((*at == '.' || *at == ',') && whole < 0) {
            whole = count;
            at++;
        } else if (space_at(at, end)) {
            at += space_at(at, end);
        } else {
            break;
        }
    }
    time->bare = whole < 0 && at == end;

    int power;
    at = take_exponent(at, end, &power);
    at += space_at(at, end);
    if (at < end)
        exponent = csv_cell_unit((struct span){.text = at, .length = (size_t)(end - at)});
    if (!count || exponent == CSV_NO_UNIT ||
        !add_digits(digits, count, (whole < 0 ? count : whole) - 1 + power + exponent, time))
        return false;
    if (negative) {
        time->seconds = -time->seconds;
        time->ps = -time->ps;
    }
    return true;
}
