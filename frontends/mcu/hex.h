/* Intel HEX, after Intel's specification (revision A, 1988): all six record types, in any order. */
#ifndef FRONTENDS_MCU_HEX_H
#define FRONTENDS_MCU_HEX_H

#include "frontends/mcu/cpu.h"

struct program_memory {
    const char *cpu_name; /* for errors */
    uint8_t *bytes;       /* those that the file does not set are left alone */
    size_t size;
    /* Not 0: records from here up are for other memories, such as fuses, and are skipped. */
    uint32_t others_from;
    size_t end; /* set by loading: one past the last byte of the program */
};

bool hex_recognises(const uint8_t *head, size_t size);

/* Refuses a file that is damaged, cut short, empty of code or too large for the memory, and one
 * that gives an address two values. */
bool hex_load(const struct firmware_file *file, struct program_memory *memory, struct error *error);

#endif
