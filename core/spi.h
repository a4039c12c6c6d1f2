/* The ST756x's 4-wire serial front end: CS, A0, SCL and SDA, write-only, MSB first.
 *
 * Only rising edges of SCL count, so modes 0 and 3 both work. A0 is sampled at the eighth.
 * The work for SCL and SDA is inline, since nearly every pin change of a run passes through it. */
#ifndef CORE_SPI_H
#define CORE_SPI_H

#include "core/change.h"

#define SPI_STREAM_PINS (PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA))

/* A byte that CS cut short. The clocks that follow may show what it was meant to be. */
struct cut_byte {
    struct stamp stamp;
    uint64_t whole_bytes; /* before it, in the same transfer */
    uint64_t bits_seen;   /* with those that followed */
    uint8_t bits;         /* that the chip saw */
    uint8_t shift;
    bool data;
};

/* The clocks that followed make up whole bytes, so they were this transfer's and not another's. */
static inline bool cut_byte_is_known(const struct cut_byte *cut)
{
    return cut->bits && cut->bits_seen % 8 == 0;
}

static inline bool cut_byte_is_telling(const struct cut_byte *cut)
{
    return cut_byte_is_known(cut) || cut->whole_bytes;
}

struct spi {
    int64_t rise_ps;
    int64_t fall_ps;
    int64_t sda_ps;
    struct stamp a0; /* its last move */
    int64_t cs_ps;
    int64_t eighth_ps;
    uint32_t shift;
    int bits;
    int a0_moved_after; /* how many bits were in when A0 last moved */
    bool a0_at_first;
    uint8_t shift_undefined;
    uint32_t undefined_pins; /* that the byte in flight depended on */
    uint64_t frame_bytes;    /* since CS fell */

    /* Evidence for the diagnosis. */
    uint64_t sda_moves;          /* while selected */
    uint64_t sda_moves_scl_high; /* of those, with the rising edge or before the fall */
    uint64_t unselected_clocks;
    unsigned floating_cs_clocks;
    struct cut_byte cut; /* the first that is telling, or else the latest */
    bool following_cut;
};

void spi_init(struct spi *spi);

/* Clears the shifter, as a pin reset does. */
void spi_clear(struct spi *spi);

/* Takes any change. If it returns true, a byte is complete in checker->last: deal with it, and
 * then call spi_finish_change() in either case. That returns true if CS cut a byte short. */
bool spi_begin_change(struct spi *spi, struct checker *checker, const struct pin_change *change);
bool spi_finish_change(struct spi *spi, struct checker *checker, const struct pin_change *change);

/* Puts the eight bits that are in into checker->last. */
void spi_take_byte(struct spi *spi, struct checker *checker, bool a0);

static inline int spi_previous_bit(const struct spi *spi)
{
    return spi->bits ? 8 - spi->bits : BLAME_LAST_BIT_0;
}

/* SDA moves at random, so this takes no branch on `moved` (0 or 1). */
static inline void spi_check_sda(struct spi *spi, struct checker *checker, uint32_t moved)
{
    int64_t now_ps = checker->now.time_ps;
    int64_t mask = -(int64_t)moved;
    if ((now_ps - spi->rise_ps < checker->watch_ps[RULE_TSDH]) & moved)
        checker_check(checker, RULE_TSDH, now_ps - spi->rise_ps, spi_previous_bit(spi));
    spi->sda_ps = (now_ps & mask) | (spi->sda_ps & ~mask);
}

/* When a capture has SDA and a rise in one sample, it cannot say which came first. If a legal setup
 * time fits in a sample, go by the host's habit: most move SDA while SCL is low. */
static inline bool spi_sda_came_first(const struct spi *spi, const struct checker *checker)
{
    return checker->sample_period_ps >= checker->limit_ps[RULE_TSDS] && checker->sample_period_ps &&
           spi->sda_moves > 2 * spi->sda_moves_scl_high;
}

/* A change of SCL and SDA while the chip is selected. Returns true at the eighth rise. */
static inline bool spi_stream(struct spi *spi, struct checker *checker, uint32_t was,
                              uint32_t moved)
{
    int64_t now_ps = checker->now.time_ps;
    if (moved & was & PIN_BIT(PIN_SCL)) {
        checker_check(checker, RULE_TSHW, now_ps - spi->rise_ps, spi_previous_bit(spi));
        checker_check(checker, RULE_TSCYC, now_ps - spi->fall_ps, spi_previous_bit(spi));
        spi->fall_ps = now_ps;
    } else if (moved & PIN_BIT(PIN_SCL)) {
        if ((moved & PIN_BIT(PIN_SDA)) && spi_sda_came_first(spi, checker)) {
            was ^= PIN_BIT(PIN_SDA);
            moved ^= PIN_BIT(PIN_SDA);
            spi->sda_ps = now_ps;
            spi->sda_moves++;
        }
        if (!spi->bits) {
            checker_check(checker, RULE_TR, now_ps - checker->reset_end_ps, 7);
            checker_check(checker, RULE_TCSS, now_ps - spi->cs_ps, 7);
            spi->a0_at_first = was >> PIN_A0 & 1;
        }
        checker_check(checker, RULE_TSLW, now_ps - spi->fall_ps, 7 - spi->bits);
        checker_check(checker, RULE_TSDS, now_ps - spi->sda_ps, 7 - spi->bits);
        spi->rise_ps = now_ps;
        spi->shift = spi->shift << 1 | (was >> PIN_SDA & 1);
        spi->bits++;
    }
    uint32_t sda_moved = moved >> PIN_SDA & 1;
    spi_check_sda(spi, checker, sda_moved);
    spi->sda_moves += sda_moved;
    spi->sda_moves_scl_high += sda_moved & (was ^ moved) >> PIN_SCL;
    return spi->bits == 8;
}

/* Takes events of a selected chip, starting from the pins `before`, for as long as they move only
 * SCL and SDA, finish no byte and tell the checker nothing. Returns the first that it left. */
const struct pin_event *spi_skim(struct spi *spi, const struct checker *checker, pin_word before,
                                 const struct pin_event *event, const struct pin_event *end);

/* A steady clock: SCL falls and SDA moves `high_ps` after each rise, and rises `low_ps` later. */
struct spi_clock {
    int64_t high_ps;
    int64_t low_ps;
};

/* Whether, just after an eighth rise, more bytes at this clock would tell the checker nothing:
 * no violation and no new worst. `sda_moves` says if any of their bits would differ from the one
 * before it. */
bool spi_is_steady(const struct spi *spi, const struct checker *checker,
                   const struct spi_clock *clock, bool sda_moves);

/* Accounts for the edges of such bytes without playing them. checker->now is their last rise. */
void spi_skip_bytes(struct spi *spi, const struct checker *checker, const struct spi_clock *clock,
                    const uint8_t *bytes, size_t count, bool sda_before);

#endif
