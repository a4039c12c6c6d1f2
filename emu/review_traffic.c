/* Faults that only the traffic as a whole shows. */
#include <inttypes.h>
#include <stdio.h>

#include "emu/describe.h"
#include "emu/foreign.h"
#include "emu/review_notes.h"

/* With no data at all, this many senseless commands are a picture's bytes. */
#define SENSELESS_COMMANDS 4
/* Fewer writes to one KS0108 alone are a test of that chip. */
#define WRITES_TO_JUDGE_SELECT 16
#define LONGEST_INIT 64
/* Enough transfers for every data line to have moved. */
#define TRANSFERS_TO_JUDGE_DATA 64
#define PULSES_TO_JUDGE_SAMPLING 8

static uint64_t writes_of(const struct sim *sim)
{
    return sim->counts.commands + sim->counts.data_writes;
}

static uint64_t transfers_of(const struct sim *sim)
{
    return writes_of(sim) + sim->counts.data_reads + sim->counts.status_reads;
}

static bool moved(const struct sim *sim, enum pin pin)
{
    if (pin == PIN_SDA && sim->spi.sda_moves)
        return true;
    if (pin == PIN_SCL && sim->spi.rise_ps != TIME_NEVER)
        return true;
    return sim->evidence.moved & PIN_BIT(pin);
}

static bool note_stuck(struct notes *notes, enum pin pin, const char *result)
{
    static const char *const levels[] = {"low", "high", "floating", "undefined"};
    const struct sim *sim = notes->sim;
    if (moved(sim, pin))
        return false;
    note(notes, RULE_STUCK_PIN, &sim->evidence.first_transfer, "%s was %s all the time, so %s",
         pin_name(pin, sim->config.bus), levels[pin_level(sim->pins, pin)], result);
    return true;
}

static bool is_selecting(const struct sim *sim, enum pin pin)
{
    return pin_level(sim->pins, pin) == (sim->inverted ? LEVEL_1 : LEVEL_0);
}

/* Nothing arrived: say why, if a pin explains it. */
static void note_silence(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct stamp now = {.time_ps = sim_now(sim)};
    bool serial = sim->config.bus == BUS_SPI;
    uint64_t unheard = serial ? sim->spi.unselected_clocks / 8 : sim->parallel.unselected_strobes;
    enum pin clock = serial ? PIN_SCL : sim->config.bus == BUS_8080 ? PIN_WR : PIN_E;
    bool data_moved = sim->evidence.moved & (PINS_DATA | PIN_BIT(PIN_SDA)) || sim->spi.sda_moves;
    if (unheard && !is_selecting(sim, PIN_CS) &&
        note_stuck(notes, PIN_CS, "the chip was never selected and ignored every byte"))
        return;
    if (data_moved &&
        note_stuck(notes, clock,
                   sim->config.sample_period_ps
                       ? "no byte was ever clocked in; or else it runs in step with the samples"
                       : "no byte was ever clocked in"))
        return;
    if (unheard) {
        note_help(
            note(notes, RULE_NO_TRAFFIC, &now,
                 "all %" PRIu64 " bytes came while the chip was not selected", unheard),
            "this module is selected by a %s level: check the chip select's polarity and wire",
            sim->inverted ? "high" : "low");
        return;
    }
    /* A short scenario may try the reset alone. */
    bool only_a_reset = sim->evidence.was_reset && !sim->config.captured && sim_now(sim) < MS(100);
    if (!only_a_reset && !noted(notes, RULE_PARTIAL_BYTE))
        note(notes, RULE_NO_TRAFFIC, &now, "not one byte reached the display in %s",
             words_for_interval(sim_now(sim)).text);
}

static bool note_stuck_select(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    int chips = module_chip_count(&sim->config.module);
    for (int chip = 0; chips > 1 && sim->counts.data_writes && chip < chips; chip++) {
        enum pin pin = (enum pin)(PIN_CS1 + chip);
        bool others_moved = sim->evidence.moved & sim->parallel.select_pins;
        bool telling = is_selecting(sim, pin) ? others_moved : sim->parallel.unselected_strobes;
        if ((telling || sim->counts.data_writes >= WRITES_TO_JUDGE_SELECT) &&
            note_stuck(notes, pin,
                       is_selecting(sim, pin)
                           ? "its part of the screen took every byte, whichever part it was for"
                           : "its part of the screen never got a byte"))
            return true;
    }
    return false;
}

static void note_stuck_data(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    if (sim->config.assume_init || writes_of(sim) < TRANSFERS_TO_JUDGE_DATA)
        return;
    if (sim->config.bus == BUS_SPI) {
        note_stuck(notes, PIN_SDA, "every byte was the same");
        return;
    }
    /* Any start-up sequence moves all eight lines; mere repetition moves few. */
    uint32_t still = ~sim->evidence.moved & PINS_DATA;
    uint32_t all_but_one = still & (still - 1);
    if (!still || (all_but_one & (all_but_one - 1)) || sim->counts.commands < 8)
        return;
    for (enum pin pin = PIN_D0; pin <= PIN_D7; pin++)
        if (note_stuck(notes, pin, "that bit of every command and data byte was forced"))
            return;
}

static void note_stuck_pins(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct counts *counts = &sim->counts;
    bool has_rw = sim->config.bus == BUS_6800 || sim->config.bus == BUS_KS0108;
    /* A host that only polls the status, and has let go of the bus, means to read. */
    bool meant_to_write =
        sim->config.captured || noted(notes, RULE_CONTENTION) || counts->data_reads >= 4;
    if (has_rw && !writes_of(sim) && meant_to_write && transfers_of(sim) >= 3 &&
        note_stuck(notes, PIN_RW, "every access was a read and nothing was ever written"))
        return;
    if (sim->config.bus == BUS_8080 && writes_of(sim) && pin_level(sim->pins, PIN_RD) == LEVEL_0 &&
        note_stuck(notes, PIN_RD, "the chip took every selection for a read and drove the bus"))
        return;
    if (!counts->data_writes && sim->evidence.senseless >= SENSELESS_COMMANDS &&
        note_stuck(notes, PIN_A0, "the picture's bytes ran as commands and none reached RAM"))
        return;
    if (!counts->commands && counts->data_writes >= 4 && !sim->config.assume_init &&
        note_stuck(notes, PIN_A0, "every command went to RAM as data"))
        return;
    if (!note_stuck_select(notes))
        note_stuck_data(notes);
}

static void note_reset(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    uint64_t ignored = sim->counts.ignored_in_reset;
    if (ignored && !writes_of(sim))
        note(notes, RULE_HELD_IN_RESET, &sim->evidence.first_ignored,
             "RST was low whenever a byte came, so all %" PRIu64 " bytes were ignored", ignored)
            ->count = ignored;
    else if (ignored)
        note(notes, RULE_HELD_IN_RESET, &sim->evidence.first_ignored,
             "%" PRIu64 " of the %" PRIu64 " bytes came while RST was low, and %s ignored", ignored,
             ignored + writes_of(sim), ignored == 1 ? "was" : "were")
            ->count = ignored;
    if (writes_of(sim) && !sim->evidence.was_reset)
        note(notes, RULE_NO_RESET, &sim->evidence.first_transfer,
             "no reset was seen (RST never went low%s); without one the registers are undefined, "
             "and start-up will fail now and then",
             sim->config.module.chip == CHIP_KS0108 ? "" : " and no E2h was sent");
}

/* The margin of a pulse that often lasted a single sample, or NULL. */
static const struct margin *one_sample_pulse(const struct checker *checker)
{
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++)
        if (is_pulse_rule(rule) && checker->margins[rule].one_sample >= PULSES_TO_JUDGE_SAMPLING)
            return &checker->margins[rule];
    return NULL;
}

static void note_undersampling(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct checker *checker = &sim->checker;
    const struct margin *margin = one_sample_pulse(checker);
    /* A clock near the sample rate looks slow, while the data moves at full speed. */
    uint64_t bytes =
        writes_of(sim) + sim->counts.ignored_in_reset + checker->findings[RULE_PARTIAL_BYTE].count;
    bool aliased =
        checker->sample_period_ps && sim->spi.sda_moves > 8 * (bytes + 2) && moved(sim, PIN_SCL);
    if (!margin && !aliased)
        return;
    struct review_finding *finding =
        note(notes, RULE_UNDERSAMPLED,
             margin ? &(struct stamp){.time_ps = margin->time_ps} : &sim->evidence.first_transfer,
             "with a sample every %s, %s, so edges were probably lost; other findings may be the "
             "capture's, not the firmware's",
             words_for_interval(checker->sample_period_ps).text,
             !margin                      ? "SDA moves more often than SCL rises"
             : sim->config.bus == BUS_SPI ? "clock pulses last a single sample"
                                          : "strobe pulses last a single sample");
    note_help(finding, "sample at %s or faster, or slow the bus down while you capture",
              words_for_frequency(checker->sample_period_ps / 4).text);
}

/* A bit-banged driver may move SDA while SCL is high and be right. So it takes more than that:
 * either no hold time to speak of, or bytes that made no sense. */
static void note_spi_mode(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct margin *hold = &sim->checker.margins[RULE_TSDH];
    const struct finding *short_holds = &sim->checker.findings[RULE_TSDH];
    bool with_the_edge = hold->worst_ps <= hold->limit_ps / 4;
    bool usually = sim->spi.sda_moves_scl_high >= sim->spi.sda_moves - sim->spi.sda_moves / 4;
    if (sim->spi.sda_moves_scl_high < 2 || !(usually || (with_the_edge && short_holds->count >= 4)))
        return;
    bool garbled = noted(notes, RULE_UNKNOWN_COMMAND) ||
                   (sim->counts.data_writes && !sim->chips[0].reg[REG_DISPLAY_ON] &&
                    !(sim->chips[0].commanded & 1U << REG_DISPLAY_ON));
    bool soon_after = hold->worst_ps < sim->checker.margins[RULE_TSHW].worst_ps / 2;
    if ((with_the_edge && !noted(notes, RULE_UNDERSAMPLED)) || (garbled && soon_after))
        note(notes, RULE_SPI_MODE,
             short_holds->count ? &short_holds->first : &sim->evidence.first_transfer,
             "SDA changes on the rising edge of SCL, which is SPI mode 1 or 2; the %s samples on "
             "that edge and needs mode 0 or 3",
             chip_name(sim->config.module.chip));
}

static void note_shared_bus(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct finding *raw = &sim->checker.findings[RULE_SHARED_BUS];
    char heard[160] = "";
    for (size_t i = 0; i < raw->count && i < SHARED_BYTES_KEPT; i++)
        text_append(heard, sizeof heard, "%s%02X", i ? " " : "", sim->evidence.shared_bytes[i]);
    text_append(heard, sizeof heard, "%s)", raw->count > SHARED_BYTES_KEPT ? " ..." : "");
    if (sim->evidence.shared_harm.kind) {
        char meaning[96];
        describe_meaning(&sim->config.module, &sim->evidence.shared_harm, meaning, sizeof meaning);
        text_append(heard, sizeof heard, " and took %02Xh as %s", sim->evidence.shared_harm.byte,
                    meaning);
    }
    note(notes, RULE_SHARED_BUS, &raw->first,
         "CS was low during a font ROM read on the same clock, so the LCD heard the ROM's "
         "traffic (%s",
         heard);
}

/* A dummy read that the host has moved on from, with no access since to report it. */
static void note_lone_dummy_read(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    for (int i = 0; i < MAX_CHIPS && !noted(notes, RULE_MISSING_DUMMY_READ); i++)
        if (sim->chips[i].only_dummy_read && sim->checker.last.kind == TRANSFER_COMMAND)
            note(notes, RULE_MISSING_DUMMY_READ, &sim->chips[i].read_stamp, "%s",
                 chip_lone_dummy_words());
}

void review_traffic(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    note_reset(notes);
    note_undersampling(notes);
    review_partial_bytes(notes);
    if (noted(notes, RULE_SHARED_BUS))
        note_shared_bus(notes);
    if (!transfers_of(sim)) {
        if (!sim->counts.ignored_in_reset && !sim->rom.bytes_read && !sim->rom.last.kind)
            note_silence(notes);
        return;
    }
    if (sim->config.bus == BUS_SPI)
        note_spi_mode(notes);
    note_lone_dummy_read(notes);

    /* A picture's bytes that run as commands can look like anything, given enough of them. */
    char seen[128];
    const char *controller =
        foreign_controller(&sim->evidence, sim->config.module.chip, seen, sizeof seen);
    if (!controller || sim->counts.data_writes || sim->counts.commands > LONGEST_INIT)
        note_stuck_pins(notes);
    if (controller && !noted(notes, RULE_SPI_MODE) &&
        (sim->counts.data_writes || !noted(notes, RULE_STUCK_PIN)))
        note(notes, RULE_WRONG_CONTROLLER, &sim->evidence.first_signature,
             "this driver was written for %s, not the %s: it sends that chip's commands (%s)",
             controller, chip_name(sim->config.module.chip), seen);
}
