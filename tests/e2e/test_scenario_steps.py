"""What each step does, and what its failure says."""

import random

import pytest

from harness import dots, glcdsim, rules
from scenarios import INIT, refusal, run, text, write, write_pbm

BUSES = [("12864g", "spi"), ("12864g", "6800"), ("12864g", "8080"), ("hs12864b03", "parallel")]
KS0108_INIT = ["reset", 'command: "3F C0"']


def noise(width, height, seed=1):
    generator = random.Random(seed)
    return [[generator.getrandbits(1) for _ in range(width)] for _ in range(height)]


@pytest.mark.parametrize("module, bus", BUSES)
def test_draw_image_on_every_bus(tmp_path, module, bus):
    whole, patch = noise(128, 64), noise(40, 13, seed=2)
    write_pbm(tmp_path / "art/whole.pbm", whole)
    write_pbm(tmp_path / "art/patch.pbm", patch)
    run(tmp_path, text(*(KS0108_INIT if bus == "parallel" else INIT), r"draw-image: art\whole.pbm",
                       "draw-image: {file: art/patch.pbm, page: 2, column: 50, invert: true}",
                       "screenshot: out/end.png", module=module, interface=bus), "--strict")
    for y in range(16):
        whole[16 + y][50:90] = [1 - dot for dot in patch[y]] if y < 13 else [0] * 40
    assert dots(tmp_path / "out/end.png") == whole


def test_an_image_that_runs_off_the_ram_is_refused(tmp_path):
    write_pbm(tmp_path / "a.pbm", noise(128, 64))
    assert "columns 5-132" in refusal(tmp_path, text("draw-image: {file: a.pbm, column: 5}"))


def test_draw_image_leaves_the_selection_as_it_was(tmp_path):
    write_pbm(tmp_path / "a.pbm", noise(128, 8))
    run(tmp_path, text("reset", "select: left", "draw-image: a.pbm", "command: 0x3F",
                       "expect-state: {chip: left, display-on: true}",
                       "expect-state: {chip: right, display-on: false}", module="ks0108"))


def test_repeats_groups_and_includes_multiply(tmp_path):
    write(tmp_path / "parts/three.yaml", "steps: [{data: 1}, {include: two.yaml}]")
    write(tmp_path / "parts/two.yaml", "- data: [1, 2]")
    report = run(tmp_path, text(
        "reset", "&six {repeat: {times: 2, steps: [{include: parts/three.yaml}]}}",
        "repeat: {times: 5, steps: [*six, [*six]]}", "repeat: {times: 0, steps: *six}", "[]"))
    assert report["counts"]["data_writes"] == 6 + 5 * 12


def test_delays_add_exactly_and_an_idle_month_is_free(tmp_path):
    before = run(tmp_path, text("reset"))["time_ps"]
    month = "repeat: {times: 720, steps: {delay: 3600s}}"
    after = run(tmp_path, text("reset", month, "delay: 1ps"))
    assert after["time_ps"] - before == 720 * 3600 * 10**12 + 1


@pytest.mark.parametrize("form, line", [
    ("[0xE3,\n  0xE3, 0xE7,\n  0xE3]", 3), ("\n  - 0xE3\n  - 0xE7", 4), ('"E3\n  E3 E7"', 3),
    ("| # E7\n  E3  # not E7 yet\n\n  E3 E7", 5), (">\n  E3\n  E3\n  E7 E3", 5),
    ("E3\n  E3\n  E7", 4),
])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_finding_names_the_line_of_its_byte(tmp_path, form, line, newline):
    part = "- reset\n- command: " + form.replace("\n", "\n  ") + "\n"
    write(tmp_path / "parts/a.yaml", part.replace("\n", newline).encode())
    report = run(tmp_path, text("include: parts/a.yaml"))
    places = {finding["rule"]: finding["where"] for finding in report["findings"]}
    assert places["unknown-command"] == f"parts/a.yaml:{line}"


def test_a_path_that_climbs_is_shortened_unless_it_leaves_a_link(tmp_path):
    write(tmp_path / "a/b/part.yaml", "- include: ../end.yaml")
    write(tmp_path / "a/end.yaml", "- reset: 1ns")
    (tmp_path / "link").symlink_to("a/b")
    for folder, where in ("a/b", "a/end.yaml:1"), ("link", "link/../end.yaml:1"):
        report = run(tmp_path, text(f"include: {folder}/part.yaml"), status=1)
        assert report["findings"][0]["where"] == where


@pytest.mark.parametrize("step, words", [
    ("read-status: {expect: 0x60}", ["gave 40h", "expected 60h (display off"]),
    ("read-status: {expect: 0xFF, mask: 0x20}", ["in the bits 20h"]),
    ("read-data: {expect: [any, 0x12, 0x35]}", ["read 3 of 3 gave 34h", "expected 35h"]),
    ("read-data: {expect: [any, any, any, 0x00]}", ["undefined"]),
    ("read-data: {expect: 0x12}", ["dummy"]),
    ("expect-state: {ev: 27}", ["ev is 26", "expected 27", "s.yaml:5"]),
    ("expect-state: {bias: 1/7}", ["bias is 1/9"]),
    ("expect-state: {ratio: 5.0}", ["ratio is 5.5"]),
    ("expect-state: {v0: 8.8V}", ["v0 is 8.9"]),
    ("expect-state: {power-save: on}", ["power-save is off"]),
    ("expect-ram: 12 35", ["page 0, column 1 is 34h", "expected 35h", "s.yaml:6"]),
    ("expect-ram: {column: 2, data: 00 00}", ["undefined", "2 of 2", "never written"]),
    ("expect-pin: {CS: 0}", ["CS is 1; expected 0"]),
    ("expect-pin: {pin: RST, level: z}", ["RST is 1; expected z"]),
    ("[{pins: {D: 0x5A}}, {expect-pin: {D: 0xA5}}]", ["D is 5Ah; expected A5h"]),
    ("[{pins: {RST: 0}}, wait-ready]", ["RST is not high"]),
    ("expect-image: absent.png", ["missing"]),
])
def test_unmet_expectation_fails_with_its_place(tmp_path, step, words):
    report = run(tmp_path, text(*INIT, "data: 12 34", "command: 10 00", step, interface=8080),
                 status=1)
    [failure] = report["failures"]
    assert failure["where"] == "s.yaml:8"
    assert [word for word in words if word not in f"{failure['message']} {failure['help']}"] == []


def test_met_expectations_pass(tmp_path):
    run(tmp_path, text(
        *INIT, "data: 12 34", "command: 10 00", "read-status: 0x40",
        "read-status: {expect: 0x0F, mask: 0xA0}", "read-data: [any, 0x12, 0x34]",
        "expect-state: {ev: 26, bias: 1/9, ratio: 5.5, v0: 8.9V, column: 3, power-save: off}",
        "expect-state: {ratio: 5, v0: 8.91V}", "expect-ram: [0x12, 0x34, any]", "command: 0xA1",
        "expect-ram: {column: 130, data: 34 12}", "pins: {D: z, A0: x}",
        "expect-pin: {D: z, A0: x, CS: high}", interface=8080))


def test_raw_pins_at_one_time_are_one_event(tmp_path):
    edge = ["pins: {CS: 0, SCL: 0, SDA: 0}", "delay: 1us", "pins: {SDA: 1}", "delay: 0",
            "pins: {SCL: 1}", "delay: 1us"]
    report = run(tmp_path, text("reset", *edge), status=1)
    assert rules(report, "error") == ["tSDH"]


@pytest.mark.parametrize("options, status", [
    ("", 1), (", tolerance: 1", 1), (", tolerance: 2", 0), (", region: [0, 0, 100, 64]", 0),
    (", region: {x: 100}", 1), (", ignore: [100, 5, 2, 1]", 0), (", ignore: [100, 5, 1, 1]", 1),
    (", ignore: [[100, 5, 1, 1], {x: 101, y: 5, width: 1, height: 1}]", 0),
])
def test_expect_image_options(tmp_path, options, status):
    picture = noise(128, 64)
    write_pbm(tmp_path / "sent.pbm", picture)
    picture[5][100] ^= 1
    picture[5][101] ^= 1
    write_pbm(tmp_path / "golden.pbm", picture)
    run(tmp_path, text(*INIT, "draw-image: sent.pbm",
                       f"expect-image: {{file: golden.pbm{options}}}"), status=status)


def test_expected_findings_must_occur(tmp_path):
    [failure] = run(tmp_path, text("reset", expect_findings="tRW"), status=1)["failures"]
    assert failure["where"] == "s.yaml:2" and "tRW" in failure["message"]
    run(tmp_path, text("reset: 1ns", expect_findings="tRW"))
    run(tmp_path, text("reset: 1ns", allow="[tRW, busy]"))
    run(tmp_path, text("reset", "command: 0xE7", strict="true"), status=1)


def test_the_command_line_wins(tmp_path):
    content = text(*INIT, interface="spi", vdd="3.3V", timing="{clock: 16MHz}")
    assert run(tmp_path, content, "--module", "st7567")["module"] == "st7567"
    assert "tSCYC" in rules(run(tmp_path, content, "--vdd", "2.8", status=1))


def test_until_never_lets_an_unchecked_expectation_pass(tmp_path):
    steps = [*INIT, "delay: 2ms", "expect-state: {ev: 1}"]
    report = run(tmp_path, text(*steps, until="1ms"), status=1)
    assert report["time_ps"] == 10**9
    assert "1 expectation unchecked" in report["failures"][0]["message"]
    assert "checked" in run(tmp_path, text(*steps), "--until", "1ms")["remarks"][0]
    cut = [tmp_path / "s.yaml", "--until", "1ms"]
    assert "PASS: 1 unchecked expectation" in glcdsim("run", *cut).stdout
    for command in ["test"], ["run", "--strict"]:
        assert "failure[until]" in glcdsim(*command, *cut, status=1).stdout


def test_a_scenario_that_only_fails_gives_up(tmp_path):
    repeat = "repeat: {times: 9000000, steps: [expect-state: {ev: 1}]}"
    found = run(tmp_path, text(*INIT, repeat), status=1)
    assert found["failure_count"] == 1000 and "gave up" in found["remarks"][0]


@pytest.fixture
def recorded(tmp_path):
    """A capture in which EV is 1 from the start, and 2 from about 10 ms."""
    write(tmp_path / "host.yaml", text("reset", "command: 81 01", "delay: 10ms", "command: 81 02"))
    glcdsim("run", "host.yaml", "--vcd", "bus.vcd", cwd=tmp_path)
    return tmp_path


@pytest.mark.parametrize("steps", [
    [], ["expect-state: {ev: 2}", "expect-state: {ev: 2}"],
    ["delay: 5ms", "expect-state: {ev: 1}"],
    ["expect-state: {ev: 32}", "delay: 5ms", "delay: end", "expect-state: {ev: 2}"],
    ["delay: 1s", "expect-state: {ev: 2}"],
])
def test_a_wrapped_capture_is_played_to_its_end(recorded, steps):
    assert run(recorded, text(*steps, capture="bus.vcd"))["counts"]["commands"] == 4


def test_a_wrapped_capture_stops_at_until(recorded):
    run(recorded, text("expect-state: {ev: 1}", capture="bus.vcd", until="5ms"))


def test_wiring_of_a_wrapped_capture(recorded):
    vcd = (recorded / "bus.vcd").read_text()
    write(recorded / "bus.vcd", vcd.replace(" SCL ", " one ").replace(" SDA ", " two "))
    check = "expect-state: {ev: 2}"
    run(recorded, text(check, capture="bus.vcd", pins="{SCL: one, SDA: two}"))
    run(recorded, text(check, capture="{file: bus.vcd, pins: {SCL: one, SDA: two}}"))
    run(recorded, text(capture="bus.vcd", pins="\n  SCL: one\n  SDA: two\n  A0: !A0",
                       steps="{expect-state: {ev: 32}}"))
    wrong = text(check, capture="bus.vcd", pins="{SCL: three, SDA: two}")
    assert "s.yaml:3" in refusal(recorded, wrong)
    run(recorded, wrong, "--pin", "SCL=one")
    assert "drives the bus" in refusal(recorded, text("reset", capture="bus.vcd"))


@pytest.fixture
def firmware(tmp_path):
    """8051 code that copies P3.2 to P1.0 for ever: MOV C,P3.2; MOV P1.0,C; SJMP 0."""
    record = bytes([6, 0, 0, 0, 0xA2, 0xB2, 0x92, 0x90, 0x80, 0xFA])
    write(tmp_path / "fw.hex", f":{record.hex().upper()}{-sum(record) & 255:02X}\n:00000001FF\n")
    return dict(firmware="fw.hex", mcu=8051, clock="12MHz", buttons="{OK: P3.2}",
                pins="{A0: P1.0, SCL: P1.1, SDA: P1.2, CS: P1.3, RST: P1.4}")


def test_buttons_of_wrapped_firmware(tmp_path, firmware):
    report = run(tmp_path, text(
        "delay: 1ms", "expect-pin: {A0: 1}", "press: ok", "delay: 1ms", "expect-pin: {A0: 0}",
        "release: OK", "delay: 1ms", "expect-pin: {A0: 1}", "press: {button: OK, for: 1ms}",
        "expect-pin: {A0: 0}", "delay: 1ms", "expect-pin: {A0: 1}", **firmware))
    assert 5 * 10**9 <= report["time_ps"] <= 5 * 10**9 + 4 * 10**6
    assert "did you mean 'OK'" in refusal(tmp_path, text("press: OKK", **firmware))


def test_a_failure_beside_firmware_names_the_scenario_s_line(tmp_path, firmware):
    report = run(tmp_path, text("delay: 1ms", "expect-pin: {A0: 0}", **firmware), status=1)
    assert report["failures"][0]["where"] == "s.yaml:9"


def test_wrapped_firmware_with_no_delay_runs_to_its_limit(tmp_path, firmware):
    steps = ["press: OK", "expect-pin: {A0: 0}"]
    assert run(tmp_path, text(*steps, until="3ms", **firmware))["time_ps"] == 3 * 10**9
    assert any("default" in remark for remark in run(tmp_path, text(*steps, **firmware))["remarks"])
