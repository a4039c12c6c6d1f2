/* Short cuts through SPI traffic that cannot tell the checker anything. Each must leave what
 * spi_stream() would have; tests/unit/test_equivalence.c holds them to that. */
#include "core/spi.h"

#define SCL PIN_BIT(PIN_SCL)

static bool first_rise_is_telling(const struct spi *spi, const struct checker *checker,
                                  int64_t time_ps)
{
    return time_ps - spi->cs_ps < checker->watch_ps[RULE_TCSS] ||
           time_ps - checker->reset_end_ps < checker->watch_ps[RULE_TR];
}

const struct pin_event *spi_skim(struct spi *spi, const struct checker *checker, pin_word before,
                                 const struct pin_event *event, const struct pin_event *end)
{
    const int64_t *watch_ps = checker->watch_ps;
    int64_t rise_ps = spi->rise_ps;
    int64_t fall_ps = spi->fall_ps;
    int64_t sda_ps = spi->sda_ps;
    uint64_t sda_moves = 0;
    /* SDA moves at random, so its hold time is checked whether it moved or not. */
    int64_t high_ps = time_max(watch_ps[RULE_TSHW], watch_ps[RULE_TSDH]);
    for (; event < end; before = event++->pins) {
        int64_t time_ps = event->time_ps;
        pin_word moved = before ^ event->pins;
        if (event->pins & SCL) {
            if (moved != SCL || spi->bits == 7 || time_ps - fall_ps < watch_ps[RULE_TSLW] ||
                time_ps - sda_ps < watch_ps[RULE_TSDS] ||
                (!spi->bits && first_rise_is_telling(spi, checker, time_ps)))
                break;
            if (!spi->bits++)
                spi->a0_at_first = before >> PIN_A0 & 1;
            spi->shift = spi->shift << 1 | (uint32_t)(before >> PIN_SDA & 1);
            rise_ps = time_ps;
            continue;
        }
        if ((moved & ~(pin_word)SPI_STREAM_PINS) || time_ps - rise_ps < high_ps)
            break;
        if (moved & SCL) {
            if (time_ps - fall_ps < watch_ps[RULE_TSCYC])
                break;
            fall_ps = time_ps;
        }
        int64_t sda_moved = (int64_t)(moved >> PIN_SDA);
        sda_ps += (time_ps & -sda_moved) - (sda_ps & -sda_moved);
        sda_moves += (uint64_t)sda_moved;
    }
    spi->rise_ps = rise_ps;
    spi->fall_ps = fall_ps;
    spi->sda_ps = sda_ps;
    spi->sda_moves += sda_moves;
    return event;
}

bool spi_is_steady(const struct spi *spi, const struct checker *checker,
                   const struct spi_clock *clock, bool sda_moves)
{
    const int64_t *watch_ps = checker->watch_ps;
    int64_t period_ps = clock->high_ps + clock->low_ps;
    int64_t now_ps = checker->now.time_ps;
    int64_t first_rise_ps = now_ps + period_ps;
    if (spi->bits || spi->undefined_pins || spi->rise_ps != now_ps ||
        spi->fall_ps != now_ps - clock->low_ps)
        return false;
    if (sda_moves && (clock->low_ps < watch_ps[RULE_TSDS] || clock->high_ps < watch_ps[RULE_TSDH]))
        return false;
    /* The intervals since older edges only grow from the first byte on. */
    return clock->high_ps >= watch_ps[RULE_TSHW] && clock->low_ps >= watch_ps[RULE_TSLW] &&
           period_ps >= watch_ps[RULE_TSCYC] &&
           first_rise_ps - spi->sda_ps >= watch_ps[RULE_TSDS] &&
           !first_rise_is_telling(spi, checker, first_rise_ps) &&
           first_rise_ps + 7 * period_ps - spi->a0.time_ps >= watch_ps[RULE_TSAS];
}

/* Bit n is set if bit n of the byte differs from the bit sent before it. */
static unsigned moves_in(unsigned before, unsigned byte)
{
    return (byte ^ (before << 8 | byte) >> 1) & 0xFF;
}

static unsigned count_bits(unsigned byte)
{
    byte -= byte >> 1 & 0x55;
    byte = (byte & 0x33) + (byte >> 2 & 0x33);
    return (byte + (byte >> 4)) & 0x0F;
}

void spi_skip_bytes(struct spi *spi, const struct checker *checker, const struct spi_clock *clock,
                    const uint8_t *bytes, size_t count, bool sda_before)
{
    int64_t now_ps = checker->now.time_ps;
    uint64_t moves = count_bits(moves_in(sda_before, bytes[0]));
    for (size_t i = 1; i < count; i++)
        moves += count_bits(moves_in(bytes[i - 1], bytes[i]));

    spi->sda_moves += moves;
    spi->frame_bytes += count;
    spi->shift = bytes[count - 1];
    spi->rise_ps = spi->eighth_ps = now_ps;
    spi->fall_ps = now_ps - clock->low_ps;
    for (size_t back = 0; moves; back++) {
        size_t i = count - 1 - back / 8;
        if (moves_in(i ? bytes[i - 1] : sda_before, bytes[i]) >> back % 8 & 1) {
            spi->sda_ps = spi->fall_ps - (int64_t)back * (clock->high_ps + clock->low_ps);
            break;
        }
    }
}
