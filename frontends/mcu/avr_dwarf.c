/* DWARF, through libdw. The linker leaves the functions that it dropped in there, at address 0. */
#include <dwarf.h>

#include "frontends/mcu/avr_debug.h"

struct unit {
    struct avr_debug *debug;
    Dwarf_Files *files; /* may be NULL */
};

static void read_lines(struct avr_debug *debug, Dwarf_Die *unit)
{
    Dwarf_Lines *lines;
    size_t count;
    if (dwarf_getsrclines(unit, &lines, &count) != 0)
        return;
    for (size_t i = 0; i + 1 < count; i++) {
        Dwarf_Line *row = dwarf_onesrcline(lines, i);
        Dwarf_Addr start;
        Dwarf_Addr end;
        bool ends_sequence;
        int number;
        if (dwarf_lineaddr(row, &start) == 0 && start &&
            dwarf_lineaddr(dwarf_onesrcline(lines, i + 1), &end) == 0 &&
            dwarf_lineendsequence(row, &ends_sequence) == 0 && !ends_sequence &&
            dwarf_lineno(row, &number) == 0)
            avr_debug_mark_line(debug, start, end,
                                (struct source_line){dwarf_linesrc(row, NULL, NULL), number});
    }
}

static Dwarf_Word number_of(Dwarf_Die *die, unsigned name)
{
    Dwarf_Attribute attribute;
    Dwarf_Word value;
    return dwarf_formudata(dwarf_attr(die, name, &attribute), &value) == 0 ? value : 0;
}

/* An inlined function lies within its caller, which was marked before it. */
static void mark_function(const struct unit *unit, Dwarf_Die *die, bool inlined)
{
    const char *name = dwarf_diename(die);
    struct source_line call = {NULL, (unsigned)number_of(die, DW_AT_call_line)};
    if (inlined && unit->files)
        call.file = dwarf_filesrc(unit->files, number_of(die, DW_AT_call_file), NULL, NULL);

    Dwarf_Addr base;
    Dwarf_Addr start;
    Dwarf_Addr end;
    for (ptrdiff_t next = 0;
         unit->debug->budget && (next = dwarf_ranges(die, next, &base, &start, &end)) > 0;) {
        unit->debug->budget--;
        size_t count = 0;
        struct word_place *words = start ? avr_debug_span(unit->debug, start, end, &count) : NULL;
        for (size_t i = 0; i < count; i++) {
            if (inlined) {
                words[i].outer_function = words[i].function;
                words[i].outer_line = call;
            }
            /* A symbol is the better name: it has the class of a method. */
            if (inlined || !words[i].function)
                words[i].function = name;
        }
    }
}

static void read_children(const struct unit *unit, Dwarf_Die *parent, int depth)
{
    Dwarf_Die die;
    if (depth > LIMIT_NESTING || dwarf_child(parent, &die) != 0)
        return;
    do {
        int tag = dwarf_tag(&die);
        if (tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine)
            mark_function(unit, &die, tag == DW_TAG_inlined_subroutine);
        else if (tag != DW_TAG_lexical_block && tag != DW_TAG_namespace)
            continue;
        read_children(unit, &die, depth + 1);
    } while (dwarf_siblingof(&die, &die) == 0);
}

void avr_debug_read_dwarf(struct avr_debug *debug)
{
    debug->dwarf = dwarf_begin_elf(debug->elf.elf, DWARF_C_READ, NULL);
    Dwarf_Off next;
    size_t header_size;
    for (Dwarf_Off at = 0;
         debug->dwarf && dwarf_nextcu(debug->dwarf, at, &next, &header_size, NULL, NULL, NULL) == 0;
         at = next) {
        Dwarf_Die die;
        struct unit unit = {debug, NULL};
        if (!dwarf_offdie(debug->dwarf, at + header_size, &die))
            continue;
        if (dwarf_getsrcfiles(&die, &unit.files, NULL) != 0)
            unit.files = NULL;
        read_lines(debug, &die);
        read_children(&unit, &die, 0);
    }
}
