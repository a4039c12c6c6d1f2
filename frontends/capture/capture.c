#include "frontends/capture/capture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/capture/deglitch.h"
#include "frontends/capture/own_vcd.h"
#include "frontends/capture/read_ahead.h"
#include "frontends/capture/sample_rate.h"
#include "frontends/capture/wiring_inference.h"

struct capture {
    struct source source;
    struct run *run;
    const char *file;
    struct waveform *waveform;
    struct read_ahead *reader;

    struct survey survey;    /* played first, as the pins' own word */
    size_t surveyed;         /* how much of it has been */
    struct sample_grid grid; /* from which the sample rate was inferred */
    uint32_t inverted;
    struct deglitch deglitch;
    struct pin_event *filtered;

    /* The events in hand, and what is known of the file after them. */
    struct pin_event *next;
    struct pin_event *end;
    int64_t horizon_ps;
    enum reading state;
    double fraction_done;
    bool finished;
};

bool capture_recognises(const struct input *input)
{
    return waveform_recognises(input);
}

/* ---- Playing ---- */

static void note_glitch(void *context, const struct glitch *glitch)
{
    struct capture *capture = context;
    struct sim *sim = &capture->run->sim;
    struct stamp stamp = {glitch->time_ps, {capture->file, glitch->line}};
    if (glitch->lane < PIN_COUNT && glitch->time_ps <= sim->stop_ps)
        checker_report_at(&sim->checker, &stamp, RULE_GLITCH, "a pulse of %s on %s was dropped",
                          words_for_interval(glitch->width_ps).text,
                          pin_name((enum pin)glitch->lane, sim->config.bus));
}

/* The comment in a VCD of our own has the end more exactly, unless the file has been edited. */
static int64_t exact_end(const struct bench *bench, int64_t last_ps)
{
    bool fits =
        bench->end_ps && bench->end_ps < last_ps && last_ps - bench->end_ps <= OWN_VCD_COARSEST_PS;
    return fits ? bench->end_ps : last_ps;
}

static void fetch_events(struct capture *capture)
{
    size_t count = capture->survey.count - capture->surveyed;
    if (count) {
        count = count < BATCH_EVENTS ? count : BATCH_EVENTS;
        capture->next = capture->survey.events + capture->surveyed;
        capture->surveyed += count;
        capture->horizon_ps = capture->next[count - 1].time_ps;
    } else {
        struct batch *batch = read_ahead_next(capture->reader);
        count = batch->count;
        capture->next = batch->events;
        capture->horizon_ps = batch->state == READING_ENDED
                                  ? exact_end(&capture->waveform->bench, batch->horizon_ps)
                                  : batch->horizon_ps;
        capture->state = batch->state;
        capture->fraction_done = batch->fraction_done;
    }

    for (size_t i = 0; capture->inverted && i < count; i++)
        capture->next[i].pins ^= capture->inverted & ~pins_undefined(capture->next[i].pins);
    if (capture->filtered) {
        int64_t horizon_ps = capture->state == READING_MORE ? capture->horizon_ps : INT64_MAX;
        count = deglitch_filter(&capture->deglitch, capture->next, count, horizon_ps,
                                capture->filtered);
        capture->next = capture->filtered;
        capture->horizon_ps = deglitch_horizon(&capture->deglitch, capture->horizon_ps);
    }
    capture->end = capture->next + count;
}

static void play_up_to(struct capture *capture, struct pin_event *stop)
{
    if (stop != capture->next)
        sim_play(&capture->run->sim, capture->file, capture->next, (size_t)(stop - capture->next));
    capture->next = stop;
}

/* Regular traffic makes the inferred period too long, which would excuse a later violation. */
static void refine_period(struct capture *capture, struct pin_event *stop)
{
    struct sim *sim = &capture->run->sim;
    for (struct pin_event *event = capture->next; event < stop; event++) {
        int64_t period_ps = sample_grid_bound_ps(capture->grid, event->time_ps);
        if (period_ps >= sim->config.sample_period_ps)
            continue;
        play_up_to(capture, event);
        if (sim_stopped(sim))
            return;
        if (sim->config.sample_period_ps == capture->grid.step_ps)
            run_remark(capture->run,
                       "%s:%" PRIu64
                       ": this time shows a higher sample rate, which is used from here on",
                       capture->file, event->line);
        sim->config.sample_period_ps = sim->checker.sample_period_ps = period_ps;
    }
}

/* False if some of the events in hand are later. */
static bool play_until(struct capture *capture, int64_t time_ps)
{
    struct pin_event *stop = capture->end;
    if (stop != capture->next && stop[-1].time_ps > time_ps) {
        for (stop = capture->next; stop->time_ps <= time_ps;)
            stop++;
    }
    if (capture->grid.step_ps)
        refine_period(capture, stop);
    play_up_to(capture, stop);
    return stop == capture->end;
}

static void finish(struct capture *capture)
{
    const struct waveform *waveform = capture->waveform;
    struct sim *sim = &capture->run->sim;
    capture->finished = true;
    sim_advance_to(sim, capture->horizon_ps);
    struct stamp stamp = {sim_now(sim), {capture->file, waveform->cut_line}};
    if (waveform->cut_short && !sim_stopped(sim))
        checker_report_at(&sim->checker, &stamp, RULE_TRUNCATED_CAPTURE,
                          "the file is cut off%s; it was used up to there",
                          waveform->cut_line ? " in mid-line" : "");
    if (waveform->gap_line)
        run_remark(capture->run,
                   "%s:%" PRIu64 ": the dump was off until here, so traffic may be missing",
                   capture->file, waveform->gap_line);
}

static enum progress advance(struct source *source, int64_t time_ps, struct error *error)
{
    struct capture *capture = (struct capture *)source;
    while (!capture->finished) {
        if (!play_until(capture, time_ps) || capture->horizon_ps > time_ps) {
            sim_advance_to(&capture->run->sim, time_ps);
            return SOURCE_MORE;
        }
        if (capture->state == READING_FAILED) {
            *error = capture->waveform->error;
            return SOURCE_FAILED;
        }
        if (capture->state == READING_ENDED)
            finish(capture);
        else
            fetch_events(capture);
    }
    return SOURCE_ENDED;
}

static double fraction_done(const struct source *source)
{
    return ((const struct capture *)source)->fraction_done;
}

static void close_capture(struct source *source)
{
    struct capture *capture = (struct capture *)source;
    read_ahead_destroy(capture->reader);
    waveform_close(capture->waveform);
    survey_free(&capture->survey);
    free(capture->filtered);
    free(capture);
}

/* ---- Opening ---- */

/* A VCD of our own describes the bench. Whatever the user has said wins. */
static void adopt_bench(struct run *run, const struct bench *bench)
{
    struct setup *setup = &run->setup;
    const struct module *named = module_by_name(bench->module);
    if (!setup->module && named)
        setup->module = named->name;
    /* Its interface and supply may not suit another module. Both are NULL for a module file. */
    if (setup->module && module_by_name(setup->module) == named) {
        if (!setup->interface && bench->interface[0])
            setup->interface = run_keep(run, bench->interface);
        if (!setup->vdd_mv)
            setup->vdd_mv = bench->vdd_mv;
    }
    if (!setup->sample_period_ps)
        setup->sample_period_ps = bench->sample_period_ps;
    if (setup->policy == POLICY_UNSET && bench->corrupt)
        setup->policy = POLICY_CORRUPT;
    setup->assume_init |= bench->assume_init;
}

static bool settle_rate(struct capture *capture, struct error *error)
{
    struct waveform *waveform = capture->waveform;
    struct setup *setup = &capture->run->setup;
    if (setup->sample_period_ps)
        waveform->rate_hz = sample_rate_of_period(setup->sample_period_ps);
    else if (waveform->rate_hz)
        setup->sample_period_ps = sample_rate_period_ps(waveform->rate_hz);
    if (waveform->rate_hz || waveform->timing != TIMING_COUNTED)
        return true;
    error_at(error, capture->file, 0, 0, "it has no times, and does not give its sample rate");
    return error_remedy(error, "give the rate that it was recorded at, as in --sample-rate 24MHz");
}

static void infer_rate(struct capture *capture)
{
    int64_t rate_hz = sample_rate_infer(capture->survey.events, capture->survey.count);
    if (!rate_hz)
        return;
    int64_t period_ps = sample_rate_period_ps(rate_hz);
    capture->run->setup.sample_period_ps = period_ps;
    capture->grid = sample_grid_of(capture->survey.events, capture->survey.count, period_ps);
    run_remark(capture->run, "sample rate inferred from the times: %s (--sample-rate overrides it)",
               sample_rate_words(rate_hz).text);
}

/* How the survey's word becomes the pins'. */
struct rearrangement {
    pin_word fixed;
    size_t count;
    unsigned from[WIRING_PINS];
    unsigned to[WIRING_PINS];
};

static pin_word rearrange(const struct rearrangement *how, pin_word lanes)
{
    pin_word pins = how->fixed;
    for (size_t i = 0; i < how->count; i++)
        pins |= (lanes >> how->from[i] & pins_mask(1)) << how->to[i];
    return pins;
}

/* From here on the reader delivers the pins' word itself. */
static void apply_wiring(struct capture *capture, const struct wiring *wiring)
{
    struct waveform *waveform = capture->waveform;
    struct survey *survey = &capture->survey;
    struct rearrangement how = {0};
    struct tap taps[WIRING_PINS];
    for (unsigned pin = 0; pin < WIRING_PINS; pin++) {
        const struct connection *connection = &wiring->pins[pin];
        struct channel_bit from = connection->from;
        if (from.channel) {
            taps[how.count] = (struct tap){from.channel->signal, from.bit, PIN_BIT(pin)};
            how.from[how.count] = survey_lane(survey, from);
            how.to[how.count++] = pin;
            capture->inverted |= connection->inverted ? PIN_BIT(pin) : 0;
        } else if (connection->by != WIRED_NOT || pin < PIN_COUNT) {
            how.fixed =
                pin_set(how.fixed, (enum pin)pin, connection->by ? connection->level : LEVEL_Z);
        }
    }
    waveform_tap(waveform, taps, how.count);
    waveform->instant.pins = rearrange(&how, waveform->instant.pins);
    waveform->handed_out = rearrange(&how, waveform->handed_out);

    size_t kept = 0;
    for (size_t i = 0; i < survey->count; i++) {
        struct pin_event event = survey->events[i];
        event.pins = rearrange(&how, event.pins);
        if (!kept || event.pins != survey->events[kept - 1].pins)
            survey->events[kept++] = event;
    }
    survey->count = kept;
}

static bool wire_up(struct capture *capture, struct error *error)
{
    struct run *run = capture->run;
    struct waveform *waveform = capture->waveform;
    struct module module;
    adopt_bench(run, &waveform->bench);
    if (!run_find_module(run, &module, error) || !settle_rate(capture, error))
        return false;

    struct wiring wiring = {.module = &module, .waveform = waveform};
    bool rate_wanted = waveform->timing == TIMING_STAMPED && !waveform->rate_hz;
    if (!wiring_infer(&wiring, waveform, &run->setup, &capture->survey, rate_wanted, error)) {
        if (waveform->state == READING_FAILED) /* the likelier cause */
            *error = waveform->error;
        return false;
    }
    if (waveform->assumed)
        run_remark(run, "%s", waveform->assumed);
    if (rate_wanted)
        infer_rate(capture);
    if (!run->setup.interface && wiring.bus != module.default_bus) {
        run->setup.interface = bus_name(wiring.bus);
        run_remark(run, "interface inferred from the capture: %s", run->setup.interface);
    }
    if (!run_power_on(run, &module, true, error))
        return false;
    wiring_announce(&wiring, run);
    apply_wiring(capture, &wiring);
    return true;
}

static bool prepare_to_play(struct capture *capture, struct error *error)
{
    int64_t width_ps = capture->run->setup.deglitch_ps;
    capture->deglitch =
        (struct deglitch){.width_ps = width_ps, .dropped = note_glitch, .context = capture};
    if (width_ps)
        capture->filtered = malloc((BATCH_EVENTS + DEGLITCH_BACKLOG) * sizeof *capture->filtered);
    capture->reader = read_ahead_create(capture->waveform, BATCHES_BEFORE_THREAD);
    capture->fraction_done = waveform_fraction_done(capture->waveform);
    return (capture->reader && (capture->filtered || !width_ps)) ||
           error_set(error, "out of memory");
}

struct source *capture_open(struct run *run, struct input *input, struct error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        input_close(input);
        error_set(error, "out of memory");
        return NULL;
    }
    capture->source =
        (struct source){.advance = advance, .close = close_capture, .fraction_done = fraction_done};
    capture->run = run;
    capture->file = run_keep(run, input_name(input));
    capture->waveform = waveform_open(input, error);
    if (capture->waveform && wire_up(capture, error) && prepare_to_play(capture, error))
        return &capture->source;
    close_capture(&capture->source);
    return NULL;
}
