"""Pin traces for the capture tests: made by a small driver, and written as each tool writes them.

A trace is (names, rows); a row is (nanoseconds, a string with a level for each name).
"""

import io
import random
import re
import zipfile

INIT = [0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0x40, 0xAF]
DATA_PINS = [f"D{bit}" for bit in range(8)]
MODULES = {"spi": "12864g", "6800": "12864g", "8080": "12864g", "ks0108": "hs12864b03"}
IDLE = {
    "spi": dict(CS=1, RST=1, A0=0, SCL=0, SDA=0),
    "6800": dict(CS=1, RST=1, A0=0, WR=0, RD=0, **dict.fromkeys(DATA_PINS, 0)),
    "8080": dict(CS=1, RST=1, A0=0, WR=1, RD=1, **dict.fromkeys(DATA_PINS, 0)),
    "ks0108": dict(CS1=1, CS2=1, RST=1, DI=0, RW=0, E=0, **dict.fromkeys(DATA_PINS, 0)),
}


class Driver:
    """Bit-bangs a bus well within its limits. Waits vary a little, in steps of 50 ns."""

    def __init__(self, bus, **more_pins):
        self.bus = bus
        self.levels = {**IDLE[bus], **more_pins}
        self.random = random.Random(1)
        self.now = 0
        self.rows = []
        self.set(5000)

    def set(self, wait=None, **levels):
        self.levels.update(levels)
        self.rows.append((self.now, "".join(map(str, self.levels.values()))))
        self.now += wait or (500 if self.bus != "spi" else 200) + 50 * self.random.randrange(3)

    def reset(self):
        self.set(5000, RST=0)
        self.set(5000, RST=1)

    def shift(self, byte):
        for bit in range(7, -1, -1):
            self.set(SCL=0, SDA=byte >> bit & 1)
            self.set(SCL=1)

    def send(self, data, values, select="CS"):
        self.set(**{select: 0, "DI" if self.bus == "ks0108" else "A0": data})
        strobe, active = {"6800": ("RD", 1), "8080": ("WR", 0)}.get(self.bus, ("E", 1))
        for byte in values:
            if self.bus == "spi":
                self.shift(byte)
                continue
            self.set(**{pin: byte >> bit & 1 for bit, pin in enumerate(DATA_PINS)})
            self.set(**{strobe: active})
            self.set(13000 if self.bus == "ks0108" else None, **{strobe: 1 - active})
        if self.bus == "spi":
            self.set(SCL=0)
        self.set(**{select: 1})

    def draw(self, pages):
        if self.bus == "ks0108":
            for half, select in enumerate(["CS1", "CS2"]):
                self.send(0, [0x3F, 0xC0], select)
                for page, values in enumerate(pages):
                    self.send(0, [0xB8 + page, 0x40], select)
                    self.send(1, values[64 * half:64 * half + 64], select)
            return
        for page, values in enumerate(pages):
            self.send(0, [0xB0 + page, 0x10, 0x00])
            self.send(1, values)

    def trace(self):
        return list(self.levels), self.rows + [(self.now, self.rows[-1][1])]


PAGES = [list(random.Random(page).randbytes(128)) for page in range(8)]
PICTURE = [[PAGES[y // 8][x] >> y % 8 & 1 for x in range(128)] for y in range(64)]


def healthy(bus):
    """Resets and initialises MODULES[bus], and draws PICTURE."""
    driver = Driver(bus)
    driver.reset()
    if bus != "ks0108":
        driver.send(0, INIT)
    driver.draw(PAGES)
    return driver.trace()


def late_data(trace, nanoseconds):
    """Moves the last change of SDA to this long before SCL rises. Also returns when SCL does."""
    names, rows = trace
    late = max(i for i in range(1, len(rows) - 1) if rows[i][1][4] != rows[i - 1][1][4])
    (start, levels), (rise, _) = rows[late:late + 2]
    moved = [(start, levels[:4] + rows[late - 1][1][4]), (rise - nanoseconds, levels)]
    return (names, rows[:late] + moved + rows[late + 1:]), rise


def rewire(trace, **names):
    """The channels in the order given, under new names. `old=None` keeps the name."""
    places = [trace[0].index(old) for old in names]
    pick = {levels: "".join(levels[i] for i in places) for levels in {row[1] for row in trace[1]}}
    return [new or old for old, new in names.items()], [(t, pick[row]) for t, row in trace[1]]


def with_channel(trace, name, level_of):
    """One more channel, whose level is a function of the row's number and levels."""
    return trace[0] + [name], [(t, row + str(level_of(i, row)))
                               for i, (t, row) in enumerate(trace[1])]


def parse_vcd(text):
    """Reads a VCD of scalars."""
    head, body = text.split("$enddefinitions $end")
    count, unit = re.search(r"\$timescale\s*(\d+)\s*(\w+)", head).groups()
    scale = int(count) * {"ns": 1, "us": 1000}[unit]
    declared = dict(re.findall(r"\$var wire 1 (\S+) (\S+) \$end", head))
    levels = dict.fromkeys(declared, "x")
    rows = []
    for instant in body.split("#")[1:]:
        time, *changes = instant.split()
        levels.update((change[1:], change[0]) for change in changes if change[0] != "$")
        rows.append((int(time) * scale, "".join(levels.values())))
    return list(declared.values()), rows


def vcd(trace, timescale="1ns", scale=1, separator="\n", codes=None, head=""):
    names, rows = trace
    codes = codes or [chr(33 + i) for i in range(len(names))]
    lines = [f"{head}$timescale {timescale} $end", "$scope module top $end"]
    lines += [f"$var wire 1 {code} {name} $end" for code, name in zip(codes, names)]
    lines += ["$upscope $end", "$enddefinitions $end"]
    steps = {}
    before = "?" * len(names)
    for time, levels in rows:
        if (before, levels) not in steps:
            steps[before, levels] = "".join(
                separator + new + code for old, new, code in zip(before, levels, codes)
                if old != new)
        lines.append(f"#{time * scale}{steps[before, levels]}")
        before = levels
    return "\n".join(lines) + "\n"


def table(head, trace, time_text, delimiter=",", newline="\n"):
    cells = {levels: delimiter.join(levels) for levels in {row[1] for row in trace[1]}}
    lines = [head + delimiter.join(trace[0])]
    lines += [time_text(time) + delimiter + cells[levels] for time, levels in trace[1]]
    return newline.join(lines) + newline


def logic1(trace):
    return table("Time[s], ", trace, lambda ns: f"{ns * 1e-9 + 1e-15:.15f}", ", ", "\r\n")


def logic2(trace):
    return table("Time [s],", trace, lambda ns: f"{(ns - 20000) / 1e9:.9f}")


def dsview(trace):
    head = ("; CSV, generated by libsigrok4DSL 0.2.0 on Mon Jan  1 00:00:00 2024\n"
            f"; Channels ({len(trace[0])}/16)\n; Sample rate: 400 MHz\n"
            "; Sample count: 1 M Samples\nTime(s), ")
    return table(head, trace, lambda ns: f"{ns / 1e9:.15g}")


def ikalogic(trace):
    def time_text(ns):
        if ns < 10**6:
            return f"{ns // 1000}.{ns % 1000:03} us" if ns else "0 ns"
        return f"{ns // 10**6}.{ns // 1000 % 1000:03} {ns % 1000:03} ms"
    return table("Times;", trace, time_text, ";", "\r\n").rstrip()


def sampled(trace, megahertz):
    """(levels, how many samples they last). Idle spells are cut to 20 us."""
    time = taken = 0
    for (start, levels), (end, _) in zip(trace[1], trace[1][1:] + [(trace[1][-1][0] + 500, "")]):
        time += min(end - start, 20000)
        count = -(-time * megahertz // 1000) - taken
        taken += count
        yield levels, count


def sigrok_csv(trace, megahertz=20):
    names = trace[0]
    lines = {levels: ",".join(levels) + "\n" for levels in {row[1] for row in trace[1]}}
    return (f"; CSV generated by libsigrok 0.5.2\n; Channels ({len(names)}/16): {', '.join(names)}"
            f"\n; Samplerate: {megahertz} MHz\n{','.join(['logic'] * len(names))}\n"
            + "".join(lines[levels] * count for levels, count in sampled(trace, megahertz)))


def zipped(members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        for name, content in members.items():
            out.writestr(name, content)
    return archive.getvalue()


def sr_members(trace, megahertz=20, unit=2, first_probe=1, chunk=40001):
    """The chunks come last to first, and their size splits samples."""
    words = {levels: (int(levels[::-1], 2) << first_probe - 1).to_bytes(unit, "little")
             for levels in {row[1] for row in trace[1]}}
    samples = b"".join(words[levels] * count for levels, count in sampled(trace, megahertz))
    probes = "".join(f"probe{first_probe + i}={name}\n" for i, name in enumerate(trace[0]))
    chunks = {f"logic-1-{at // chunk + 1}": samples[at:at + chunk]
              for at in reversed(range(0, len(samples), chunk))} if chunk else {"logic-1": samples}
    return {**chunks, "version": "2", "metadata": "[device 1]\ncapturefile=logic-1\n"
            f"total probes={8 * unit}\nsamplerate={megahertz} MHz\n{probes}unitsize={unit}\n"}


def sr(trace, **options):
    return zipped(sr_members(trace, **options))


def save(folder, content):
    """The name says nothing, since the format must be told from the content."""
    path = folder / "capture"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path
