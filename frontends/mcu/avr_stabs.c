/* Stabs, which is what a plain -g gives with Debian's avr-gcc 5.4, after GDB's "STABS" manual.
 * They have lines, but say nothing of inlining. */
#include <string.h>

#include "frontends/mcu/avr_debug.h"

#define STAB_BYTES 12

enum stab_type {
    STAB_HEADER = 0x00,   /* of a unit; its value is the size of the unit's strings */
    STAB_FUNCTION = 0x24, /* with no name, the end of one: its value is the size */
    STAB_LINE = 0x44,     /* its value counts from the start of the function */
    STAB_SOURCE = 0x64,
    STAB_INCLUDED = 0x84,
};

struct reader {
    struct avr_debug *debug;
    const char *file;
    const char *function;
    uint32_t start; /* of the function; 0 outside one, and in one that the linker dropped */
    struct source_line line;
    uint32_t line_offset;
};

static void end_line(struct reader *reader, uint32_t offset)
{
    if (reader->start && reader->line.number)
        avr_debug_mark_line(reader->debug, (uint64_t)reader->start + reader->line_offset,
                            (uint64_t)reader->start + offset, reader->line);
    reader->line.number = 0;
}

static void end_function(struct reader *reader, uint32_t size)
{
    end_line(reader, size);
    if (reader->start)
        avr_debug_mark_function(reader->debug, reader->start, (uint64_t)reader->start + size,
                                reader->function);
    reader->start = 0;
}

/* Only GNU's extended stabs give the size of a function; without them, its symbol does. */
static uint32_t size_of_symbol(struct avr_debug *debug, uint32_t start)
{
    size_t first = start / 2;
    size_t next = first;
    for (; start && debug->budget && next < debug->word_count; next++, debug->budget--)
        if (!debug->words[next].function ||
            debug->words[next].function != debug->words[first].function)
            break;
    return (uint32_t)(2 * (next - first));
}

static void read_stab(struct reader *reader, const uint8_t *stab, const char *name)
{
    enum stab_type type = stab[4];
    uint32_t value = avr_elf_word(stab + 8);
    if (type == STAB_FUNCTION && !*name)
        end_function(reader, value);
    else if (type == STAB_FUNCTION || type == STAB_SOURCE)
        end_function(reader, size_of_symbol(reader->debug, reader->start));

    if (type == STAB_SOURCE || type == STAB_INCLUDED) {
        reader->file = name;
    } else if (type == STAB_LINE) {
        end_line(reader, value);
        reader->line = (struct source_line){reader->file, (unsigned)(stab[6] | stab[7] << 8)};
        reader->line_offset = value;
    } else if (type == STAB_FUNCTION && *name) {
        reader->function = name;
        reader->start = value;
    }
}

void avr_debug_read_stabs(struct avr_debug *debug)
{
    size_t size = 0;
    size_t strings_size = 0;
    const uint8_t *stabs = avr_elf_section(&debug->elf, ".stab", &size);
    const char *strings = (const char *)avr_elf_section(&debug->elf, ".stabstr", &strings_size);
    if (!stabs || !strings || !strings_size || strings[strings_size - 1])
        return;

    struct reader reader = {.debug = debug};
    uint64_t unit_strings = 0;
    uint64_t next_unit_strings = 0;
    for (size_t at = 0; at + STAB_BYTES <= size; at += STAB_BYTES) {
        const uint8_t *stab = stabs + at;
        if (stab[4] == STAB_HEADER) {
            unit_strings = next_unit_strings;
            next_unit_strings += avr_elf_word(stab + 8);
        }
        uint64_t name = unit_strings + avr_elf_word(stab);
        if (name < strings_size)
            read_stab(&reader, stab, strings + name);
    }
}
