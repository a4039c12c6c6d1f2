"""The manual's pages, and the fenced blocks in them."""

import re
import textwrap
from collections import namedtuple

from harness import ROOT

PAGES = sorted(ROOT.glob("README.md")) + sorted(ROOT.glob("docs/*.md"))

# `file` and `test` are the fence's attributes, or None; `line` is that of its opening.
Fence = namedtuple("Fence", "language file test text line")

FENCE = re.compile(r"^[ ]*(`{3,})([^`\n]*)\n(.*?)^[ ]*\1[ ]*$", re.MULTILINE | re.DOTALL)


def fences(page, test=None):
    """A page's fences in order, or those marked `test=TEST`. `page` may be relative to the root."""
    source = (ROOT / page).read_text(encoding="utf-8")
    found = []
    for match in FENCE.finditer(source):
        words = match[2].split()
        attributes = dict(word.split("=", 1) for word in words if "=" in word)
        found.append(Fence(words[0] if words and "=" not in words[0] else "",
                           attributes.get("file"), attributes.get("test"),
                           textwrap.dedent(match[3]), source.count("\n", 0, match.start()) + 1))
    return [fence for fence in found if test in (None, fence.test)]


def prose(page):
    """A page without its fences."""
    return FENCE.sub("", (ROOT / page).read_text(encoding="utf-8"))


def commands(fence):
    """A console fence as (command, exit status, lines of output). A backslash continues a line."""
    found = []
    for line in re.findall(r"^\$ (?:.*\\\n)*.*|^.+", fence.text, re.MULTILINE):
        if line.startswith("$ "):
            exits = re.search(r"#\s*exits (\d+)\s*$", line)
            found.append((line[2:], int(exits[1]) if exits else 0, []))
        elif line.strip():
            assert found, f"line {fence.line}: a console fence must start with `$ `"
            found[-1][2].append(line)
    return found


def first_missing(expected, output):
    """The first expected line that the output lacks, in order, or None. `...` matches anything."""
    lines = iter(output.splitlines())
    for wanted in expected:
        pattern = re.compile(".*".join(map(re.escape, wanted.strip().split("..."))))
        if wanted.strip() != "..." and not any(pattern.fullmatch(line.strip()) for line in lines):
            return wanted
    return None
