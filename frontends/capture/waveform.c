#include "frontends/capture/waveform.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct waveform_format *const formats[] = {&sr_format, &vcd_format, &csv_format};

static const struct waveform_format *find_format(const struct input *input)
{
    size_t size;
    const char *first = input_peek(input, &size);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognises(first, size, input_is_text(input)))
            return formats[i];
    }
    return NULL;
}

bool waveform_recognises(const struct input *input)
{
    return find_format(input) != NULL;
}

struct waveform *waveform_open(struct input *input, struct error *error)
{
    const struct waveform_format *format = find_format(input);
    struct waveform *waveform = format ? calloc(1, format->size) : NULL;
    if (!waveform) {
        error_at(error, input_name(input), 0, 0, format ? "out of memory" : "it is not a capture");
        error_remedy(error, "a capture is a VCD, a sigrok .sr file or a logic analyser's CSV");
        input_close(input);
        return NULL;
    }
    waveform->format = format;
    waveform->input = input;
    waveform->instant.pins = waveform->handed_out = WAVEFORM_ALL_FLOATING;
    if (format->open(waveform) &&
        (waveform->channel_count || waveform_fail(waveform, 0, "it has no channels")))
        return waveform;
    *error = waveform->error;
    waveform_close(waveform);
    return NULL;
}

void waveform_close(struct waveform *waveform)
{
    if (!waveform)
        return;
    waveform->format->close(waveform);
    input_close(waveform->input);
    for (size_t i = 0; i < waveform->channel_count; i++)
        free(waveform->channels[i].name);
    free(waveform->channels);
    free(waveform);
}

void waveform_tap(struct waveform *waveform, const struct tap *taps, size_t count)
{
    memcpy(waveform->taps, taps, count * sizeof *taps);
    waveform->tap_count = count;
    waveform->format->retap(waveform);
}

size_t waveform_read(struct waveform *waveform, struct pin_event *events, size_t room)
{
    if (waveform->state != READING_MORE)
        return 0;
    size_t count = waveform->format->read(waveform, events, room - 1);
    if (waveform->state == READING_ENDED) {
        count += waveform_flush(waveform, events + count);
        waveform->cut_short |= input_cut_short(waveform->input);
    }
    return count;
}

double waveform_fraction_done(const struct waveform *waveform)
{
    if (waveform->format->fraction_done)
        return waveform->format->fraction_done(waveform);
    return input_fraction_done(waveform->input);
}

static bool make_room_for_channel(struct waveform *waveform, size_t name_size)
{
    size_t count = waveform->channel_count;
    if (count == LIMIT_CHANNELS)
        return waveform_fail(waveform, 0, "it has more than %d channels", LIMIT_CHANNELS);
    waveform->name_bytes += name_size;
    if (waveform->name_bytes > LIMIT_HEADER_BYTES)
        return waveform_fail(waveform, 0, "its channels' names take more than %zu MB",
                             LIMIT_HEADER_BYTES >> 20);
    if (count & (count - 1)) /* the array doubles at each power of two */
        return true;
    struct channel *grown = realloc(waveform->channels, (count ? 2 * count : 1) * sizeof *grown);
    if (!grown)
        return waveform_fail(waveform, 0, "out of memory");
    waveform->channels = grown;
    return true;
}

struct channel *waveform_add_channel(struct waveform *waveform, const char *scope, const char *leaf,
                                     uint32_t signal, uint32_t width)
{
    size_t size = strlen(scope) + strlen(leaf) + 1;
    if (!make_room_for_channel(waveform, size))
        return NULL;
    char *name = malloc(size);
    if (!name) {
        waveform_fail(waveform, 0, "out of memory");
        return NULL;
    }
    snprintf(name, size, "%s%s", scope, leaf);
    struct channel *channel = &waveform->channels[waveform->channel_count++];
    *channel = (struct channel){.name = name,
                                .leaf = name + strlen(scope),
                                .signal = signal,
                                .width = width,
                                .left = width ? (int32_t)width - 1 : 0};
    return channel;
}

bool waveform_fail(struct waveform *waveform, uint64_t line, const char *format, ...)
{
    char cause[sizeof waveform->error.cause];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    waveform->state = READING_FAILED;
    return error_at(&waveform->error, input_name(waveform->input), line, 0, "%s", cause);
}

size_t waveform_flush(struct waveform *waveform, struct pin_event *event)
{
    if (waveform->instant.pins == waveform->handed_out)
        return 0;
    waveform->handed_out = waveform->instant.pins;
    *event = waveform->instant;
    return 1;
}
