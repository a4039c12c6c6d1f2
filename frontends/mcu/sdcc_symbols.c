/* SDCC's .map and .cdb files. With --debug, both list symbols such as these, though the map cuts
 * them to 32 characters:
 *
 *     C$main.c$42$1_0$5    line 42 of main.c begins here
 *     A$main$310           an instruction of main.asm
 *     G$draw$0$0           a global function or variable;  Fmain$draw$0$0, a static one
 *     XG$draw$0$0          that function's last instruction */
#include <stdlib.h>
#include <string.h>

#include "frontends/mcu/mcs51_symbols.h"

/* One end of a function, or a variable. */
struct bound {
    char *key; /* "G$draw" */
    bool is_end;
    uint16_t address;
};

struct reader {
    struct mcs51_symbols *symbols;
    struct bound *bounds;
    size_t count;
    size_t capacity;
};

static void add_bound(struct reader *reader, struct bound bound)
{
    if (reader->count == reader->capacity) {
        /* Far more than can fit in the 8051's memories. */
        if (reader->capacity >= 4 * MCS51_SPACE)
            return;
        size_t capacity = reader->capacity ? 2 * reader->capacity : 256;
        struct bound *bounds = realloc(reader->bounds, capacity * sizeof *bounds);
        if (!bounds)
            return;
        reader->bounds = bounds;
        reader->capacity = capacity;
    }
    reader->bounds[reader->count++] = bound;
}

static void add_debug_symbol(struct reader *reader, char *symbol, uint16_t address)
{
    char *name = strchr(symbol, '$');
    char *rest = name ? strchr(++name, '$') : NULL;
    if (!rest)
        return;
    *rest++ = '\0';
    struct mcs51_mark *mark = &reader->symbols->marks[address];
    uint32_t line;
    bool is_end = symbol[0] == 'X';
    if (symbol[0] == 'A')
        mark->module = name;
    else if (symbol[0] == 'C' && mcs51_read_number(rest, 10, '$', UINT32_MAX, &line))
        mcs51_mark_line(mark, name, NULL, line);
    else if (symbol[is_end] == 'G' || symbol[is_end] == 'F')
        add_bound(reader, (struct bound){symbol + is_end, is_end, address});
}

static int compare_bounds(const void *left, const void *right)
{
    const struct bound *a = left;
    const struct bound *b = right;
    int order = strcmp(a->key, b->key);
    return order ? order : (2 * a->address + a->is_end) - (2 * b->address + b->is_end);
}

/* Only a function has an end, which tells it from a variable in another memory. */
static void mark_functions(struct reader *reader)
{
    if (reader->count)
        qsort(reader->bounds, reader->count, sizeof *reader->bounds, compare_bounds);
    for (size_t i = 1; i < reader->count; i++) {
        const struct bound *start = &reader->bounds[i - 1];
        const struct bound *end = &reader->bounds[i];
        if (start->is_end || !end->is_end || strcmp(start->key, end->key) != 0)
            continue;
        struct mcs51_mark *mark = &reader->symbols->marks[start->address];
        mark->function = strchr(start->key, '$') + 1;
        mark->last = end->address;
        mark->is_label = false;
    }
    free(reader->bounds);
}

/* The linker's records are "L:symbol:address". */
void sdcc_read_cdb(struct mcs51_symbols *symbols, char *text)
{
    struct reader reader = {.symbols = symbols};
    char *record;
    while (mcs51_next_words(&text, &record, 1)) {
        char *colon = strrchr(record, ':');
        uint32_t address;
        if (strncmp(record, "L:", 2) != 0 || colon == record + 1 ||
            !mcs51_read_number(colon + 1, 16, '\0', MCS51_SPACE - 1, &address))
            continue;
        *colon = '\0';
        add_debug_symbol(&reader, record + 2, (uint16_t)address);
    }
    mark_functions(&reader);
}

/* Each area's heading is followed by its symbols:
 *
 *     CSEG       00000065    000000DA =         218. bytes (REL,CON,CODE)
 *     C:   00000077  _main                              main */
bool sdcc_read_map(struct mcs51_symbols *symbols, char *text)
{
    struct reader reader = {.symbols = symbols};
    bool has_labels = false;
    bool has_debug = false;
    uint32_t start = 0;
    uint32_t size = 0;
    char *words[4];
    while (mcs51_next_words(&text, words, COUNT_OF(words))) {
        uint32_t address;
        if (!mcs51_read_number(words[1], 16, '\0', MCS51_SPACE - 1, &address))
            continue;
        if (strcmp(words[3], "=") == 0) {
            start = address;
            if (!mcs51_read_number(words[2], 16, '\0', MCS51_SPACE - start, &size))
                size = 0;
        } else if (strcmp(words[0], "C:") != 0 || address < start || address - start >= size) {
            continue;
        } else if (strchr(words[2], '$')) {
            has_debug = true;
            add_debug_symbol(&reader, words[2], (uint16_t)address);
        } else if (*words[2]) {
            has_labels = true;
            struct mcs51_mark *mark = &symbols->marks[address];
            mark->function = words[2] + (words[2][0] == '_' && words[2][1]);
            mark->last = (uint16_t)(start + size - 1);
            mark->is_label = true;
        }
    }
    mark_functions(&reader);
    return has_labels && !has_debug;
}
