"""The companion library, through the examples in scenarios/library."""

import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

from desktop import Server, Window, needs_window, without_a_desktop
from harness import BUILD, ROOT, dots, report, rules
from pages import fences

SOURCES = ROOT / "scenarios/library"
EXAMPLES = BUILD / "scenarios/library"
PROBE = BUILD / "tests/host_probe"
WINDOW = {"GLCDSIM_WINDOW_MODULE": str(BUILD / "glcdsim-window.so")}

PICTURES = {
    "bit_bang": ("sketch-pad", lambda x, y: x in (0, 127) or y in (0, 63) or (x, y) == (64, 32)),
    "stm32_hal": ("bars", lambda x, y: 64 - y <= (8 * (x // 16) + 5 if x % 16 < 12 else 1)),
    "u8g2_callbacks": ("rings", lambda x, y: ((x - 64) ** 2 + (y - 32) ** 2) // 256 % 2),
}


@pytest.fixture(autouse=True)
def in_a_copy_of_the_goldens(tmp_path, monkeypatch):
    shutil.copytree(SOURCES / "golden", tmp_path / "golden")
    monkeypatch.chdir(tmp_path)


def run(program, *args, status=0, env=None):
    result = subprocess.run([EXAMPLES / program, *args], capture_output=True, encoding="utf-8",
                            timeout=120, env={**without_a_desktop(), **(env or {})})
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.mark.parametrize("example", PICTURES)
def test_each_example_draws_its_picture_with_no_warning(example):
    golden, is_set = PICTURES[example]
    run(example, "--strict", "--expect", f"golden/{golden}.png", "--screenshot", "out.png")
    assert dots("out.png") == [[int(is_set(x, y)) for x in range(128)] for y in range(64)]


def test_a_host_program_works_with_every_sink(tmp_path):
    run("stm32_hal", "--json=r.json", "--junit", "r.xml", "--html", "r.html", "--vcd", "bus.vcd",
        "--log", "bus.log", "--photo", "glass.png", "--record", "glass.gif", "--scale", "2")
    found = json.loads((tmp_path / "r.json").read_text())
    assert found["result"] == "pass" and found["counts"]["data_writes"] == 3 * 1024
    assert len(ElementTree.parse("r.xml").findall(".//testcase")) == 1
    assert "hs12864tg10b" in (tmp_path / "r.html").read_text("utf-8")
    assert "st7567.c:" in (tmp_path / "bus.log").read_text("utf-8")
    assert Image.open("glass.png").width > 256 and Image.open("glass.gif").n_frames > 1
    replay = report("bus.vcd", "--module", "hs12864tg10b", "--expect", "golden/bars.png", status=0)
    assert replay["counts"] == found["counts"]


def test_a_finding_names_the_drivers_line_and_can_be_allowed(tmp_path):
    run("stm32_hal", "--vdd", "1.8", "--json", "r.json", status=1)
    found = json.loads((tmp_path / "r.json").read_text())
    source = (SOURCES / "stm32-hal/st7567.c").read_text().splitlines()
    where, = [f["where"] for f in found["findings"] if f["rule"] == "tSCYC"]
    assert "HAL_SPI_Transmit" in source[int(where.rpartition("st7567.c:")[2]) - 1]
    run("stm32_hal", "--vdd", "1.8", "--allow", ",".join(rules(found, "error")))


def test_a_mismatch_fails_at_its_line_and_only_update_mends_it(tmp_path):
    shutil.copy("golden/bars.png", "golden/bars-inverse.png")
    output = run("stm32_hal", status=1)
    assert "main.c:" in output and "inverted" in output
    assert (tmp_path / "golden/bars-inverse.diff.png").exists()
    run("stm32_hal", "--update")
    assert dots("golden/bars-inverse.png") == dots(SOURCES / "golden/bars-inverse.png")


def test_update_does_not_write_a_picture_that_until_cut_short(tmp_path):
    assert "--until stopped the run" in run("stm32_hal", "--update", "--until", "100ms", status=1)
    assert dots("golden/bars.png") == dots(SOURCES / "golden/bars.png")


def test_an_unreadable_golden_is_bad_input_and_no_report_passes(tmp_path):
    (tmp_path / "golden/bars.png").write_text("not a picture")
    assert "bars.png" in run("stm32_hal", "--json", "r.json", status=2)
    assert json.loads((tmp_path / "r.json").read_text())["result"] == "fail"


def test_a_region_is_compared_alone():
    golden = Image.new("1", (8, 4), 1)
    golden.paste(0, (0, 0, 4, 4))
    golden.save("golden.png")
    assert run(PROBE, "region").startswith("1\n")
    golden.putpixel((7, 3), 0)
    golden.save("golden.png")
    assert run(PROBE, "region", status=1).startswith("0\n")


def test_a_screenshot_is_of_its_moment(tmp_path):
    run(PROBE, "screenshot", "--screenshot", "last.png")
    assert dots("now.pbm")[0] == [1] * 64 + [0] * 64 and dots("last.png")[0] == [0] * 64 + [1] * 64
    (tmp_path / "now.pbm").unlink()
    (tmp_path / "now.pbm").mkdir()
    assert run(PROBE, "screenshot", status=2).startswith("0\n")


def test_a_loop_that_takes_no_time_still_ends():
    assert run(PROBE, "idle", "--until", "3s").startswith("3000 ms")
    assert "stopped after 2 s" in run(PROBE, "idle")


def test_hosts_are_independent():
    assert run(PROBE, "second").startswith("1 0\n")


@pytest.mark.parametrize("args, words", [
    (["--windw"], "did you mean '--window'"), (["--mcu", "8051"], "unknown option '--mcu'"),
    (["stray"], "'stray' is not an option"), (["--vcd"], "needs a value"),
    (["-m", "nonesuch"], "hs12864b03"), (["--interface", "6800"], "spi"),
    (["--json", "/dev/full"], "/dev/full"), (["--help"], "--window")])
def test_bad_usage_is_explained(args, words):
    assert words in run("stm32_hal", *args, status=2)


def test_a_missing_window_points_to_the_pictures():
    output = run("stm32_hal", "--window", status=2, env={"GLCDSIM_WINDOW_MODULE": "./absent.so"})
    assert "absent.so" in output and "--photo" in output


@needs_window
def test_keys_in_the_window_reach_the_program(tmp_path):
    command = [EXAMPLES / "bit_bang", "--window", "--screenshot", "out.png", "--log", "-"]
    with Server() as server, Window(server, command, tmp_path, env=WINDOW) as window:
        window.shows("Right")  # a button, once the program has asked about it
        window.keys("Right")
        window.until(lambda: "data     01  CS2: page 4, column 1 " in window.output(), "a new dot")
        assert window.quit() == 0, window.output()
    picture = dots("out.png")
    assert picture[32][65] == 1 and picture[33][64] == 0


def test_the_manuals_ports_are_those_of_the_examples():
    ports = fences("docs/library.md", "test_the_manuals_ports_are_those_of_the_examples")
    files = ["bit-bang/board.h", "stm32-hal/main.h", "u8g2/port.c"]
    assert len(ports) == len(files)
    for port, file in zip(ports, files):
        lines = (SOURCES / file).read_text().splitlines(keepends=True)
        assert "".join(line for line in lines if "clang-format" not in line).endswith(port.text)
