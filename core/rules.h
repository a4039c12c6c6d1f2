/* Every rule that a run can break. Names are a contract; these numbers are not. */
#ifndef CORE_RULES_H
#define CORE_RULES_H

#include "core/pins.h"

enum rule {
    /* Timing rules come first. Each is a least interval between two edges. */
    RULE_TSCYC,
    RULE_TSHW,
    RULE_TSLW,
    RULE_TSAS,
    RULE_TSAH,
    RULE_TSDS,
    RULE_TSDH,
    RULE_TCSS,
    RULE_TCSH,

    RULE_TAW6,
    RULE_TAH6,
    RULE_TCYC6,
    RULE_TDS6,
    RULE_TDH6,
    RULE_TACC6, /* the chip's delay is the least time that the host must wait to sample */
    RULE_TEWHW,
    RULE_TEWLW,
    RULE_TEWHR,
    RULE_TEWLR,

    RULE_TAW8,
    RULE_TAH8,
    RULE_TCYC8,
    RULE_TDS8,
    RULE_TDH8,
    RULE_TACC8,
    RULE_TCCLW,
    RULE_TCCHW,
    RULE_TCCLR,
    RULE_TCCHR,

    RULE_TCYC,
    RULE_TEWH,
    RULE_TEWL,
    RULE_TAS,
    RULE_TAH,
    RULE_TDSW,
    RULE_TDHW,
    RULE_TDDR,

    RULE_TRW,
    RULE_TR,

    RULE_FC, /* as a period: 03h's by default, and checker_check_against() for 0Bh's */
    RULE_TCH,
    RULE_TCL,
    RULE_TSLCH,
    RULE_TCHSL,
    RULE_TDVCH,
    RULE_TCHDX,
    RULE_TCHSH,
    RULE_TSHCH,
    RULE_TSHSL,
    RULE_TCLQV,
    RULE_TIMING_COUNT,

    RULE_CONTENTION = RULE_TIMING_COUNT,
    RULE_UNDEFINED_INPUT,

    RULE_HELD_IN_RESET,
    RULE_UNDERSAMPLED,
    RULE_STUCK_PIN,
    RULE_NO_TRAFFIC,
    RULE_WRONG_CONTROLLER,
    RULE_SPI_MODE,
    RULE_SHARED_BUS,
    RULE_PARTIAL_BYTE,
    RULE_A0_MID_BYTE,
    RULE_DISPLAY_OFF,
    RULE_POWER_OFF,
    RULE_ALL_PIXELS_ON,
    RULE_CONTRAST_LOW,
    RULE_CONTRAST_HIGH,
    RULE_COLUMN_OFFSET,
    RULE_MIRRORED,
    RULE_UNDEFINED_PIXELS,
    RULE_NO_RESET,
    RULE_MISSING_DUMMY_READ,
    RULE_BUSY,
    RULE_ADDRESS_RANGE,
    RULE_COLUMN_OVERFLOW,
    RULE_UNKNOWN_COMMAND,
    RULE_TEST_MODE,
    RULE_ARGUMENT_INTERRUPTED,
    RULE_READ_MISMATCH,
    RULE_ROM_UNKNOWN_OPCODE,
    RULE_ROM_MID_GLYPH,
    RULE_ROM_UNMAPPED,
    RULE_ROM_UTF8,
    RULE_ROM_MISSING, /* the library was built without the font image, and none was loaded */
    RULE_TRUNCATED_CAPTURE,
    RULE_SPI_COLLISION, /* firmware wrote the SPI data register in mid-byte */

    RULE_CANNOT_TELL,
    RULE_ARGUMENT_MASKED,
    RULE_STRAY_CLOCK,
    RULE_TIED_PIN,
    RULE_GLITCH,
    RULE_COUNT,
};

enum severity {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
    SEVERITY_NOTE,
};

struct rule_info {
    const char *name;
    enum severity severity;
    const char *summary; /* one line; for a timing rule, "from -> to" in words */
    const char *detail;  /* a paragraph: what the chip does about it */
    const char *help;    /* what to do */

    /* Timing rules only. */
    const char *opening; /* the message reads: opening, the interval, closing */
    const char *closing;
    uint32_t pins;  /* the pins that a timing diagram of it needs */
    unsigned buses; /* bit n: it applies to bus n. None: the font ROM */
};

const struct rule_info *rule_info(enum rule rule);

/* In any letter case. Returns RULE_COUNT for an unknown name. */
enum rule rule_by_name(const char *name);

/* "error", "warning", "note" */
const char *severity_name(enum severity severity);

#endif
