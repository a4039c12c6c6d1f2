#include "frontends/capture/channel_names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/names.h"

#define TEXT_BYTES 1024

/* From the closest way in which a name can match. */
enum likeness {
    LIKE_WHOLE,
    LIKE_TAIL,     /* it lacks some scopes */
    LIKE_ANY_CASE, /* of either */
    LIKE_LETTERS,  /* "Channel_3" for "channel 3" */
    LIKE_NOT,
};

struct match {
    const struct channel *channel;
    const struct channel *rival; /* another signal that matches as well */
};

static const char *skip_gaps(const char *text)
{
    return text + strspn(text, " _[]()");
}

static bool same_letters(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_gaps(a);
        b = skip_gaps(b);
        if (!text_same((char[]){*a, '\0'}, (char[]){*b, '\0'}))
            return false;
        if (!*a)
            return true;
    }
}

static enum likeness likeness(const struct channel *channel, const char *text)
{
    size_t length = strlen(channel->name);
    size_t wanted = strlen(text);
    if (wanted <= length) {
        const char *tail = channel->name + length - wanted;
        /* Vivado writes scopes into the name, between slashes. */
        bool whole = tail == channel->name;
        bool aligned = whole || tail[-1] == '.' || (tail[-1] == '/' && wanted > 1);
        if (aligned && strcmp(tail, text) == 0)
            return whole ? LIKE_WHOLE : LIKE_TAIL;
        if (aligned && text_same(tail, text))
            return LIKE_ANY_CASE;
    }
    return same_letters(channel->leaf, text) || same_letters(channel->name, text) ? LIKE_LETTERS
                                                                                  : LIKE_NOT;
}

static struct match find_channel(const struct waveform *waveform, const char *text)
{
    struct match match = {0};
    enum likeness best = LIKE_NOT;
    for (size_t i = 0; i < waveform->channel_count; i++) {
        const struct channel *channel = &waveform->channels[i];
        enum likeness like = likeness(channel, text);
        if (like < best)
            match = (struct match){.channel = channel};
        else if (like == best && match.channel && match.channel->signal != channel->signal)
            match.rival = channel;
        best = like < best ? like : best;
    }
    if (!match.channel && text[0] == '@') {
        char *end;
        unsigned long number = strtoul(text + 1, &end, 10);
        if (!*end && number >= 1 && number <= waveform->channel_count)
            match.channel = &waveform->channels[number - 1];
    }
    return match;
}

static bool check_match(const struct waveform *waveform, struct match match, const char *text,
                        struct error *error)
{
    if (match.rival) {
        error_set(error, "more than one channel is called '%s'", text);
        return error_remedy(
            error, "say which: %s or %s",
            channel_argument(waveform, (struct channel_bit){match.channel, CHANNEL_WHOLE}).text,
            channel_argument(waveform, (struct channel_bit){match.rival, CHANNEL_WHOLE}).text);
    }
    return match.channel->width || error_set(error, "channel '%s' is not a logic signal", text);
}

/* Splits "stem[7:0]", "stem[3]", "stem.3" or "PB3". */
static bool split_select(const char *text, char stem[TEXT_BYTES], long *left, long *right)
{
    size_t length = strlen(text);
    if (length == 3 && (text[0] == 'P' || text[0] == 'p') && text[2] >= '0' && text[2] <= '9') {
        snprintf(stem, TEXT_BYTES, "PORT%c", text[1]);
        *left = *right = text[2] - '0';
        return true;
    }
    bool bracketed = length && text[length - 1] == ']';
    const char *mark = strrchr(text, bracketed ? '[' : '.');
    if (!mark || length >= TEXT_BYTES)
        return false;
    char *end;
    *left = *right = strtol(mark + 1, &end, 10);
    if (end == mark + 1)
        return false;
    if (bracketed && *end == ':')
        *right = strtol(end + 1, &end, 10);
    snprintf(stem, TEXT_BYTES, "%.*s", (int)(mark - text), text);
    return strcmp(end, bracketed ? "]" : "") == 0 && *left > -INT32_MAX / 2 &&
           *left < INT32_MAX / 2 && *right > -INT32_MAX / 2 && *right < INT32_MAX / 2;
}

static bool select_bit(const struct channel *channel, long index, struct channel_bit *bit,
                       struct error *error)
{
    long offset = channel->left >= channel->right ? index - channel->right : channel->right - index;
    *bit = (struct channel_bit){channel, (uint32_t)offset};
    return (offset >= 0 && offset < (long)channel->width) ||
           error_set(error, "channel '%s' has bits %d to %d, so no bit %ld", channel->name,
                     channel->left, channel->right, index);
}

static bool unknown(const struct waveform *waveform, const char *text, struct error *error)
{
    struct names names = {.given = text};
    for (size_t i = 0; i < waveform->channel_count; i++) {
        if (waveform->channels[i].width)
            names_offer(&names, waveform->channels[i].leaf);
    }
    error_set(error, "%s has no channel '%s'", input_name(waveform->input), text);
    return names_remedy(&names, "channels", error);
}

static bool wrong_width(const char *text, long found, int width, struct error *error)
{
    error_set(error, "'%s' is %ld bit%s wide, not %d", text, found, found == 1 ? "" : "s", width);
    if (found > width && !strchr(text, '['))
        error_remedy(error, "choose among them, as in '%s[%s]'", text, width == 1 ? "0" : "7:0");
    return false;
}

bool channel_find(const struct waveform *waveform, const char *text, int width,
                  struct channel_bit *bits, struct error *error)
{
    struct match match = find_channel(waveform, text);
    if (match.channel) {
        for (int i = 0; i < width; i++)
            bits[i] = (struct channel_bit){match.channel, (uint32_t)i};
        return check_match(waveform, match, text, error) &&
               (match.channel->width == (uint32_t)width ||
                wrong_width(text, match.channel->width, width, error));
    }

    char stem[TEXT_BYTES];
    long left;
    long right;
    if (!split_select(text, stem, &left, &right)) {
        if (width == 1)
            return unknown(waveform, text, error);
        snprintf(stem, sizeof stem, "%s", text);
        left = width - 1;
        right = 0;
    }
    struct match vector = find_channel(waveform, stem);
    for (int i = 0; i < width; i++) {
        long index = left >= right ? right + i : right - i;
        char scalar[TEXT_BYTES + 16];
        snprintf(scalar, sizeof scalar, "%s[%ld]", stem, index);
        match = vector.channel ? vector : find_channel(waveform, scalar);
        if (!match.channel)
            return unknown(waveform, i ? scalar : text, error);
        if (labs(left - right) + 1 != width)
            return wrong_width(text, labs(left - right) + 1, width, error);
        bits[i] = (struct channel_bit){match.channel, 0};
        if (!check_match(waveform, match, stem, error) ||
            (vector.channel && !select_bit(vector.channel, index, &bits[i], error)))
            return false;
    }
    return true;
}

static bool finds_only(const struct waveform *waveform, const char *text,
                       const struct channel *channel)
{
    struct match match = find_channel(waveform, text);
    return strlen(text) < 100 && text[0] != '!' && match.channel && !match.rival &&
           match.channel->signal == channel->signal;
}

struct channel_label channel_label(const struct waveform *waveform, struct channel_bit bit)
{
    const struct channel *channel = bit.channel;
    struct channel_label label = {""};
    if (finds_only(waveform, channel->leaf, channel))
        text_append(label.text, sizeof label.text, "%s", channel->leaf);
    else if (finds_only(waveform, channel->name, channel))
        text_append(label.text, sizeof label.text, "%s", channel->name);
    else
        text_append(label.text, sizeof label.text, "@%td", channel - waveform->channels + 1);
    if (channel->width > 1 && bit.bit != CHANNEL_WHOLE)
        text_append(label.text, sizeof label.text, "[%ld]",
                    channel->right + (channel->left >= channel->right ? 1L : -1L) * bit.bit);
    return label;
}

struct channel_label channel_argument(const struct waveform *waveform, struct channel_bit bit)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./@#-";
    struct channel_label label = channel_label(waveform, bit);
    if (!label.text[strspn(label.text, plain)])
        return label;
    /* Double quotes suit every shell, Windows' too, unless the name holds something live. */
    struct channel_label quoted = {""};
    bool live = strpbrk(label.text, "\"$`\\!") != NULL;
    text_append(quoted.text, sizeof quoted.text, live ? "'" : "\"");
    for (const char *at = label.text; *at; at++)
        text_append(quoted.text, sizeof quoted.text, live && *at == '\'' ? "'\\'%c" : "%c", *at);
    text_append(quoted.text, sizeof quoted.text, live ? "'" : "\"");
    return quoted;
}

bool channel_bit_same(struct channel_bit a, struct channel_bit b)
{
    return a.channel && b.channel && a.channel->signal == b.channel->signal && a.bit == b.bit;
}

bool channel_list(const struct waveform *waveform, struct error *error)
{
    struct names names = {.given = ""};
    for (size_t i = 0; i < waveform->channel_count; i++) {
        if (waveform->channels[i].width)
            names_offer(&names, waveform->channels[i].leaf);
    }
    return error_remedy(error, "channels: %s", names.list);
}
