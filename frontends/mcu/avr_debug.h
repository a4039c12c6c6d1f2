/* Which function and source line each word of an AVR program came from.
 *
 * The symbol table, stabs and DWARF are read in that order into one table, each refining the last.
 * Damaged debug information is no error: what cannot be read stays unknown. */
#ifndef FRONTENDS_MCU_AVR_DEBUG_H
#define FRONTENDS_MCU_AVR_DEBUG_H

#include <elfutils/libdw.h>

#include "frontends/mcu/avr_elf.h"

/* The strings belong to the ELF file or to libdw. NULL and 0 mean unknown. */
struct source_line {
    const char *file;
    unsigned number;
};

struct word_place {
    const char *function; /* a symbol, which may be mangled, or a stab, which ends at ':' */
    struct source_line line;
    const char *outer_function; /* that an inlined function was called from */
    struct source_line outer_line;
};

struct avr_debug {
    struct avr_elf elf;
    Dwarf *dwarf;
    size_t word_count;
    struct word_place *words; /* read at the first lookup */
    size_t budget;            /* of words yet to be marked, so that no file can take long */
};

/* Takes over the ELF file, unless it fails. `end` is one past the program's last byte. */
struct avr_debug *avr_debug_open(const struct avr_elf *elf, size_t end);

/* Takes NULL. */
void avr_debug_close(struct avr_debug *debug);

void avr_debug_locate(struct avr_debug *debug, uint32_t pc, struct code_place *place);

/* ---- For the readers ---- */

/* The words from byte `start` up to byte `end`, as many as exist and the budget allows. */
struct word_place *avr_debug_span(struct avr_debug *debug, uint64_t start, uint64_t end,
                                  size_t *count);

void avr_debug_mark_function(struct avr_debug *debug, uint64_t start, uint64_t end,
                             const char *function);
void avr_debug_mark_line(struct avr_debug *debug, uint64_t start, uint64_t end,
                         struct source_line line);

void avr_debug_read_stabs(struct avr_debug *debug);
void avr_debug_read_dwarf(struct avr_debug *debug);

#endif
