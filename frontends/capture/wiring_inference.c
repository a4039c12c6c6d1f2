#include "frontends/capture/wiring_inference.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/capture/guess_spi.h"
#include "frontends/run/wire.h"
#include "frontends/run/wire_names.h"

#define STROBES (PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD))
#define SPI_VITAL (PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA) | PIN_BIT(PIN_A0))
#define SPI_OPTIONAL (PIN_BIT(PIN_CS) | PIN_BIT(PIN_RST))
#define FEWEST_PARALLEL_LINES 5

static const enum pin role_pins[SPI_ROLES] = {PIN_SCL, PIN_SDA, PIN_A0, PIN_CS};

struct inference {
    struct wiring *wiring;
    struct survey *survey;
    uint32_t spare; /* lanes that no pin has */
    uint32_t inverted;
    struct spi_signals signals;
};

static bool has_bus(const struct module *module, enum bus bus)
{
    return module->buses >> bus & 1;
}

/* Analysers call their inputs D0, D1..., so it takes a strobe to make a parallel bus. */
static bool names_show_parallel_bus(const struct wiring *wiring)
{
    uint32_t wired = wiring_wired(wiring);
    return wired & STROBES && ((wired & PINS_DATA) == PINS_DATA ||
                               (wired & PIN_BIT(PIN_A0) && (wired & STROBES) == STROBES));
}

/* Settles on SPI or on some parallel bus. `*open` says that it may yet be the other of those. */
static bool choose_kind_of_bus(struct wiring *wiring, const struct setup *setup, bool *open,
                               struct error *error)
{
    const struct module *module = wiring->module;
    enum bus bus = wire_bus(setup, module);
    /* Pins called E and RW suggest 6800, but modules print those names for both buses. */
    *open = bus == BUS_6800 && !setup->interface && has_bus(module, BUS_8080);
    if (bus != BUS_COUNT)
        return wiring_start(wiring, setup, bus, error);

    enum bus parallel = has_bus(module, BUS_6800) ? BUS_6800 : BUS_8080;
    struct wire wires[LIMIT_WIRES];
    bool parallel_names = wire_parse_all(setup, module, parallel, wires, error);
    bool serial = has_bus(module, BUS_SPI) &&
                  (wire_parse_all(setup, module, BUS_SPI, wires, error) || !parallel_names);
    bool started = wiring_start(wiring, setup, parallel, error);
    if (serial && !(started && names_show_parallel_bus(wiring)))
        return wiring_start(wiring, setup, BUS_SPI, error);
    *open = has_bus(module, BUS_6800) && has_bus(module, BUS_8080);
    return started;
}

static uint32_t lane_of(const struct inference *inference, enum pin pin)
{
    struct channel_bit from = inference->wiring->pins[pin].from;
    return LANE(from.channel ? survey_lane(inference->survey, from) : SURVEY_LOW_LANE);
}

static bool is_high(const struct inference *inference, uint32_t levels, enum pin pin, uint32_t lane)
{
    const struct connection *connection = &inference->wiring->pins[pin];
    return connection->from.channel ? levels & lane : connection->level == LEVEL_1;
}

/* A 6800 write pulses RD (E) while WR is low; an 8080 write pulses WR while RD is high. Neither
 * bus ever does what the other does there. Without writes, the idle level of RD tells. */
static enum bus choose_parallel_bus(const struct inference *inference)
{
    const struct connection *pins = inference->wiring->pins;
    if (!pins[PIN_WR].by || !pins[PIN_RD].by)
        return pins[PIN_RD].by ? BUS_6800 : BUS_8080;
    uint32_t wr = lane_of(inference, PIN_WR);
    uint32_t rd = lane_of(inference, PIN_RD);
    uint32_t cs = lane_of(inference, PIN_CS);
    const uint32_t *levels = inference->signals.levels;
    long votes_for_6800 = 0;
    for (size_t i = 1; i < inference->signals.count; i++) {
        uint32_t moved = levels[i] ^ levels[i - 1];
        if (levels[i] & levels[i - 1] & cs)
            continue;
        if (moved & rd && !(moved & wr))
            votes_for_6800 += !is_high(inference, levels[i], PIN_WR, wr);
        if (moved & wr && !(moved & rd))
            votes_for_6800 -= is_high(inference, levels[i], PIN_RD, rd);
    }
    if (votes_for_6800)
        return votes_for_6800 > 0 ? BUS_6800 : BUS_8080;
    bool idles_high = inference->signals.count && is_high(inference, levels[0], PIN_RD, rd);
    return idles_high ? BUS_8080 : BUS_6800;
}

/* When names gave the bus, a channel called "button" is not tried as its RST. */
static void add_spare_lanes(struct inference *inference, bool anonymous_only)
{
    const struct wiring *wiring = inference->wiring;
    const struct waveform *waveform = wiring->waveform;
    for (size_t i = 0; i < waveform->channel_count; i++) {
        const struct channel *channel = &waveform->channels[i];
        struct wire_name name;
        wire_name_split(channel->leaf, &name);
        bool rival = false;
        for (enum pin pin = 0; pin < PIN_COUNT; pin++)
            rival |=
                wiring->pins[pin].rivals[0] == channel || wiring->pins[pin].rivals[1] == channel;
        if (!rival &&
            (wire_name_is_foreign(&name) || (anonymous_only && !wire_name_is_anonymous(&name))))
            continue;
        for (uint32_t bit = 0; bit < channel->width && channel->width <= 16; bit++) {
            struct channel_bit spare = {channel, bit};
            if (!wiring_claims(wiring, spare))
                inference->spare |= LANE(survey_lane(inference->survey, spare));
        }
    }
    inference->spare &= ~LANE(SURVEY_LOW_LANE);
}

static void take_lane(struct inference *inference, enum pin pin, unsigned lane)
{
    struct connection *connection = &inference->wiring->pins[pin];
    if (connection->by == WIRED_NOT && lane != SURVEY_LOW_LANE)
        *connection =
            (struct connection){.by = WIRED_BY_WAVEFORM, .from = inference->survey->lanes[lane]};
    inference->spare &= ~LANE(lane);
}

static void offer_pin(const struct inference *inference, enum pin pin, unsigned lane,
                      struct error *error)
{
    const struct wiring *wiring = inference->wiring;
    if (wiring->pins[pin].by != WIRED_NOT)
        return;
    error_remedy(error, " --pin %s=%s", pin_name(pin, BUS_SPI),
                 lane == SURVEY_LOW_LANE
                     ? "low"
                     : channel_argument(wiring->waveform, inference->survey->lanes[lane]).text);
}

static void start_choices(const struct inference *inference, const char *what, struct error *error)
{
    error_at(error, input_name(inference->wiring->waveform->input), 0, 0,
             "the wiring is ambiguous: %s", what);
    error_remedy(error, "choose one:");
}

static bool infer_reset(struct inference *inference, const struct spi_guess *bus,
                        struct error *error)
{
    if (inference->wiring->pins[PIN_RST].by != WIRED_NOT)
        return true;
    uint32_t lanes = guess_reset(inference->signals, bus, inference->spare);
    bool several = lanes & (lanes - 1);
    if (several)
        start_choices(inference, "more than one channel behaves like RST", error);
    for (unsigned lane = 0; lane < SURVEY_LOW_LANE; lane++) {
        if (lanes & LANE(lane) && several) {
            error_remedy(error, "\n ");
            offer_pin(inference, PIN_RST, lane, error);
        } else if (lanes & LANE(lane)) {
            take_lane(inference, PIN_RST, lane);
        }
    }
    return !several;
}

/* Each line of a parallel bus passes for an SDA, with the strobe as its clock. */
static bool looks_parallel(const struct spi_guess *guesses, int count)
{
    uint32_t data = 0;
    for (int i = 0; i < count; i++)
        data |= guesses[i].lanes[SPI_SCL] == guesses[0].lanes[SPI_SCL]
                    ? LANE(guesses[i].lanes[SPI_SDA])
                    : 0;
    return __builtin_popcount(data) >= FEWEST_PARALLEL_LINES;
}

static bool refuse_parallel(const struct inference *inference, const struct spi_guess *guess,
                            struct error *error)
{
    const struct wiring *wiring = inference->wiring;
    struct channel_label strobe =
        channel_argument(wiring->waveform, inference->survey->lanes[guess->lanes[SPI_SCL]]);
    error_at(error, input_name(wiring->waveform->input), 0, 0,
             "this looks like a parallel bus, with %s as its strobe, and not like SPI",
             strobe.text);
    if (wiring->module->buses == 1u << BUS_SPI)
        return error_remedy(error, "%s has only SPI: check --module, or give --pin SDA=CHANNEL",
                            wiring->module->name);
    return error_remedy(error,
                        "name its pins, as in --interface 8080 --pin WR=%s (or --interface 6800 "
                        "--pin E=%s) --pin A0=CHANNEL " WIRING_DATA_EXAMPLE
                        "; if it is SPI, give --pin SDA=CHANNEL",
                        strobe.text, strobe.text);
}

static bool infer_spi(struct inference *inference, struct error *error)
{
    uint32_t choices[SPI_ROLES];
    bool known[SPI_ROLES];
    for (int role = 0; role < SPI_ROLES; role++) {
        enum pin pin = role_pins[role];
        known[role] = inference->wiring->pins[pin].by != WIRED_NOT;
        choices[role] = known[role]     ? lane_of(inference, pin)
                        : pin == PIN_CS ? inference->spare | LANE(SURVEY_LOW_LANE)
                                        : inference->spare;
    }
    struct spi_guess guesses[MOST_SPI_GUESSES];
    int count = guess_spi(inference->signals, choices, known, guesses);
    if (count < 0)
        return error_set(error, "out of memory");
    if (count == 1) {
        for (int role = 0; role < SPI_ROLES; role++)
            take_lane(inference, role_pins[role], guesses[0].lanes[role]);
        return infer_reset(inference, &guesses[0], error);
    }
    if (looks_parallel(guesses, count))
        return refuse_parallel(inference, &guesses[0], error);
    if (count)
        start_choices(inference, "the waveforms can be read in more than one way", error);
    for (int i = 0; i < count; i++) {
        error_remedy(error, "\n ");
        for (int role = 0; role < SPI_ROLES; role++)
            offer_pin(inference, role_pins[role], guesses[i].lanes[role], error);
    }
    return count == 0;
}

bool wiring_infer(struct wiring *wiring, struct waveform *waveform, const struct setup *setup,
                  struct survey *survey, bool survey_wanted, struct error *error)
{
    bool bus_open;
    if (!choose_kind_of_bus(wiring, setup, &bus_open, error))
        return false;

    struct inference inference = {.wiring = wiring, .survey = survey};
    for (int pin = 0; pin < WIRING_PINS; pin++) {
        uint32_t lane = lane_of(&inference, (enum pin)pin);
        inference.inverted |= wiring->pins[pin].inverted ? lane : 0;
    }
    uint32_t loose = wiring->bus == BUS_SPI ? ~wiring_wired(wiring) : 0;
    if (loose & (SPI_VITAL | SPI_OPTIONAL))
        add_spare_lanes(&inference, !(loose & SPI_VITAL));

    bool looking = inference.spare || bus_open;
    if ((looking || survey_wanted) && survey->lane_count &&
        !survey_read(survey, waveform, inference.spare ? LIMIT_INFERENCE_CHANGES : SURVEY_SHORT,
                     error))
        return false;
    if (looking) {
        uint32_t *levels =
            survey_levels(survey, setup->deglitch_ps, inference.inverted, &inference.signals.count);
        inference.signals.levels = levels;
        if (!levels)
            return error_set(error, "out of memory");
        if (bus_open)
            wiring->bus = choose_parallel_bus(&inference);
        bool settled = bus_open || infer_spi(&inference, error);
        free(levels);
        if (!settled)
            return false;
    }
    return wiring_finish(wiring, error);
}
