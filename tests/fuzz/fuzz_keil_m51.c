/* The map of Keil's linker. */
#include "tests/support/mcs51_symbols_probe.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    probe_symbols(keil_read_m51, data, size);
    return 0;
}
