/* The two forms that make up nearly all of a long VCD: 0 or 1 with a one-character code, and a
 * timestamp as long as the one before. Expecting those lengths is what makes it quick: the next
 * word's place never waits for this one's bytes. It stops at anything else, errors included. */
#include "frontends/capture/vcd.h"

#include <string.h>

#define MOST_DIGITS 16
#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))
#define NOT_QUICK 0 /* in quick_keep: the taps never cover the whole word */

/* For the byte after a word: 0 if the word goes on, else 1 + the lines that it ends. */
static const unsigned char word_ends[256] = {[' '] = 1, ['\t'] = 1, ['\r'] = 1, ['\n'] = 2};

void vcd_prepare_quick(struct vcd *vcd)
{
    const struct waveform *waveform = &vcd->waveform;
    vcd->quick_keep[0] = UINT64_MAX; /* no code: it changes nothing */
    for (size_t code = '!'; code < 256; code++) {
        const struct vcd_signal *signal = vcd_codes_find(&vcd->codes, &(char){(char)code}, 1);
        uint32_t lanes = 0;
        for (size_t i = 0; signal && i < waveform->tap_count; i++)
            lanes |= signal->taps >> i & 1 ? waveform->taps[i].lanes : 0;
        vcd->quick_keep[2 * code] = vcd->quick_keep[2 * code + 1] =
            signal && signal->width == 1 ? ~pins_mask(lanes) : NOT_QUICK;
        vcd->quick_set[2 * code + 1] = lanes;
    }
}

/* The first byte is the lowest, on any processor. */
static inline uint64_t load_eight(const unsigned char *at)
{
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

static inline bool eight_are_digits(uint64_t values)
{
    return !((values | (values + EACH_BYTE(0x80 - 10))) & EACH_BYTE(0x80));
}

/* Joins eight digits into pairs, fours and then one number. */
static inline uint64_t eight_to_number(uint64_t values)
{
    values = (values * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    values = (values * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (values * (UINT64_C(10000) << 32 | 1)) >> 32;
}

/* Keeps the last `count` of eight bytes. */
static uint64_t last_bytes(size_t count)
{
    return count >= 8 ? UINT64_MAX : ~(UINT64_MAX >> 8 * count);
}

/* A timestamp is read as its last four digits and those before them, which seldom change. */
#define LOW_DIGITS 4
#define LOW_RANGE 10000

struct high_digits {
    uint64_t masks[2]; /* for the eight bytes before the low digits, and the eight before those */
    uint64_t text[2];
    uint64_t ticks;
};

static inline uint64_t high_text(const struct high_digits *high, const unsigned char *end, int part)
{
    return load_eight(end - LOW_DIGITS - 8 * (part + 1)) & high->masks[part];
}

/* False if they are not all digits, or might be too late. */
static bool learn_high_digits(const struct vcd *vcd, struct high_digits *high,
                              const unsigned char *end)
{
    uint64_t number = 0;
    for (int part = 1; part >= 0; part--) {
        high->text[part] = high_text(high, end, part);
        uint64_t values = high->text[part] ^ (EACH_BYTE('0') & high->masks[part]);
        if (!eight_are_digits(values))
            return false;
        number = number * 100000000 + eight_to_number(values);
    }
    high->ticks = number * LOW_RANGE;
    return high->ticks + LOW_RANGE <= vcd->most_ticks;
}

/* The last four digits before `end`; LOW_RANGE if they are not digits. */
static inline uint32_t low_number(const unsigned char *end)
{
    uint32_t values = (uint32_t)(load_eight(end - 8) >> 32) ^ 0x30303030U;
    if ((values | (values + 0x76767676U)) & 0x80808080U)
        return LOW_RANGE;
    return ((values * (10 << 8 | 1)) >> 8 & 0x00FF00FFU) * (100 << 16 | 1) >> 16;
}

struct pin_event *vcd_read_quickly(struct vcd *vcd, struct pin_event *out,
                                   const struct pin_event *out_end)
{
    struct scanner *scanner = &vcd->scanner;
    const size_t digits = vcd->time_digits;
    const unsigned char *at = (const unsigned char *)scanner->at;
    /* A timestamp takes digits + 2 bytes, so one bound covers both the window and the room.
     * The instant in hand is built in its place, which must be there. */
    ptrdiff_t bytes = scanner->end - scanner->at - (MOST_DIGITS + 8);
    ptrdiff_t room = (out_end - out - 1) * (ptrdiff_t)(digits + 2);
    if (bytes <= 0 || room <= 0 || digits < LOW_DIGITS || digits > MOST_DIGITS || vcd->paused)
        return out;
    const unsigned char *stop = at + (bytes < room ? bytes : room);

    size_t high_count = digits - LOW_DIGITS;
    struct high_digits high = {
        .masks = {last_bytes(high_count), last_bytes(high_count > 8 ? high_count - 8 : 0)},
        .text = {0, UINT64_MAX}, /* matches no timestamp */
    };
    uint64_t line = scanner->line;
    *out = vcd->waveform.instant;
    int64_t last_ps = out->time_ps;
    pin_word pins = out->pins;
    pin_word handed_out = vcd->waveform.handed_out;

    while (at < stop) {
        if (at[0] == '#') {
            const unsigned char *end = at + 1 + digits;
            if ((high_text(&high, end, 0) != high.text[0] ||
                 high_text(&high, end, 1) != high.text[1]) &&
                !learn_high_digits(vcd, &high, end))
                break;
            uint32_t low = low_number(end);
            int64_t time_ps = vcd_ticks_to_ps(vcd, high.ticks + low);
            size_t ends = word_ends[*end];
            if (low == LOW_RANGE || !ends || time_ps <= last_ps)
                break;
            out->pins = pins;
            out += pins != handed_out;
            handed_out = pins;
            out->time_ps = last_ps = time_ps;
            out->line = line;
            line += ends - 1;
            at = end + 1;
        }
        size_t value = (size_t)at[0] - '0';
        if (value <= 1) {
            size_t change = 2 * (size_t)at[1] + value;
            size_t ends = word_ends[at[2]];
            if (!ends || vcd->quick_keep[change] == NOT_QUICK)
                break;
            pins = (pins & vcd->quick_keep[change]) | vcd->quick_set[change];
            line += ends - 1;
            at += 3;

            /* Whether data moves with the clock is random, so a second change takes no branch. */
            value = (size_t)at[0] - '0';
            uint64_t taken = -(uint64_t)(value <= 1);
            change = (2 * (size_t)at[1] + value) & taken;
            ends = word_ends[at[2]] | (1 & ~taken);
            if (!ends || vcd->quick_keep[change] == NOT_QUICK)
                break;
            pins = (pins & vcd->quick_keep[change]) | vcd->quick_set[change];
            line += (ends - 1) & taken;
            at += 3 & taken;
        } else if (word_ends[at[0]]) {
            line += word_ends[*at++] - 1u;
        } else if (at[0] != '#') {
            break;
        }
    }
    scanner->at += at - (const unsigned char *)scanner->at;
    scanner->line = line;
    vcd->waveform.instant = (struct pin_event){last_ps, pins, out->line};
    vcd->waveform.handed_out = handed_out;
    return out;
}
