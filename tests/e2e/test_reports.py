"""The text, JSON and JUnit reports, and the command log."""

import json
import os
import re
from xml.etree import ElementTree

from harness import ROOT, glcdsim, report
from sample import INIT, flipped, image, scenario

# The ST7565R's data setup time at 3.3 V is 20 ns.
TOO_LATE = "timing: {tSDS: 15ns}"


def log_of(path):
    return [re.sub(r"^ *\S+ \w?s  | +\[.*", "", line).split(None, 1)
            for line in glcdsim("run", path, "--log", "-").stdout.splitlines()]


def test_a_finding_reads_like_a_compilers(tmp_path):
    scenario(tmp_path, TOO_LATE)
    text = glcdsim("run", "draw.yaml", "-q", status=1, cwd=tmp_path).stdout
    assert re.fullmatch(r"error\[tSDS\]: .*15 ns.*20 ns.*\n"
                        r"  at [\d.]+ .s, bit 7 of command A2h \(.*\), draw.yaml:6; "
                        r"\d+ times, worst 15 ns\n"
                        r"  help: .+\n"
                        r"FAIL: 1 error; .*\n", text)


def test_the_json_has_the_figures(tmp_path):
    scenario(tmp_path, TOO_LATE)
    found = report("draw.yaml", status=1, cwd=tmp_path)
    assert (found["version"], found["result"], found["module"]) == (1, "fail", "12864g")
    assert found["counts"].items() >= dict(commands=33, data_writes=1024, data_reads=0,
                                           reads_compared=0, reads_mismatched=0).items()
    finding, = found["findings"]
    assert finding.items() >= dict(rule="tSDS", severity="error", measured_ps=15000, fails=True,
                                   worst_ps=15000, limit_ps=20000, where="draw.yaml:6").items()
    assert 0 < finding["time_ps"] < found["time_ps"]
    margins = {row["rule"]: (row["worst_ps"], row["limit_ps"]) for row in found["margins"]}
    assert margins["tSDS"] == (15000, 20000)
    assert (found["speedup"], found["speedup_rule"]) == (0.75, "tSDS")
    assert found["state"][0].items() >= {"display-on": 1, "ev": 0x1A, "ratio": 5, "my": 1}.items()


def test_margins_are_listed_and_tabled(tmp_path):
    path = scenario(tmp_path, TOO_LATE)
    text = glcdsim("run", path, status=1).stdout
    assert "tSDS -5 ns" in text and "must run 1.34 times slower to meet tSDS" in text
    assert re.search(r"\ntSDS +15 ns +20 ns +-5 ns", glcdsim("run", path, "-v", status=1).stdout)
    text = glcdsim("run", scenario(tmp_path, "timing: {tSDS: 50ns, clock: 1MHz}")).stdout
    assert "tSDS +30 ns" in text and "could run 2.5 times faster; tSDS" in text


def test_the_diagnosis_leads_with_the_fix_and_the_hidden_picture(tmp_path):
    lit = glcdsim("run", scenario(tmp_path)).stdout.splitlines()
    path = scenario(tmp_path, init=INIT)
    lines = glcdsim("run", path).stdout.splitlines()
    assert lines[0].startswith("diagnosis[display-off]: ")
    assert lines[1] == "  fix: send the command byte AFh"
    assert lines[3:37] == lit[:34]
    assert report(path)["diagnosis"].items() >= dict(rule="display-off", fix=[0xAF],
                                                     picture_in_ram=True).items()


def test_notes_need_verbose(tmp_path):
    path = scenario(tmp_path, after=["command: [0x81, 0x9A]"])
    text = glcdsim("run", path, "--strict").stdout
    assert "note[" not in text and "1 note (-v shows notes)" in text
    assert "note[argument-masked]" in glcdsim("run", path, "-v").stdout
    assert [finding["rule"] for finding in report(path)["findings"]] == ["argument-masked"]


def test_an_expected_finding_must_occur(tmp_path):
    found = report(scenario(tmp_path, TOO_LATE + "\nexpect-findings: [tSDS]"), status=0)
    assert found["findings"][0]["expected"] and not found["findings"][0]["fails"]
    failure, = report(scenario(tmp_path, "expect-findings: [tSDS]"), status=1)["failures"]
    assert failure["kind"] == "expect-findings" and failure["where"].endswith("draw.yaml:3")


def test_failures_past_the_first_twenty_are_counted(tmp_path):
    path = scenario(tmp_path, after=["repeat: {times: 25, steps: [{expect-image: none.png}]}"])
    found = report(path, status=1)
    assert (found["failure_count"], len(found["failures"])) == (25, 20)
    assert "and 5 more failures" in glcdsim("run", path, status=1).stdout


def test_junit_has_one_case_for_a_run(tmp_path):
    def suite(path, status):
        return ElementTree.fromstring(glcdsim("run", path, "--junit", "-", status=status).stdout)[0]

    passed = suite(scenario(tmp_path, "name: Draws"), 0)
    assert (passed.get("tests"), passed.get("failures"), passed.get("errors")) == ("1", "0", "0")
    assert passed[0].get("name") == "Draws" and passed.find(".//failure") is None
    failed = suite(scenario(tmp_path, TOO_LATE), 1)
    failure = failed.find("testcase/failure")
    assert failed.get("failures") == "1" and failure.get("type") == "tSDS"
    assert "15 ns" in failure.get("message") and "help:" in failure.text


def test_a_suites_reports_count_each_verdict(tmp_path):
    scenario(tmp_path, name="a.yaml")
    scenario(tmp_path, TOO_LATE, name="b.yaml")
    scenario(tmp_path, after=["dealy: 1ms"], name="c.yaml")
    found = json.loads(glcdsim("test", ".", "--json", "-", "--junit", "out.xml", status=2,
                               cwd=tmp_path).stdout)
    assert [found[key] for key in ("total", "passed", "failed", "errors")] == [3, 1, 1, 1]
    assert [run["result"] for run in found["runs"]] == ["pass", "fail", "error"]
    assert "dealy" in found["runs"][2]["error"]["message"]
    cases = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    assert [case[0].tag for case in cases] == ["system-out", "failure", "error"]


def test_names_from_users_stay_text(tmp_path):
    name = os.fsdecode(b"<a>&\x1b[2J\xb0\xa1\".yaml")
    scenario(tmp_path, TOO_LATE + '\nname: "]]></b>\\e[0m 啊"', name=name)
    result = glcdsim("run", name, "--json", "out.json", "--junit", "out.xml", "--log", "out.log",
                     status=1, cwd=tmp_path)
    shown = '<a>&\\x1B[2J\\xB0\\xA1".yaml'
    assert shown in result.stdout and shown in (tmp_path / "out.log").read_text("utf-8")
    assert json.loads((tmp_path / "out.json").read_bytes())["name"] == "]]></b>\033[0m 啊"
    case = ElementTree.parse(tmp_path / "out.xml").find(".//testcase")
    assert (case.get("name"), case.get("file")) == ("]]></b>\\x1B[0m 啊", shown)
    assert "\033" not in glcdsim("run", name + "x", status=2).stderr


def test_the_log_decodes_commands_and_folds_data(tmp_path):
    data = bytes(range(20))
    lines = log_of(scenario(tmp_path, pages=0, after=[
        'command: "B2 10 05"', f'data: "{data.hex(" ")}"', 'command: "B3"', 'data: "FF"']))
    assert [kind for kind, _ in lines] == (["reset"] + ["command"] * 12
                                           + ["data", "data", "command", "data"])
    assert lines[6][1] == "81  set contrast" and lines[7][1].startswith("1A  EV = 26")
    assert lines[13][1] == data[:16].hex(" ").upper() + "  page 2, column 5"
    assert lines[14][1] == "10 11 12 13  page 2, column 21"
    assert lines[16][1] == "FF  page 3, column 25"


def test_the_log_names_the_ks0108s_and_folds_polling(tmp_path):
    (tmp_path / "two.yaml").write_text(
        'version: 1\nmodule: ks0108\nsteps: [{reset: 10us}, {command: "3F"}, {select: right},\n'
        '  {repeat: {times: 3, steps: [{read-status: {expect: 0x80}}]}}, {data: "AA"}]\n')
    lines = [words for _, words in log_of(tmp_path / "two.yaml")[1:]]
    assert lines[0] == "3F  CS1+CS2: display on"
    assert re.fullmatch("80  CS2: busy.*, 3 times", lines[1])
    assert lines[2:] == ["AA  CS2: page 0, column 0"]


def test_the_log_names_a_glyph_that_was_read(tmp_path):
    # The first hanzi follows 846 symbols of 32 bytes.
    (tmp_path / "rom.yaml").write_text("version: 1\nmodule: hj12864-cog-7\nsteps:\n"
                                       f"  - rom-read: {{address: {846 * 32:#x}, count: 32}}\n")
    kind, words = log_of(tmp_path / "rom.yaml")[-1]
    assert kind == "rom" and "啊, 15x16, B0A1" in words


def test_the_manual_names_every_json_field(tmp_path):
    def keys(value):
        if isinstance(value, dict):
            return set(value).union(*map(keys, value.values()))
        return set().union(*map(keys, value)) if isinstance(value, list) else set()

    image(flipped((0, 0))).save(tmp_path / "golden.png")
    scenario(tmp_path, TOO_LATE, init=INIT, after=["expect-image: golden.png"])
    scenario(tmp_path, after=["oops: 1"], name="broken.yaml")
    suite = glcdsim("test", tmp_path, "--module", "hj12864-cog-7", "--json", "-", status=2).stdout
    documented = set(re.findall(r"`([\w-]+)`", (ROOT / "docs/reports.md").read_text("utf-8")))
    assert {"box", "fix", "error", "rom_bytes_read"} <= keys(json.loads(suite)) <= documented
