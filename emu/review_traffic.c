/* Faults that only the traffic as a whole shows. */
#include <inttypes.h>
#include <stdio.h>

#include "emu/describe.h"
#include "emu/foreign.h"
#include "emu/review_notes.h"

/* More commands than any start-up sequence: with no data among them, A0 never rose. */
#define COMMANDS_WITHOUT_DATA 40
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

/* Nothing arrived. Returns whether a pin explains that. */
static bool note_silence(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    bool serial = sim->config.bus == BUS_SPI;
    uint64_t unheard = serial ? sim->spi.unselected_clocks / 8 : sim->parallel.unselected_strobes;
    if (unheard && !is_selecting(sim, PIN_CS) &&
        note_stuck(notes, PIN_CS, "the chip was never selected and ignored every byte"))
        return true;
    enum pin clock = serial ? PIN_SCL : sim->config.bus == BUS_8080 ? PIN_WR : PIN_E;
    bool others_moved = sim->evidence.moved & (PINS_DATA | PIN_BIT(PIN_SDA)) || sim->spi.sda_moves;
    return others_moved && note_stuck(notes, clock, "no byte was ever clocked in");
}

static bool note_stuck_select(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    int chips = module_chip_count(&sim->config.module);
    for (int chip = 0; chips > 1 && sim->counts.data_writes && chip < chips; chip++) {
        enum pin pin = (enum pin)(PIN_CS1 + chip);
        if (note_stuck(notes, pin,
                       is_selecting(sim, pin)
                           ? "its part of the screen also took what was meant for the rest"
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
    if (has_rw && !writes_of(sim) && meant_to_write && transfers_of(sim) >= 4 &&
        note_stuck(notes, PIN_RW, "every access was a read and nothing was ever written"))
        return;
    if (!counts->data_writes && counts->commands >= COMMANDS_WITHOUT_DATA &&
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

static void note_undersampling(struct notes *notes)
{
    static const enum rule pulses[] = {RULE_TSHW,  RULE_TSLW,  RULE_TEWHW, RULE_TEWLW,
                                       RULE_TEWHR, RULE_TEWLR, RULE_TCCLW, RULE_TCCHW,
                                       RULE_TCCLR, RULE_TCCHR, RULE_TEWH,  RULE_TEWL};
    const struct checker *checker = &notes->sim->checker;
    for (size_t i = 0; i < COUNT_OF(pulses); i++) {
        const struct margin *margin = &checker->margins[pulses[i]];
        if (margin->one_sample < PULSES_TO_JUDGE_SAMPLING)
            continue;
        struct review_finding *finding =
            note(notes, RULE_UNDERSAMPLED, &(struct stamp){.time_ps = margin->time_ps},
                 "%s pulses last a single sample (%s), so edges were probably lost; other "
                 "findings may be the capture's, not the firmware's",
                 notes->sim->config.bus == BUS_SPI ? "clock" : "strobe",
                 words_for_interval(checker->sample_period_ps).text);
        note_help(finding, "sample at %s or faster, or slow the bus down while you capture",
                  words_for_frequency(checker->sample_period_ps / 4).text);
        return;
    }
}

/* A bit-banged driver may move SDA while SCL is high and be right. So it takes more than that:
 * either no hold time to speak of, or bytes that made no sense. */
static void note_spi_mode(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct margin *hold = &sim->checker.margins[RULE_TSDH];
    if (sim->spi.sda_moves_scl_high < 2 ||
        sim->spi.sda_moves_scl_high < sim->spi.sda_moves - sim->spi.sda_moves / 4)
        return;
    bool with_the_edge = 4 * hold->worst_ps <= hold->limit_ps;
    bool garbled = noted(notes, RULE_UNKNOWN_COMMAND) ||
                   (sim->counts.data_writes && !sim->chips[0].reg[REG_DISPLAY_ON] &&
                    !(sim->chips[0].commanded & 1U << REG_DISPLAY_ON));
    bool soon_after = 2 * hold->worst_ps < sim->checker.margins[RULE_TSHW].worst_ps;
    if ((with_the_edge && !noted(notes, RULE_UNDERSAMPLED)) || (garbled && soon_after))
        note(notes, RULE_SPI_MODE, &sim->evidence.first_transfer,
             "SDA changes on the rising edge of SCL, which is SPI mode 1 or 2; the %s samples on "
             "that edge and needs mode 0 or 3",
             chip_name(sim->config.module.chip));
}

static void note_cut_byte(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct finding *raw = &sim->checker.findings[RULE_PARTIAL_BYTE];
    const struct cut_byte *cut = &sim->spi.cut;
    if (noted(notes, RULE_UNDERSAMPLED)) {
        note_help(note(notes, RULE_PARTIAL_BYTE, &raw->first, "%s", raw->message),
                  "the capture has probably lost clock edges: sample faster before suspecting the "
                  "firmware");
    } else if (cut->bits_seen == 8) {
        struct transfer lost = {.kind = TRANSFER_COMMAND, .byte = cut->shift};
        char meaning[96] = "data";
        if (!cut->data)
            describe_meaning(&sim->config.module, &lost, meaning, sizeof meaning);
        note(notes, RULE_PARTIAL_BYTE, &raw->first,
             "CS rose after %d of the 8 bits of a byte and the other %d followed too late; the "
             "lost byte was %02Xh (%s)",
             cut->bits, 8 - cut->bits, cut->shift, meaning);
    } else if (cut->whole_bytes && (cut->bits == 1 || cut->bits == 7)) {
        struct review_finding *finding =
            note(notes, RULE_PARTIAL_BYTE, &raw->first,
                 "this transfer had %" PRIu64 " clocks, one too %s, so its bytes are probably all "
                 "shifted by a bit",
                 8 * cut->whole_bytes + cut->bits, cut->bits == 1 ? "many" : "few");
        note_help(finding, "suspect the clock's idle level: bring SCL to it before lowering CS");
    } else if (cut->bits == 7) {
        note_help(note(notes, RULE_PARTIAL_BYTE, &raw->first, "%s", raw->message),
                  "if SCL was high when CS fell, lower it before the first bit; otherwise wait "
                  "until the SPI peripheral is idle before raising CS");
    }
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

void review_traffic(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    note_reset(notes);
    note_undersampling(notes);
    if (noted(notes, RULE_PARTIAL_BYTE))
        note_cut_byte(notes);
    if (noted(notes, RULE_SHARED_BUS))
        note_shared_bus(notes);
    if (!transfers_of(sim)) {
        if (!sim->counts.ignored_in_reset && !sim->rom.bytes_read && !sim->rom.last.kind &&
            !note_silence(notes) && !noted(notes, RULE_PARTIAL_BYTE) && !sim->evidence.was_reset)
            note(notes, RULE_NO_TRAFFIC, &(struct stamp){.time_ps = sim_now(sim)},
                 "not one byte reached the display in %s", words_for_interval(sim_now(sim)).text);
        return;
    }
    note_stuck_pins(notes);
    if (sim->config.bus == BUS_SPI)
        note_spi_mode(notes);

    /* Picture bytes that run as commands can look like anything. */
    char seen[128];
    const char *controller = foreign_controller(&sim->evidence, seen, sizeof seen);
    if (controller && !noted(notes, RULE_STUCK_PIN) && !noted(notes, RULE_SPI_MODE))
        note(notes, RULE_WRONG_CONTROLLER, &sim->evidence.first_signature,
             "this driver was written for %s, not the %s: it sends that chip's commands (%s)",
             controller, chip_name(sim->config.module.chip), seen);
}
