"""An output appears whole or not at all, and a failed write never exits 0."""

import json
import os
import resource
import signal
import stat
import subprocess
import time

import pytest

from harness import GLCDSIM, glcdsim
from sample import scenario

OUTPUTS = {"--screenshot": "a.png", "--photo": "b.png", "--record": "c.gif", "--json": "d.json",
           "--junit": "e.xml", "--html": "f.html", "--vcd": "g.vcd", "--log": "h.log"}


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


def test_every_output_is_written_on_failure_too_and_is_the_same_each_time(tmp_path):
    scenario(tmp_path, "timing: {tSDS: 5ns}")
    words = [word for pair in OUTPUTS.items() for word in pair]
    results = []
    for _ in range(2):
        glcdsim("run", "draw.yaml", *words, "--scale", "2", status=1, cwd=tmp_path)
        results.append({path.name: path.read_bytes() for path in tmp_path.iterdir()})
    assert set(results[0]) == {"draw.yaml", *OUTPUTS.values()} and all(results[0].values())
    assert results[0] == results[1]


@pytest.mark.parametrize("option", OUTPUTS)
def test_standard_output_holds_the_output_and_nothing_else(tmp_path, option):
    run = ["run", scenario(tmp_path), "--scale", "1", option]
    glcdsim(*run, tmp_path / OUTPUTS[option])
    result = glcdsim(*run, "-", encoding=None)
    assert result.stdout == (tmp_path / OUTPUTS[option]).read_bytes()
    assert b"PASS" in result.stderr


@pytest.mark.parametrize("words", [*map(list, OUTPUTS.items()), ["--update", "--expect", "i.pbm"]],
                         ids=lambda words: words[0])
def test_a_full_disk_leaves_the_old_file(tmp_path, words):
    path = scenario(tmp_path)
    old = tmp_path / words[-1]
    old.write_text("old")
    result = glcdsim("run", path, "--scale", "1", *words, status=2, cwd=tmp_path,
                     preexec_fn=small_disk)
    assert "cannot write" in result.stderr and "PASS" not in result.stdout
    assert old.read_text() == "old" and set(tmp_path.iterdir()) == {path, old}


@pytest.mark.parametrize("words", ["run draw.yaml", "run draw.yaml --json -", "--help", "--version",
                                   "run draw.yaml --log -", "modules", "explain tR"])
def test_a_closed_pipe_is_a_failed_write(tmp_path, words):
    scenario(tmp_path)
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([GLCDSIM, *words.split()], cwd=tmp_path, stdout=writer,
                            stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert result.returncode == 2 and result.stderr.count("cannot write") == 1


def test_bad_input_leaves_the_old_report(tmp_path):
    glcdsim("run", scenario(tmp_path), "--vcd", tmp_path / "wave.vcd")
    with open(tmp_path / "wave.vcd", "a") as wave:
        wave.write("\n#oops\n1!\n")
    (tmp_path / "out.log").write_text("old")
    glcdsim("run", "wave.vcd", "-m", "12864g", "--log", "out.log", status=2, cwd=tmp_path)
    assert (tmp_path / "out.log").read_text() == "old" and len(list(tmp_path.iterdir())) == 3


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupted_run_leaves_nothing_behind(tmp_path, number):
    path = scenario(tmp_path)
    os.mkfifo(tmp_path / "fifo")
    (tmp_path / "out.log").write_text("old")
    before = set(tmp_path.iterdir())
    # It starts the log, then waits for a reader of the FIFO.
    command = [GLCDSIM, "run", path, "--log", "out.log", "--json", "fifo"]
    with subprocess.Popen(command, cwd=tmp_path,
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while set(tmp_path.iterdir()) == before and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(number)
    assert process.returncode == -number
    assert set(tmp_path.iterdir()) == before and (tmp_path / "out.log").read_text() == "old"


def test_a_fifo_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "fifo")
    with subprocess.Popen([GLCDSIM, "run", scenario(tmp_path), "-q", "--json", tmp_path / "fifo"]):
        assert json.loads((tmp_path / "fifo").read_text())["result"] == "pass"
    assert (tmp_path / "fifo").is_fifo()


def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    (tmp_path / "reports").mkdir()
    link, target = tmp_path / "link", tmp_path / "reports/out.json"
    link.symlink_to("reports/out.json")
    glcdsim("run", scenario(tmp_path), "--json", link)
    target.write_text("old")
    target.chmod(0o640)
    glcdsim("run", scenario(tmp_path), "--json", link)
    assert link.is_symlink() and json.loads(target.read_text())["result"] == "pass"
    assert stat.S_IMODE(target.stat().st_mode) == 0o640


@pytest.mark.parametrize("name", ["folder", "new/", "draw.yaml/out.json", "loop", "x" * 5000],
                         ids=lambda name: name[:20])
def test_a_place_that_cannot_hold_a_file_is_refused(tmp_path, name):
    (tmp_path / "folder").mkdir()
    (tmp_path / "loop").symlink_to("loop")
    result = glcdsim("run", scenario(tmp_path), "--json", name, status=2, cwd=tmp_path)
    assert "cannot write" in result.stderr and len(list(tmp_path.iterdir())) == 3
