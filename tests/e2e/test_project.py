"""The project's own promises: its layers, its limits page, and ./dev."""

import os
import re
import shutil
import subprocess

import pytest

from harness import BUILD, ROOT
from pages import commands, fences


def layers():
    """The folders, in the order of the architecture page's table."""
    return re.findall(r"^\| `([\w/]+)/` \|", (ROOT / "docs/architecture.md").read_text(), re.M)


def test_the_architecture_page_lists_every_folder():
    folders = [f"frontends/{path.name}" for path in (ROOT / "frontends").iterdir() if path.is_dir()]
    assert sorted(layers()) == sorted(["core", "emu", *folders])


def test_dependencies_point_one_way():
    order = layers()
    for rank, layer in enumerate(order):
        for source in (ROOT / layer).glob("*.[ch]"):
            for folder in re.findall(r'#include "(core|emu|frontends/\w+)/', source.read_text()):
                assert order.index(folder) <= rank, f"{source} includes from {folder}"


def test_the_limits_page_gives_the_figures_in_the_header():
    header = (ROOT / "frontends/base/limits.h").read_text()
    figures = re.findall(r"#define LIMIT_\w+ \D*(\d+)", header)
    page = re.findall(r"^\|.*\| ([\d,]+)( MHz)?", (ROOT / "docs/limits.md").read_text(), re.M)
    assert [number.replace(",", "") + ("000000" if mega else "") for number, mega in page[1:]] == \
        figures


@pytest.fixture
def dev(tmp_path):
    """Runs a copy of ./dev on a mock machine, whose tools only say how they were called."""
    tools = tmp_path / "tools"
    tools.mkdir()
    for name in ("bash", "dirname", "getconf", "grep", "cat", "env"):
        (tools / name).symlink_to(shutil.which(name))
    (tmp_path / "build").mkdir()
    (tmp_path / "build/glcdsim").symlink_to(BUILD / "glcdsim")
    (tmp_path / "scenarios").symlink_to(ROOT / "scenarios")
    shutil.copy(ROOT / "dev", tmp_path)

    def run(command, **mocks):
        for name, body in {"cmake": "", "ctest": "", **mocks}.items():
            tool = tools / name.replace("_", "-")
            tool.write_text(f'#!/bin/sh\necho "called {tool.name} $*" >&2\n{body}\n')
            tool.chmod(0o755)
        return subprocess.run([tmp_path / "dev", command], env={"PATH": os.fspath(tools)},
                              capture_output=True, encoding="utf-8", timeout=120)
    return run


LACKS_GIF = 'case "$*" in *libgif-dev) exit 1;; *) echo installed;; esac'


def test_dev_installs_what_is_missing_and_says_which(dev):
    result = dev("build", dpkg_query=LACKS_GIF, apt_get="", id="echo 0")
    assert "Installing Debian packages: libgif-dev\n" in result.stderr
    assert re.search(r"called apt-get install .*recommends libgif-dev\n", result.stderr)
    assert "called cmake --build build" in result.stderr


def test_dev_uses_sudo_when_not_root(dev):
    result = dev("test", dpkg_query=LACKS_GIF, apt_get="", id="echo 1000", sudo="")
    assert "called sudo apt-get update" in result.stderr
    assert "called ctest" in result.stderr


def test_dev_lists_what_is_needed_on_other_systems(dev):
    result = dev("build")
    assert result.returncode == 0
    assert re.search("equivalents of: .*libyaml-dev", result.stderr)


def test_the_demo_uses_the_terminal_where_there_is_no_display(dev):
    result = dev("demo")
    assert result.returncode == 0
    assert "█" in result.stdout and "PASS" in result.stdout


def test_the_readmes_dev_commands_reach_their_tools(dev):
    [fence] = fences("README.md", "test_the_readmes_dev_commands_reach_their_tools")
    for command, status, _ in commands(fence):
        result = dev(command.removeprefix("./dev "))
        assert result.returncode == status
        assert "called cmake --build build" in result.stderr
