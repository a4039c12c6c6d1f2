/* Feeds bytes to a reader of 8051 debug information, for the fuzz targets. */
#ifndef TESTS_SUPPORT_MCS51_SYMBOLS_PROBE_H
#define TESTS_SUPPORT_MCS51_SYMBOLS_PROBE_H

#include "frontends/mcu/mcs51_symbols.h"

/* Reads them, then looks up a spread of addresses. */
void probe_symbols(void (*read)(struct mcs51_symbols *symbols, char *text), const uint8_t *data,
                   size_t size);

#endif
