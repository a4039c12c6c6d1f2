#include "frontends/mcu/avr_debug.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Each word is marked once by each reader, and once more for each level of inlining. */
#define MARKS_PER_WORD 256

struct avr_debug *avr_debug_open(const struct avr_elf *elf, size_t end)
{
    struct avr_debug *debug = calloc(1, sizeof *debug);
    if (debug) {
        debug->elf = *elf;
        debug->word_count = (end + 1) / 2;
        debug->budget = debug->word_count * MARKS_PER_WORD;
    }
    return debug;
}

void avr_debug_close(struct avr_debug *debug)
{
    if (!debug)
        return;
    dwarf_end(debug->dwarf);
    avr_elf_close(&debug->elf);
    free(debug->words);
    free(debug);
}

struct word_place *avr_debug_span(struct avr_debug *debug, uint64_t start, uint64_t end,
                                  size_t *count)
{
    uint64_t first = start / 2;
    uint64_t last = end / 2 < debug->word_count ? end / 2 : debug->word_count;
    *count = first < last && last - first <= debug->budget ? (size_t)(last - first) : 0;
    debug->budget -= *count;
    return *count ? debug->words + first : NULL;
}

void avr_debug_mark_function(struct avr_debug *debug, uint64_t start, uint64_t end,
                             const char *function)
{
    size_t count;
    struct word_place *words = avr_debug_span(debug, start, end, &count);
    for (size_t i = 0; i < count; i++)
        words[i].function = function;
}

void avr_debug_mark_line(struct avr_debug *debug, uint64_t start, uint64_t end,
                         struct source_line line)
{
    size_t count;
    struct word_place *words = avr_debug_span(debug, start, end, &count);
    for (size_t i = 0; i < count; i++)
        words[i].line = line;
}

static void read_symbols(struct avr_debug *debug)
{
    Elf *elf = debug->elf.elf;
    Elf_Scn *section = NULL;
    GElf_Shdr header;
    while ((section = elf_nextscn(elf, section)))
        if (gelf_getshdr(section, &header) && header.sh_type == SHT_SYMTAB)
            break;
    Elf_Data *data = section ? elf_getdata(section, NULL) : NULL;
    GElf_Sym symbol;
    for (int i = 0; data && gelf_getsym(data, i, &symbol); i++)
        if (GELF_ST_TYPE(symbol.st_info) != STT_OBJECT) /* assembly has no type */
            avr_debug_mark_function(debug, symbol.st_value, symbol.st_value + symbol.st_size,
                                    elf_strptr(elf, header.sh_link, symbol.st_name));
}

/* Gives the plain names of C++'s mangling, _Z4loopv and _ZN5Print5writeEPKc, without their
 * parameters. Returns false for anything else, such as an operator or a template. */
static bool demangle(const char *symbol, char *text, size_t size)
{
    if (strncmp(symbol, "_Z", 2) != 0)
        return false;
    const char *next = symbol + 2;
    bool nested = *next == 'N';
    next += strspn(next, "NKL");
    const char *last = NULL;
    size_t length = 0;
    while (isdigit((unsigned char)*next) && (nested || !last)) {
        char *name;
        length = strtoul(next, &name, 10);
        if (length > size || strnlen(name, length) < length)
            return false;
        text_append(text, size, "%s%.*s", last ? "::" : "", (int)length, name);
        last = name;
        next = name + length;
    }
    if (last && nested && (*next == 'C' || *next == 'D'))
        text_append(text, size, "::%s%.*s", *next == 'D' ? "~" : "", (int)length, last);
    return last && (!nested || (*next && strchr("ECD", *next)));
}

static void name_function(const char *function, char *text, size_t size)
{
    text[0] = '\0';
    /* GCC adds a suffix such as ".constprop.3" to a function that it has specialised. */
    if (function && !demangle(function, text, size))
        snprintf(text, size, "%.*s", (int)strcspn(function, ".:"), function);
}

static void name_line(struct source_line line, char *text, size_t size)
{
    if (!line.file || !line.number)
        return;
    const char *name = line.file;
    for (const char *c = line.file; *c; c++)
        if (*c == '/' || *c == '\\')
            name = c + 1;
    snprintf(text, size, "%s:%u", name, line.number);
}

void avr_debug_locate(struct avr_debug *debug, uint32_t pc, struct code_place *place)
{
    if (!debug->words && (debug->words = calloc(debug->word_count, sizeof *debug->words))) {
        read_symbols(debug);
        avr_debug_read_stabs(debug);
        avr_debug_read_dwarf(debug);
    }
    if (!debug->words || pc / 2 >= debug->word_count)
        return;
    const struct word_place *word = &debug->words[pc / 2];
    name_function(word->function, place->function, sizeof place->function);
    name_line(word->line, place->line, sizeof place->line);
    name_line(word->outer_line, place->inlined_in, sizeof place->inlined_in);
    if (*place->inlined_in && word->outer_function) {
        char outer[sizeof place->function];
        name_function(word->outer_function, outer, sizeof outer);
        text_append(place->inlined_in, sizeof place->inlined_in, " in %s", outer);
    }
}
