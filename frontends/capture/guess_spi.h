/* Works out which of some unnamed signals are a display's SPI pins.
 *
 * Every assignment that has the right shape is decoded: data changes within bytes, A0 between
 * them, and CS frames them. Those whose commands look like an ST756x driver's win. */
#ifndef FRONTENDS_CAPTURE_GUESS_SPI_H
#define FRONTENDS_CAPTURE_GUESS_SPI_H

#include "frontends/capture/survey.h"

#define MOST_SPI_GUESSES 6

enum spi_role {
    SPI_SCL,
    SPI_SDA,
    SPI_A0,
    SPI_CS,
    SPI_ROLES,
};

struct spi_guess {
    unsigned lanes[SPI_ROLES]; /* CS is on SURVEY_LOW_LANE if it is tied */
    size_t evidence;           /* how much of it reads as a driver's commands */
    size_t frames;             /* 0 if CS is tied, else one more than its frames of whole bytes */
    bool hears_all;            /* no clock edge comes while CS is high */
};

/* A word of levels for each instant. */
struct spi_signals {
    const uint32_t *levels;
    size_t count;
};

/* `choices` has the lanes that each role may be on; those of a `known` role are not doubted. Gives
 * the guesses that cannot be told apart, the likeliest first, and their number; -1 if memory ran
 * out. */
int guess_spi(struct spi_signals signals, const uint32_t choices[SPI_ROLES],
              const bool known[SPI_ROLES], struct spi_guess guesses[MOST_SPI_GUESSES]);

/* Those of `choices` that are likeliest to be RST beside this bus. */
uint32_t guess_reset(struct spi_signals signals, const struct spi_guess *bus, uint32_t choices);

#endif
