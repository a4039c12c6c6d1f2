"""The examples in scenarios/firmware/avr, built and run as their page says."""

import shutil
import subprocess

import pytest
from avr_tools import UNO, UNO_WIRES, needs_avr, pins
from harness import ROOT, glcdsim, report, rules

pytestmark = needs_avr

BENCH = ["--module", "hs12864tg10b", "--clock", "16MHz", *pins(**UNO_WIRES)]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples") / "avr"
    shutil.copytree(ROOT / "scenarios/firmware/avr", folder, ignore=shutil.ignore_patterns("build"))
    subprocess.run(["make", "-s", "-C", folder], check=True)
    return folder / "build"


def test_all_pass_side_by_side_with_no_warning(built):
    assert "6 passed" in glcdsim("test", built, "--strict", "--jobs", 4).stdout


def test_hex_and_elf_give_the_same_waveform(built):
    waves = [glcdsim("run", built / name, *BENCH, "--mcu", "atmega328p", "--until", "12ms",
                     "--vcd", "-").stdout.split("$enddefinitions")[1]
             for name in ("hardware_spi.hex", "hardware_spi.elf")]
    assert waves[0] == waves[1] and len(waves[0]) > 100000


@pytest.mark.parametrize("name, rule, statement", [
    ("early_cs", "partial-byte", "PORTB |= LCD_CS;"),
    ("early_a0", "a0-mid-byte", "PORTB |= LCD_A0;"),
])
def test_haste_is_blamed_on_its_line(built, name, rule, statement):
    found = report(built / f"{name}.elf", *BENCH, "--until", "10ms", "--strict", status=1)
    assert rules(found) == [rule]
    source = [line.strip() for line in (built.parent / f"{name}.c").read_text().splitlines()]
    (finding,) = [f for f in found["findings"] if f["rule"] == rule]
    assert finding["where"].startswith(f"{name}.c:{source.index(statement) + 1} in hasty_command")


def test_the_ks0108_is_polled_and_read_back(built):
    assert report(built / "ks0108.yaml")["counts"]["data_reads"] == 2 * 256


def test_the_menu_speaks_on_its_serial_port(built):
    assert glcdsim("run", built / "menu.yaml", "--uart", "-").stdout == "BEEPER on\n"


def test_a_run_with_no_limit_stops_at_the_default_and_says_so(built):
    assert report(built / "hardware_spi.elf", *UNO)["time_ps"] == 2 * 10**12
    said = glcdsim("run", built / "hardware_spi.elf", *UNO).stdout
    assert "stopped after 2 s" in said and "16 MHz" in said
