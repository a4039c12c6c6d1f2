/* What crossed the bus, and where in the user's input it came from. */
#ifndef CORE_TRANSFER_H
#define CORE_TRANSFER_H

#include <stdbool.h>
#include <stdint.h>

/* A place in the user's input. The string outlives the simulation. For firmware, `line` holds the
 * program counter and the source installs a namer (see emu/sim.h). */
struct origin {
    const char *file;
    uint64_t line; /* 0: the file as a whole */
};

struct stamp {
    int64_t time_ps;
    struct origin origin;
};

enum transfer_kind {
    TRANSFER_NONE,
    TRANSFER_COMMAND,
    TRANSFER_WRITE,
    TRANSFER_STATUS,
    TRANSFER_READ,
    TRANSFER_RESET,   /* RST fell */
    TRANSFER_PARTIAL, /* CS rose after `count` bits, which are the low bits of `byte` */
    TRANSFER_ROM,     /* ROM_CS rose after opcode `byte` read `count` bytes from `address` */
};

struct transfer {
    struct stamp stamp;
    enum transfer_kind kind;
    uint8_t byte;
    uint8_t undefined;   /* the bits of `byte` that are noise */
    uint8_t chips;       /* bit n: chip n was selected */
    uint8_t argument_of; /* the two-byte command that this byte completes, or 0 */
    uint8_t page;        /* the address counters before the access, of the first chip selected */
    uint8_t column;
    bool ignored; /* the chip did not act on it */
    uint32_t address;
    uint32_t count;
};

#endif
