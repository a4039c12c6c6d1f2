"""What the AVR tests share: building small programs, and reading the waveform of a run."""

import shutil
import subprocess

import pytest
from harness import cmake_option, glcdsim

needs_avr = pytest.mark.skipif(
    not cmake_option("GLCDSIM_AVR") or not shutil.which("avr-gcc"),
    reason="needs avr-gcc, and a build with GLCDSIM_AVR")

CYCLE_PS = 62500  # at the default 16 MHz

PRELUDE = """#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#define wait __builtin_avr_delay_cycles
#ifdef UDR0
static void put(uint8_t byte) {
    UCSR0B = _BV(TXEN0);
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
}
static inline void show(uint8_t byte) {
    put("0123456789ABCDEF"[byte >> 4]); put("0123456789ABCDEF"[byte & 15]); put(' ');
}
#endif
"""


def pins(**wires):
    return [text for name, source in wires.items() for text in ("--pin", f"{name}={source}")]


UNO_WIRES = dict(SCL="PB5", SDA="PB3", CS="PB2", A0="PB1", RST="PB0")
UNO = ["--module", "st7567", "--interface", "spi", *pins(**UNO_WIRES)]


def build(folder, main, mcu="atmega328p", before="", flags=("-Os", "-gdwarf-2")):
    """Compiles `main` as the body of main(), which then halts. Returns the ELF file."""
    source = folder / "program.c"
    source.write_text(f"{PRELUDE}{before}\nint main(void) {{\n{main}\nfor (;;) {{}}\n}}\n")
    subprocess.run(["avr-gcc", f"-mmcu={mcu}", "-w", *flags, source, "-o", folder / "program.elf"],
                   check=True)
    return folder / "program.elf"


def record(kind, address=0, data=b""):
    body = bytes([len(data), address >> 8, address & 0xFF, kind]) + bytes(data)
    return f":{body.hex().upper()}{-sum(body) & 0xFF:02X}\n"


def assemble(folder, *words):
    """An Intel HEX file of these opcodes."""
    code = b"".join(word.to_bytes(2, "little") for word in words)
    path = folder / "program.hex"
    path.write_text("".join(record(0, at, code[at:at + 16]) for at in range(0, len(code), 16))
                    + record(1))
    return path


def waveform(program, *args, until="1ms"):
    """For each pin, its changes as (time in ps, level), from the VCD that a run writes."""
    text = glcdsim("run", program, "--until", until, "--vcd", "-", *args, status=None).stdout
    head, body = text.split("$enddefinitions")
    words = head.split()
    count, unit = words[words.index("$timescale") + 1:][:2]
    scale = int(count) * {"ps": 1, "ns": 10**3, "us": 10**6}[unit]
    names = {words[i + 3]: words[i + 4] for i, word in enumerate(words) if word == "$var"}
    changes = {name: [] for name in names.values()}
    now = 0
    for word in body.split():
        if word[0] == "#":
            now = int(word[1:]) * scale
        elif word[0] in "01xz" and word[1:] in names:
            changes[names[word[1:]]].append((now, word[0]))
    return changes


def level_before(changes, time):
    return [level for when, level in changes if when < time][-1]


def printed(program, *args, until="5ms"):
    """The words that the program sent through its serial port."""
    out = program.parent / "uart.txt"
    glcdsim("run", program, "--until", until, "--uart", out, *args, status=None)
    return out.read_text().split()
