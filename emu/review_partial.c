/* SPI transfers that were not whole bytes: what was lost, or how the rest was shifted. */
#include <inttypes.h>

#include "emu/describe.h"
#include "emu/review_notes.h"

/* With the clock still for this many periods, the host is not in the middle of a byte. */
#define IDLE_PERIODS 64
#define LATE_A0_CHANGES 3

static void note_lost(struct notes *notes, const struct cut_byte *cut)
{
    struct transfer lost = {.kind = TRANSFER_COMMAND, .byte = cut->shift};
    char meaning[96] = "data";
    if (!cut->data)
        describe_meaning(&notes->sim->config.module, &lost, meaning, sizeof meaning);
    note(notes, RULE_PARTIAL_BYTE, &cut->stamp,
         "CS rose after %d of the 8 bits of a byte and the other %d followed too late; the lost "
         "byte was %02Xh (%s)",
         cut->bits, 8 - cut->bits, cut->shift, meaning);
}

static void note_shifted(struct notes *notes, const struct stamp *stamp, uint64_t whole_bytes,
                         int bits)
{
    const struct sim_config *config = &notes->sim->config;
    struct review_finding *finding = note(
        notes, RULE_PARTIAL_BYTE, stamp,
        "this transfer had %" PRIu64 " clocks, %d too %s, so its bytes are probably all shifted%s",
        8 * whole_bytes + (uint64_t)bits, bits <= 4 ? bits : 8 - bits, bits <= 4 ? "many" : "few",
        bits == 1 || bits == 7 ? " by a bit" : "");
    note_help(finding, "suspect the clock's idle level: bring SCL to it before lowering CS%s",
              config->captured && !config->sample_period_ps
                  ? "; if a logic analyser made this file, give its --sample-rate"
                  : "");
}

/* CS is still low and the shifter is not empty, though the host has finished or thinks it has. */
static bool is_out_of_step(const struct sim *sim)
{
    const struct spi *spi = &sim->spi;
    if (!spi->bits || !spi->frame_bytes || sim->checker.lcd_in_reset)
        return false;
    return (sim_now(sim) - spi->rise_ps) / IDLE_PERIODS >
               sim->checker.margins[RULE_TSCYC].worst_ps ||
           (sim->checker.findings[RULE_A0_MID_BYTE].count >= LATE_A0_CHANGES &&
            spi->a0_moved_after == spi->bits);
}

void review_partial_bytes(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct finding *raw = &sim->checker.findings[RULE_PARTIAL_BYTE];
    const struct cut_byte *cut = &sim->spi.cut;
    /* One short byte at start-up is common and harmless. */
    notes->bytes_lost = raw->count > (raw->first.time_ps < sim->evidence.first_transfer.time_ps);
    if (raw->count && noted(notes, RULE_UNDERSAMPLED)) {
        note_help(note(notes, RULE_PARTIAL_BYTE, &raw->first, "%s", raw->message),
                  "the capture has probably lost clock edges: sample faster before suspecting the "
                  "firmware");
    } else if (cut_byte_is_known(cut)) {
        note_lost(notes, cut);
        notes->bytes_lost = true;
    } else if (cut->whole_bytes && (cut->bits == 1 || cut->bits == 7)) {
        note_shifted(notes, &cut->stamp, cut->whole_bytes, cut->bits);
    } else if (is_out_of_step(sim)) {
        note_shifted(notes, &sim->checker.last.stamp, sim->spi.frame_bytes, sim->spi.bits);
        notes->bytes_lost = true;
    } else if (raw->count == 1 && cut->bits == 7) {
        note_help(note(notes, RULE_PARTIAL_BYTE, &raw->first, "%s", raw->message),
                  "if SCL was high when CS fell, lower it before the first bit; otherwise wait "
                  "until the SPI peripheral is idle before raising CS");
    }
}
