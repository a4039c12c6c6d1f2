/* Where an 8051 program's addresses are in its source, from the files that its linker wrote.
 * Those files are a courtesy: a line that is not understood is passed over. */
#ifndef FRONTENDS_MCU_MCS51_SYMBOLS_H
#define FRONTENDS_MCU_MCS51_SYMBOLS_H

#include "frontends/mcu/cpu.h"
#include "frontends/mcu/mcs51.h"

/* What begins at an address. Strings point into the text that was read. */
struct mcs51_mark {
    const char *function; /* "" where code with no name begins */
    const char *file;
    const char *suffix; /* to add to `file`, or NULL */
    const char *module; /* the file's stem, if the compiler may have respelt `file` */
    uint32_t line;
    uint16_t last; /* the function goes no further */
    bool is_label; /* the linker's list has no static functions, so one may come between */
};

/* Starts zeroed. */
struct mcs51_symbols {
    char *texts[2];
    struct mcs51_mark marks[MCS51_SPACE];
};

/* Reads the files of the same name as `firmware`. NULL if there is none. */
struct mcs51_symbols *mcs51_symbols_open(struct run *run, const char *firmware);
void mcs51_symbols_close(struct mcs51_symbols *symbols);

void mcs51_symbols_locate(const struct mcs51_symbols *symbols, uint16_t pc,
                          struct code_place *place);

/* ---- The formats. Each reader cuts up `text`, which must outlive the symbols. ---- */

/* SDCC's map. Returns whether it is one, and of a program built without --debug. */
bool sdcc_read_map(struct mcs51_symbols *symbols, char *text);
void sdcc_read_cdb(struct mcs51_symbols *symbols, char *text);

/* The map of Keil's BL51 linker. */
void keil_read_m51(struct mcs51_symbols *symbols, char *text);

/* ---- For the readers ---- */

/* Cuts the next line that is not empty into `count` words, of which any that it lacks are "".
 * Returns false at the end of the text. */
bool mcs51_next_words(char **text, char *words[], size_t count);

/* Reads digits in `base` that are followed by `end`, which may be NUL. */
bool mcs51_read_number(const char *text, int base, char end, uint32_t most, uint32_t *number);

/* Of several lines at one address, the earlier ones made no code. */
void mcs51_mark_line(struct mcs51_mark *mark, const char *file, const char *suffix, uint32_t line);

#endif
