/* The map of SDCC's linker. */
#include "tests/support/mcs51_symbols_probe.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_map(struct mcs51_symbols *symbols, char *text)
{
    sdcc_read_map(symbols, text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    probe_symbols(read_map, data, size);
    return 0;
}
