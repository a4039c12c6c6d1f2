"""8051 binaries through the program: the examples, timing, faults, and where findings point."""

import re
import shutil
import subprocess

import pytest
from harness import ROOT, dots, glcdsim, report, rules

needs_sdcc = pytest.mark.skipif(not shutil.which("sdcc"), reason="sdcc is not installed")

EXAMPLES = ROOT / "scenarios/firmware/8051"
NAMES = sorted(path.name.split(".")[0] for path in EXAMPLES.glob("*.yaml.in"))
HALT = "80FE"


def wired(**pins):
    return [word for pin, source in pins.items() for word in ("--pin", f"{pin}={source}")]


SPI = ["--module", "12864g", "--mcu", "8051",
       *wired(SCL="P1.6", SDA="P1.7", A0="P3.3", CS="P3.4", RST="P3.5")]
KS0108 = ["--module", "hs12864b03", "--mcu", "8051",
          *wired(D="P0", DI="P2.0", RW="P2.1", E="P2.2", CS1="P2.3", CS2="P2.4", RST="P2.5")]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples") / "8051"
    shutil.copytree(EXAMPLES, folder, ignore=shutil.ignore_patterns("build"))
    subprocess.run(["make", "-s", "-C", folder], check=True)
    return folder / "build"


def write_hex(path, *pieces):
    """Each piece is hex digits for address 0, or an address and its digits."""
    lines = []
    for piece in pieces:
        address, digits = piece if isinstance(piece, tuple) else (0, piece)
        data = bytes.fromhex(digits)
        record = bytes([len(data), address >> 8, address & 255, 0]) + data
        lines.append(f":{record.hex().upper()}{-sum(record) & 255:02X}\r\n")
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(lines) + ":00000001FF\r\n")
    return path


def finding(found, rule):
    return next(each for each in found["findings"] if each["rule"] == rule)


def edges(program, pin, *args):
    """The times in picoseconds at which a pin changed, after the start."""
    vcd = glcdsim("run", program, *args, "--vcd", "-", status=None).stdout
    count, unit = re.search(r"\$timescale\s+(\d+)\s*(\w+)", vcd).groups()
    scale = int(count) * 1000 ** ["ps", "ns", "us", "ms", "s"].index(unit)
    code = re.search(rf"\$var \w+ 1 (\S+) {pin} ", vcd)[1]
    now, times = 0, []
    for word in vcd.split("$enddefinitions")[1].split():
        if word[0] == "#":
            now = int(word[1:]) * scale
        elif word[1:] == code and now:
            times.append(now)
    return times


# ---- The examples ----

@needs_sdcc
@pytest.mark.parametrize("name", NAMES)
def test_each_example_shows_its_golden_and_breaks_no_rule(built, name):
    assert rules(report(built / f"{name}.yaml", "--strict", status=0)) == []


@needs_sdcc
def test_the_menu_tells_the_serial_port_each_choice(built):
    result = glcdsim("run", built / "hs12864tg10b-menu.yaml")
    said = re.findall(r"^(CONTRAST|INVERSE|COUNTER) +(\d+)", result.stdout + result.stderr, re.M)
    assert said == [("CONTRAST", "21"), ("COUNTER", "01"), ("COUNTER", "02")]


@needs_sdcc
def test_busy_polling_keeps_up_with_a_faster_cpu(built, tmp_path):
    found = report(built / "hs12864b03.hex", *KS0108, "--clock", "24MHz", "--until", "300ms",
                   "--screenshot", tmp_path / "seen.png", "--on-violation", "corrupt", status=0)
    assert rules(found) == []
    assert found["counts"]["data_reads"] == 2 * 3 * 128
    assert dots(tmp_path / "seen.png") == dots(EXAMPLES / "golden/hs12864b03-plot.png")


@needs_sdcc
def test_a_one_clock_part_breaks_the_timing_at_a_named_line(built):
    found = report(built / "hs12864b03.hex", *KS0108, "--clock", "12MHz", "--clocks-per-cycle", 1,
                   "--until", "20ms", status=1)
    source = (EXAMPLES / "panel/hs12864b03.c").read_text().splitlines()
    line = source.index("    uint8_t byte = LCD_BUS;") + 1
    assert re.fullmatch(rf"hs12864b03\.c:{line} in read_cycle, PC 0x[0-9A-F]{{4}}, "
                        r"called from hs12864b03\.c:\d+ in wait_until_ready",
                        finding(found, "tDDR")["where"])


# ---- Time ----

@pytest.mark.parametrize("clocks", [12, 6, 4, 1])
def test_time_does_not_drift_with_an_odd_clock(tmp_path, clocks):
    # CPL P1.6; MOV R6,#0; MOV R7,#0; DJNZ R7,$; DJNZ R6,back; SJMP start
    program = write_hex(tmp_path / "a.hex", "B296 7E00 7F00 DFFE DEFA 80F4")
    period = 1 + 1 + 256 * (1 + 512 + 2) + 2
    times = edges(program, "SCL", *SPI, "--clock", "11.0592MHz", "--clocks-per-cycle", clocks,
                  "--until", "10s")
    assert len(times) >= 69
    assert times == [(1 + n * period) * clocks * 10**12 // 11059200 for n in range(len(times))]


def test_a_day_in_an_empty_loop_takes_no_time(tmp_path):
    found = report(write_hex(tmp_path / "a.hex", HALT), *SPI, "--until", "86400s")
    assert found["time_ps"] == 86400 * 10**12


# ---- Wiring ----

@pytest.mark.parametrize("name", ["P1.6", "p1^6", "P1_6", "P16"])
def test_a_pin_may_be_spelt_as_either_compiler_does(tmp_path, name):
    options = [f"SCL={name}" if word == "SCL=P1.6" else word for word in SPI]
    assert edges(write_hex(tmp_path / "a.hex", "C296" + HALT), "SCL", *options) == [10**6]


@pytest.mark.parametrize("name", ["P4.0", "P1.8", "P1.", "PB5", "A16", "P1.66"])
def test_an_unknown_pin_is_refused_with_the_known_ones(tmp_path, name):
    options = [f"SCL={name}" if word == "SCL=P1.6" else word for word in SPI]
    message = glcdsim("run", write_hex(tmp_path / "a.hex", HALT), *options, status=2).stderr
    assert name in message and "P0.0 to P3.7" in message


def test_a_port_left_low_fights_the_module_on_a_read(tmp_path):
    # CLR E; MOV P0,#0; CLR DI; CLR CS1; SETB E; MOV A,P0; CLR E. The status has bit 5 set.
    def read_status(port):
        program = write_hex(tmp_path / "a.hex", f"C2A2 7580{port} C2A0 C2A3 D2A2 E580 C2A2" + HALT)
        return rules(report(program, *KS0108), "error")

    assert read_status("00") == ["contention"]
    assert read_status("FF") == []


def test_a_first_command_counts_though_e_has_been_high_since_reset(tmp_path):
    # CLR CS1; CLR RW; CLR DI; MOV P0,#3Fh; SETB E, which is no edge; CLR E
    found = report(write_hex(tmp_path / "a.hex", "C2A3 C2A1 C2A0 75803F D2A2 C2A2" + HALT), *KS0108)
    assert found["counts"]["commands"] == 1
    assert rules(found, "error") == []


def test_a_ks0108_can_hang_on_the_external_bus(tmp_path):
    wait = "7F08 DFFE"
    # A0 is DI, A1 is RW and A2 selects the left half: set page and column, write 4Bh, read it back.
    access = [f"9000{address:02X} {action} {wait}" for address, action in [
        (0, "74B8 F0"), (0, "7440 F0"), (1, "744B F0"), (0, "7440 F0"), (3, "E0"), (3, "E0")]]
    say = "759880 F599"
    program = write_hex(tmp_path / "a.hex", " ".join(access) + say + HALT)
    result = glcdsim("run", program, "--module", "hs12864b03", "--mcu", "8051", "--clock", "6MHz",
                     *wired(D="P0", E="!RDWR", DI="A0", RW="A1", CS1="A2", CS2="high", RST="high"))
    assert re.search(r"^K$", result.stdout + result.stderr, re.M)


@pytest.mark.parametrize("mcu, commands", [("8051", 1), ("stc89c52", 0)])
def test_ram_on_the_chip_stays_off_the_bus(tmp_path, mcu, commands):
    program = write_hex(tmp_path / "a.hex", "900010 74AF F0" + HALT)
    found = report(program, "--module", "12864g", "--interface", "8080", "--mcu", mcu,
                   *wired(D="P0", WR="P3.6", RD="P3.7", A0="P2.0", CS="P2.7", RST="high"))
    assert found["counts"]["commands"] == commands


# ---- Faults ----

@pytest.mark.parametrize("pieces, options, words", [
    (["00 00 A5"], [], ["illegal opcode A5h", "PC 0x0002"]),
    (["00 021234"], [], ["ran off its code, to 0x1234", "PC 0x0001"]),
    (["020040", (0x40, "75A882 D28D" + HALT)], [], ["timer 0", "0x000B", "interrupt 1"]),
    ([(0x2000, HALT)], [], ["no code at address 0"]),
    (["0C943400 0C943E00 0C943E00 0C943E00"], [], ["an AVR's interrupt vectors", "--mcu"]),
    ([HALT], ["--clocks-per-cycle", 5], ["12, 6, 4, 3, 2 or 1"]),
])
def test_a_program_that_cannot_run_is_explained(tmp_path, pieces, options, words):
    program = write_hex(tmp_path / "a.hex", *pieces)
    message = " ".join(glcdsim("run", program, *SPI, *options, status=2).stderr.split())
    assert [word for word in words if word not in message] == []


@pytest.mark.parametrize("start_timer, stalls", [("", True), ("758920 758DFD D28E", False)])
def test_a_uart_with_no_baud_clock_is_pointed_out(tmp_path, start_timer, stalls):
    program = write_hex(tmp_path / "a.hex", "759840 759941" + start_timer + HALT)
    result = glcdsim("run", program, *SPI, status=None)
    said = " ".join((result.stdout + result.stderr).split())
    assert ("no baud clock" in said and "PC 0x0003" in said) == stalls


# ---- Debug information ----

SHORT_RESET = """\
#include <8051.h>
__data __at(0x68) char overlaps_the_code;
static void pulse(void)
{
    P3_5 = 0;
    P3_5 = 1;
}
void reset_the_display_with_a_name_too_long_for_the_map(void)
{
    pulse();
    P1 = 0;
}
void main(void)
{
    reset_the_display_with_a_name_too_long_for_the_map();
    for (;;) {}
}
"""


def place_of_short_reset(program):
    return finding(report(program, *SPI, "--clock", "24MHz", "--until", "5ms"), "tRW")["where"]


@needs_sdcc
def test_sdcc_files_name_as_much_as_they_can(tmp_path):
    def compile_with(source, *flags):
        (tmp_path / "lcd-reset.c").write_text(source)
        subprocess.run(["sdcc", *flags, "lcd-reset.c"], cwd=tmp_path, check=True)

    program = tmp_path / "lcd-reset.ihx"
    cdb, link_map = program.with_suffix(".cdb"), program.with_suffix(".map")
    compile_with(SHORT_RESET, "--debug")
    full = place_of_short_reset(program)
    assert re.fullmatch(r"lcd-reset\.c:6 in pulse, PC 0x00\w\w, called from lcd-reset\.c:10 in "
                        r"reset_the_display_with_a_name_too_long_for_the_map", full)
    records = cdb.read_text()
    cdb.unlink()
    assert place_of_short_reset(program).startswith("lcd-reset.c:6 in pulse, PC")
    link_map.unlink()
    assert place_of_short_reset(program).startswith("PC 0x00")
    cdb.write_text(records)
    assert place_of_short_reset(program) == full

    # A build without --debug leaves the old records behind.
    compile_with(SHORT_RESET.replace("static ", ""))
    cdb.write_text(records)
    assert place_of_short_reset(program).startswith("pulse+0x2, PC 0x00")
    result = glcdsim("run", program, *SPI, status=None)
    assert "earlier build" in " ".join((result.stdout + result.stderr).split())


@pytest.mark.parametrize("listing", ["Objects/lcd.M51", "Listings/lcd.m51", "lcd.m51"])
def test_keils_map_names_the_line(tmp_path, listing):
    # Keil writes a record for each segment, in no order of address.
    program = write_hex(tmp_path / "Objects/lcd.hex", (8, "120003" + HALT), (3, "C2B5 D2B5 22"),
                        "020008")
    (tmp_path / "Listings").mkdir()
    shutil.copy(ROOT / "tests/fuzz/seeds/keil_m51/two_functions", tmp_path / listing)
    assert place_of_short_reset(program) == \
        "lcd.c:13 in Send, PC 0x0005, called from lcd.c:18 in main"


@pytest.mark.parametrize("suffix", [".cdb", ".map", ".m51"])
def test_a_damaged_debug_file_costs_only_the_names(tmp_path, suffix):
    program = write_hex(tmp_path / "a.hex", "C2B5 D2B5" + HALT)
    program.with_suffix(suffix).write_bytes(
        b"L:\nL::\nL:C$$$:2\nL:XG$f$0$0:1\nL:G$f$0$0:10000\nC: FFFFFFFFF _f\nC:H LINE#\n\xff\0\x1b")
    assert place_of_short_reset(program) == "PC 0x0002"
