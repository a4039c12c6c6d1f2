/* SDCC's debug records. */
#include "tests/support/mcs51_symbols_probe.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    probe_symbols(sdcc_read_cdb, data, size);
    return 0;
}
