"""How a capture's channels find their pins: --pin, names, and the waveforms themselves."""

import random
import re
import shlex

import pytest

import waveforms as w
from capture_checks import check_healthy, finding, healthy, play, refusal, remarks
from harness import glcdsim, rules

SPI = ["SCL", "SDA", "A0", "CS", "RST"]
NUMBERED = {pin: f"Channel {i}" for i, pin in enumerate(SPI)}


def pins(*bindings):
    return [f"--pin={binding}" for binding in bindings]


def data_named(pattern):
    return {pin: pattern.format(bit) for bit, pin in enumerate(w.DATA_PINS)}


def choices(message):
    return [shlex.split(line) for line in re.findall(r"(?m)^\s*(--pin .*)$", message)]


def as_vector(trace, name):
    """A VCD in which the last eight channels, lowest bit first, are one vector."""
    names, rows = trace
    head, _ = w.vcd((names[:-8], []), codes="abcdefgh").split("$upscope")
    return f"{head}$var wire 8 v {name} $end $upscope $end $enddefinitions $end\n" + "".join(
        f"#{time} b{int(row[:-9:-1], 2):b} v {' '.join(map(''.join, zip(row[:-8], 'abcdefgh')))}\n"
        for time, row in rows)


@pytest.mark.parametrize("names", [
    "SCK MOSI DC CS# RES", "clk si d/c nCS Reset", "SCLK SID RS CSB RSTB",
    "Clock DIN D/I Enable /RST",
    "lcd_sck lcd_sdi lcd_cd lcd_cs_n lcd_rst_n", "SPI1_SCK SPI1_MOSI LCDDC SPI1_NSS ~RESET",
    "CH1:CLK CH2:DI CH3:A0 CH4:CS1 CH5:XRES", "top/u_0/sclk top/u_0/mosi LCD_D/C my_cs top/u_0/rst",
])
def test_usual_spi_names(tmp_path, names):
    trace = w.rewire(healthy("spi"), **dict(zip(SPI, names.split())))
    found = check_healthy(tmp_path, w.logic2(trace))
    assert "from the waveforms" not in remarks(found) and "tied" not in remarks(found)


@pytest.mark.parametrize("bus, names", [
    ("ks0108", dict(DI="D/I", RW="R/W", E="EN", CS1="CSA", CS2="CSB", RST="RESET",
                    **data_named("DB{}"))),
    ("ks0108", dict(DI="rs", RW="rw", E="e", CS1="/CS1", CS2="cs2_n", RST="rst",
                    **data_named("data [{}]"))),
    ("ks0108", dict(DI="dc", RW="rw", E="enable", CS1="cs0", CS2="LCD_nCS1", RST="reset",
                    **data_named("d{}"))),
    ("6800", dict(A0="RS", WR="R/W", RD="E", CS="CS#", RST="RES", **data_named("LCD_D{}"))),
    ("6800", dict(A0="A0", WR="WR(R/W)", RD="RD(E)", CS=None, RST=None, **data_named("D{}"))),
    ("8080", dict(A0="DC", WR="nWR", RD="nRD", CS="nCS", RST="nRST", **data_named("db_{}"))),
])
def test_usual_parallel_names_and_the_interface(tmp_path, bus, names):
    found = check_healthy(tmp_path, w.vcd(w.rewire(healthy(bus), **names)), bus=bus)
    assert found["interface"] == {"ks0108": "parallel"}.get(bus, bus)


def test_the_displays_own_signals_beat_the_systems(tmp_path):
    trace = w.rewire(healthy("spi"), SCL="sclk", SDA="mosi", A0="dc", CS="cs", RST="lcd_rst")
    for name in "clk", "rst", "sd_cs", "miso", "timer_en":
        trace = w.with_channel(trace, name, lambda i, row: i % 2)
    check_healthy(tmp_path, w.vcd(trace))


def test_an_analysers_input_a0_is_not_the_pin_a0(tmp_path):
    trace = w.rewire(healthy("spi"), CS="A0", RST="A1", A0="A2", SCL="A3", SDA="A4")
    assert "A0=A2 CS=A0" in remarks(check_healthy(tmp_path, w.logic2(trace)))


def test_a_cs0_beside_cs1_and_cs2_is_another_chips(tmp_path):
    trace = w.with_channel(healthy("ks0108"), "CS0", lambda i, row: 1)
    check_healthy(tmp_path, w.vcd(trace), bus="ks0108")


@pytest.mark.parametrize("bus, strobe", [("8080", "WR"), ("6800", "RD")])
def test_an_unnamed_parallel_bus_is_not_offered_as_spi(tmp_path, bus, strobe):
    names, rows = healthy(bus)
    text = w.logic2(([f"CH{i}" for i in range(len(names))], rows))
    message = refusal(tmp_path, text)
    assert f"parallel bus, with CH{names.index(strobe)} as its strobe" in message
    assert "--interface 6800" in message and not choices(message)
    assert "has only SPI" in refusal(tmp_path, text, module="hs12864tg10b")


def test_two_equal_names_must_be_chosen_between(tmp_path):
    trace = w.with_channel(healthy("8080"), "WR", lambda i, row: 1)
    offered = choices(refusal(tmp_path, w.logic2(trace)))
    assert offered == [["--pin", "WR=@4"], ["--pin", "WR=@14"]]
    check_healthy(tmp_path, w.logic2(trace), *offered[0])


@pytest.mark.parametrize("name, options", [
    ("lcd_data [7:0]", []),
    ("PORTD", ["D=PORTD"]),
    ("PORTD", ["DB=top.portd[7:0]"]),
    ("PORTD", [f"D{bit}=PD{bit}" for bit in range(8)]),
    ("P1", ["D=low"] + [f"DB{bit}=P1.{bit}" for bit in range(8)]),
    ("bus [8:15]", [f"D{bit}=bus[{15 - bit}]" for bit in range(8)]),
])
def test_a_vector_as_the_data_bus(tmp_path, name, options):
    check_healthy(tmp_path, as_vector(healthy("8080"), name), *pins(*options))


def test_scalars_as_a_bus_and_names_with_spaces(tmp_path):
    order = [*w.DATA_PINS, "A0", "WR", "CS", "RST"]
    trace = w.rewire(healthy("8080"), **{pin: f"Channel {i}" for i, pin in enumerate(order)})
    found = check_healthy(tmp_path, w.logic2(trace), *pins(
        "D=Channel[7:0]", "dc=Channel 8", "WR=channel 9", "CS=Channel 10", "RST=Channel 11",
        "RD=high"))
    assert "tied" not in remarks(found)


def test_the_waveforms_decide_the_interface_whatever_the_pins_are_called(tmp_path):
    found = check_healthy(tmp_path, w.vcd(healthy("8080")), *pins("E=RD", "RW=WR"))
    assert found["interface"] == "8080"


def test_inverted_chip_selects(tmp_path):
    names, rows = healthy("ks0108")
    flipped = [(t, row[:2].translate({48: 49, 49: 48}) + row[2:]) for t, row in rows]
    check_healthy(tmp_path, w.vcd((names, flipped)), *pins("CS1=!CS1", "CS2=!CS2", "RW=low"),
                  bus="ks0108")


@pytest.mark.parametrize("option, words", [
    ("SCLX=SCL", ["unknown pin 'SCLX'", "did you mean 'SCL'", "SDA"]),
    ("SCL=clock", ["no channel 'clock'", "CS, RST, A0, SCL, SDA"]),
    ("SCL=SDA[3]", ["no bit 3"]),
    ("SCL=!", ["wired to nothing"]),
])
def test_unknown_pins_and_channels_list_the_valid_ones(tmp_path, option, words):
    message = refusal(tmp_path, w.vcd(healthy("spi")), "--pin", option)
    assert all(word in message for word in words), message


def test_a_vector_is_not_a_pin(tmp_path):
    message = refusal(tmp_path, as_vector(healthy("8080"), "PORTD"), "--pin", "WR=PORTD")
    assert "8 bits wide, not 1" in message


def test_no_module_lists_them(tmp_path):
    message = glcdsim("run", w.save(tmp_path, w.vcd(healthy("8080"))), status=2).stderr
    assert "--module" in message and "hs12864b03" in message


def test_a_vital_pin_is_never_guessed_away(tmp_path):
    trace = w.rewire(healthy("spi"), SCL=None, SDA=None, CS=None, RST=None)
    assert "no channel was found for A0" in refusal(tmp_path, w.vcd(trace))


@pytest.mark.parametrize("bus, missing, said", [
    ("spi", "CS", "CS is taken as tied low"),
    ("spi", "RST", "RST is taken as tied high"),
    ("8080", "RD", "RD is taken as tied high"),
    ("6800", "WR", "WR is taken as tied low"),
    ("ks0108", "RW", "RW is taken as tied low"),
])
def test_a_missing_pin_is_tied_and_said(tmp_path, bus, missing, said):
    trace = w.rewire(healthy(bus), **{pin: None for pin in w.IDLE[bus] if pin != missing})
    found, picture = play(tmp_path, w.vcd(trace), module=w.MODULES[bus])
    assert picture == w.PICTURE and set(rules(found)) <= {"no-reset"}
    assert said in remarks(found) and said in finding(found, "tied-pin")["message"]


@pytest.mark.parametrize("seed", range(4))
def test_spi_pins_are_inferred_among_decoys(tmp_path, seed):
    chance = random.Random(seed)
    trace = healthy("spi")
    decoys = dict(low=lambda i, row: 0, high=lambda i, row: 1, supply=lambda i, row: int(i > 0),
                  noise=lambda i, row: chance.randrange(2), lamp=lambda i, row: i // 3001 % 2)
    for name, level_of in decoys.items():
        trace = w.with_channel(trace, name, level_of)
    order = chance.sample(trace[0], len(trace[0]))
    label = ["D{}", "{}", "CH{}", "DIN{}"][seed]
    names = {pin: label.format(i) for i, pin in enumerate(order)}
    found = check_healthy(tmp_path, w.vcd(w.rewire(trace, **names)))
    assert all(f" {pin}={names[pin]}" in remarks(found) for pin in SPI)


def test_inference_outlasts_its_survey(tmp_path):
    """The picture comes after more changes than are held in memory to infer from."""
    driver = w.Driver("spi")
    driver.reset()
    driver.send(0, w.INIT)
    driver.draw([[0x55] * 128] * 8)
    frame = [(t - 15000, row) for t, row in driver.rows[3:]]
    rows = driver.rows[:3] + [(15000 + t + n * driver.now, row)
                              for n in range(16) for t, row in frame]
    rows += [(t + 17 * driver.now, row) for t, row in healthy("spi")[1][3:]]
    found, picture = play(tmp_path, w.sr(w.rewire((list(driver.levels), rows), **NUMBERED),
                                         megahertz=10, unit=1))
    assert picture == w.PICTURE and found["counts"]["data_writes"] == 17 * 1024


def test_given_pins_steer_the_inference(tmp_path):
    names, rows = w.rewire(healthy("spi"), **NUMBERED)
    flipped = [(t, row[:3] + "10"[int(row[3])] + row[4]) for t, row in rows]
    check_healthy(tmp_path, w.logic2((names, flipped)), "--pin", "CS=!Channel 3")


def test_inference_without_a_chip_select(tmp_path):
    trace = w.rewire(healthy("spi"), A0="yellow", RST="green", SDA="blue", SCL="brown")
    assert "CS is taken as tied low" in remarks(check_healthy(tmp_path, w.logic2(trace)))


def test_inference_finds_an_a0_that_is_stuck(tmp_path):
    names, rows = w.rewire(healthy("spi"), **NUMBERED)
    found, _ = play(tmp_path, w.logic2((names, [(t, r[:2] + "0" + r[3:]) for t, r in rows])))
    assert "stuck-pin" in rules(found) and 'A0="Channel 2"' in remarks(found)


def test_inference_does_not_need_the_right_driver(tmp_path):
    driver = w.Driver("spi")
    driver.reset()
    driver.send(0, [0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0x8D, 0x14, 0x20, 0x00])
    found, _ = play(tmp_path, w.vcd(w.rewire(driver.trace(), **NUMBERED)))
    assert "wrong-controller" in rules(found)


def test_two_displays_on_one_bus_are_ambiguous(tmp_path):
    driver = w.Driver("spi", CS2=1)
    driver.reset()
    for select in "CS", "CS2":
        driver.send(0, w.INIT, select)
        for page, values in enumerate(w.PAGES):
            driver.send(0, [0xB0 + page, 0x10, 0], select)
            driver.send(1, values if select == "CS" else [0xFF] * 100, select)
    text = w.logic2(w.rewire(driver.trace(), **NUMBERED, CS2="Channel 5"))
    message = refusal(tmp_path, text)
    offered = {choice[-1]: choice for choice in choices(message)}
    assert "ambiguous" in message and {"CS=Channel 3", "CS=Channel 5"} <= set(offered)
    check_healthy(tmp_path, text, *offered["CS=Channel 3"])


def test_noise_is_not_taken_for_a_bus(tmp_path):
    chance = random.Random(1)
    rows = [(100 * i, f"{chance.randrange(32):05b}") for i in range(3000)]
    assert "no channel was found" in refusal(tmp_path, w.vcd((list("01234"), rows)))


def rom_read(driver):
    driver.set(ROM_CS=0)
    for byte in 0x03, 0x03, 0xB7, 0xC0, 0x00, 0x00:
        driver.shift(byte)
    driver.set(SCL=0)
    driver.set(ROM_CS=1)


def test_the_font_rom_shares_the_clock_and_data(tmp_path):
    driver = w.Driver("spi", ROM_CS=1)
    driver.reset()
    driver.set(7000000)
    driver.send(0, w.INIT)
    rom_read(driver)
    driver.draw(w.PAGES)
    log = tmp_path / "log"
    found, picture = play(tmp_path, w.vcd(driver.trace()), "--log", log, module="hj12864-cog-7")
    assert picture == w.PICTURE and rules(found, "error") == []
    assert "ROM_SCLK=SCL ROM_SI=SDA" in remarks(found) and "3B7C0" in log.read_text()


def test_a_capture_of_the_font_rom_alone(tmp_path):
    driver = w.Driver("spi", ROM_CS=1)
    rom_read(driver)
    trace = w.rewire(driver.trace(), ROM_CS="CS#", SCL="CLK", SDA="MOSI")
    found, _ = play(tmp_path, w.vcd(trace), "--pin", "ROM_CS=CS#", "--log", tmp_path / "log",
                    module="hj12864-cog-7")
    assert found["counts"]["commands"] == 0 and "3B7C0" in (tmp_path / "log").read_text()
