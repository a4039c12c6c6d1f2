"""Measures glcdsim beside other tools, in one run, and prints the ratios.

Usage: bench.py BUILD [replay] [library] [8051] [avr] [suite] [memory]
"""

import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
Command = Sequence[str | Path | int]


def output(command: Command) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout


def seconds(command: Command, repeats: int, status: int = 0) -> float:
    """The least wall time of the whole process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = subprocess.run([str(word) for word in command], stdin=subprocess.DEVNULL,
                                stdout=subprocess.DEVNULL, check=False)
        times.append(time.perf_counter() - start)
        if result.returncode != status:
            sys.exit(f"{command[0]} exited with {result.returncode}")
    return min(times)


def row(work: str, figure: str, target: str, met: bool, detail: str) -> None:
    print(f"{work:<34}{figure:>9}  {target:<16}{'' if met else 'MISSED':<8}{detail}", flush=True)


def faster(work: str, ours: float, peer: float, least: float) -> None:
    row(work, f"{peer / ours:.1f}x", f"at least {least:g}x", peer / ours >= least,
        f"{ours * 1000:.1f} ms against {peer * 1000:.1f} ms")


def slower(work: str, ours: float, peer: float, most: float) -> None:
    row(work, f"{ours / peer:.2f}x", f"at most {most:g}x", ours / peer <= most,
        f"{ours * 1000:.1f} ms against {peer * 1000:.1f} ms")


def wires(**pins: str) -> list[str]:
    return [f"--pin={pin}={source}" for pin, source in pins.items()]


def sigrok(capture: Path) -> Command:
    """Its SPI decoder at two samples a bit."""
    sampling = ["-I", "vcd:downsample=25"] if capture.suffix == ".vcd" else []
    return ["sigrok-cli", "-i", capture, *sampling, "-P", "spi:clk=SCL:mosi=SDA:cs=CS",
            "-A", "spi=mosi-data"]


@dataclass
class Bench:
    build: Path
    scratch: Path

    def frames(self, count: int, name: str, *options: str | Path) -> Path:
        output([self.build / "tests/make_frames", count, self.scratch / name, *options])
        return self.scratch / name

    def run(self, source: Path, module: str, *options: str | Path) -> Command:
        return [self.build / "glcdsim", "run", source, "--module", module, *options]

    def replay(self) -> None:
        last = self.scratch / "last.pbm"
        vcd = self.frames(100, "frames.vcd", "--picture", last)
        ours = seconds(self.run(vcd, "st7567", "--expect", last), 20)
        faster("VCD replay / sigrok-cli", ours, seconds(sigrok(vcd), 2), 150)
        faster("VCD replay / vcd2fst", ours,
               seconds(["vcd2fst", vcd, self.scratch / "frames.fst"], 5), 5)
        slower("VCD replay's time / wc -l (aim)", ours, seconds(["wc", "-l", vcd], 20), 3)
        session = self.frames(100, "frames.sr")
        ours = seconds(self.run(session, "st7567", "--expect", last), 20)
        faster(".sr replay / sigrok-cli", ours, seconds(sigrok(session), 2), 150)

    def library(self) -> None:
        for way, work, least in (("edges", "port writes", 2), ("pins", "pin writes", 2),
                                 ("buffers", "buffer calls", 40)):
            runs = [output([self.build / "tests/library_frames", way, 1000]) for _ in range(5)]
            bus, took, changes = min(tuple(map(float, run.split())) for run in runs)
            row(f"library, {work} / real time", f"{bus / took:.1f}x", f"at least {least}x",
                bus / took >= least, f"{changes / took / 1e6:.0f} million pin changes a second")

    def mcs51(self) -> None:
        image = self.scratch / "workload.ihx"
        output(["sdcc", "--model-large", ROOT / "tests/bench/firmware/mcs51_workload.c",
                "-o", image])
        peer: Command = ["s51", "-t", "C52", "-X", "12M", "-b", "-e", "step 10000000",
                         "-e", "state", "-e", "quit", image]
        simulated = re.findall(r"since last reset= *([\d.]+) sec", output(peer))[-1]
        ours = self.run(image, "12864g", "--mcu=8051", "--clock=12MHz", f"--until={simulated}s",
                        *wires(SCL="P1.6", SDA="P1.7", A0="P3.3", CS="P3.4", RST="P3.5"))
        took = seconds(ours, 5)
        faster("8051 / ucsim", took, seconds(peer, 2), 10)
        faster("8051 at 12 MHz / real time", took, float(simulated), 1)

    def avr(self) -> None:
        folder = shutil.copytree(ROOT / "scenarios/firmware/avr", self.scratch / "avr")
        output(["make", "-C", folder, "build/bit_bang.elf"])
        image = folder / "build/bit_bang.elf"
        took = seconds(self.run(image, "hs12864tg10b", "--clock=16MHz", "--until=5s",
                                *wires(SCL="PB5", SDA="PB3", CS="PB2", A0="PB1", RST="PB0")), 3)
        bare = seconds([self.build / "tests/avr_bare", image, "atmega328p", 80_000_000], 3)
        slower("AVR's time / bare simavr", took, bare, 1.25)
        faster("AVR at 16 MHz / real time", took, 5, 1)

    def suite(self) -> None:
        folder = self.scratch / "suite"
        folder.mkdir()
        generator = random.Random(1)
        for number in range(1000):
            pages = "".join(f'  - command: "B{page} 10 00"\n'
                            f'  - data: "{generator.randbytes(128).hex(" ")}"\n'
                            for page in range(8))
            (folder / f"{number}.yaml").write_text(
                "version: 1\nmodule: st7567\ntiming: {clock: 20MHz}\nsteps:\n  - reset: 10us\n"
                f'  - command: "C8 2F AF"\n{pages}  - expect-image: {number}.png\n')
        output([self.build / "glcdsim", "test", folder, "--update"])
        faster("1,000 scenarios / sigrok-cli on 20",
               seconds([self.build / "glcdsim", "test", folder], 5),
               seconds(sigrok(self.frames(20, "twenty.vcd")), 2), 1)

    def footprint(self, frames: int, *options: str) -> tuple[float, float, float]:
        """The capture's megabytes, the seconds, and the peak resident megabytes."""
        capture = self.frames(frames, "long.vcd", *options)
        peak = self.scratch / "peak"
        took = seconds(["time", "-q", "-f", "%M", "-o", peak, *self.run(capture, "st7567")], 3,
                       status=1 if options else 0)
        size = capture.stat().st_size
        capture.unlink()
        return size / 1e6, took, int(peak.read_text()) * 1024 / 1e6

    def memory(self) -> None:
        small, large = self.footprint(420), self.footprint(4200)
        for work, (size, _, peak) in (("memory", large),
                                      ("memory, all edges violating",
                                       self.footprint(4400, "--violate"))):
            row(work, f"{peak:.1f} MB", "under 32 MB", peak < 32, f"a capture of {size:.0f} MB")
        grown = large[0] / small[0]
        slower(f"time for {grown:.1f}x the input", large[1], small[1], round(grown * 1.1, 1))
        row(f"memory for {grown:.1f}x the input", f"{large[2] / small[2]:.2f}x", "at most 1.1x",
            large[2] <= small[2] * 1.1, f"{large[2]:.1f} MB against {small[2]:.1f} MB")


PARTS: dict[str, Callable[[Bench], None]] = {
    "replay": Bench.replay, "library": Bench.library, "8051": Bench.mcs51, "avr": Bench.avr,
    "suite": Bench.suite, "memory": Bench.memory,
}


def main(arguments: list[str]) -> None:
    if not arguments or not set(arguments[1:]) <= set(PARTS):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments[1:] or PARTS:
            PARTS[name](Bench(Path(arguments[0]).resolve(), Path(scratch)))


if __name__ == "__main__":
    main(sys.argv[1:])
