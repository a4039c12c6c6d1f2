#include "core/spi.h"

void spi_init(struct spi *spi)
{
    *spi = (struct spi){
        .rise_ps = TIME_NEVER,
        .fall_ps = TIME_NEVER,
        .sda_ps = TIME_NEVER,
        .a0 = {.time_ps = TIME_NEVER},
        .cs_ps = TIME_NEVER,
        .eighth_ps = TIME_NEVER,
    };
}

void spi_clear(struct spi *spi)
{
    spi->bits = 0;
    spi->shift_undefined = 0;
    spi->undefined_pins = 0;
}

void spi_take_byte(struct spi *spi, struct checker *checker, bool a0)
{
    uint8_t byte = (uint8_t)spi->shift;
    checker_check(checker, RULE_TSAS, checker->now.time_ps - spi->a0.time_ps, 0);
    if (spi->undefined_pins) {
        change_report_undefined(checker, BUS_SPI, spi->undefined_pins);
        if (spi->undefined_pins & (PIN_BIT(PIN_A0) | PIN_BIT(PIN_SCL)))
            spi->shift_undefined = 0xFF;
    } else if (a0 != spi->a0_at_first && spi->a0_moved_after && !checker->lcd_in_reset) {
        checker_report_at(
            checker, &spi->a0, RULE_A0_MID_BYTE,
            "A0 %s after %d of the 8 bits of %02Xh; it counts at the eighth clock, so "
            "%02Xh %s",
            a0 ? "rose" : "fell", spi->a0_moved_after, byte, byte,
            a0 ? "went to RAM as data" : "ran as a command");
    }
    checker_begin_transfer(checker, a0 ? TRANSFER_WRITE : TRANSFER_COMMAND, byte,
                           spi->shift_undefined);
    spi->eighth_ps = checker->now.time_ps;
    spi->frame_bytes++;
    spi_clear(spi);
}

static bool selected(pin_word word)
{
    return pins_low(word) & PIN_BIT(PIN_CS);
}

static void clock_unselected(struct spi *spi, struct checker *checker,
                             const struct pin_change *change)
{
    spi->unselected_clocks++;
    if (spi->following_cut && spi->cut.bits_seen++ < 8)
        spi->cut.shift = (uint8_t)(spi->cut.shift << 1 | (change->was >> PIN_SDA & 1));
    /* A stray edge while an MCU sets up its pins is no transfer; a byte's worth is. */
    if (!(pins_undefined(change->before) & PIN_BIT(PIN_CS)))
        spi->floating_cs_clocks = 0;
    else if (++spi->floating_cs_clocks % 8 == 0)
        change_report_undefined(checker, BUS_SPI, PIN_BIT(PIN_CS));
}

bool spi_begin_change(struct spi *spi, struct checker *checker, const struct pin_change *change)
{
    bool rose = change_rose(change) & PIN_BIT(PIN_SCL);
    if (!selected(change->before) && !selected(change->after)) {
        if (rose)
            clock_unselected(spi, checker, change);
        spi_check_sda(spi, checker, change->moved >> PIN_SDA & 1);
        return false;
    }
    if (!selected(change->before)) {
        spi->cs_ps = change->moved & PIN_BIT(PIN_CS) ? checker->now.time_ps : TIME_NEVER;
        spi->frame_bytes = 0;
        spi->following_cut = false;
    }

    uint32_t undefined = pins_undefined(change->before);
    spi->undefined_pins |= change->moved & pins_undefined(change->after) & PIN_BIT(PIN_SCL);
    if (rose) {
        spi->undefined_pins |= undefined & (PIN_BIT(PIN_SDA) | PIN_BIT(PIN_RST));
        if (undefined & PIN_BIT(PIN_SDA))
            spi->shift_undefined |= (uint8_t)(0x80 >> spi->bits);
    }
    uint32_t edge = (change_rose(change) | change_fell(change)) & PIN_BIT(PIN_SCL);
    if (!spi_stream(spi, checker, change->was, edge | (change->moved & PIN_BIT(PIN_SDA))))
        return false;
    spi->undefined_pins |= undefined & PIN_BIT(PIN_A0);
    spi_take_byte(spi, checker, change->was >> PIN_A0 & 1);
    return true;
}

static void report_cut(struct spi *spi, struct checker *checker, const struct pin_change *change)
{
    if (pins_undefined(change->after) & PIN_BIT(PIN_CS)) {
        change_report_undefined(checker, BUS_SPI, PIN_BIT(PIN_CS));
        return;
    }
    spi->following_cut = !cut_byte_is_telling(&spi->cut);
    if (spi->following_cut)
        spi->cut =
            (struct cut_byte){checker->now,       spi->frame_bytes,   (uint64_t)spi->bits,
                              (uint8_t)spi->bits, checker->last.byte, change->was >> PIN_A0 & 1};
    if (spi->bits == 1 && !spi->frame_bytes)
        checker_report(checker, RULE_STRAY_CLOCK,
                       "SCL rose once while CS was low, and CS then rose and discarded that bit");
    else
        checker_report(checker, RULE_PARTIAL_BYTE,
                       "CS rose after %d of the 8 bits of a byte, which the chip discarded",
                       spi->bits);
}

bool spi_finish_change(struct spi *spi, struct checker *checker, const struct pin_change *change)
{
    int64_t now_ps = checker->now.time_ps;
    if (change->moved & PIN_BIT(PIN_A0)) {
        checker_check(checker, RULE_TSAH, now_ps - spi->eighth_ps, BLAME_LAST_BIT_0);
        spi->a0 = checker->now;
        spi->a0_moved_after = spi->bits;
    }
    if (!selected(change->before) || selected(change->after))
        return false;

    if (spi->bits || spi->frame_bytes)
        checker_check(checker, RULE_TCSH, now_ps - spi->rise_ps, spi_previous_bit(spi));
    bool cut = spi->bits && !checker->lcd_in_reset;
    if (cut) {
        checker_begin_transfer(checker, TRANSFER_PARTIAL,
                               (uint8_t)(spi->shift & ((1U << spi->bits) - 1)), 0);
        checker->last.count = (uint32_t)spi->bits;
        checker->last.ignored = true;
        report_cut(spi, checker, change);
    }
    spi_clear(spi);
    return cut;
}
