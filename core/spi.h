/* The ST756x's 4-wire serial front end: CS, A0, SCL and SDA, write-only, MSB first.
 *
 * Only rising edges of SCL count, so modes 0 and 3 both work. A0 is sampled at the eighth. */
#ifndef CORE_SPI_H
#define CORE_SPI_H

#include "core/checker.h"

struct spi {
    int64_t rise_ps;
};

#endif
