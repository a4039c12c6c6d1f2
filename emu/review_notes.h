/* Inside a review: how its parts add and reword findings. */
#ifndef EMU_REVIEW_NOTES_H
#define EMU_REVIEW_NOTES_H

#include "emu/review.h"

/* Commands that would mend what a finding is about. */
struct remedy {
    uint8_t bytes[4];
    size_t count;
};

struct notes {
    const struct sim *sim;
    struct review *review;
    struct remedy remedies[RULE_COUNT];
    bool bytes_lost; /* the partial-byte finding is no harmless one */
};

/* Adds a finding with the rule's usual help, or rewords the one that is there. */
struct review_finding *note(struct notes *notes, enum rule rule, const struct stamp *stamp,
                            const char *format, ...) PRINTF_LIKE(4);

void note_help(struct review_finding *finding, const char *format, ...) PRINTF_LIKE(2);

static inline bool noted(const struct notes *notes, enum rule rule)
{
    return review_find(notes->review, rule);
}

/* Whether a rule is the width of the LCD's clock or strobe, high or low. */
bool is_pulse_rule(enum rule rule);

/* The timing findings, the margins and the speed-up. */
void review_timing(struct notes *notes);

/* What the traffic as a whole shows: stuck pins, another chip's driver, lost bits. */
void review_traffic(struct notes *notes);

void review_partial_bytes(struct notes *notes);

/* What the registers and RAM show now. Returns whether RAM holds a picture. */
bool review_picture(struct notes *notes);

/* Picks the likeliest cause. */
void review_diagnose(struct notes *notes, bool picture_in_ram);

#endif
