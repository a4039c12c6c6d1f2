/* What a run remembers of its traffic, for the diagnosis to judge later. */
#ifndef EMU_EVIDENCE_H
#define EMU_EVIDENCE_H

#include "core/transfer.h"

#define SHARED_BYTES_KEPT 8

struct evidence {
    uint32_t moved;     /* the pins that have moved; once there is a transfer, since the first */
    bool was_reset;     /* by the pin or by command */
    uint8_t odd_column; /* a 1xh command before any data, as some send for the ratio */
    uint64_t senseless; /* commands that were ignored, or the same as the one before */
    struct stamp first_transfer;
    struct stamp first_ignored;

    /* Commands that belong to other controllers; see emu/foreign.h. */
    uint8_t previous_byte;
    bool previous_was_command;
    uint64_t signatures;
    struct stamp first_signature;

    /* What the LCD heard of the font ROM's traffic. */
    uint8_t shared_bytes[SHARED_BYTES_KEPT];
    struct transfer shared_harm; /* the first command that changed more than the address */
};

#endif
