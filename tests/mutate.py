"""Breaks the buses, the checker and the chips in small ways, to see that the unit tests notice.

Usage: mutate.py [COUNT [SEED]]. The checkout is left alone. A survivor needs a new test, unless the
change makes no difference.
"""

import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TARGETS = ["core/checker.c", "core/spi.c", "core/spi_steady.c", "core/parallel.c",
           "emu/st756x.c", "emu/ks0108.c", "emu/chip.c", "emu/deliver.c", "emu/sim.c",
           "emu/dots.c", "emu/ac_tables.c"]
TESTS = ["st756x", "ks0108", "buses", "bus_reads", "ac_timing", "diagnosis", "api", "watchers",
         "dots", "font_rom", "equivalence"]
BREAKS = [
    (" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > "), (" == ", " != "),
    (" != ", " == "), (" && ", " || "), (r" \|\| ", " && "), (r" \+ ", " - "), (" - ", " + "),
    (r"\btrue\b", "false"), (r"\bfalse\b", "true"), (r"!(?=[a-z(])", ""), (r"NS\(", "NS(1 + "),
    (r"^ +[a-z][\w>.\[\]-]*(\(.*\)|\+\+| [|+&]?= .*);$", ";"),
]
COMPILE = ["cc", "-std=c11", "-w", f"-I{ROOT}", f"-I{ROOT}/emu/include",
           '-DGLCDSIM_BUILD_VERSION=""', "-DGLCDSIM_FONT_IMAGE"]


@dataclass
class Mutant:
    path: str
    line: int
    text: str


def mutants() -> Iterator[Mutant]:
    for path in TARGETS:
        for number, line in enumerate((ROOT / path).read_text().splitlines()):
            if re.match(r'\s*(/?\*|#|"|_Static)', line):
                continue
            code = line.split(" /*")[0]
            for pattern, replacement in BREAKS:
                for match in re.finditer(pattern, code):
                    yield Mutant(path, number, code[:match.start()] + replacement +
                                 code[match.end():])


def succeeds(command: Sequence[str | Path]) -> bool:
    try:
        return subprocess.run(command, capture_output=True, timeout=60).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def compiled(source: Path, folder: Path) -> Path:
    result = folder / f"{source.parent.name}-{source.stem}.o"
    subprocess.run([*COMPILE, "-O1", "-c", source, "-o", result], check=True)
    return result


def tests_pass(library: list[Path], tests: list[Path], program: Path) -> bool:
    return all(succeeds(["cc", test, *library, "-lcmocka", "-lm", "-o", program]) and
               succeeds([program]) for test in tests)


def main(count: int = 30, seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        blank_rom = folder / "blank_rom.c"
        blank_rom.write_text("const unsigned char font_image[256 * 1024];\n")
        sources = [*ROOT.glob("core/*.c"), *ROOT.glob("emu/*.c"), ROOT / "tests/support/rig.c",
                   ROOT / "tests/support/random.c", blank_rom]
        objects = {source: compiled(source, folder) for source in sources}
        tests = [compiled(ROOT / f"tests/unit/test_{name}.c", folder) for name in TESTS]
        if not tests_pass(list(objects.values()), tests, folder / "test"):
            sys.exit("the tests fail without any break")

        tried = survived = 0
        for mutant in random.Random(seed).sample(every := list(mutants()), len(every)):
            if tried == count:
                break
            lines = (ROOT / mutant.path).read_text().splitlines()
            original, lines[mutant.line] = lines[mutant.line], mutant.text
            (folder / "mutant.c").write_text("\n".join(lines) + "\n")
            if not succeeds([*COMPILE, "-c", folder / "mutant.c", "-o", folder / "mutant.o"]):
                continue
            tried += 1
            library = {**objects, ROOT / mutant.path: folder / "mutant.o"}
            if tests_pass(list(library.values()), tests, folder / "test"):
                survived += 1
                print(f"{mutant.path}:{mutant.line + 1}: {original.strip()}\n"
                      f"    survives as: {mutant.text.strip()}", flush=True)
        print(f"{tried - survived} of {tried} breaks were noticed")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
