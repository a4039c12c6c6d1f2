"""glcdsim test"""

import json
import os
import re
import resource
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
import yaml

from harness import BUILD, GLCDSIM, ROOT, dots, glcdsim, plain_build_only
from pages import fences
from scenarios import INIT, text, write, write_pbm

PASSES = text("reset")
FAILS = text("reset: 1ns")


def verdicts(result):
    return [tuple(line) for line in re.findall(r"^(pass|FAIL|ERROR) +(\S+)", result.stdout, re.M)]


def names(folder, *options):
    return glcdsim("test", "--list", *options, cwd=folder).stdout.split()


@pytest.fixture
def mixed(tmp_path):
    write(tmp_path / "t/a.yaml", text("reset", "data: {bytes: 0, times: 50000}", name="Slow <one>"))
    write(tmp_path / "t/b.yml", FAILS)
    write(tmp_path / "t/c/broken.yaml", "module: [")
    write(tmp_path / "t/d.YAML", PASSES)
    return tmp_path


def test_goes_on_after_trouble_and_keeps_its_order(mixed):
    results = [glcdsim("test", "t", "--jobs", jobs, cwd=mixed, status=2) for jobs in (1, 4)]
    assert results[0].stdout == results[1].stdout
    assert verdicts(results[0]) == [("pass", "t/a.yaml"), ("FAIL", "t/b.yml"),
                                    ("ERROR", "t/c/broken.yaml"), ("pass", "t/d.YAML")]
    assert "tRW" in results[0].stdout and "t/b.yml:3" in results[0].stdout
    assert "4 scenarios: 2 passed, 1 failed, 1 could not be run" in results[0].stdout
    glcdsim("test", "t/a.yaml", "t/b.yml", cwd=mixed, status=1)
    assert len(verdicts(glcdsim("test", "-q", "t", cwd=mixed, status=2))) == 2


def test_reports_are_written_whatever_the_verdict(mixed):
    result = glcdsim("test", "t", "--json", "-", "--junit", "out/j.xml", "--html", "out/h.html",
                     cwd=mixed, status=2)
    assert [run["result"] for run in json.loads(result.stdout)["runs"]] == [
        "pass", "fail", "error", "pass"]
    cases = list(ElementTree.parse(mixed / "out/j.xml").iter("testcase"))
    assert [(case.find("failure") is not None, case.find("error") is not None) for case in cases] \
        == [(False, False), (True, False), (False, True), (False, False)]
    page = (mixed / "out/h.html").read_text()
    assert "Slow &lt;one&gt;" in page and "broken.yaml" in page


def test_a_report_never_replaces_a_scenario_and_a_failed_write_never_passes(mixed):
    glcdsim("test", "t", "--json", "t/d.YAML", cwd=mixed, status=2)
    assert (mixed / "t/d.YAML").read_text() == PASSES
    glcdsim("test", "t/d.YAML", "--junit", "/dev/full", cwd=mixed, status=2)
    with open("/dev/full", "w") as full:
        assert subprocess.run([GLCDSIM, "test", "t/d.YAML"], cwd=mixed, stdout=full,
                              stderr=subprocess.DEVNULL).returncode == 2


@pytest.mark.parametrize("filters, found", [
    (["B.y"], ["t/b.yml"]), (["c/*.yaml"], ["t/c/broken.yaml"]), (["slow <"], ["t/a.yaml"]),
    (["a.yaml", "d.yaml"], ["t/a.yaml", "t/d.YAML"]),
])
def test_filter(mixed, filters, found):
    assert names(mixed, "t", *(f"--filter={pattern}" for pattern in filters)) == found


def test_shards_share_out_every_scenario_once(mixed):
    for count in 2, 3, 5:
        shards = [names(mixed, "t", "--shard", f"{k + 1}/{count}") for k in range(count)]
        assert sorted(sum(shards, [])) == names(mixed, "t")
        assert max(map(len, shards)) - min(map(len, shards)) <= 1
    assert "0 scenarios" in glcdsim("test", "t", "--shard", "5/5", cwd=mixed).stdout


def test_finding_no_scenario_is_an_error(mixed):
    (mixed / "empty").mkdir()
    assert "no scenario" in glcdsim("test", "empty", cwd=mixed, status=2).stderr
    assert "no scenario" in glcdsim("test", "t", "--filter", "zzz", cwd=mixed, status=2).stderr
    assert "absent" in glcdsim("test", "t", "absent", cwd=mixed, status=2).stderr


def test_overlapping_paths_and_looping_links_run_each_scenario_once(mixed):
    (mixed / "t/c/up").symlink_to("..")
    assert names(mixed, "t", "t/a.yaml", "t/c/../b.yml") == names(mixed, "t")
    assert len(names(mixed, "t")) == 4


def test_parts_and_module_files_are_not_scenarios(tmp_path):
    write(tmp_path / "a.yaml", text("include: list.yaml", module="panel.yaml"))
    write(tmp_path / "list.yaml", "- include: {file: sub/mapping.yaml}")
    write(tmp_path / "sub/mapping.yaml", "version: 1\nsteps: [reset]")
    write(tmp_path / "panel.yaml", "version: 1\nbase: st7567")
    write(tmp_path / ".github/workflows/ci.yml", "steps: [")
    result = glcdsim("test", ".", cwd=tmp_path)
    assert verdicts(result) == [("pass", "./a.yaml")] and not result.stderr


@pytest.mark.parametrize("content", [
    "", "# to do", "steps: [reset]", "modul: 12864g\nstep: [reset]", "MODULE: 12864g", b"\t- reset",
    "just words", b"\xff\xfe\x00",
])
def test_a_broken_scenario_is_an_error(tmp_path, content):
    write(tmp_path / "a.yaml", PASSES)
    write(tmp_path / "b.yaml", content)
    assert verdicts(glcdsim("test", ".", cwd=tmp_path, status=2))[1] == ("ERROR", "./b.yaml")


@pytest.mark.parametrize("content", ["- reset", "services: {web: {}}"])
def test_other_yaml_is_skipped_aloud(tmp_path, content):
    write(tmp_path / "a.yaml", PASSES)
    write(tmp_path / "b.yaml", content)
    assert "skipped ./b.yaml" in glcdsim("test", ".", cwd=tmp_path).stderr
    glcdsim("test", "b.yaml", cwd=tmp_path, status=2)


def test_only_update_writes_a_golden_and_one_changed_dot_fails(tmp_path):
    picture = dots(ROOT / "scenarios/images/card.png")
    write_pbm(tmp_path / "card.pbm", picture)
    write(tmp_path / "a.yaml", text(*INIT, "draw-image: card.pbm", "expect-image: golden/a.png"))
    glcdsim("test", ".", cwd=tmp_path, status=1)
    assert not (tmp_path / "golden/a.png").exists()
    assert "golden/a.png" in glcdsim("test", ".", "--update", cwd=tmp_path).stdout
    assert dots(tmp_path / "golden/a.png") == picture
    glcdsim("test", ".", cwd=tmp_path)
    picture[40][70] ^= 1
    write_pbm(tmp_path / "card.pbm", picture)
    assert "at (70, 40)" in glcdsim("test", ".", cwd=tmp_path, status=1).stdout
    assert dots(tmp_path / "golden/a.actual.png") == picture


def test_strict(tmp_path):
    write(tmp_path / "a.yaml", text("reset", "command: 0xE7"))
    glcdsim("test", tmp_path)
    glcdsim("test", tmp_path, "--strict", status=1)


def test_ci_jobs(tmp_path):
    """Each documented job is valid YAML, and its test command gives the files that it uploads."""
    github, gitlab = (yaml.safe_load(fence.text) for fence in fences("docs/ci.md", "test_ci_jobs"))
    scripts = [step.get("run", "") for step in github["jobs"]["display"]["steps"]]
    scripts += gitlab["display"]["script"]
    commands = [script for script in scripts if script.startswith("glcdsim test")]
    assert len(commands) == 2
    for number, command in enumerate(commands):
        folder = tmp_path / str(number)
        shutil.copytree(ROOT / "scenarios", folder / "tests/display",
                        ignore=shutil.ignore_patterns("firmware", "library"))
        environment = {"PATH": str(BUILD), "CI_NODE_INDEX": "2", "CI_NODE_TOTAL": "4"}
        subprocess.run(command.replace("${{ matrix.shard }}", "2"), shell=True, cwd=folder,
                       env=environment, check=True, capture_output=True)
        assert ElementTree.parse(folder / gitlab["display"]["artifacts"]["reports"]["junit"])
        assert (folder / "report.html").exists()


def test_a_pass_only_names_its_warnings(tmp_path):
    write(tmp_path / "a.yaml", text(*INIT))
    lines = glcdsim("test", tmp_path).stdout.splitlines()
    assert [line.strip() for line in lines[1:-1]] == ["warnings: undefined-pixels (-v explains)"]
    assert "help: " in glcdsim("test", tmp_path, "-v").stdout


@pytest.mark.parametrize("target", ["part.yaml", "panel.yaml", "g.pbm"])
def test_a_report_never_replaces_what_a_scenario_reads(tmp_path, target):
    write(tmp_path / "part.yaml", "- reset")
    write(tmp_path / "panel.yaml", "base: st7567")
    write_pbm(tmp_path / "g.pbm", [[0] * 128] * 64)
    write(tmp_path / "a.yaml",
          text("include: part.yaml", "expect-image: g.pbm", module="panel.yaml"))
    before = (tmp_path / target).read_bytes()
    result = glcdsim("test", "a.yaml", "--json", target, cwd=tmp_path, status=2)
    assert "would replace" in result.stderr and (tmp_path / target).read_bytes() == before


@plain_build_only
def test_many_jobs_fit_a_small_address_space(tmp_path):
    for number in range(80):
        write(tmp_path / f"{number}.yaml", text(*INIT))
    glcdsim("test", tmp_path, "--jobs", 80,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (256 << 20,) * 2))


def test_goes_on_after_a_folder_that_cannot_be_read(tmp_path):
    as_user = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] * (os.geteuid() == 0)
    write(tmp_path / "z.yaml", text(*INIT))
    (tmp_path / "closed").mkdir(mode=0)
    probe = subprocess.run([*as_user, "test", "-r", tmp_path / "closed"], capture_output=True)
    result = subprocess.run([*as_user, GLCDSIM, "test", tmp_path], capture_output=True, text=True)
    (tmp_path / "closed").rmdir()
    if probe.returncode != 1 or probe.stderr:
        pytest.skip("root cannot give up its right to read everything here")
    assert result.returncode == 2 and "cannot open this folder" in result.stdout
    assert "1 passed, 0 failed, 1 could not be run" in result.stdout
