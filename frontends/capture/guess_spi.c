#include "frontends/capture/guess_spi.h"

#include <stdlib.h>

#define LANES WAVEFORM_TAPS
#define MOST_CLOCKS 6
#define MOST_RISES ((size_t)32 << 10)
#define MOST_CANDIDATES 128
#define OPENING_COMMANDS 32

struct rise {
    uint32_t before;   /* the levels that the edge samples */
    uint32_t was_high; /* at any time since the rise before */
};

/* The bytes that one clock and one chip select make, and how each lane behaves in them. */
struct framing {
    size_t *starts; /* the first rise of each whole byte */
    size_t bytes;
    size_t frames;
    size_t broken_frames;
    size_t heard;
    size_t varied[LANES];   /* bytes in which the lane changed */
    size_t restless[LANES]; /* more than once */
    uint32_t high;          /* at the last bit of some byte */
    uint32_t low;
};

struct search {
    struct spi_signals signals;
    const uint32_t *choices;
    const bool *known;
    size_t edges[LANES];
    struct rise *rises;
    size_t rise_count;
    struct framing framing;
    bool a0_stuck; /* look for an A0 that never moves, in place of one that does */
    bool nothing_else;
    struct spi_guess candidates[MOST_CANDIDATES];
    size_t count;
};

static void count_lanes(uint32_t lanes, size_t counts[LANES])
{
    for (unsigned lane = 0; lanes; lane++, lanes >>= 1)
        counts[lane] += lanes & 1;
}

static void collect_rises(struct search *search, unsigned clock)
{
    const uint32_t *levels = search->signals.levels;
    uint32_t was_high = 0;
    search->rise_count = 0;
    for (size_t i = 1; i < search->signals.count && search->rise_count < MOST_RISES; i++) {
        was_high |= levels[i - 1];
        if (levels[i] & ~levels[i - 1] & LANE(clock)) {
            search->rises[search->rise_count++] = (struct rise){levels[i - 1], was_high};
            was_high = 0;
        }
    }
}

static void add_byte(struct framing *framing, const struct rise *rises, size_t start)
{
    uint32_t once = 0;
    uint32_t twice = 0;
    for (size_t i = start + 1; i < start + 8; i++) {
        uint32_t moved = rises[i].before ^ rises[i - 1].before;
        twice |= once & moved;
        once |= moved;
    }
    count_lanes(once, framing->varied);
    count_lanes(twice, framing->restless);
    framing->high |= rises[start + 7].before;
    framing->low |= ~rises[start + 7].before;
    framing->starts[framing->bytes++] = start;
}

/* False if the lane does not behave like a chip select. */
static bool frame_bytes(struct search *search, unsigned select)
{
    struct framing *framing = &search->framing;
    *framing = (struct framing){.starts = framing->starts};
    size_t bits = 0;
    for (size_t i = 0; i < search->rise_count; i++) {
        const struct rise *rise = &search->rises[i];
        if (rise->was_high & LANE(select)) {
            framing->broken_frames += bits != 0;
            bits = 0;
        }
        if (rise->before & LANE(select))
            continue;
        framing->frames += !framing->heard++ || rise->was_high & LANE(select);
        if (++bits == 8) {
            add_byte(framing, search->rises, i - 7);
            bits = 0;
        }
    }
    if (framing->bytes < 2)
        return false;
    if (search->known[SPI_CS] || select == SURVEY_LOW_LANE)
        return true;
    if (framing->heard == search->rise_count)
        return search->edges[select] && 2 * framing->bytes > framing->broken_frames;
    /* On a shared bus it takes more to convince: a lamp may also change between bytes. */
    return framing->frames >= 4 && 4 * framing->broken_frames <= framing->frames;
}

static unsigned byte_at(const struct search *search, size_t index, unsigned data)
{
    const struct rise *rise = search->rises + search->framing.starts[index];
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | (rise[bit].before >> data & 1);
    return byte;
}

static bool is_data(const struct search *search, size_t index, unsigned a0)
{
    return search->rises[search->framing.starts[index] + 7].before >> a0 & 1;
}

/* Whether the first commands include several that nearly every driver starts with. */
static bool opens_like_a_driver(const struct search *search, unsigned data, unsigned a0)
{
    static const unsigned usual[][2] = {{0xAE, 0xAF}, {0xA0, 0xA1}, {0xC0, 0xC8}, {0xA2, 0xA3},
                                        {0x81, 0x81}, {0x2F, 0x2F}, {0xA4, 0xA6}};
    size_t seen[LANES] = {0};
    for (size_t i = 0; i < search->framing.bytes && i < OPENING_COMMANDS; i++) {
        unsigned byte = byte_at(search, i, data);
        for (size_t k = 0; k < COUNT_OF(usual) && !is_data(search, i, a0); k++)
            seen[k] |= byte == usual[k][0] || byte == usual[k][1];
    }
    size_t kinds = 0;
    for (size_t k = 0; k < COUNT_OF(usual); k++)
        kinds += seen[k];
    return kinds >= 4;
}

/* Counts the runs of data that come after a page and a column, unless chance explains them. */
static size_t addressed_runs(const struct search *search, unsigned data, unsigned a0)
{
    size_t runs = 0;
    size_t addressed = 0;
    for (size_t i = 1; i < search->framing.bytes; i++) {
        if (!is_data(search, i, a0) || is_data(search, i - 1, a0))
            continue;
        bool page = false;
        bool column = false;
        for (size_t back = 1; back <= 4 && back <= i && !is_data(search, i - back, a0); back++) {
            unsigned byte = byte_at(search, i - back, data);
            page |= byte >= 0xB0 && byte <= 0xB8;
            column |= byte >= 0x10 && byte <= 0x18;
        }
        runs++;
        addressed += page && column;
    }
    return 4 * addressed >= runs ? addressed : 0;
}

static void keep(struct search *search, struct spi_guess guess)
{
    struct spi_guess *place = search->candidates + search->count;
    if (search->count < MOST_CANDIDATES)
        search->count++;
    else if ((--place)->evidence >= guess.evidence)
        return;
    for (; place > search->candidates && place[-1].evidence < guess.evidence; place--)
        *place = place[-1];
    *place = guess;
}

static bool may_be_a0(const struct search *search, unsigned a0, unsigned data)
{
    const struct framing *framing = &search->framing;
    if (search->known[SPI_A0])
        return true;
    if (search->a0_stuck)
        return !search->edges[a0] && framing->low & LANE(a0);
    return framing->high & framing->low & LANE(a0) &&
           framing->restless[a0] <= framing->bytes / 1000 &&
           framing->varied[a0] < framing->varied[data];
}

static void try_framing(struct search *search, unsigned clock, unsigned select)
{
    const struct framing *framing = &search->framing;
    uint32_t taken = (LANE(clock) | LANE(select)) & ~LANE(SURVEY_LOW_LANE);
    for (unsigned data = 0; data < LANES; data++) {
        if (!(search->choices[SPI_SDA] & ~taken & LANE(data)) || !framing->varied[data] ||
            search->edges[data] > search->edges[clock])
            continue;
        for (unsigned a0 = 0; a0 < LANES; a0++) {
            if (!(search->choices[SPI_A0] & ~taken & ~LANE(data) & LANE(a0)) ||
                !may_be_a0(search, a0, data))
                continue;
            struct spi_guess guess = {
                .lanes = {clock, data, a0, select},
                .evidence =
                    addressed_runs(search, data, a0) + opens_like_a_driver(search, data, a0),
                .frames =
                    select == SURVEY_LOW_LANE ? 0 : 1 + framing->frames - framing->broken_frames,
                .hears_all = framing->heard == search->rise_count,
            };
            /* With a stuck A0, only a tidy chip select tells another chip's driver from noise. */
            if (guess.evidence || !search->a0_stuck ||
                (search->nothing_else && guess.frames && !framing->broken_frames))
                keep(search, guess);
        }
    }
}

/* A clock has more edges than its data, so only the busiest lanes are tried. */
static void try_clocks(struct search *search)
{
    uint32_t untried = search->choices[SPI_SCL];
    for (int i = 0; i < MOST_CLOCKS && untried; i++) {
        unsigned clock = LANES;
        for (unsigned lane = 0; lane < LANES; lane++) {
            if (untried & LANE(lane) &&
                (clock == LANES || search->edges[lane] > search->edges[clock]))
                clock = lane;
        }
        untried &= ~LANE(clock);
        collect_rises(search, clock);
        for (unsigned select = 0; select < LANES; select++) {
            if (search->choices[SPI_CS] & ~LANE(clock) & LANE(select) &&
                frame_bytes(search, select))
                try_framing(search, clock, select);
        }
    }
}

/* Of two chip selects for the same bytes, the one that marks more of them off is the real one. */
static bool is_outdone(const struct search *search, const struct spi_guess *guess)
{
    const struct spi_guess *best = &search->candidates[0];
    if (best->evidence ? 2 * guess->evidence <= best->evidence
                       : search->edges[guess->lanes[SPI_SCL]] < search->edges[best->lanes[SPI_SCL]])
        return true;
    for (const struct spi_guess *other = best; other < best + search->count; other++) {
        if (other->lanes[SPI_SCL] == guess->lanes[SPI_SCL] &&
            other->lanes[SPI_SDA] == guess->lanes[SPI_SDA] &&
            other->lanes[SPI_A0] == guess->lanes[SPI_A0] && other->frames > guess->frames &&
            other->evidence >= guess->evidence && (other->evidence || other->hears_all))
            return true;
    }
    return false;
}

int guess_spi(struct spi_signals signals, const uint32_t choices[SPI_ROLES],
              const bool known[SPI_ROLES], struct spi_guess guesses[MOST_SPI_GUESSES])
{
    struct search search = {.signals = signals, .choices = choices, .known = known};
    search.rises = malloc(MOST_RISES * sizeof *search.rises);
    search.framing.starts = malloc(MOST_RISES / 8 * sizeof *search.framing.starts);
    int count = -1;
    if (search.rises && search.framing.starts) {
        for (size_t i = 1; i < signals.count; i++)
            count_lanes(signals.levels[i] ^ signals.levels[i - 1], search.edges);
        try_clocks(&search);
        search.a0_stuck = !known[SPI_A0] && (!search.count || !search.candidates[0].evidence);
        search.nothing_else = !search.count;
        if (search.a0_stuck)
            try_clocks(&search);
        count = 0;
        for (size_t i = 0; i < search.count && count < MOST_SPI_GUESSES; i++) {
            if (!is_outdone(&search, &search.candidates[i]))
                guesses[count++] = search.candidates[i];
        }
    }
    free(search.rises);
    free(search.framing.starts);
    return count;
}

uint32_t guess_reset(struct spi_signals signals, const struct spi_guess *bus, uint32_t choices)
{
    const size_t most_later_pulses = 4;
    const size_t stray_clocks = 8; /* a port that is being set up may make a few */
    size_t clocks = 0;
    size_t later_pulses[LANES] = {0};
    uint32_t low_at_first = 0;
    uint32_t pulsed_at_first = 0;
    for (size_t i = 1; i < signals.count; i++) {
        uint32_t before = signals.levels[i - 1];
        uint32_t fell = before & ~signals.levels[i];
        if (clocks < stray_clocks) {
            low_at_first |= ~before;
            pulsed_at_first |= fell;
        } else {
            count_lanes(fell, later_pulses);
        }
        if (~before & signals.levels[i] & LANE(bus->lanes[SPI_SCL]) &&
            !(before & LANE(bus->lanes[SPI_CS])) && ++clocks >= stray_clocks)
            choices &= before;
    }
    for (unsigned lane = 0; lane < LANES; lane++) {
        if (later_pulses[lane] > most_later_pulses)
            choices &= ~LANE(lane);
    }
    /* A supply or a backlight also rises before the traffic, but is not pulsed. */
    return choices & pulsed_at_first ? choices & pulsed_at_first : choices & low_at_first;
}
