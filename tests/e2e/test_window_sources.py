"""The window with each kind of source: files that change, pipes, firmware and host programs."""

import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from desktop import VIEW, Server, Window, needs_window, without_a_desktop
from harness import BUILD, GLCDSIM, ROOT, cmake_option, dots, glcdsim, plain_build_only

pytestmark = needs_window

CARD = ROOT / "scenarios/bring-up/12864g-spi.yaml"
COUNTER = [BUILD / "tests/live_counter", BUILD / "glcdsim-window.so"]
MENU = ("--module hs12864tg10b --clock 16MHz --pin SCL=D13 --pin SDA=D11 --pin CS=D10 --pin A0=D9 "
        "--pin RST=D8 --button up=D2:Up --button down=D3:Down --button ok=D4").split()


@pytest.fixture(scope="module")
def server():
    with Server() as started:
        yield started


@pytest.fixture
def view(server, tmp_path):
    return lambda *words, **options: Window(server, [GLCDSIM, "view", *words], tmp_path, **options)


def scenario(*steps):
    return "version: 1\nmodule: 12864g\nsteps:\n" + "".join(f"  - {step}\n" for step in steps)


def ram(grab):
    """Columns 0 to 127 as the RAM panel shows them; None until it has been painted."""
    title = grab.find("Display RAM")
    if not title:
        return None
    box = (title[0] - 60, title[1] + 14, 1280, title[1] + 235)
    panel = grab.image.crop(box)
    left, top, _, _ = grab.colour_box("accent", box)
    return [[int(panel.getpixel((left + 2 + 3 * x, top + 2 + 3 * y))[1] > 160) for x in range(128)]
            for y in range(64)]


def test_it_reloads_and_survives_a_broken_edit(view, tmp_path):
    main, part = tmp_path / "main.yaml", tmp_path / "part.yaml"
    main.write_text(scenario("reset: 10us", "include: part.yaml"))
    part.write_text("- command: 0x45\n")
    with view("main.yaml") as window:
        window.shows("start line 5")
        part.write_text("- command: 0x46\n")
        window.shows("start line 6", "Reloaded")

        part.write_text("- command: 0x47\n- comand: 0xAF\n")
        window.shows("part.yaml:2", "Save the file to try again.", "start line 6")
        (tmp_path / "new").write_text("- command: 0x48\n")
        (tmp_path / "new").rename(part)
        window.shows("start line 8", without=["Save the file"])

        main.unlink()
        window.shows("Save the file to try again.", "start line 8")
        assert window.quit() == 2
        assert "part.yaml:2" in window.output()


def test_a_reload_while_paused_keeps_the_moment(view, tmp_path):
    path = tmp_path / "case.yaml"
    path.write_text(scenario('command: "41 42 43"', "delay: 1s"))
    with view(path, "--paused") as window:
        window.keys("Right", "Right")
        window.shows("start line 2")
        path.write_text(scenario('command: "45 46 47"', "delay: 1s"))
        window.shows("start line 6", "Paused", without=["start line 7"])


def test_outputs_and_status_are_those_of_run_even_if_closed_early(view, tmp_path):
    def outputs(prefix):
        return [word for option, ending in [("json", "json"), ("vcd", "vcd"), ("screenshot", "pbm"),
                                            ("log", "txt"), ("photo", "png")]
                for word in (f"--{option}", f"{prefix}.{ending}")]
    judged = [CARD, "--expect", ROOT / "scenarios/golden/blank.png"]
    shutil.copy(judged[2], tmp_path)
    judged[2] = "blank.png"
    glcdsim("run", *judged, *outputs("run"), status=1, cwd=tmp_path)
    with view(*judged, *outputs("view"), "--paused") as window:
        window.keys("Right")
        window.shows("pin reset")
        assert window.quit() == 1
    for made in tmp_path.glob("run.*"):
        assert made.read_bytes() == made.with_stem("view").read_bytes(), made.name


def test_a_pipe_can_stall_step_back_and_be_left(view, tmp_path):
    (tmp_path / "case.yaml").write_text(scenario(
        f"include: {ROOT}/scenarios/parts/init.yaml", 'command: "41 42"', "delay: 1ms",
        "command: 0xE3"))
    trace = glcdsim("run", "case.yaml", "--vcd", "-", cwd=tmp_path).stdout
    with view("-", "--module", "12864g", "--json", "out.json", stdin=subprocess.PIPE) as window:
        window.process.stdin.write(trace.encode())
        window.process.stdin.flush()
        window.shows("standard input", "Waiting", "start line 2")
        window.keys("Home")
        window.shows("None yet")
        window.keys("End", "r")
        window.shows("This input cannot be read again", "start line 2")
        assert window.quit() == 0
        window.process.stdin.close()
    assert json.loads((tmp_path / "out.json").read_text())["counts"]["data_writes"] == 1024


@plain_build_only
def test_it_answers_in_bounded_memory_while_the_source_cannot_keep_up(view, tmp_path):
    """Asked for 100 times a 20 MHz bus, no machine keeps up. 250 ms are 10 million pin changes
    and 600,000 bytes, which would take 270 MB to keep."""
    (tmp_path / "case.yaml").write_text(scenario(
        "reset: 10us", "timing: {clock: 20MHz}",
        "repeat: {times: 9000, steps: [{command: \"10 00\"}, {data: {bytes: 0x55, times: 128}}]}"))
    with view("case.yaml", "--speed", "100", "--until", "250ms") as window:
        window.keys("h")
        window.shows("Step by a byte")
        window.keys("h")
        window.shows("Ended")
        status = Path(f"/proc/{window.process.pid}/status").read_text()
        assert int(re.search(r"VmHWM:\s+(\d+)", status)[1]) < 150_000


def test_a_finding_from_before_the_history_is_reached_by_running_again(view, tmp_path):
    (tmp_path / "case.yaml").write_text(scenario(
        "reset: 10us", "timing: {tDS8: 5ns}", "command: 0x45", "timing: default",
        "data: {bytes: [0x55, 0xAA, 0x0F], times: 80000}", "command: 0x46").replace(
            "12864g", "12864g\ninterface: 8080").replace("12864g", "st7567"))
    with view("case.yaml") as window:
        window.shows("Ended", "start line 6")
        window.click("tDS8")
        window.shows("tDS8 is 5 ns", "start line 5", "pin reset")


def make_menu(folder):
    if not cmake_option("GLCDSIM_AVR") or not shutil.which("avr-gcc"):
        pytest.skip("needs simavr and avr-gcc")
    if not (folder / "Makefile").exists():
        shutil.copytree(ROOT / "scenarios/firmware/avr", folder, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("build"))
    subprocess.run(["make", "-s", "build/menu.elf", "build/menu.yaml"], cwd=folder, check=True)


def test_a_scenario_with_firmware_restarts_in_the_middle_of_a_step(view, tmp_path):
    make_menu(tmp_path)
    with view("build/menu.yaml", "--paused") as window:
        window.keys("Next")
        window.shows("128 bytes")
        window.keys("r")
        window.shows("None yet")
        window.keys("End")
        window.shows("Passed")


def test_keys_press_the_buttons_of_firmware_that_reloads_when_rebuilt(view, tmp_path):
    def golden(name):
        wanted = dots(ROOT / f"scenarios/firmware/avr/golden/{name}.png")
        return lambda grab: ram(grab) == wanted
    make_menu(tmp_path)
    with view("build/menu.elf", *MENU) as window:
        window.sees(golden("menu_start"), "the menu")
        window.keys("Down")
        window.sees(lambda grab: ram(grab)[32][100], "the bar on the second line")
        window.keys("1")
        window.sees(golden("menu_beeper_on"), "the beeper on")
        window.until(lambda: "BEEPER on" in window.output(), "the serial output")
        window.shows("real time")

        window.keys("Home", "Next", "Next")
        window.sees(golden("menu_start"), "the menu before the presses")
        window.keys("End", "space", "ctrl+Up")
        window.shows("2×")
        window.click("ok")
        window.until(lambda: "BEEPER off" in window.output(), "a click on a button")

        source = tmp_path / "menu.c"
        source.write_text(source.read_text().replace("selected;\n", "selected = 2;\n", 1))
        make_menu(tmp_path)
        window.sees(lambda grab: ram(grab)[48][100], "the bar on the third line")
        assert window.quit() == 0
        assert "when the window was closed" in window.output()

    refused = glcdsim("view", "build/menu.elf", *MENU, "--button", "x=D5:Nokey", status=2,
                      cwd=tmp_path, env=window.server.env)
    assert "no key named 'Nokey'" in refused.stderr


def test_a_host_program_gets_the_same_window(server, tmp_path):
    with Window(server, COUNTER, tmp_path) as window:
        window.shows("counter", "Playing", "Right", "V0 8.91 V")
        window.keys("Right", "Right", "Right")
        window.shows("3 bytes: page 0, columns 0–2")
        window.keys("Left", "Left")
        window.shows("2 bytes: page 0, columns 0–1", "Paused")
        window.keys("ctrl+Right")
        window.shows("3 bytes", "Paused")
        assert window.quit() == 0
        assert "count 3" in window.output() and "count 4" not in window.output()


def test_a_host_program_is_held_to_real_time(server, tmp_path):
    with Window(server, [*COUNTER, 1], tmp_path) as window:
        window.shows("Ended")
        assert float(re.search(r"took (\S+)", window.output())[1]) > 0.9


def wake_ups(process):
    return sum(int(re.search(r"^voluntary_ctxt_switches:\s+(\d+)", path.read_text(), re.M)[1])
               for path in Path(f"/proc/{process.pid}/task").glob("*/status"))


def cpu_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@pytest.mark.parametrize("options, state", [([], "Ended"), (["--paused"], "Paused")])
def test_it_idles(view, options, state):
    """Painting 60 times a second would wake it hundreds of times, and a loop that spins would
    never sleep. A busy machine can only delay the quiet spell that this waits for."""
    def quiet():
        before, used = wake_ups(window.process), cpu_seconds(window.process)
        time.sleep(0.6)
        return 0 < wake_ups(window.process) - before <= 4 and cpu_seconds(window.process) == used
    with view(CARD, *options) as window:
        window.shows(state)
        window.until(quiet, "it idle")


@pytest.mark.parametrize("display", [{}, {"DISPLAY": ""}, {"DISPLAY": "not a display"}])
def test_without_a_display_it_points_to_photo(display):
    env = {**without_a_desktop(), **display}
    result = glcdsim("view", CARD, status=2, env=env)
    assert "no display" in result.stderr and "--photo" in result.stderr
    host = subprocess.run(COUNTER, env=env, capture_output=True, text=True, timeout=60)
    assert host.returncode == 2 and "no display" in host.stderr


def test_bad_input_opens_no_window(server, tmp_path):
    result = glcdsim("view", tmp_path / "missing.yaml", status=2, env=server.env)
    assert "missing.yaml" in result.stderr


def test_glcdsim_needs_neither_sdl_nor_the_window(tmp_path):
    def view_from_copy():
        result = subprocess.run([tmp_path / "glcdsim", "view", CARD], env=without_a_desktop(),
                                capture_output=True, text=True, timeout=60)
        assert result.returncode == 2 and "--photo" in result.stderr
        return result.stderr
    assert b"libSDL2" not in GLCDSIM.read_bytes()
    shutil.copy(GLCDSIM, tmp_path)
    assert "glcdsim-view: No such file" in view_from_copy()

    without_sdl = tmp_path / VIEW.name
    without_sdl.write_bytes(VIEW.read_bytes().replace(b"libSDL2-2.0.so", b"libNONE-2.0.so"))
    without_sdl.chmod(0o755)
    assert "needs the SDL2 library" in view_from_copy()
