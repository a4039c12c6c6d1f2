/* Picks the likeliest cause of a wrong picture from a review's findings.
 *
 * "Out of spec" is kept apart from "why the picture is wrong": real chips survive most timing
 * violations, so those are the cause only when the policy has let them spoil something. */
#include <stdio.h>
#include <string.h>

#include "emu/review_notes.h"

/* What the eye would notice, the most glaring first. The first five hide what RAM holds. */
static const enum rule symptoms[] = {
    RULE_DISPLAY_OFF,   RULE_POWER_OFF,     RULE_ALL_PIXELS_ON, RULE_CONTRAST_LOW,
    RULE_CONTRAST_HIGH, RULE_COLUMN_OFFSET, RULE_MIRRORED,      RULE_UNDEFINED_PIXELS,
};
#define HIDING_SYMPTOMS 5

static enum rule first_noted(const struct notes *notes, const enum rule *rules, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (noted(notes, rules[i]))
            return rules[i];
    return RULE_COUNT;
}

static enum rule spoiling_error(const struct notes *notes)
{
    for (enum rule rule = 0; notes->sim->config.corrupt && rule < RULE_COUNT; rule++)
        if (noted(notes, rule) && (rule < RULE_TRW || rule == RULE_TR || rule == RULE_BUSY))
            return rule;
    return noted(notes, RULE_UNDEFINED_INPUT) ? RULE_UNDEFINED_INPUT : RULE_COUNT;
}

/* A fault in the traffic that would explain any symptom. */
static enum rule deeper_cause(const struct notes *notes, enum rule symptom)
{
    const struct sim *sim = notes->sim;
    bool wrong = symptom != RULE_COUNT;
    if (noted(notes, RULE_HELD_IN_RESET) && (wrong || sim->checker.lcd_in_reset))
        return RULE_HELD_IN_RESET;
    /* A coarse capture that decoded to sensible bytes has lost nothing. */
    bool senseless = notes->bytes_lost || noted(notes, RULE_UNKNOWN_COMMAND) ||
                     noted(notes, RULE_ADDRESS_RANGE) || symptom == RULE_DISPLAY_OFF ||
                     symptom == RULE_POWER_OFF || symptom == RULE_UNDEFINED_PIXELS;
    if (noted(notes, RULE_UNDERSAMPLED) && senseless)
        return RULE_UNDERSAMPLED;
    static const enum rule certain[] = {RULE_WRONG_CONTROLLER, RULE_STUCK_PIN, RULE_NO_TRAFFIC,
                                        RULE_SHARED_BUS};
    enum rule rule = first_noted(notes, certain, COUNT_OF(certain));
    if (rule != RULE_COUNT)
        return rule;
    bool garbled =
        wrong || noted(notes, RULE_UNKNOWN_COMMAND) || !sim->chips[0].reg[REG_DISPLAY_ON];
    if (noted(notes, RULE_SPI_MODE) && garbled)
        return RULE_SPI_MODE;
    if (notes->bytes_lost)
        return RULE_PARTIAL_BYTE;
    return wrong ? spoiling_error(notes) : RULE_COUNT;
}

/* The registers look healthy, but bytes went astray. */
static enum rule lesser_cause(const struct notes *notes)
{
    static const enum rule astray[] = {RULE_A0_MID_BYTE,  RULE_SPI_COLLISION,
                                       RULE_ROM_UTF8,     RULE_ROM_MID_GLYPH,
                                       RULE_ROM_UNMAPPED, RULE_MISSING_DUMMY_READ};
    enum rule rule = first_noted(notes, astray, COUNT_OF(astray));
    return rule == RULE_COUNT && notes->sim->chips[0].overflow_harmed ? RULE_COLUMN_OVERFLOW : rule;
}

static void append_remedy(struct diagnosis *diagnosis, const struct remedy *remedy)
{
    memcpy(diagnosis->fix + diagnosis->fix_count, remedy->bytes, remedy->count);
    diagnosis->fix_count += remedy->count;
}

void review_diagnose(struct notes *notes, bool picture_in_ram)
{
    struct diagnosis *diagnosis = &notes->review->diagnosis;
    enum rule symptom = first_noted(notes, symptoms, COUNT_OF(symptoms));
    enum rule rule = deeper_cause(notes, symptom);
    bool bytes_would_mend =
        rule == RULE_COUNT || rule == RULE_PARTIAL_BYTE || rule == RULE_SHARED_BUS;
    if (rule == RULE_COUNT)
        rule = symptom != RULE_COUNT ? symptom : lesser_cause(notes);
    *diagnosis = (struct diagnosis){.rule = rule};
    if (rule == RULE_COUNT)
        return;

    snprintf(diagnosis->cause, sizeof diagnosis->cause, "%s",
             review_find(notes->review, rule)->message);
    diagnosis->picture_in_ram =
        picture_in_ram && first_noted(notes, symptoms, HIDING_SYMPTOMS) != RULE_COUNT;
    /* Backwards, so that the display comes on last. */
    for (size_t i = COUNT_OF(symptoms); bytes_would_mend && i--;)
        append_remedy(diagnosis, &notes->remedies[symptoms[i]]);
}
