"""Writes scenarios and runs them, for the tests of scenarios, module files and suites."""

import json
import textwrap

from harness import glcdsim

INIT = ["reset: 10us", 'command: "A2 A0 C8 2F 25 81 1A 40 AF"']


def text(*steps, module="12864g", **keys):
    """A scenario whose first step is on line 3, and one line further down for each of `keys`."""
    head = [f"module: {module}"] + [f"{key.replace('_', '-')}: {keys[key]}" for key in keys]
    body = [f"  - {step}" for step in steps]
    return "\n".join(head + ["steps:"] * bool(steps) + body) + "\n"


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, str):
        content = textwrap.dedent(content).lstrip("\n").encode()
    path.write_bytes(content)
    return path


def run(folder, content, *options, status=0):
    """The report of a scenario, which is saved as s.yaml."""
    write(folder / "s.yaml", content)
    return json.loads(
        glcdsim("run", "s.yaml", "--json", "-", *options, cwd=folder, status=status).stdout)


def refusal(folder, content, *options):
    """What a scenario that cannot be run prints."""
    write(folder / "s.yaml", content)
    return glcdsim("run", "s.yaml", *options, cwd=folder, status=2).stderr


def run_all(folder, contents, *options):
    """The reports of many scenarios, in order, from one process."""
    for number, content in enumerate(contents):
        write(folder / f"many/{number:05}.yaml", content)
    result = glcdsim("test", "many", "--json", "-", *options, cwd=folder, status=None)
    runs = json.loads(result.stdout)["runs"]
    assert len(runs) == len(contents)
    return runs


def write_pbm(path, rows):
    lines = [f"P1 {len(rows[0])} {len(rows)}"] + [" ".join(map(str, row)) for row in rows]
    return write(path, "\n".join(lines) + "\n")
