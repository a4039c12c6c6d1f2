/* What an emulated CPU gives the firmware source. What it gets in return is in board.h. */
#ifndef FRONTENDS_MCU_CPU_H
#define FRONTENDS_MCU_CPU_H

#include "frontends/mcu/board.h"
#include "frontends/run/run.h"

/* The whole of the user's file. The bytes last only while the CPU is being opened. */
struct firmware_file {
    const char *path; /* lasts as long as the run */
    const uint8_t *bytes;
    size_t size;
    bool is_elf; /* else Intel HEX: see hex.h */
};

/* One pin of a port, or all eight. */
struct port_pins {
    int port; /* below BOARD_PORTS */
    uint8_t mask;
};

/* Where a program counter is in the source. Unknown parts stay empty. */
struct code_place {
    char function[160];
    char line[160];       /* "driver.c:42" */
    char inlined_in[160]; /* where an inlined function was called: "main.c:7 in draw" */
};

/* Embedded at the start of each kind of CPU. */
struct cpu {
    const char *name;      /* "atmega328p" */
    int64_t clock_hz;      /* the setup's, or else this CPU's default. Ticks are its periods */
    int ticks_per_clock;   /* more than 1: ticks are so many to a period instead, 12 at most */
    const char *pin_names; /* for errors: "P0.0 to P3.7, or P0 to P3 for a whole bus" */

    /* Looks up "P1.6" or "P0", in any letter case. */
    bool (*find_pins)(const struct cpu *self, const char *name, struct port_pins *pins);

    /* Runs until its count of ticks is `tick` or more. The first call, for which the board is
     * wired, starts with board_write() for each port that does not float after reset.
     * Returns false on an illegal opcode or a crash: see cpu_fault(). */
    bool (*run)(struct cpu *self, uint64_t tick, struct error *error);

    /* Between two runs, a button changed board->ports[port].grounded. */
    void (*buttons_changed)(struct cpu *self, int port);

    /* `place` comes zeroed. */
    void (*locate)(struct cpu *self, uint32_t pc, struct code_place *place);

    void (*close)(struct cpu *self);
};

/* A family of CPUs: a row of the table in firmware.c. */
struct cpu_family {
    const char *names; /* for errors: "8051, 8052" */

    /* Whether --mcu `name` is one of this family, in any letter case. */
    bool (*knows)(const char *name);

    /* Loads the program and any debug files beside it (see run_uses_file()). Reads run->setup,
     * whose `mcu` is NULL only for an ELF file. It keeps `board`, which is not wired yet. */
    struct cpu *(*open)(struct run *run, const struct firmware_file *file, struct board *board,
                        struct error *error);
};

extern const struct cpu_family mcs51_family;
extern const struct cpu_family avr_family;

/* "driver.c:42 in lcd_write, PC 0x01A4, called from main.c:7 in draw", or as much of it as is
 * known, for the `line` of an origin that the board made. */
void cpu_name_origin(struct cpu *cpu, uint64_t line, char *text, size_t size);

/* Sets the error for a program that cannot go on, adding the file, the time and the place to the
 * cause. Returns false. */
bool cpu_fault(struct cpu *cpu, const struct board *board, uint64_t tick, uint32_t pc,
               struct error *error, const char *format, ...) PRINTF_LIKE(6);

#endif
