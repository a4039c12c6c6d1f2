"""Options, help, and the commands that only tell things."""

import os
import pty
import re
import subprocess

import pytest

from harness import GLCDSIM, ROOT, glcdsim, report, rules
from sample import INIT, PICTURE, scenario

COMMANDS = ["run", "view", "test", "modules", "channels", "explain", "rom"]
MODULES = ["hs12864g19a", "hs12864tg10b", "12864g", "hj12864-cog-7", "hs12864b03",
           "st7567", "st7565r", "ks0108"]


def on_terminal(*args, **variables):
    reader, writer = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    with subprocess.Popen([GLCDSIM, *args], stdout=writer, stderr=writer, env=environment):
        os.close(writer)
        output = b""
        try:
            while chunk := os.read(reader, 65536):
                output += chunk
        except OSError:  # how Linux ends a terminal
            pass
    os.close(reader)
    return output.decode()


def test_help_names_every_command_and_the_manual_every_option():
    overview = glcdsim("--help").stdout
    manual = (ROOT / "docs/cli.md").read_text("utf-8")
    options = set()
    for command in COMMANDS:
        assert f"\n  {command} " in overview
        text = glcdsim(command, "--help").stdout
        assert text == glcdsim("help", command).stdout
        own = set(re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", text, re.MULTILINE))
        assert set(re.findall(r"--[\w-]+", text.split("Examples:")[1])) <= own
        options |= own
    assert options == set(re.findall(r"^\| (?:`-\w`, )?`(--[\w-]+)", manual, re.MULTILINE))


def test_the_version_is_the_projects():
    version = re.search(r"glcdsim VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert glcdsim("--version").stdout == f"glcdsim {version}\n"


def test_the_program_does_not_need_sdl():
    libraries = subprocess.check_output(["ldd", GLCDSIM], text=True)
    assert "libc" in libraries and "SDL" not in libraries


@pytest.mark.parametrize("words, message", [
    ("", "Usage: glcdsim"),
    ("rnu draw.yaml", "did you mean 'run'?"),
    ("draw.yaml", "glcdsim run draw.yaml"),
    ("--strict run", "a command must come before"),
    ("run", "needs FILE"),
    ("run draw.yaml other.yaml", "`glcdsim test`"),
    ("run draw.yaml --screnshot=a.png", "did you mean '--screenshot'?"),
    ("run draw.yaml -module st7567", "did you mean '--module'?"),
    ("run draw.yaml -vx", "unknown option '-vx'"),
    ("run draw.yaml --jobs 2", "it is for `glcdsim test`"),
    ("run draw.yaml --json", "--json needs a value"),
    ("run draw.yaml --json --strict", "--json needs a value"),
    ("run draw.yaml --json=", "--json needs a value"),
    ("run draw.yaml --json a --json b", "only once"),
    ("run draw.yaml --strict=no", "takes no value"),
    ("run draw.yaml --until 2", "--until: the time '2' has no unit"),
    ("run draw.yaml --clock 16", "16MHz"),
    ("run draw.yaml --pin SCL", "SCL=CLK"),
    ("run draw.yaml --pin SCL=", "SCL=CLK"),
    ("run draw.yaml" + " --pin a=b" * 65, "at most 64"),
    ("run draw.yaml --allow tSDS,colum-offset", "did you mean 'column-offset'?"),
    ("run draw.yaml --on-violation drop", "accept, corrupt"),
    ("run draw.yaml --theme gray-white", "did you mean 'grey-white'?"),
    ("run draw.yaml --module st7576", "valid modules: hs12864g19a"),
    ("run draw.yaml --interface i2c", "valid interfaces: spi, 6800, 8080"),
    ("run draw.yaml --vdd 12", "does not run on 12"),
    ("run draw.yaml --contrast 1.1", "no contrast trimmer"),
    ("run draw.yaml --rom draw.yaml", "draw.yaml"),
    ("run draw.yaml --screenshot a.jpg", ".png or .pbm"),
    ("run draw.yaml --record a.mp4", ".gif"),
    ("run draw.yaml --screenshot a.png --scale 1.5", "whole-number"),
    ("run draw.yaml --json - --log -", "both name standard output"),
    ("run draw.yaml --json a --log ./a", "both name ./a"),
    ("run draw.yaml --screenshot a.png --expect a.png", "both name a.png"),
    ("run draw.yaml --vcd ./draw.yaml", "would replace a file that the run reads"),
    ("run missing.vcd", "missing.vcd"),
    ("run .", "`glcdsim test`"),
    ("test . --shard 3/2", "K/N"),
    ("modules nokia5110", "valid modules"),
    ("explain tSDX", "did you mean 'tSD"),
], ids=lambda value: value[:40])
def test_bad_usage_is_explained_and_writes_nothing(tmp_path, words, message):
    path = scenario(tmp_path)
    before = path.read_bytes()
    result = glcdsim(*words.split(), status=2, cwd=tmp_path)
    assert message in result.stderr
    assert result.stdout == ""
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == before


@pytest.mark.parametrize("content, message", [
    (b"", "empty"),
    (b"\xef\xbb\xbf\r\n\n", "empty"),
    (b"P1\n1 1\n0\n", "--expect"),
    (bytes(range(256)), "not a scenario, a capture or a firmware image"),
], ids=["empty", "blank", "image", "binary"])
def test_input_that_cannot_run_is_named(tmp_path, content, message):
    (tmp_path / "input").write_bytes(content)
    error = glcdsim("run", "input", status=2, cwd=tmp_path).stderr
    assert error.startswith("input: error: ") and message in error


def test_input_is_told_by_content_whatever_its_name(tmp_path):
    path = scenario(tmp_path, name="-odd.vcd")
    glcdsim("run", "--vcd", "wave.yaml", "--", path.name, cwd=tmp_path)
    for file in (path, tmp_path / "wave.yaml"):
        assert report(file, "-m12864g")["counts"]["data_writes"] == 1024
        piped = report("-", "-m", "12864G", input=file.read_text())
        assert piped["counts"]["data_writes"] == 1024


def test_options_override_the_scenario_in_either_spelling(tmp_path):
    found = report("--interface=8080", scenario(tmp_path, "vdd: 3.3V"), "--vdd", "2V8")
    assert (found["interface"], found["vdd_mv"]) == ("8080", 2800)


def test_an_option_without_effect_is_remarked_on(tmp_path):
    found = report(scenario(tmp_path), "--clock", "1MHz", "--deglitch", "5ns", "--pin", "CS=low")
    assert [remark.split()[0] for remark in found["remarks"]] == ["--deglitch", "--clock", "--pin"]


def test_until_stops_at_that_time_and_says_so(tmp_path):
    path = scenario(tmp_path, after=["delay: 1s", "command: [0xAE]"])
    wave = [tmp_path / "wave.vcd", "--module", "12864g"]
    glcdsim("run", path, "--vcd", wave[0])
    assert report(path, "--until", "0.5 s")["time_ps"] == 5 * 10**11
    found = report(*wave, "--until", "0.5 s")
    assert found["time_ps"] == 5 * 10**11 and found["state"][0]["display-on"] == 1
    assert "stopped at 500 ms" in found["remarks"][0]
    found = report(*wave, "--until", "2s")
    assert found["state"][0]["display-on"] == 0 and "stopped" not in str(found["remarks"])


def test_strict_and_allow_decide_the_verdict(tmp_path):
    path = scenario(tmp_path, init=INIT)
    assert rules(report(path, status=0)) == ["display-off"]
    report(path, "--strict", status=1)
    report(path, "--strict", "--allow", "tSDS,DISPLAY_OFF", status=0)
    path = scenario(tmp_path, "timing: {tSDS: 5ns}")
    report(path, "--allow", "tSDH", status=1)
    assert report(path, "--allow", "tsds", status=0)["findings"][0]["allowed"]


def test_the_picture_is_drawn_only_when_no_output_is_asked_for(tmp_path):
    path = scenario(tmp_path)
    lines = glcdsim("run", path).stdout.splitlines()
    rows = [[int(cell in half) for cell in line[1:-1]]
            for line in lines[1:33] for half in ("▀█", "▄█")]
    assert rows == PICTURE
    assert lines[-1].startswith("PASS: no findings; 33 commands, 1024 data writes")
    assert "█" not in glcdsim("run", path, "--json", tmp_path / "out.json").stdout
    assert glcdsim("run", path, "-q").stdout == ""


def test_colour_needs_a_terminal_and_no_objection(tmp_path):
    path = scenario(tmp_path)
    assert "\033[1;32mPASS" in on_terminal("run", path)
    assert "PASS: " in on_terminal("run", path, NO_COLOR="1")
    assert "\033" not in on_terminal("run", path, TERM="dumb") + glcdsim("run", path).stdout
    assert "cannot be written to a terminal" in on_terminal("run", path, "--screenshot", "-")


def test_modules_lists_each_and_gives_its_limits():
    listed = [line.split()[0] for line in glcdsim("modules").stdout.splitlines()[1:9]]
    assert sorted(listed) == sorted(MODULES)
    assert re.search(r"tSCYC +50 ns", glcdsim("modules", "st7567").stdout)
    text = glcdsim("modules", "ST7567", "--vdd", "2.8", "--interface", "spi").stdout
    assert re.search(r"tSCYC +100 ns", text) and "tCYC8" not in text
    assert set(re.search(r"pins:(.*)", text)[1].split()) == {"CS", "RST", "A0", "SCL", "SDA"}
    text = glcdsim("modules", "hs12864b03").stdout
    assert sorted(re.search(r"pins:(.*)", text)[1].split()) == "CS1 CS2 D0..D7 DI E RST RW".split()
    assert re.search(r"fC +50 ns", glcdsim("modules", "hj12864-cog-7").stdout)


def test_explain_lists_the_rules_and_explains_each_kind():
    names = re.findall(r"^  (\S+)", glcdsim("explain").stdout, re.MULTILINE)
    assert names == re.findall(r"^### (.*)", glcdsim("explain", "--markdown").stdout, re.MULTILINE)
    for name in ("tSDS", "tDDR", "fC", "contention", "column-offset", "cannot-tell"):
        assert name in names
        assert re.fullmatch(rf"\w+\[{name}\]: .+\n\n.+\n\nhelp: .+\n",
                            glcdsim("explain", name.upper()).stdout, re.DOTALL)
    assert re.search(r"st7567 +50 ns from 3.3 V, 100 ns from 2.8 V, 200 ns below",
                     glcdsim("explain", "tSCYC").stdout)
