#include "frontends/capture/capture_summary.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/escape.h"
#include "frontends/base/progress.h"
#include "frontends/capture/sample_rate.h"
#include "frontends/capture/survey.h"

/* Stands in for a rate that nobody gave: each sample then takes a nanosecond. */
#define NOMINAL_RATE_HZ 1000000000
#define WIDEST_NAME_COLUMN 48

struct activity {
    uint64_t edges;
    int64_t last_edge_ps;
    int64_t shortest_ps; /* between two edges */
};

struct summary {
    struct waveform *waveform;
    const char *rate_source; /* NULL if the rate is unknown */
    struct survey survey;    /* its lanes are the scalars that are followed */
    struct activity lanes[WAVEFORM_TAPS];
    pin_word levels;
};

static void tally(struct summary *summary, const struct pin_event *events, size_t count)
{
    for (const struct pin_event *event = events; event < events + count; event++) {
        uint32_t moved = (uint32_t)(event->pins ^ summary->levels) &
                         ~pins_undefined(event->pins | summary->levels);
        summary->levels = event->pins;
        for (struct activity *lane = summary->lanes; moved; lane++, moved >>= 1) {
            if (!(moved & 1))
                continue;
            int64_t width_ps = event->time_ps - lane->last_edge_ps;
            if (lane->edges == 1 || width_ps < lane->shortest_ps)
                lane->shortest_ps = width_ps;
            lane->edges++;
            lane->last_edge_ps = event->time_ps;
        }
    }
}

static bool read_all(struct summary *summary, struct error *error)
{
    struct waveform *waveform = summary->waveform;
    struct survey *survey = &summary->survey;
    for (size_t i = 0; i < waveform->channel_count; i++) {
        if (waveform->channels[i].width == 1)
            survey_lane(survey, (struct channel_bit){&waveform->channels[i], 0});
    }
    if (!survey_read(survey, waveform, SURVEY_SHORT, error))
        return false;
    tally(summary, survey->events, survey->count);
    if (waveform->timing == TIMING_STAMPED && !waveform->rate_hz) {
        waveform->rate_hz = sample_rate_infer(survey->events, survey->count);
        summary->rate_source = waveform->rate_hz ? " (inferred from the times)" : NULL;
    }

    struct progress_bar bar;
    progress_start(&bar);
    while (waveform->state == READING_MORE) { /* the survey is full, and its room is reused */
        tally(summary, survey->events, waveform_read(waveform, survey->events, survey->count));
        progress_update(&bar, waveform_fraction_done(waveform), input_name(waveform->input));
    }
    progress_clear(&bar);
    if (waveform->state == READING_FAILED)
        *error = waveform->error;
    return waveform->state == READING_ENDED;
}

static bool is_timeless(const struct summary *summary)
{
    return summary->waveform->timing == TIMING_COUNTED && !summary->rate_source;
}

static struct words duration(const struct summary *summary, int64_t ps)
{
    struct words words = words_for_interval(ps);
    if (is_timeless(summary))
        snprintf(words.text, sizeof words.text, "%" PRId64 " sample%s", ps / NS(1),
                 ps == NS(1) ? "" : "s");
    return words;
}

static void print_overview(const struct summary *summary, FILE *out)
{
    const struct waveform *waveform = summary->waveform;
    fprintf(out, "format:      %s\nsample rate: ", waveform->kind);
    if (summary->rate_source)
        fprintf(out, "%s%s\n", sample_rate_words(waveform->rate_hz).text, summary->rate_source);
    else if (is_timeless(summary))
        fputs("not in the file; a run needs --sample-rate\n", out);
    else
        fputs("none; times are taken as exact\n", out);
    fprintf(out, "length:      %s%s\n", duration(summary, waveform->instant.time_ps).text,
            waveform->cut_short ? " (the file is cut off)" : "");
    if (waveform->bench.module[0])
        escape_printf(out, "module:      %s\n", waveform->bench.module);
    if (waveform->assumed)
        fprintf(out, "note:        %s\n", waveform->assumed);
    fprintf(out, "channels:    %zu\n", waveform->channel_count);
}

static void describe(const struct summary *summary, const struct channel *channel, char *text,
                     size_t size)
{
    static const char *const levels[] = {"low", "high", "z", "x"};
    if (channel->width != 1) {
        snprintf(text, size,
                 channel->width ? "%" PRIu32 " bits [%" PRId32 ":%" PRId32 "]" : "not logic",
                 channel->width, channel->left, channel->right);
        return;
    }
    snprintf(text, size, "1 bit");
    for (unsigned lane = 0; lane < summary->survey.lane_count; lane++) {
        const struct activity *activity = &summary->lanes[lane];
        if (summary->survey.lanes[lane].channel->signal != channel->signal)
            continue;
        if (!activity->edges)
            snprintf(text, size, "no edges, %s",
                     levels[pin_level(summary->levels, (enum pin)lane)]);
        else if (activity->edges == 1)
            snprintf(text, size, "1 edge, at %s", duration(summary, activity->last_edge_ps).text);
        else
            snprintf(text, size, "%" PRIu64 " edges, shortest pulse %s", activity->edges,
                     duration(summary, activity->shortest_ps).text);
    }
}

static void print_channels(const struct summary *summary, FILE *out)
{
    const struct waveform *waveform = summary->waveform;
    size_t column = 0;
    for (size_t i = 0; i < waveform->channel_count; i++) {
        size_t length = strlen(waveform->channels[i].name);
        column = length > column && length <= WIDEST_NAME_COLUMN ? length : column;
    }
    for (size_t i = 0; i < waveform->channel_count; i++) {
        char number[24];
        char about[128];
        snprintf(number, sizeof number, "@%zu", i + 1);
        describe(summary, &waveform->channels[i], about, sizeof about);
        escape_printf(out, "%5s  %-*s  %s\n", number, (int)column, waveform->channels[i].name,
                      about);
    }
}

bool capture_summarise(struct input *input, int64_t sample_period_ps, FILE *out,
                       struct error *error)
{
    struct waveform *waveform = waveform_open(input, error);
    if (!waveform)
        return false;
    struct summary summary = {.waveform = waveform, .levels = WAVEFORM_ALL_FLOATING};
    if (!sample_period_ps)
        sample_period_ps = waveform->bench.sample_period_ps;
    if (sample_period_ps)
        waveform->rate_hz = sample_rate_of_period(sample_period_ps);
    summary.rate_source = waveform->rate_hz ? "" : NULL;
    if (is_timeless(&summary))
        waveform->rate_hz = NOMINAL_RATE_HZ;

    bool read = read_all(&summary, error);
    if (read) {
        print_overview(&summary, out);
        print_channels(&summary, out);
    }
    survey_free(&summary.survey);
    waveform_close(waveform);
    return read;
}
