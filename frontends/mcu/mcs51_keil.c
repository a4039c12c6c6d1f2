/* The map (.m51) of Keil's BL51 linker. These rows matter:
 *
 *     CODE    08F3H     000AH     UNIT         ?PR?_SEND?LCD
 *     -------         MODULE        LCD
 *     C:08F3H         PUBLIC        _Send
 *     -------         PROC          _SEND
 *     C:08F3H         LINE#         30
 *     -------         ENDPROC       _SEND
 *
 * It names modules, not files. One with a PROC is C, so its file is taken to be "lcd.c". */
#include <ctype.h>
#include <string.h>

#include "frontends/mcu/mcs51_symbols.h"

struct reader {
    struct mcs51_symbols *symbols;
    const char *module;
    const char *procedure; /* NULL outside one */
    bool has_begun;        /* its first line has been seen */
};

static void begin(struct mcs51_mark *mark, const char *function)
{
    mark->function = function;
    mark->last = MCS51_SPACE - 1;
}

/* A leading underscore marks a function that takes its arguments in registers. */
static const char *without_underscore(const char *name)
{
    return name + (name[0] == '_');
}

static void read_scope(struct reader *reader, const char *type, char *name)
{
    if (strcmp(type, "MODULE") == 0) {
        for (char *c = name; *c; c++)
            *c = (char)tolower((unsigned char)*c);
        reader->module = name;
    } else if (strcmp(type, "PROC") == 0) {
        reader->procedure = without_underscore(name);
        reader->has_begun = false;
    } else if (strcmp(type, "ENDPROC") == 0) {
        reader->procedure = NULL;
    }
}

static void read_code_symbol(struct reader *reader, struct mcs51_mark *mark, const char *type,
                             const char *name)
{
    uint32_t line;
    if (strcmp(type, "LINE#") == 0 && mcs51_read_number(name, 10, '\0', UINT32_MAX, &line)) {
        mcs51_mark_line(mark, reader->module, reader->procedure ? ".c" : NULL, line);
        /* A symbol at the same address has the name in its true letter case. */
        if (reader->procedure && !reader->has_begun &&
            !(mark->function && text_same(mark->function, reader->procedure)))
            begin(mark, reader->procedure);
        reader->has_begun = true;
    } else if (strcmp(type, "PUBLIC") == 0 ||
               (strcmp(type, "SYMBOL") == 0 && !reader->procedure && !strchr(name, '?') &&
                strcmp(name, "_ICE_DUMMY_") != 0)) {
        begin(mark, without_underscore(name));
    }
}

void keil_read_m51(struct mcs51_symbols *symbols, char *text)
{
    struct reader reader = {.symbols = symbols, .module = ""};
    char *words[3];
    while (mcs51_next_words(&text, words, COUNT_OF(words))) {
        uint32_t address;
        if (strcmp(words[0], "-------") == 0)
            read_scope(&reader, words[1], words[2]);
        else if (strcmp(words[0], "CODE") == 0 &&
                 mcs51_read_number(words[1], 16, 'H', MCS51_SPACE - 1, &address))
            begin(&symbols->marks[address], "");
        else if (strncmp(words[0], "C:", 2) == 0 &&
                 mcs51_read_number(words[0] + 2, 16, 'H', MCS51_SPACE - 1, &address))
            read_code_symbol(&reader, &symbols->marks[address], words[1], words[2]);
    }
}
