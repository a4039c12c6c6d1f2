#include "tests/support/mcs51_symbols_probe.h"

#include <stdlib.h>
#include <string.h>

void probe_symbols(void (*read)(struct mcs51_symbols *symbols, char *text), const uint8_t *data,
                   size_t size)
{
    struct mcs51_symbols *symbols = calloc(1, sizeof *symbols);
    symbols->texts[0] = strndup((const char *)data, size);
    read(symbols, symbols->texts[0]);
    for (unsigned next = 1; next <= MCS51_SPACE; next = next < 0x80 ? next + 1 : next * 2) {
        struct code_place place = {0};
        mcs51_symbols_locate(symbols, (uint16_t)(next - 1), &place);
    }
    mcs51_symbols_close(symbols);
}
