"""An AVR's ports, interrupts and serial output, its crashes, and the places that findings name."""

import re
import subprocess

import pytest
from avr_tools import (CYCLE_PS, UNO, UNO_WIRES, assemble, build, needs_avr, pins, printed,
                       waveform)
from harness import GLCDSIM, glcdsim, report

pytestmark = needs_avr

AS_UNO = [*UNO, "--mcu", "uno"]
HALT, NOP, SEI, SLEEP = 0xCFFF, 0x0000, 0x9478, 0x9588
PINB, DDRB, PORTB = 3, 4, 5


def sbi(register, bit):
    return 0x9A00 | register << 3 | bit


def cbi(register, bit):
    return 0x9800 | register << 3 | bit


def in_cycles(changes):
    return [(time / CYCLE_PS, level) for time, level in changes]


def test_pins_float_and_then_move_at_the_end_of_each_instruction(tmp_path):
    out_portb_r1 = 0xB815
    program = assemble(tmp_path, sbi(DDRB, 5), sbi(PORTB, 5), out_portb_r1, sbi(PORTB, 3),
                       sbi(PINB, 5), cbi(PINB, 5), cbi(DDRB, 5), cbi(PORTB, 5), HALT)
    wave = waveform(program, *AS_UNO)
    assert in_cycles(wave["SCL"]) == [(0, "z"), (2, "0"), (4, "1"), (5, "0"), (9, "1"), (15, "z")]
    assert in_cycles(wave["SDA"]) == [(0, "z"), (7, "1")]


def test_time_does_not_drift_with_an_odd_clock(tmp_path):
    program = build(tmp_path, "DDRB = 0x20; wait(1000000 - 1); DDRB = 0;")
    (_, _), (start, _), (end, _) = waveform(program, *UNO, "--clock", "14.7456MHz",
                                            until="100ms")["SCL"]
    assert abs(end - start - 10**18 / 14745600) < 1


def test_a_skip_passes_over_adiw_as_one_word(tmp_path):
    cpse_r0_r0, adiw_r24_12 = 0x1000, 0x960C
    program = assemble(tmp_path, cpse_r0_r0, adiw_r24_12, sbi(DDRB, 5), HALT)
    assert in_cycles(waveform(program, *AS_UNO)["SCL"]) == [(0, "z"), (4, "0")]


@pytest.mark.parametrize("nops, too_early", [(5, True), (6, False)])
def test_a_read_of_the_data_bus_is_timed_through_the_synchroniser(tmp_path, nops, too_early):
    """The KS0108 needs 320 ns, and IN sees the pins as they were half a cycle before it."""
    program = build(tmp_path, f"""
        PORTB = 0x32; DDRB = 0x3F; wait(100); PORTB = 0x36;
        asm volatile(".rept {nops}\\nnop\\n.endr\\nin r0, 0x09"); wait(10); PORTB = 0x32;""")
    found = report(program, "--module", "hs12864b03", "--until", "1ms", *pins(
        D="PORTD", DI="PB0", RW="PB1", E="PB2", CS1="PB3", CS2="PB4", RST="PB5"))
    early = [f["measured_ps"] for f in found["findings"] if f["rule"] == "tDDR"]
    assert early == ([4.5 * CYCLE_PS] if too_early else [])


def test_the_usart_takes_its_pin_from_the_port(tmp_path):
    program = build(tmp_path, "DDRD = 2; wait(9); UCSR0B = _BV(TXEN0); wait(9); UCSR0B = 0;")
    wave = waveform(program, *UNO, "--pin", "SDA=D1")
    assert [level for _, level in wave["SDA"]] == ["z", "0", "1", "0"]


def test_serial_output_survives_turning_the_transmitter_off(tmp_path):
    program = build(tmp_path, "show(1); wait(9999); UCSR0B = 0; show(2);")
    assert printed(program, *UNO) == ["01", "02"]


def test_a_serial_byte_takes_ten_bit_times(tmp_path):
    program = build(tmp_path, """UBRR0 = 103; UCSR0B = _BV(TXEN0); DDRB = 0x20; UDR0 = 'x';
                                 loop_until_bit_is_set(UCSR0A, TXC0); DDRB = 0;""")
    _, (start, _), (end, _) = in_cycles(waveform(program, *UNO, until="2ms")["SCL"])
    assert end - start == pytest.approx(10 * 16 * 104, abs=12)


def test_eeprom_contents_are_loaded(tmp_path):
    program = build(tmp_path, "show(eeprom_read_byte(&kept));",
                    before="#include <avr/eeprom.h>\nuint8_t EEMEM kept = 0x5A;")
    assert printed(program, *UNO) == ["5A"]


def pressed_twice(program, pin):
    """What is printed when a button is down from 1 to 2 ms and from 3 to 4 ms."""
    scenario = program.parent / "press.yaml"
    scenario.write_text(f"""version: 1
module: st7567
firmware: {program.name}
pins: {UNO_WIRES}
buttons: {{ok: {pin}}}
steps:
  - repeat: {{times: 2, steps: [{{delay: 1ms}}, {{press: {{button: ok, for: 1ms}}}}]}}
  - delay: 5ms
""")
    return printed(scenario, until="9ms")


@pytest.mark.parametrize("sense, levels", [(1, "00 04 00 04"), (2, "00 00"), (3, "04 04")])
def test_int0_follows_its_sense_control(tmp_path, sense, levels):
    program = build(tmp_path, f"EICRA = {sense}; EIMSK = 1; sei();",
                    before="ISR(INT0_vect) { show(PIND & 4); }")
    assert pressed_twice(program, "D2") == levels.split()


def test_a_low_level_interrupts_for_as_long_as_it_lasts(tmp_path):
    program = build(tmp_path, "EIMSK = 1; sei();",
                    before="ISR(INT0_vect) { put('x'); put(' '); wait(6000); }")
    assert len(pressed_twice(program, "D2")) == 2 * 3


@pytest.mark.parametrize("clear, count", [("", 1), ("EIFR = 1;", 0)])
def test_a_flag_waits_for_its_interrupt_unless_cleared(tmp_path, clear, count):
    program = build(tmp_path, f"EICRA = 2; sei(); wait(80000); {clear} EIMSK = 1;",
                    before="ISR(INT0_vect) { show(1); }")
    assert len(pressed_twice(program, "D2")) == count


@pytest.mark.parametrize("pin, group, mask", [("53", 0, 1), ("15", 1, 2), ("A9", 2, 2)])
def test_each_pin_change_group_of_the_mega_interrupts(tmp_path, pin, group, mask):
    program = build(tmp_path, f"PCMSK{group} = {mask}; PCICR = 7; sei();", mcu="atmega2560",
                    before=f"ISR(PCINT{group}_vect) {{ show({group}); }}")
    assert pressed_twice(program, pin) == [f"0{group}"] * 4


@pytest.mark.parametrize("mode, wakes", [("IDLE", 2), ("PWR_DOWN", 0)])
def test_power_down_stops_the_timers(tmp_path, mode, wakes):
    program = build(tmp_path, f"""
        TCCR1B = 1; TIMSK1 = 1; sei(); set_sleep_mode(SLEEP_MODE_{mode});
        for (;;) {{ sleep_mode(); show(1); }}""", before="EMPTY_INTERRUPT(TIMER1_OVF_vect)")
    assert len(printed(program, *UNO, until="10ms")) == wakes


def test_an_interrupt_takes_four_cycles_after_the_instruction_that_follows_sei(tmp_path):
    ldi_r16_1, out_eimsk_r16, rjmp_over_vector = 0xE001, 0xBB0D, 0xC003
    program = assemble(tmp_path, rjmp_over_vector, NOP, sbi(DDRB, 5), HALT,
                       ldi_r16_1, out_eimsk_r16, SEI, NOP, sbi(DDRB, 3), HALT)
    wave = waveform(program, *AS_UNO)
    assert in_cycles(wave["SCL"]) == [(0, "z"), (2 + 4 + 4 + 2, "0")]
    assert in_cycles(wave["SDA"]) == [(0, "z")]


def test_the_watchdog_resets_a_sleeping_cpu_and_its_pins_float(tmp_path):
    program = build(tmp_path, """DDRB = 0x20; wdt_enable(WDTO_15MS);
                                 set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode();""")
    changes = waveform(program, *UNO, until="20ms")["SCL"]
    assert [level for _, level in changes] == ["z", "0", "z", "0"]
    assert changes[2][0] == pytest.approx(16e9, rel=0.001)


def test_a_sleeping_or_halted_day_passes_at_once(tmp_path):
    for words in ([sbi(DDRB, 5), HALT], [0xE001, 0xBF03, SEI, SLEEP, 0xFFFF]):
        found = report(assemble(tmp_path, *words), *AS_UNO, "--until", "86400s")
        assert found["time_ps"] == 86400 * 10**12


def test_a_leonardo_locks_its_pll_and_prints_through_usb(tmp_path):
    program = build(tmp_path, """
        USBCON = _BV(USBE); PLLCSR = _BV(PLLE); loop_until_bit_is_set(PLLCSR, PLOCK);
        UDCON = 0; loop_until_bit_is_set(UDINT, EORSTI); UDINT = 0;
        UENUM = 3; UECFG0X = 0x81;
        for (;;) {
            UENUM = 0; loop_until_bit_is_set(UEINTX, RXSTPI);
            UEDATX; uint8_t request = UEDATX; UEINTX = ~_BV(RXSTPI);
            UENUM = 3; UEDATX = request == 0x09 ? 'C' : request == 0x22 ? 'L' : '?';
        }""", mcu="atmega32u4")
    assert printed(program, *UNO) == ["CL"]


@pytest.mark.parametrize("words, said", [
    ([NOP, 0x9404], r"illegal opcode 9404h \(at 62.5\d* ns, PC 0x0002\)"),
    ([0x0001], "illegal opcode 0001h"),
    ([0x9419], "illegal opcode 9419h"),
    ([NOP], "erased flash"),
    ([0x940C, 0x4000], "went to 8000h, past the end of flash"),
    ([0x9200, 0xFFFF], "past the end of RAM, 08FFh"),
    ([0xDFFF], "stack overflowed"),
])
def test_a_crash_is_explained(tmp_path, words, said):
    result = glcdsim("run", assemble(tmp_path, *words), *AS_UNO, status=2)
    assert re.search(said, result.stderr) and "program.hex" in result.stderr
    assert "CORE" not in result.stderr + result.stdout


def test_unusable_elf_files_are_refused(tmp_path):
    def refusal(path, *args):
        return glcdsim("run", path, *UNO, *args, status=2).stderr

    program = build(tmp_path, "")
    assert "not for an AVR" in refusal(GLCDSIM.parent / "tests" / "test_hex")
    assert "built for the atmega328p, not for the atmega2560" in refusal(program, "--mcu", "mega")
    assert "8051" in refusal(program, "--mcu", "8051")
    whole = program.read_bytes()
    for size in (4, 40, 100, len(whole) - 1):
        program.write_bytes(whole[:size])
        assert "damaged" in refusal(program)
    assert "not a linked program" in refusal(build(tmp_path, "", flags=["-c"]))
    assert "atxmega128a1, which glcdsim cannot run" in refusal(build(tmp_path, "", "atxmega128a1"))


FAULTY = """
static inline __attribute__((always_inline)) void release(void) {
    PORTB |= 4; /* inlined */
}
__attribute__((noinline)) void finish(void) {
    %s /* outer */
    wait(9);
}"""
THREE_CLOCKS = """PORTB = 1; DDRB = 0x2F; wait(99);
    for (uint8_t i = 0; i < 6; i++) PINB = 0x20;
    finish(); /* caller */"""


@pytest.mark.parametrize("flags, body, where", [
    ("-gdwarf-2", "release();",
     "program.c:{inlined} in release, PC 0x{pc}, called from program.c:{outer} in finish"),
    ("-gdwarf-4 -flto -mrelax", "PORTB |= 4;",
     "program.c:{outer} in finish, PC 0x{pc}, called from program.c:{caller} in main"),
    ("-gstabs", "PORTB |= 4;",
     "program.c:{outer} in finish, PC 0x{pc}, called from program.c:{caller} in main"),
    ("-gstabs+", "release();",
     "program.c:{inlined} in finish, PC 0x{pc}, called from program.c:{caller} in main"),
    ("-g0 -xc++", "release();", "finish, PC 0x{pc}, called from main at 0x"),
    ("-s", "release();", "PC 0x{pc}, called from 0x"),
])
def test_a_finding_names_its_place(tmp_path, flags, body, where):
    program = build(tmp_path, THREE_CLOCKS, before=FAULTY % body, flags=["-Os", *flags.split()])
    source = (tmp_path / "program.c").read_text().splitlines()
    lines = {mark: number for number, line in enumerate(source, 1)
             for mark in re.findall(r"/\* (\w+) \*/", line)}
    listing = subprocess.check_output(["avr-objdump", "-d", program], text=True)
    pc = int(re.search(r"(\w+):.*sbi\s+0x05, 2", listing)[1], 16)
    found = report(program, *UNO, "--mcu", "uno", "--until", "1ms")
    (finding,) = [f for f in found["findings"] if f["rule"] == "partial-byte"]
    assert finding["where"].startswith(where.format(pc=f"{pc:04X}", **lines))
