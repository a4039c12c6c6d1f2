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

/* A timestamp is read as its last eight digits and those before them, which seldom change. */
struct stamps {
    uint64_t low_mask;
    uint64_t high_mask;
    uint64_t high_text;
    uint64_t high_ticks;
};

/* False if it is not all digits, or might be too late. */
static inline bool learn_high_digits(const struct vcd *vcd, struct stamps *stamps, uint64_t text)
{
    const uint64_t low_range = 100000000;
    uint64_t values = text ^ (EACH_BYTE('0') & stamps->high_mask);
    stamps->high_text = text;
    stamps->high_ticks = eight_to_number(values) * low_range;
    return eight_are_digits(values) && stamps->high_ticks + low_range <= vcd->most_ticks;
}

struct pin_event *vcd_read_quickly(struct vcd *vcd, struct pin_event *out,
                                   const struct pin_event *out_end)
{
    struct scanner *scanner = &vcd->scanner;
    const size_t digits = vcd->time_digits;
    const unsigned char *at = (const unsigned char *)scanner->at;
    /* A timestamp takes digits + 2 bytes, so one bound covers both the window and the room. */
    ptrdiff_t bytes = scanner->end - scanner->at - (MOST_DIGITS + 5);
    ptrdiff_t room = (out_end - out) * (ptrdiff_t)(digits + 2);
    if (bytes <= 0 || digits > MOST_DIGITS || vcd->paused)
        return out;
    const unsigned char *stop = at + (bytes < room ? bytes : room);

    struct stamps stamps = {.low_mask = last_bytes(digits),
                            .high_mask = last_bytes(digits > 8 ? digits - 8 : 0)};
    if (!learn_high_digits(vcd, &stamps, EACH_BYTE('0') & stamps.high_mask))
        return out;
    uint64_t line = scanner->line;
    struct pin_event instant = vcd->waveform.instant;
    pin_word handed_out = vcd->waveform.handed_out;

    while (at < stop) {
        if (at[0] == '#') {
            const unsigned char *end = at + 1 + digits;
            uint64_t low = (load_eight(end - 8) ^ EACH_BYTE('0')) & stamps.low_mask;
            uint64_t high = load_eight(end - 16) & stamps.high_mask;
            if (high != stamps.high_text && !learn_high_digits(vcd, &stamps, high))
                break;
            int64_t time_ps = vcd_ticks_to_ps(vcd, stamps.high_ticks + eight_to_number(low));
            if (!word_ends[*end] || !eight_are_digits(low) || time_ps <= instant.time_ps)
                break;
            *out = instant;
            if (instant.pins != handed_out)
                out++;
            handed_out = instant.pins;
            instant.time_ps = time_ps;
            instant.line = line;
            line += word_ends[*end] - 1u;
            at = end + 1;
        }
        size_t value = (size_t)at[0] - '0';
        if (value <= 1) {
            size_t change = 2 * (size_t)at[1] + value;
            if (!word_ends[at[2]] || vcd->quick_keep[change] == NOT_QUICK)
                break;
            instant.pins = (instant.pins & vcd->quick_keep[change]) | vcd->quick_set[change];
            line += word_ends[at[2]] - 1u;
            at += 3;
        } else if (word_ends[at[0]]) {
            line += word_ends[*at++] - 1u;
        } else if (at[0] != '#') {
            break;
        }
    }
    scanner->at += at - (const unsigned char *)scanner->at;
    scanner->line = line;
    vcd->waveform.instant = instant;
    vcd->waveform.handed_out = handed_out;
    return out;
}
