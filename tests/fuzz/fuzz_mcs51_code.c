/* Any bytes as an 8051 program, which must also run the same whether or not time is skipped.
 * The first byte picks the pins that buttons pull low, and whether MOVX uses the bus. */
#include <stdlib.h>

#include "tests/support/mcs51_rig.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > 1 && !rig_strides_agree(data + 1, size - 1, data[0], 2000))
        abort();
    return 0;
}
