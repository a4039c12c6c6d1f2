"""Scenarios as people save and mistype them."""

import codecs

import pytest

from harness import glcdsim
from scenarios import refusal, run, text, write

CLEAN = """\
version: 1
name: 对比度测试
module: 12864g  # 模块
interface: spi
vdd: 3.3V
steps:
  - reset: 10us
  - command: [0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0xAF]
  - delay: 5ms
  - timing: {tSDS: 19ns}
  - data: [0xFF]
  - expect-state: {display-on: true}
expect-findings: [tSDS]
"""
BYTES = "[0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0xAF]"
VARIANTS = {
    "bom": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "gbk": CLEAN.encode("gbk"),
    "gbk-mu": CLEAN.replace("10us", "10μs").replace("\n", "\r\n").encode("gbk"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "capitals": CLEAN.upper().encode(),
    "small-letters": CLEAN.lower().encode(),
    "underscores": CLEAN.replace("expect-", "expect_").encode(),
    "units": CLEAN.replace("10us", "10 µs").replace("5ms", "0.005 s").encode(),
    "closing-marker": (CLEAN + "---\n").encode(),
    **{form: CLEAN.replace(BYTES, form).encode() for form in (
        "[A2h, 0A0h, C8H, 2Fh, 25h, 81h, 1Ah, AFh]", '"A2 A0 C8 2F 25 81 1A AF"',
        "a2 a0 c8 2f 25 81 1a af", '"A2A0C82F25811AAF"', '"0xA2, 0xA0, C8h 2F 25 81 1A 0xAF"',
        '[0b10100010, 160, C8, ["2F 25", "81"], 0x1a, 175]', "{bytes: A2 A0 C8 2F 25 81 1A AF}")},
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_variant_gives_the_same_report(tmp_path, variant):
    clean = run(tmp_path, CLEAN)
    assert clean["name"] == "对比度测试" and clean["counts"]["commands"] == 8
    assert run(tmp_path, VARIANTS[variant]) == clean


def test_a_scenario_is_known_by_its_content(tmp_path):
    for content in CLEAN, "# a long preamble\n" * 2000 + CLEAN, '{"module": "12864g", "steps": []}':
        result = glcdsim("run", "-", input=content, status=None)
        assert result.returncode == 0 or "has no steps" in result.stderr, result.stderr


@pytest.mark.parametrize("form, ram", [
    ("[16, 255, 9]", "10 FF 09"), ('"16 25 9"', "16 25 09"), ("16 25", "16 25"),
    ('"0B12"', "0B 12"), ("1, 16", "01 10"), ("0b10", "02"),
    ('"0b10101111 1"', "AF 01"), ("[08, 09]", "08 09"),
    ("{bytes: [1, 2], times: 2}", "01 02 01 02"), ("|\n      01 02  # FF\n      03", "01 02 03"),
])
def test_data_bytes(tmp_path, form, ram):
    report = run(tmp_path, text("reset", f"data: {form}", f'expect-ram: "{ram}"'))
    assert report["counts"]["data_writes"] == len(ram.split())


@pytest.mark.parametrize("content, place, words", [
    (text("comand: 0xAF"), "3:5", ["unknown step", "did you mean 'command'"]),
    ("modul: 12864g\nsteps: [reset]", "1:1", ["did you mean 'module'"]),
    (text("repeat: {tims: 2, steps: [reset]}"), "3:14", ["did you mean 'times'"]),
    (text("reset", timing="{clok: 1MHz}"), "2:10", ["did you mean 'clock'"]),
    (text("pins: {SCLL: 1}"), "3:12", ["SCL"]),
    (text("reset", module="12864x"), "1:9", ["12864g"]),
    (text("reset", module="hs12864g19a", interface=8080), "2:12", ["spi"]),
    (text("reset", vdd="12V"), "2:6", ["12 V"]),
    (text("reset", expect_findings="[tSDX]"), "2:19", ["did you mean"]),
    (text("delay: 5"), "3:12", ["unit"]),
    (text("delay:5ms"), "3:5", ["space after the colon"]),
    (text("delay： 5ms"), "3:5", ["full-width"]),
    (text("data: [1, 256]"), "3:15", ["256", "255"]),
    (text("data: 0x100"), "3:11", ["255"]),
    (text('data: "00 1FF"'), "3:11", ["1FF", "255"]),
    (text("data: |\n      00\n      GG"), "5", ["GG"]),
    (text("data: [-1]"), "3:12", ["255"]),
    (text("command: [0xB0, 10]"), "3:21", ["0x10", "0x0A"]),
    (text("command: 40"), "3:14", ["0x40", "0x28"]),
    (text("data: [FF, 10]"), "3:16", ["0x10", "0x0A"]),
    (text("command: 0xB0, 10"), "3:14", ["0x10", "0x0A"]),
    (text('data: "0b10"'), "3:11", ["one number, or several"]),
    (text("data: 0055"), "3:11", ["one number, or several"]),
    (text("data: “AF”"), "3:11", ["curly quotes"]),
    (text("data: [0x01，0x02]"), "3:12", ["full-width comma"]),
    ("module:\xa012864g\nsteps: [reset]", "2:6", ["no-break space"]),
    ("```yaml\n" + text("reset"), "1:1", ["remove the ```"]),
    (text("command: 8120"), "3:14", ["in quotes"]),
    (text("pins: {CS:0}"), "3:12", ["space after the colon"]),
    (text("expect-findings: [tRW]"), "3:5", ["not a step"]),
    ("%TAG !a! b\n---\n" + text("reset"), "1:1", ["%TAG"]),
    (text("command:"), "3:13", ["needs"]),
    (text("read-data: 4", interface=8080), "4:16", ["count"]),
    (text("read-status"), "3:5", ["write-only"]),
    (text("select: left"), "3:13", ["KS0108"]),
    (text("select: middle", module="ks0108"), "3:13", ["left, right"]),
    (text("expect-state: {ev: 1}", module="ks0108"), "3:24", ["has no 'ev'"]),
    (text("expect-ram: {column: 131, data: 00 00}"), "3:37", ["past the last column"]),
    (text("expect-image: {file: a.png, region: [100, 0, 29, 8]}"), "3:50", ["128 x 64"]),
    (text("screenshot: s.yaml"), "3:17", [".png"]),
    (text("draw-image: absent.png"), "3:17", ["absent.png"]),
    (text("press: OK"), "3:12", ["buttons"]),
    (text("reset", clock="1MHz"), "2:8", ["timing"]),
    (text("reset", vdd="3.3V", VDD="3V"), "3:1", ["duplicate key", "line 2"]),
    (text("pins: {CS: 0, CS: 1}"), "3:19", ["duplicate key"]),
    (text("expect-state: {all-on: 0, all_on: 1}"), "3:31", ["duplicate key"]),
    (text("reset: 1us\n    delay: 1ms"), "4:5", ["'-' of its own"]),
    ("module: 12864g\nsteps:\n\t- reset\n", "3:1", ["tab"]),
    ("module: 12864g\nsteps:\n  - reset\n\t- reset\n", "4:1", ["tab"]),
    (text("data: [1, 2", "reset"), "5:1", ["YAML", "from line 3"]),
    (text("data: *nothing"), "3:11", ["anchor"]),
    (text("&self [*self]"), "3:12", ["its own anchor"]),
    (text('data: "\\0"'), "3:11", ["NUL"]),
    (text("reset") + "---\n" + text("reset"), "5:1", ["second YAML document"]),
    (text("reset", version=2, hologram=1), "2:10", ["version"]),
    ("steps: [reset]", "1:1", ["no module"]),
    ("module: 12864g", "1:1", ["no steps"]),
    ("- reset", "1:1", ["list of steps"]),
    ("base: st7567", "1:1", ["module file"]),
    (text("include: s.yaml"), "3:14", ["include cycle"]),
    (text("include: ."), "3:14", ["not an ordinary file"]),
])
def test_mistake_is_placed_and_explained(tmp_path, content, place, words):
    message = refusal(tmp_path, content)
    assert f"s.yaml:{place}:" in message
    assert [word for word in words if word not in message] == [], message


def test_nothing_runs_before_everything_is_checked(tmp_path):
    write(tmp_path / "parts/a.yaml", "- include: b.yaml")
    write(tmp_path / "parts/b.yaml", "- reset\n- draw-image: b.yaml")
    assert "b.yaml" in refusal(tmp_path, text("screenshot: ran.png", "include: parts/a.yaml"))
    write(tmp_path / "parts/b.yaml", "- reset\n- include: ../parts/a.yaml")
    message = refusal(tmp_path, text("screenshot: ran.png", "include: parts/a.yaml"))
    assert "parts/b.yaml:2:12" in message and "cycle" in message
    assert not (tmp_path / "ran.png").exists()


def tenfold(first, levels):
    return "[" + ", ".join([f"&a0 {first}"] + [f"&a{n + 1} [{', '.join([f'*a{n}'] * 10)}]"
                                               for n in range(levels)]) + "]"


@pytest.mark.parametrize("content", [
    text("data: *a9", define=tenfold("1", 9)),
    text("data: *a4", define=tenfold('"' + "00 " * 10000 + '"', 4)),
    text("data: " + "[" * 100000),
    text("*a70",
         define="[&a0 [reset], " + ", ".join(f"&a{n + 1} [*a{n}]" for n in range(70)) + "]"),
    text("repeat: {times: 10000, steps: {repeat: {times: 10000, steps: reset}}}"),
    text("repeat: {times: 99999999999999999999, steps: reset}"),
    text("repeat: {times: 1000000, steps: {data: {bytes: 0, times: 1000}}}"),
    text("repeat: {times: 1000000, steps: {delay: 3600s}}"),
    text("reset") + "#" * 9_000_000,
], ids=range(9))
def test_what_passes_a_limit_is_refused(tmp_path, content):
    message = refusal(tmp_path, content)
    assert "s.yaml" in message and "limit" in message


@pytest.mark.parametrize("copies, files, words", [(10, 12, "steps"), (1, 70, "nested")])
def test_includes_are_multiplied_out(tmp_path, copies, files, words):
    for number in range(files):
        write(tmp_path / f"{number}.yaml", f"- include: {number + 1}.yaml\n" * copies)
    write(tmp_path / f"{files}.yaml", "- reset")
    assert words in refusal(tmp_path, text("include: 0.yaml"))


def test_time_that_only_the_bus_takes_is_limited_too(tmp_path):
    message = refusal(tmp_path, text("delay: 3455999s", "data: 00", timing="{clock: 1Hz}"))
    assert "s.yaml:5" in message and "40 days" in message


def test_merge_keys_give_way_to_own_keys_and_to_earlier_mappings(tmp_path):
    content = """
        define:
          - &slow {module: st7565r, vdd: 2.8V}
          - &bench {<<: *slow, interface: 6800}
          - &other {module: st7567, interface: spi, name: merged}
        <<: [*bench, *other]
        Interface: 8080
        steps: [reset]
        """
    found = run(tmp_path, content)
    assert [found[key] for key in ("module", "vdd_mv", "interface", "name")] == [
        "st7565r", 2800, "8080", "merged"]


@pytest.mark.parametrize("content, words", [
    (text("reset", spi_mode=3), "write 'timing: {spi-mode: ...}'"),
    (text("reset", tSDS="9ns"), "write 'timing: {tSDS: ...}'"),
    (text("reset", expect_image="a.png"), "write it under 'steps'"),
    (text("reset", x_init="&a [1]"), "anchors go under 'define'"),
    (text("draw-image: {file: a.png, x: 8}"), "did you mean 'column'?"),
    (text("expect-image: {file: a.png, mask: 1}"), "did you mean 'ignore'?"),
    (text("expect-state: {y: 0}", module="ks0108"), "did you mean 'column'?"),
    (text("<<: [reset]"), "'<<' merges a mapping"),
    (text("pins: {<<: {CS: 0}, <<: {A0: 1}}"), "duplicate key '<<'"),
])
def test_a_guess_leads_to_the_right_spelling(tmp_path, content, words):
    assert words in refusal(tmp_path, content)
