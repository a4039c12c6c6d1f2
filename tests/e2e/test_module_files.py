"""Users' own modules."""

import pytest

from harness import dots, glcdsim, rules
from scenarios import INIT, run, text, write, write_pbm

PICTURE = [[int(x < 3 * y or (x * y) % 7 == 0) for x in range(128)] for y in range(64)]


def on_panel(folder, panel, *steps, status=0, **keys):
    write(folder / "panels/mine.yaml", panel)
    write_pbm(folder / "picture.pbm", PICTURE)
    return run(folder, text(*steps, "screenshot: end.png", module="panels/mine.yaml", **keys),
               status=status)


def test_first_column_and_size_choose_the_window(tmp_path):
    report = on_panel(tmp_path, "base: st7565r\nwidth: 96\nfirst-column: 18", *INIT,
                      "draw-image: {file: picture.pbm, column: 0}")
    assert report["module"] == "mine"
    assert dots(tmp_path / "end.png") == [row[18:114] for row in PICTURE]


@pytest.mark.parametrize("duty", ["1/33", "1/65"])
def test_a_low_panel_shows_the_first_pages(tmp_path, duty):
    on_panel(tmp_path, f"base: st7565r\nheight: 32\nduty: {duty}", *INIT, "draw-image: picture.pbm")
    assert dots(tmp_path / "end.png") == PICTURE[:32]


@pytest.mark.parametrize("mx", [0, 1])
@pytest.mark.parametrize("my", [0, 1])
def test_scan_directions_say_what_is_upright(tmp_path, mx, my):
    panel = f"base: st7567\nmx: {mx}\nmy: {my}\nfirst-column: 2"
    on_panel(tmp_path, panel, *INIT, f"command: A{mx} C{8 * my}", "draw-image: picture.pbm",
             strict="true")
    assert dots(tmp_path / "end.png") == PICTURE
    on_panel(tmp_path, panel, *INIT, f"command: A{mx} C{8 - 8 * my}", "draw-image: picture.pbm",
             expect_findings="mirrored")
    assert dots(tmp_path / "end.png") == PICTURE[::-1]


def test_assumed_start_up_suits_the_panel(tmp_path):
    on_panel(tmp_path, "base: hs12864tg10b\nmx: 1\nmy: 0\nnominal-v0: 11V",
             "draw-image: picture.pbm", "expect-state: {v0: 11V}", assume_init="on", strict="on")
    assert dots(tmp_path / "end.png") == PICTURE


@pytest.mark.parametrize("v0, found", [("8.9V", []), ("10V", ["contrast-low"]), ("none", []),
                                       ("7.5V", ["contrast-high"])])
def test_nominal_v0_judges_contrast(tmp_path, v0, found):
    report = on_panel(tmp_path, f"base: 12864g\nnominal-v0: {v0}", *INIT, "draw-image: picture.pbm")
    assert rules(report) == found


def test_timing_limits_replace_the_chip_s(tmp_path):
    panel = "base: 12864g\ninterface: 8080\ntiming: {tDS: 100ns}"
    on_panel(tmp_path, panel, *INIT)
    [finding] = [f for f in on_panel(tmp_path, panel, *INIT, timing="{tDS8: 99ns}",
                                     status=1)["findings"] if f["severity"] == "error"]
    assert (finding["rule"], finding["limit_ps"]) == ("tDS8", 100_000)


@pytest.mark.parametrize("wrap, ram", [("true", "{column: 0, data: 0x22}"),
                                       ("false", "{column: 131, data: 0x22}")])
def test_column_wrap(tmp_path, wrap, ram):
    on_panel(tmp_path, f"base: st7565r\ncolumn-wrap: {wrap}", "reset", "command: 18 03",
             "data: 11 22", f"expect-ram: {ram}")


@pytest.mark.parametrize("inverted, status", [("true", "0x60"), ("false", "0x20")])
def test_status_polarity(tmp_path, inverted, status):
    on_panel(tmp_path, f"base: st7565r\nstatus-mx-inverted: {inverted}", "reset",
             f"read-status: {status}", interface=6800)


@pytest.mark.parametrize("clock, busy", [("50kHz", True), ("1MHz", False)])
def test_busy_clock(tmp_path, clock, busy):
    report = on_panel(tmp_path, f"base: ks0108\nbusy-clock: {clock}", "reset", "command: 40 B8 40",
                      timing="{clock: 100kHz}")
    assert ("busy" in rules(report)) == busy


def test_a_module_file_as_people_save_it(tmp_path):
    write(tmp_path / "面板.YML", "BASE: KS0108 # 面板\r\nWidth: 192\r\nCS_Active: HIGH\r\n"
          "Dot-Size: 0.4 MM\r\ncolors: {background: '#fFeE00', dot: 0x101010}\r\n".encode("gbk"))
    assert "192" in glcdsim("modules", tmp_path / "面板.YML").stdout


@pytest.mark.parametrize("content, place, words", [
    ("width: 128", "1:1", "needs a 'base'"),
    ("base: st7567\nwidht: 128", "2:1", "did you mean 'width'"),
    ("base: st7567\nversion: 2", "2:10", "version"),
    ("base: st7567\nwidth: 133", "2:8", "132"),
    ("base: st7567\nwidth: 0", "2:8", "between"),
    ("base: st7567\nheight: 65", "2:9", "64"),
    ("base: st7567\nfirst-column: 5", "2:15", "past the chip's last"),
    ("base: st7567\nduty: 1/33", "2:7", "drives 32 rows"),
    ("base: st7567\nduty: 1/53\nheight: 32", "2:7", "1/55"),
    ("base: st7567\nduty: 1/64", "2:7", "icon line"),
    ("base: ks0108\nwidth: 100", "2:8", "64, 128 or 192"),
    ("base: ks0108\nmx: 1", "2:5", "does not apply"),
    ("base: st7567\nbusy-clock: 1MHz", "2:13", "does not apply"),
    ("base: ks0108\nbusy-clock: 1Hz", "2:13", "10 kHz"),
    ("base: st7567\nnominal-v0: 50V", "2:13", "16 V"),
    ("base: st7567\nresponse-time: 0", "2:16", "1 ms"),
    ("base: st7567\ntiming: {tSCYC: 100}", "2:17", "unit"),
    ("base: st7567\ntiming: {tEWH: 1us}", "2:10", "another bus"),
    ("base: st7567\ntiming: {tSCYC: 1000s}", "2:17", "at most"),
    ("base: st7567\ndot-size: 0.5", "2:11", "unit"),
    ("base: st7567\ndot-size: 1mm\ndot-pitch: 0.5mm", "2:11", "larger than its pitch"),
    ("base: st7567\ncolours:\n  dot: #000000\n  background: '#FFFFFF'", "3:7", "quotes"),
    ("base: hs12864g19a\ninterface: 8080", "2:12", "spi"),
    ("module: st7567", "1:9", "'base'"),
])
def test_mistake_is_placed_and_explained(tmp_path, content, place, words):
    write(tmp_path / "m.yaml", content)
    message = glcdsim("modules", "m.yaml", cwd=tmp_path, status=2).stderr
    assert f"m.yaml:{place}:" in message and words in message


@pytest.mark.parametrize("guess, key", [("mirror-x", "mx"), ("COM_direction", "my"),
                                        ("size", "width")])
def test_a_guessed_key_leads_to_the_right_one(tmp_path, guess, key):
    path = write(tmp_path / "m.yaml", f"base: st7567\n{guess}: 1")
    assert f"did you mean '{key}'?" in glcdsim("modules", path, status=2).stderr
