"""An AVR's timers, interrupt flags and clock prescaler."""

import pytest
from avr_tools import CYCLE_PS, UNO, build, needs_avr, printed, waveform

pytestmark = needs_avr


def gaps(program, *args, until="5ms"):
    """The cycles of 16 MHz between the edges of PB5."""
    times = [time for time, _ in waveform(program, *UNO, *args, until=until)["SCL"][2:]]
    return [(later - time) / CYCLE_PS for time, later in zip(times, times[1:])]


def test_a_flag_is_cleared_by_a_one_and_waits_for_its_interrupt(tmp_path):
    program = build(tmp_path, """
        OCR0A = 10; OCR0B = 20; TCCR0B = 1; wait(300); TCCR0B = 0; show(TIFR0);
        TIFR0 = 0; show(TIFR0);
        asm volatile("cbi 0x15, 1"); show(TIFR0);
        asm volatile("sbi 0x15, 1"); show(TIFR0);
        TIFR0 = 4; show(TIFR0);
        sei(); TIMSK0 = 7; wait(50); show(taken); show(TIFR0);
        ADCSRA = 0xC2; wait(200); ADCSRA = 0x82; show(ADCSRA); ADCSRA = 0x92; show(ADCSRA);
        """, before="volatile uint8_t taken; ISR(TIMER0_OVF_vect) { taken++; }")
    assert printed(program, *UNO) == "07 07 07 05 01 01 00 92 82".split()


def test_a_count_is_kept_while_its_timer_stands(tmp_path):
    program = build(tmp_path, """
        TCNT1 = 0x1200;
        for (uint8_t i = 0; i < 2; i++) {
            asm volatile("sts 0x81, %0\\n.rept 14\\nnop\\n.endr\\nsts 0x81, r1" :: "r"((char)1));
            uint16_t count = TCNT1; show(count >> 8); show(count);
        }""")
    assert printed(program, *UNO) == "12 10 12 20".split()


@pytest.mark.parametrize("mcu, setup, vector, period", [
    ("atmega328p", "TCCR0A = 3; TCCR0B = 3; TIMSK0 = 1", "TIMER0_OVF", 64 * 256),
    ("atmega328p", "TCCR2A = 1; TCCR2B = 2; TIMSK2 = 1", "TIMER2_OVF", 8 * 510),
    ("atmega328p", "OCR0A = 99; TCCR0A = 3; TCCR0B = 10; TIMSK0 = 1", "TIMER0_OVF", 8 * 100),
    ("atmega328p", "TCCR1B = 9; OCR1A = 999; TIMSK1 = 3", "TIMER1_COMPA", 1000),
    ("atmega328p", "TCCR1B = 0x11; ICR1 = 700; TIMSK1 = 1", "TIMER1_OVF", 1400),
    ("atmega2560", "TCCR5B = 0x19; ICR5 = 899; TIMSK5 = 32", "TIMER5_CAPT", 900),
    ("atmega32u4", "TCCR3B = 9; OCR3A = 499; TIMSK3 = 2", "TIMER3_COMPA", 500),
    ("atmega32", "OCR0 = 49; TCCR0 = 0x0A; TIMSK = 2", "TIMER0_COMP", 8 * 50),
    ("atmega16", "TCCR2 = 3; TIMSK = 0x40", "TIMER2_OVF", 32 * 256),
    ("atmega128", "OCR2 = 49; TCCR2 = 0x0A; TIMSK = 0x80", "TIMER2_COMP", 8 * 50),
    ("attiny85", "TCCR1 = 6; TIMSK = 4", "TIM1_OVF", 32 * 256)])
def test_a_timer_interrupts_at_its_modes_period(tmp_path, mcu, setup, vector, period):
    program = build(tmp_path, f"DDRB = 0x20; {setup}; sei(); sleep_enable(); for (;;) sleep_cpu();",
                    mcu, before=f"ISR({vector}_vect) {{ PORTB ^= 0x20; }}")
    assert set(gaps(program)[1:]) == {period}


def test_timer_2_can_count_a_watch_crystal(tmp_path):
    program = build(tmp_path, "DDRB = 0x20; ASSR = 0x20; TCCR2B = 1; TIMSK2 = 1; sei();",
                    before="ISR(TIMER2_OVF_vect) { PORTB ^= 0x20; }")
    assert gaps(program, until="25ms") == pytest.approx([16e6 / 128] * 2, abs=2)


def test_the_prescaler_divides_the_clock_once_it_is_unlocked(tmp_path):
    program = build(tmp_path, """
        DDRB = 0x20; PULSE; CLKPR = 2; PULSE; clock_prescale_set(clock_div_8); PULSE;
        CLKPR = 0x80; wait(4); CLKPR = 0; PULSE; clock_prescale_set(clock_div_1); PULSE;
        """, before="#include <avr/power.h>\n#define PULSE PORTB |= 32; wait(98); PORTB &= ~32")
    assert gaps(program)[::2] == [100, 100, 800, 800, 100]


def test_the_watchdog_ignores_the_prescaler_and_its_reset_clears_it(tmp_path):
    program = build(tmp_path, """
        wdt_enable(WDTO_15MS); PORTB = 0x20; DDRB = 0x20; PORTB = 0;
        clock_prescale_set(clock_div_16);""", before="#include <avr/power.h>")
    releases = [time for time, level in waveform(program, *UNO, until="40ms")["SCL"]
                if level == "z"]
    assert releases == pytest.approx([0, 16e9, 32e9], rel=0.01)


def test_the_adc_converts_at_a_very_slow_clock(tmp_path):
    program = build(tmp_path, "ADCSRA = 0xC7; while (ADCSRA & 0x40) {} put('!');")
    assert printed(program, *UNO, "--clock", "1kHz", until="10s") == ["!"]
