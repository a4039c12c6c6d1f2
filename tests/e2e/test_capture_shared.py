"""Traces of real drivers, and files from real tools."""

import json
import random

import pytest

import waveforms as w
from capture_checks import play
from harness import SHARED, dots, glcdsim, needs_shared, report, rules

pytestmark = needs_shared

INDEX = SHARED / "traces" / "index.json"
TRACES = json.loads(INDEX.read_text()) if INDEX.exists() else []
FILES = sorted(path for path in SHARED.glob("formats/*") if path.suffix in (".vcd", ".sr", ".csv"))
OTHER_NAMES = dict(SCL="SCK", SDA="MOSI", A0="D/C", RST="RESET", CS="CS#", DI="RS", RW="R/W",
                   E="EN", CS1="nCS1", CS2="nCS2", WR="/WR", RD="/RD",
                   **{pin: "DB" + pin[1] for pin in w.DATA_PINS})


def trace_file(trace, suffix):
    return SHARED / "traces" / (trace["name"] + suffix)


@pytest.mark.parametrize("trace", TRACES, ids=[trace["name"] for trace in TRACES])
def test_a_drivers_trace_gives_its_picture_counts_and_errors(tmp_path, trace):
    found = report(trace_file(trace, ".vcd"), "--module", trace["module"], "--screenshot",
                   tmp_path / "shot.png", status=int(bool(trace["errors"])))
    assert dots(tmp_path / "shot.png") == dots(trace_file(trace, ".pbm"))
    assert found["interface"] == (trace["interface"] or "parallel")
    assert found["counts"]["commands"] == trace["command_bytes"]
    assert found["counts"]["data_writes"] == trace["data_bytes"]
    assert rules(found, "error") == sorted(trace["errors"])


@pytest.mark.parametrize("trace", TRACES, ids=[trace["name"] for trace in TRACES])
def test_it_gives_the_same_picture_in_every_format(tmp_path, trace):
    """Every other format of an SPI trace has channels that are only numbered."""
    original = w.parse_vcd(trace_file(trace, ".vcd").read_text())
    order = random.Random(trace["name"]).sample(original[0], len(original[0]))
    renamed = w.rewire(original, **{pin: OTHER_NAMES[pin] for pin in order})
    numbered = [f"Channel {i}" for i in range(len(order))], renamed[1]
    expected = dots(trace_file(trace, ".pbm"))
    for i, write in enumerate([w.logic1, w.logic2, w.dsview, w.ikalogic, w.sigrok_csv, w.sr]):
        content = write(numbered if i % 2 and trace["interface"] == "spi" else renamed)
        found, picture = play(tmp_path, content, module=trace["module"])
        assert picture == expected, write.__name__
        assert found["counts"]["data_writes"] == trace["data_bytes"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_channels_opens_every_real_file(path):
    text = glcdsim("channels", path).stdout
    assert " edges, " in text and "cut off" not in text


@pytest.mark.parametrize("name, rate", [
    ("sr_rate_mHz.sr", "2 MHz"), ("sigrok.vcd", "8 MHz"), ("sigrok072_default.csv", "16 MHz"),
    ("ikalogic_scanaplus.csv", "100 MHz"), ("sr_no_samplerate.sr", "not in the file"),
    ("icarus.vcd", "none"),
])
def test_real_files_sample_rates(name, rate):
    assert f"sample rate: {rate}" in glcdsim("channels", SHARED / "formats" / name).stdout


def test_an_oled_capture_is_diagnosed_as_another_controllers():
    found = report(SHARED / "formats" / "ssd1306-spi.sr", "--module", "hs12864tg10b")
    assert found["diagnosis"]["rule"] == "wrong-controller"
