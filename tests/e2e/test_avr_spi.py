"""The AVR's SPI: its rates, modes and flags."""

import pytest
from avr_tools import (CYCLE_PS, UNO, build, level_before, needs_avr, pins, printed, waveform)
from harness import glcdsim, report

pytestmark = needs_avr

START = "PORTB = 0x05; DDRB = 0x2F;"
SEND = "static void send(uint8_t b) { SPDR = b; loop_until_bit_is_set(SPSR, SPIF); }"


def edges_while_selected(wave):
    """The edges of SCL in each time that CS was low."""
    cs = wave["CS"]
    return [[(t, level) for t, level in wave["SCL"] if start < t < end]
            for (start, low), (end, _) in zip(cs, cs[1:]) if low == "0"]


def test_each_divider_gives_its_clock(tmp_path):
    program = build(tmp_path, START + """
        for (uint8_t i = 0; i < 8; i++) {
            SPCR = _BV(SPE) | _BV(MSTR) | (i & 3);
            SPSR = i >> 2;
            PORTB &= ~4; send(0xE3); PORTB |= 4;
        }""", before=SEND)
    bytes_sent = edges_while_selected(waveform(program, *UNO))
    assert [len(edges) for edges in bytes_sent] == [16] * 8
    halves = [{b[0] - a[0] for a, b in zip(edges, edges[1:])} for edges in bytes_sent]
    assert halves == [{divider * CYCLE_PS // 2} for divider in (4, 16, 64, 128, 2, 8, 32, 64)]


def test_modes_and_bit_orders(tmp_path):
    program = build(tmp_path, START + """
        for (uint8_t i = 0; i < 8; i++) {
            SPCR = _BV(SPE) | _BV(MSTR) | (i & 3) << CPHA | (i >> 2) << DORD;
            PORTB &= ~4; send(0xA6); PORTB |= 4;
        }""", before=SEND)
    wave = waveform(program, *UNO)
    bytes_sent = edges_while_selected(wave)
    assert len(bytes_sent) == 8
    for i, edges in enumerate(bytes_sent):
        phase, polarity, lsb_first = i & 1, i >> 1 & 1, i >> 2
        assert level_before(wave["SCL"], edges[0][0]) == edges[-1][1] == str(polarity)
        samples = [time for time, _ in edges[phase::2]]
        assert "".join(level_before(wave["SDA"], t) for t in samples) == (
            "01100101" if lsb_first else "10100110")
        assert not set(samples) & {time for time, _ in wave["SDA"]}


@pytest.mark.parametrize("gap, commands", [(16, 1), (17, 2)])
def test_a_write_in_mid_byte_is_lost_and_reported(tmp_path, gap, commands):
    program = build(tmp_path, START + f"""
        SPCR = _BV(SPE) | _BV(MSTR); SPSR = _BV(SPI2X); wait(100); PORTB &= ~4;
        asm volatile("out 0x2E, %0\\n.rept {gap - 1}\\nnop\\n.endr\\nout 0x2E, %0" : : "r"(0xE3));
        wait(100); PORTB |= 4;
        show(SPSR); SPDR; show(SPSR);""")
    found = report(program, *UNO, "--until", "1ms")
    collisions = [f for f in found["findings"] if f["rule"] == "spi-collision"]
    assert found["counts"]["commands"] == commands
    assert len(collisions) == 2 - commands
    assert all("in main" in f["where"] for f in collisions)
    assert printed(program, *UNO) == ["C1" if collisions else "81", "01"]


def test_spif_is_set_after_eight_periods_and_not_before(tmp_path):
    probe = """{{ uint8_t flags; asm volatile("out 0x2E, r1\\n.rept {}\\nnop\\n.endr\\nin %0, 0x2D"
                  : "=r"(flags)); wait(200); SPSR; SPDR; show(flags); }}"""
    program = build(tmp_path, START + "SPCR = _BV(SPE) | _BV(MSTR);"
                    + probe.format(31) + probe.format(32))
    assert printed(program, *UNO) == ["00", "80"]


def test_spif_stays_set_unless_spsr_was_read(tmp_path):
    program = build(tmp_path, START + """
        SPCR = _BV(SPE) | _BV(MSTR); SPDR = 0; wait(100); SPDR = 0; show(SPSR);""")
    assert printed(program, *UNO) == ["80"]


def test_the_interrupt_sends_a_buffer(tmp_path):
    program = build(tmp_path, START + """
        SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPIE); wait(100); PORTB = 0x03; sei(); SPDR = 0;""",
                    before="ISR(SPI_STC_vect) { static uint8_t n; if (++n < 100) SPDR = n; }")
    assert report(program, *UNO, "--until", "2ms")["counts"]["data_writes"] == 100


@pytest.mark.parametrize("mode", [0, 3])
def test_the_font_rom_shares_the_bus_and_answers_on_miso(tmp_path, mode):
    address = 0x069C0
    program = build(tmp_path, START + f"""
        PORTD = 0x80; DDRD = 0x80; SPCR = _BV(SPE) | _BV(MSTR) | {mode} << CPHA; SPSR = _BV(SPI2X);
        PORTD = 0; send(3); send(0); send({address >> 8}); send({address & 0xFF});
        for (uint8_t i = 0; i < 32; i++) {{ send(0); show(SPDR); }}
        PORTD = 0x80;""", before=SEND)
    glcdsim("rom", "dump", tmp_path / "rom.bin")
    glyph = (tmp_path / "rom.bin").read_bytes()[address:address + 32]
    assert any(glyph)
    bench = ["--module", "hj12864-cog-7", *pins(
        SCL="SCK", SDA="MOSI", CS="SS", A0="D9", RST="D8",
        ROM_CS="D7", ROM_SCLK="SCK", ROM_SI="MOSI", ROM_SO="MISO")]
    assert printed(program, *bench, until="20ms") == [f"{byte:02X}" for byte in glyph]
    found = report(program, *bench, "--until", "20ms")
    assert not [f for f in found["findings"] if f["severity"] == "error"]


def test_power_down_halts_a_byte_where_it_is(tmp_path):
    program = build(tmp_path, START + """
        set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_enable(); SPCR = _BV(SPE) | _BV(MSTR) | 1;
        SPDR = 0; wait(40); sleep_cpu();""")
    edges = [time for time, _ in waveform(program, *UNO)["SCL"][2:]]
    assert [b - a for a, b in zip(edges, edges[1:])] == [8 * CYCLE_PS] * 4


def test_sck_floats_until_ddr_makes_it_an_output(tmp_path):
    program = build(tmp_path, "DDRB = 0x0B; SPCR = _BV(SPE) | _BV(MSTR); send(0xAF);", before=SEND)
    assert {level for _, level in waveform(program, *UNO)["SCL"]} == {"z"}
    assert "SS pin, PB2, is a floating input" in glcdsim(
        "run", program, *UNO, "--until", "1ms", status=None).stdout
