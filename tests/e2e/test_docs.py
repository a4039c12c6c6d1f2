"""Runs the manual: every page from top to bottom, in a scratch folder."""

import os
import re
import shutil
import subprocess

import pytest

from harness import BUILD, ROOT, glcdsim
from pages import PAGES, commands, fences, first_missing, prose

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

# Each command has a shell of its own, which takes up the folder and the variables of the last.
SCRIPT = """. "$DOCS_STATE"
trap 'status=$?; { export -p; printf "cd %%q\\n" "$PWD"; } > "$DOCS_STATE"; exit $status' EXIT
%s
"""


def run_console(fence, page, folder, state):
    environment = dict(os.environ, PATH=f"{BUILD}{os.pathsep}{os.environ['PATH']}",
                       DOCS_STATE=str(state))
    for command, status, expected in commands(fence):
        result = subprocess.run(["bash", "-c", SCRIPT % command], cwd=folder, env=environment,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, timeout=300,
                                stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
        place = f"{page.name}:{fence.line}: $ {command}\n{result.stdout}"
        assert result.returncode == status, place
        missing = first_missing(expected, result.stdout)
        assert missing is None, f"{place}\nlacks the line: {missing}"


@each_page
def test_the_examples_do_what_the_page_says(page, tmp_path):
    folder = tmp_path / "work"
    shutil.copytree(ROOT / "scenarios", folder / "scenarios")
    state = tmp_path / "state"
    state.touch()
    for fence in fences(page):
        if fence.file:
            (folder / fence.file).parent.mkdir(parents=True, exist_ok=True)
            (folder / fence.file).write_text(fence.text, encoding="utf-8")
        elif fence.language == "console" and not fence.test:
            run_console(fence, page, folder, state)


@each_page
def test_every_other_fence_is_text_or_names_its_test(page):
    sources = [*ROOT.glob("tests/e2e/test_*.py"), *ROOT.glob("tests/unit/test_*.c")]
    tests = {path.stem for path in sources}
    for path in sources:
        tests.update(re.findall(r"^(?:def |TEST\()(\w+)", path.read_text("utf-8"), re.MULTILINE))
    for fence in fences(page):
        place = f"{page.name}:{fence.line}"
        if fence.test:
            assert fence.test in tests, f"{place}: there is no {fence.test}"
        else:
            assert fence.file or fence.language in ("console", "text"), f"{place}: nothing runs it"


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", prose(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), f"{page.name} links to {target}"
        if anchor and linked.suffix == ".md":
            headings = re.findall(r"^#+ (.*)", prose(linked), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert anchor in anchors, f"{page.name} links to {target}#{anchor}"


def test_the_reference_of_rules_is_that_of_the_rule_table():
    assert (ROOT / "docs/rules.md").read_text("utf-8") == glcdsim("explain", "--markdown").stdout, \
        "run: glcdsim explain --markdown > docs/rules.md"


def test_expected_output_must_come_whole_and_in_order():
    output = "one two\n  three\nfour (4)\n"
    assert first_missing(["one ...", "...", "four (4)"], output) is None
    assert first_missing(["three", "one two"], output) == "one two"
    assert first_missing(["one"], output) == "one"
    assert first_missing(["three", "three"], output) == "three"
