#include "tests/support/replay.h"

#include <stdlib.h>

#include "frontends/capture/capture.h"
#include "frontends/capture/survey.h"

/* Times rise, stay within simulated time, and end at the waveform's own. */
static bool check_reader(const struct waveform_format *format, const uint8_t *bytes, size_t size)
{
    struct error error;
    struct input *input = input_from_memory("fuzz", bytes, size, &error);
    struct waveform *waveform = input ? waveform_open(input, &error) : NULL;
    bool ours = waveform && waveform->format == format;
    struct survey survey = {0};
    for (size_t i = 0; ours && i < waveform->channel_count; i++) {
        const struct channel *channel = &waveform->channels[i];
        if (channel->width)
            survey_lane(&survey, (struct channel_bit){channel, channel->width - 1});
    }
    if (ours && !waveform->rate_hz)
        waveform->rate_hz = 24000000;
    if (ours && survey_read(&survey, waveform, 4096, &error)) {
        for (size_t i = 0; i < survey.count; i++) {
            int64_t time_ps = survey.events[i].time_ps;
            if (time_ps <= (i ? survey.events[i - 1].time_ps : -1) ||
                time_ps > waveform->instant.time_ps || time_ps > TIME_MAX_PS)
                abort();
        }
    }
    survey_free(&survey);
    waveform_close(waveform);
    return ours;
}

void replay_bytes(const struct waveform_format *format, const uint8_t *bytes, size_t size)
{
    static const char *const modules[] = {"12864g", "hj12864-cog-7", "hs12864b03"};
    /* A whole run is slow under the sanitizers, so only some inputs get one. */
    if (!check_reader(format, bytes, size) || size % 7 > 1)
        return;
    struct setup setup = {.module = modules[size % 3], .deglitch_ps = size % 2 ? NS(20) : 0};
    if (size % 5 == 0)
        setup.wires[setup.wire_count++] = (struct binding){.name = "RST", .source = "!port[3]"};

    struct error error;
    struct run *run = run_create(&setup, "fuzz");
    struct input *input = run ? input_from_memory("fuzz", bytes, size, &error) : NULL;
    struct source *source = input ? capture_open(run, input, &error) : NULL;
    if (source) {
        if (source->advance(source, US(1), &error) == SOURCE_MORE &&
            source->advance(source, TIME_MAX_PS, &error) == SOURCE_MORE)
            abort();
        source->close(source);
    }
    run_destroy(run);
}
