#include "tests/support/mcs51_symbols_probe.h"

#include <stdlib.h>
#include <string.h>

void probe_symbols(void (*read)(struct mcs51_symbols *symbols, char *text), const uint8_t *data,
                   size_t size)
{
    struct mcs51_symbols *symbols = calloc(1, sizeof *symbols);
    symbols->texts[0] = strndup((const char *)data, size);
    read(symbols, symbols->texts[0]);
    struct code_place place = {0};
    for (uint16_t pc = 0; pc < 0x60; pc++)
        mcs51_symbols_locate(symbols, pc, &place);
    /* A search from the top is slow where little is marked, so only some inputs make one. */
    if (size % 16 == 0)
        mcs51_symbols_locate(symbols, MCS51_SPACE - 1, &place);
    mcs51_symbols_close(symbols);
}
