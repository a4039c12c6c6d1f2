/* Judges where font ROM reads start, and guesses at the slip behind a bad address.
 *
 * Healthy firmware may read a glyph in halves or a byte at a time, skip a width header, or copy
 * the whole chip in pieces. None of that is reported. */
#ifndef EMU_FONT_AUDIT_H
#define EMU_FONT_AUDIT_H

#include "core/checker.h"
#include "emu/font_map.h"

/* Starts zeroed. */
struct font_audit {
    uint32_t address; /* of the latest read, with all 24 bits */
    uint32_t count;
    uint32_t count_allowed; /* it began inside a glyph, and may not leave it; 0: no bound */
    bool sound;
    unsigned last_code;  /* of the latest 15x16 glyph read from its start */
    unsigned utf8_leads; /* codes that could open a UTF-8 hanzi, since one that cannot be UTF-8 */
    uint8_t opened[FONT_ROM_SIZE / 32 / 8]; /* a bit for each 15x16 glyph read from its start */
};

/* The host has taken byte `index` of a read whose address was complete at `stamp`. */
void font_audit_byte(struct font_audit *audit, struct checker *checker, const struct stamp *stamp,
                     uint32_t address, uint32_t index);

#endif
