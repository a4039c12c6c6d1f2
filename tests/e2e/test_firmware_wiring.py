"""--pin, --button and --mcu for firmware. An AVR stands for both CPUs, which share the code."""

import pytest
from avr_tools import UNO, assemble, needs_avr, pins, record, waveform
from harness import cmake_option, glcdsim

OUT_DDRB_R16, OUT_DDRD_R16, OUT_PORTD_R17, HALT = 0xB904, 0xB90A, 0xB91B, 0xCFFF
LDI_R16_FF, LDI_R17_A5 = 0xEF0F, 0xEA15


@pytest.fixture
def program(tmp_path):
    """Drives port B with 00h and port D with A5h."""
    return assemble(tmp_path, LDI_R16_FF, LDI_R17_A5, OUT_DDRB_R16, OUT_PORTD_R17, OUT_DDRD_R16,
                    HALT)


def last_levels(program, *args):
    wave = waveform(program, "--mcu", "atmega328p", *args)
    return {name: changes[-1][1] for name, changes in wave.items()}


@needs_avr
def test_every_form_of_source(program):
    levels = last_levels(program, "--module", "hs12864b03", *pins(
        D="PORTD", D1="!pb0", DI="13", RW="low", E="A0", CS1="d2", CS2="!PD2", RST="high"))
    assert [levels[f"D{bit}"] for bit in range(8)] == list("11100101")
    assert [levels[name] for name in ("DI", "RW", "E", "CS1", "CS2", "RST")] == list("00z101")


@needs_avr
def test_pins_that_are_usually_tied_may_be_left_out(program):
    bench = ["--module", "12864g", "--interface", "8080", *pins(D="PORTD", A0="PB0", WR="PB1")]
    levels = last_levels(program, *bench)
    assert (levels["CS"], levels["RD"], levels["RST"]) == ("0", "1", "1")
    said = glcdsim("run", program, "--mcu", "uno", *bench, status=None).stdout
    assert "taken as tied: RD high, CS low, RST high" in said


@needs_avr
@pytest.mark.parametrize("args, said", [
    (pins(SCL="PA0"), "unknown pin 'PA0' on the atmega328p"),
    (pins(SCL="PC7"), "PB0-PB7, PC0-PC6, PD0-PD7"),
    (pins(SCL="D20"), "D0-D19"),
    (pins(SCL="P1.6"), "unknown pin 'P1.6'"),
    (pins(SCL="PORTD"), "PORTD is a whole port"),
    (["--button", "ok=PORTD"], "needs one pin"),
    (["--button", "ok=PZ1:Return"], "unknown pin 'PZ1'"),
    (["--button", "ok=D2:"], "no key"),
    (["--button", "up=D2", "--button", "down=PD2"], "'up' and 'down' are both on PD2"),
    (["--clock", "16GHz"], "250 MHz at most"),
])
def test_bad_wiring_is_refused(program, args, said):
    assert said in glcdsim("run", program, "--mcu", "uno", *UNO, *args, status=2).stderr


@needs_avr
@pytest.mark.parametrize("module, wires, said", [
    ("hs12864g19a", dict(SCL="PB5"), "A0, SDA"),
    ("hs12864b03", dict(DI="PB0"), "D, E"),
    ("hs12864b03", dict(D="PD0"), "PD0 is one pin"),
    ("hj12864-cog-7", dict(SCL="13", SDA="11", A0="9", ROM_CS="7"), "ROM_SCLK, ROM_SI"),
])
def test_a_needed_pin_must_be_wired(program, module, wires, said):
    assert said in glcdsim("run", program, "--mcu", "uno", "--module", module, *pins(**wires),
                           status=2).stderr


def test_a_hex_file_needs_a_known_mcu(program):
    assert "does not say which CPU" in glcdsim("run", program, *UNO, status=2).stderr
    said = glcdsim("run", program, *UNO, "--mcu", "z80", status=2).stderr
    assert "unknown MCU 'z80'" in said and "8051" in said


def test_a_bad_checksum_names_its_line(tmp_path):
    path = tmp_path / "bad.hex"
    path.write_text(record(0, 0, b"\x80\xFE") + ":0100020000FF\n" + record(1))
    said = glcdsim("run", path, "--mcu", "8051", *UNO, status=2).stderr
    assert "bad.hex:2" in said and "ends in FFh, but its bytes give FDh" in said


@pytest.mark.skipif(cmake_option("GLCDSIM_AVR"), reason="needs a build without GLCDSIM_AVR")
def test_a_build_without_simavr_says_so(program):
    assert "built without simavr" in glcdsim("run", program, "--mcu", "uno", *UNO, status=2).stderr
