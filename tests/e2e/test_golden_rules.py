"""Goldens that several checks share, and the options that narrow --expect."""

import pytest

from harness import dots, glcdsim, report
from scenarios import refusal, text, write, write_pbm


def picture(*set_dots):
    return [[int((x, y) in set_dots) for x in range(128)] for y in range(64)]


def drawing(*steps):
    return text(*steps, module="st7567", assume_init="true")


def dot_at(x):
    """Sets dot (x, 0), for x below 16."""
    return f'[{{command: "B0 10 0{x:X}"}}, {{data: 0x01}}]'


@pytest.fixture
def sharing(tmp_path):
    """Scenarios of one name in two folders, whose pictures differ, with one golden."""
    for x, folder in enumerate("ab"):
        write(tmp_path / folder / "s.yaml", drawing(dot_at(x), "expect-image: ../g.pbm"))
    write_pbm(tmp_path / "g.pbm", picture())
    return tmp_path


def test_scenarios_that_share_a_golden_keep_their_pictures_apart(sharing):
    out = glcdsim("test", "a", "b", cwd=sharing, status=1).stdout
    for x, folder in enumerate("ab"):
        assert f"g.{folder}-s.actual.png and g.{folder}-s.diff.png" in out
        assert dots(sharing / f"g.{folder}-s.actual.png") == picture((x, 0))
    glcdsim("run", "a/s.yaml", "--update", cwd=sharing)
    assert sorted(path.name for path in sharing.glob("*.png")) == [
        "g.b-s.actual.png", "g.b-s.diff.png"]


def test_update_lets_the_first_scenario_decide_and_fails_the_other(sharing):
    out = glcdsim("test", ".", "--update", "--jobs", 2, cwd=sharing, status=1).stdout
    assert "1 passed, 1 failed" in out and "an earlier check needs it" in out
    assert dots(sharing / "g.pbm") == picture((0, 0))


def test_two_failures_of_one_run_keep_their_pictures_apart(tmp_path):
    check = "expect-image: g.pbm"
    write(tmp_path / "s.yaml", drawing(dot_at(0), check, dot_at(1), check))
    glcdsim("run", "s.yaml", cwd=tmp_path, status=1)
    assert dots(tmp_path / "g.actual.png") == picture((0, 0))
    assert dots(tmp_path / "g.2.actual.png") == picture((0, 0), (1, 0))
    glcdsim("run", "s.yaml", "--update", cwd=tmp_path, status=1)
    assert dots(tmp_path / "g.pbm") == picture((0, 0))


@pytest.mark.parametrize("options, status", [
    ("", 1), ("--tolerance 1", 1), ("--tolerance 2", 0), ("--region 4,0,5,64", 0),
    ("--region 4,0,6,64", 1), ("--ignore 3,0,1,1", 1), ("--ignore 3,0,1,1 --ignore=9,0,1,1", 0),
    ("--region 1,2,3", 2), ("--region 1,2,3,4,", 2), ("--region 0,0,0,8", 2),
    ("--ignore 120,0,9,1", 2), ("--tolerance 1%", 2), ("--region 0,0,2,2 --tolerance 4", 2),
])
def test_options_narrow_the_comparison(tmp_path, options, status):
    path = write(tmp_path / "s.yaml", drawing(dot_at(3), dot_at(9)))
    golden = write_pbm(tmp_path / "g.pbm", picture())
    glcdsim("run", path, "--expect", golden, *options.split(), status=status)


def test_options_that_lack_a_golden_say_so(tmp_path):
    assert "go with --expect" in refusal(tmp_path, drawing("reset"), "--tolerance", "1")
    assert "--update has no effect" in report(tmp_path / "s.yaml", "--update")["remarks"][-1]


@pytest.mark.parametrize("step", ["expect-image", "screenshot"])
def test_images_without_end_are_refused(tmp_path, step):
    repeat = f"repeat: {{times: 20001, steps: [{step}: g.png]}}"
    assert "limit of 20000 golden images" in refusal(tmp_path, drawing(repeat))
