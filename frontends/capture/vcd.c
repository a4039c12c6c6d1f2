/* A VCD's changes, a word at a time. vcd_quick.c takes the common ones off its hands. */
#include "frontends/capture/vcd.h"

#include <string.h>

static bool recognises(const char *first, size_t size, bool text)
{
    static const char *const keywords[] = {"$date",           "$version",  "$comment",
                                           "$timescale",      "$scope",    "$var",
                                           "$enddefinitions", "$timezero", "$attrbegin"};
    (void)size;
    if (strncmp(first, "META ", 5) == 0)
        first += strcspn(first, "\n");
    first += strspn(first, " \t\r\n");
    for (size_t i = 0; text && i < COUNT_OF(keywords); i++) {
        if (strncmp(first, keywords[i], strlen(keywords[i])) == 0)
            return true;
    }
    /* Its start is broken, which the reader will point out. */
    return text && strstr(first, "\n$enddefinitions");
}

static bool open_vcd(struct waveform *waveform)
{
    struct vcd *vcd = (struct vcd *)waveform;
    waveform->kind = "VCD";
    if (!scanner_init(&vcd->scanner, waveform) || !vcd_read_header(vcd))
        return false;
    waveform->instant.line = vcd->scanner.line;
    vcd->time_digits = 1;
    return true;
}

static void retap(struct waveform *waveform)
{
    struct vcd *vcd = (struct vcd *)waveform;
    for (size_t i = 0; i < vcd->codes.count; i++)
        vcd->codes.signals[i].taps = 0;
    for (size_t i = 0; i < waveform->tap_count; i++)
        vcd->codes.signals[waveform->taps[i].signal].taps |= UINT32_C(1) << i;
    vcd_prepare_quick(vcd);
}

/* VHDL's nine values are taken too. -1 if it is none. */
static int level_of(char digit)
{
    static const signed char levels[256] = {
        ['0'] = 1 + LEVEL_0, ['l'] = 1 + LEVEL_0, ['L'] = 1 + LEVEL_0, ['1'] = 1 + LEVEL_1,
        ['h'] = 1 + LEVEL_1, ['H'] = 1 + LEVEL_1, ['z'] = 1 + LEVEL_Z, ['Z'] = 1 + LEVEL_Z,
        ['x'] = 1 + LEVEL_X, ['X'] = 1 + LEVEL_X, ['u'] = 1 + LEVEL_X, ['U'] = 1 + LEVEL_X,
        ['w'] = 1 + LEVEL_X, ['W'] = 1 + LEVEL_X, ['-'] = 1 + LEVEL_X,
    };
    return levels[(unsigned char)digit] - 1;
}

static bool cut_off(struct vcd *vcd, uint64_t line)
{
    if (vcd->waveform.state == READING_FAILED)
        return false;
    vcd->waveform.state = READING_ENDED;
    vcd->waveform.cut_short = true;
    vcd->waveform.cut_line = line;
    return false;
}

static bool refuse(struct vcd *vcd, struct span word, const char *why)
{
    return waveform_fail(&vcd->waveform, word.line, "'%.*s' %s", SPAN_SHOWN(word), why);
}

static const struct vcd_signal *find_signal(struct vcd *vcd, struct span code)
{
    const struct vcd_signal *signal = vcd_codes_find(&vcd->codes, code.text, code.length);
    if (code.open_ended && vcd_codes_may_continue(&vcd->codes, code.text, code.length)) {
        cut_off(vcd, code.line);
        return NULL;
    }
    if (!signal)
        refuse(vcd, code, "is not the code of any $var");
    return signal;
}

/* Gives each tap its digit. A short vector extends to the left with 0, or with its x or z. */
static void split_vector(const struct waveform *waveform, const char *digits, size_t count,
                         enum level levels[WAVEFORM_TAPS])
{
    enum level extension = (enum level)level_of(digits[0]);
    if (extension == LEVEL_1)
        extension = LEVEL_0;
    for (size_t i = 0; i < waveform->tap_count; i++) {
        size_t bit = waveform->taps[i].bit;
        levels[i] = bit < count ? (enum level)level_of(digits[count - 1 - bit]) : extension;
    }
}

static void set_tap(struct waveform *waveform, size_t tap, enum level level)
{
    pin_word lanes = waveform->taps[tap].lanes;
    waveform->instant.pins = (waveform->instant.pins & ~pins_mask((uint32_t)lanes)) |
                             (level & 1 ? lanes : 0) | (level & 2 ? lanes << 32 : 0);
}

static bool read_scalar(struct vcd *vcd, struct span word)
{
    struct span code = {word.text + 1, word.length - 1, word.line, word.open_ended};
    enum level level = (enum level)level_of(word.text[0]);
    if (!code.length) { /* a few writers put a space before the code */
        if (!scanner_word(&vcd->scanner, &code))
            return cut_off(vcd, word.line);
        if (code.line != word.line)
            return waveform_fail(&vcd->waveform, word.line, "this value has no code after it");
    }
    const struct vcd_signal *signal = find_signal(vcd, code);
    uint32_t taps = signal && !vcd->paused ? signal->taps : 0;
    for (size_t i = 0; taps; i++, taps >>= 1) {
        if (taps & 1)
            set_tap(&vcd->waveform, i,
                    vcd->waveform.taps[i].bit && level == LEVEL_1 ? LEVEL_0 : level);
    }
    return signal != NULL;
}

/* Also a real or a string, which is passed over. */
static bool read_vector(struct vcd *vcd, struct span word)
{
    enum level levels[WAVEFORM_TAPS]; /* the word is gone once the code has been read */
    bool logic = (word.text[0] | ' ') == 'b' && word.length > 1;
    for (size_t i = 1; logic && i < word.length; i++) {
        if (level_of(word.text[i]) < 0)
            return refuse(vcd, word, "is not a vector of 0, 1, x and z");
    }
    if (logic)
        split_vector(&vcd->waveform, word.text + 1, word.length - 1, levels);

    struct span code;
    if (!scanner_word(&vcd->scanner, &code))
        return cut_off(vcd, word.line);
    const struct vcd_signal *signal = find_signal(vcd, code);
    if (!signal) {
        if (vcd->waveform.state == READING_FAILED && code.line != word.line)
            waveform_fail(&vcd->waveform, word.line,
                          "this line is not a time or a change of value");
        return false;
    }
    if (signal->taps && !logic)
        return waveform_fail(&vcd->waveform, word.line, "this value of a wire is not 0, 1, x or z");
    uint32_t taps = vcd->paused ? 0 : signal->taps;
    for (size_t i = 0; taps; i++, taps >>= 1) {
        if (taps & 1)
            set_tap(&vcd->waveform, i, levels[i]);
    }
    return true;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool read_time(struct vcd *vcd, struct span word, struct pin_event **out)
{
    static const char too_late[] = "is past the limit of 40 days";
    struct waveform *waveform = &vcd->waveform;
    uint64_t ticks = 0;
    size_t at = 1;
    for (; at < word.length && is_digit(word.text[at]); at++) {
        if (ticks > (UINT64_MAX - 9) / 10)
            return refuse(vcd, word, too_late);
        ticks = 10 * ticks + (uint64_t)(word.text[at] - '0');
    }
    size_t digits = at - 1;
    if (ticks >= vcd->most_ticks)
        return refuse(vcd, word, too_late);
    int64_t time_ps = vcd_ticks_to_ps(vcd, ticks);
    if (at < word.length && word.text[at] == '.') { /* not in the standard, but Migen writes it */
        int64_t place_ps = vcd_ticks_to_ps(vcd, 1);
        for (at++; at < word.length && is_digit(word.text[at]); at++)
            time_ps += (place_ps /= 10) * (word.text[at] - '0');
    }
    if (word.open_ended && at == word.length && (!digits || time_ps < waveform->instant.time_ps))
        return cut_off(vcd, word.line);
    if (!digits || at < word.length)
        return refuse(vcd, word, "is not a time");
    if (time_ps < waveform->instant.time_ps)
        return refuse(vcd, word, "is earlier than the time before it");

    vcd->time_digits = digits;
    if (time_ps > waveform->instant.time_ps)
        *out += waveform_flush(waveform, *out);
    waveform->instant.time_ps = time_ps;
    waveform->instant.line = word.line;
    return true;
}

static bool read_keyword(struct vcd *vcd, struct span word)
{
    if (span_is(word, "$dumpoff")) {
        /* Its x values say that nothing is recorded, not that the wires are undefined. */
        vcd->paused = vcd->has_paused = true;
    } else if (span_is(word, "$dumpon")) {
        if (vcd->has_paused && !vcd->waveform.gap_line)
            vcd->waveform.gap_line = word.line;
    } else if (span_is(word, "$end")) {
        vcd->paused = false;
    } else if (span_is(word, "$comment")) {
        uint64_t line = word.line;
        while (scanner_word(&vcd->scanner, &word)) {
            if (span_is(word, "$end"))
                return true;
        }
        return cut_off(vcd, line);
    } else if (!span_is(word, "$dumpvars") && !span_is(word, "$dumpall")) {
        return word.open_ended ? cut_off(vcd, word.line)
                               : refuse(vcd, word, "cannot come after $enddefinitions");
    }
    return true;
}

static bool read_word(struct vcd *vcd, struct pin_event **out)
{
    struct span word;
    if (!scanner_word(&vcd->scanner, &word)) {
        if (vcd->waveform.state == READING_MORE)
            vcd->waveform.state = READING_ENDED;
        return false;
    }
    if (word.text[0] == '#')
        return read_time(vcd, word, out);
    if (level_of(word.text[0]) >= 0)
        return read_scalar(vcd, word);
    if (strchr("bBrRsS", word.text[0]))
        return read_vector(vcd, word);
    if (word.text[0] == '$')
        return read_keyword(vcd, word);
    return refuse(vcd, word, "is not a time or a change of value");
}

static size_t read_vcd(struct waveform *waveform, struct pin_event *events, size_t room)
{
    struct vcd *vcd = (struct vcd *)waveform;
    struct pin_event *out = events;
    uint64_t began = scanner_offset(&vcd->scanner);
    do
        out = vcd_read_quickly(vcd, out, events + room);
    while (out < events + room && !scanner_should_yield(&vcd->scanner, began) &&
           read_word(vcd, &out));
    return (size_t)(out - events);
}

static void close_vcd(struct waveform *waveform)
{
    struct vcd *vcd = (struct vcd *)waveform;
    scanner_free(&vcd->scanner);
    vcd_codes_free(&vcd->codes);
}

const struct waveform_format vcd_format = {
    .recognises = recognises,
    .size = sizeof(struct vcd),
    .open = open_vcd,
    .retap = retap,
    .read = read_vcd,
    .close = close_vcd,
};
