"""The font ROM from the command line, in scenarios and in captures."""

import re
import shutil
import subprocess

import pytest

from harness import ROOT, SHARED, dots, glcdsim, needs_shared, plain_build_only, report, rules

SIZE = 256 * 1024
AH = 0x069C0  # 啊, B0A1


def scenario(folder, *steps, head="module: hj12864-cog-7"):
    shutil.copytree(ROOT / "scenarios/parts", folder / "parts", dirs_exist_ok=True)
    path = folder / "case.yaml"
    lines = ["include: parts/init-font-rom.yaml", *steps]
    path.write_text(f"version: 1\n{head}\nsteps:\n" + "".join(f"  - {s}\n" for s in lines), "utf-8")
    return path


def pattern(path, size=SIZE):
    """A dump in which neighbouring bytes and glyphs all differ."""
    data = (bytes(range(251)) * (size // 251 + 1))[:size]
    path.write_bytes(data)
    return data


def page_bytes(picture, page, first, count):
    return bytes(sum(picture[8 * page + bit][x] << bit for bit in range(8))
                 for x in range(first, first + count))


def test_text_draws_the_bytes_at_the_manuals_addresses(tmp_path):
    rom = pattern(tmp_path / "dump.bin")
    case = scenario(tmp_path, "text: {text: 啊A啊, font: 5x7, page: 2, column: 100}",
                    head="module: hj12864-cog-7\nrom: dump.bin")
    glcdsim("run", case, "--strict", "--screenshot", tmp_path / "out.png")
    picture = dots(tmp_path / "out.png")
    letter = 0x3BFC0 + 8 * (ord("A") - 32)
    assert page_bytes(picture, 2, 100, 22) == rom[AH:AH + 16] + bytes(6)
    assert page_bytes(picture, 3, 100, 22) == rom[AH + 16:AH + 32] + rom[letter:letter + 6]
    assert page_bytes(picture, 4, 100, 16) == rom[AH:AH + 16]  # it wrapped


def test_proportional_text_advances_by_the_width_header(tmp_path):
    rom = bytearray(SIZE)
    letter = 0x3C2C0 + 34 * (ord("i") - 32)
    rom[letter:letter + 34] = bytes([0, 3, *range(1, 33)])
    (tmp_path / "dump.bin").write_bytes(rom)
    glcdsim("run", scenario(tmp_path, "text: {text: ii, font: Arial}"),
            "--rom", tmp_path / "dump.bin", "--screenshot", tmp_path / "out.png")
    assert page_bytes(dots(tmp_path / "out.png"), 1, 0, 7) == bytes([17, 18, 19, 17, 18, 19, 0])


def test_the_log_names_what_was_read(tmp_path):
    case = scenario(tmp_path, "text: 啊ǎA", "rom-read: {address: 0x69D0, count: 16, fast: true}")
    log = glcdsim("run", case, "--log", "-").stdout
    for words in ("啊, 15x16, B0A1", "ǎ, 8x16-extended, ABA3", "A, 8x16, 41", "from byte 16"):
        assert words in log


def test_a_wrong_byte_fails_rom_read(tmp_path):
    rom = pattern(tmp_path / "dump.bin")
    step = f"rom-read: {{address: {AH}, expect: [{rom[AH]}, any, {rom[AH + 2] ^ 1}]}}"
    result = glcdsim("run", scenario(tmp_path, step), "--rom", tmp_path / "dump.bin", status=1)
    assert f"answered {rom[AH + 2]:02X}h at 069C2h" in result.stdout


@pytest.mark.parametrize("step, words", [
    ("text: 简體", "'體' (U+9AD4)"),
    ("text: αβ", "'α' (U+03B1)"),
    ("text: ㄅ", "U+3105"),
    ("text: 😀", "U+1F600"),
    ('text: "a\\e[31m"', "control character U+001B"),
    ("text: {text: a, font: courier}", "no font 'courier'"),
    ("text: {text: 啊, page: 7}", "runs off"),
    ("text: {text: 啊, column: 120}", "runs off"),
    ("text: " + "啊" * 33, "character 33"),
    ("text: {font: sans, text: " + "W" * 2000 + "}", "runs off"),
    ("text: {font: sans, text: " + "W" * 50 + "}", "runs off"),
    ("text:", ""),
    ("rom-read: {count: 1}", "address"),
    ("rom-read: 0x1000000", "16777215"),
    ("rom-read: {address: 0, count: 1, expect: [1, 2]}", "2 bytes are expected"),
], ids=lambda value: ascii(value[:24]))
def test_a_bad_step_is_refused_at_its_line(tmp_path, step, words):
    error = glcdsim("run", scenario(tmp_path, step), status=2).stderr
    assert "case.yaml:5:" in error and words in error and "\x1b" not in error


@pytest.mark.parametrize("step", ["text: A", "rom-read: 0"])
def test_a_module_without_the_rom_refuses_its_steps(tmp_path, step):
    error = glcdsim("run", scenario(tmp_path, step, head="module: 12864g"), status=2).stderr
    assert "has no font ROM" in error


@pytest.mark.parametrize("size", [0, 1, SIZE - 1, SIZE + 1, 4 * SIZE])
def test_a_dump_of_an_impossible_size_is_refused(tmp_path, size):
    pattern(tmp_path / "dump.bin", size)
    for command in (["run", scenario(tmp_path)], ["rom", "show", "A"]):
        error = glcdsim(*command, "--rom", tmp_path / "dump.bin", status=2).stderr
        assert "dump.bin" in error and f"{size} bytes" in error


def test_a_dump_of_a_later_part_gives_its_lower_half(tmp_path):
    rom = pattern(tmp_path / "big.bin", 2 * SIZE)
    glcdsim("rom", "dump", tmp_path / "out.bin", "--rom", tmp_path / "big.bin")
    assert (tmp_path / "out.bin").read_bytes() == rom[:SIZE]


def test_show_draws_a_glyph_and_prints_its_bytes(tmp_path):
    rom = bytearray(SIZE)
    rom[0x3C0C8:0x3C0CB] = [0x01, 0x02, 0x03]
    (tmp_path / "dump.bin").write_bytes(rom)
    shown = glcdsim("rom", "show", "A", "--font", "5x7", "--rom", tmp_path / "dump.bin").stdout
    assert "│▀▄█   │" in shown.splitlines()[1] and "01 02 03 00 00 00 00 00" in shown


def test_both_spellings_of_the_dot_and_the_dash_are_found():
    lines = glcdsim("rom", "address", "\u00b7\u30fb\u2014\u2015").stdout.splitlines()
    assert [line[-4:] for line in lines] == ["A1A4", "A1A4", "A1AA", "A1AA"]


@pytest.mark.parametrize("args, words", [
    (["address", "\udcb0\udca1"], "not UTF-8"), (["address", ""], "empty"),
    (["burn", "x"], "no action"), (["dump", "a", "b"], "one file")], ids=ascii)
def test_the_rom_command_refuses_bad_usage(args, words):
    assert words in glcdsim("rom", *args, status=2).stderr


def test_a_replay_is_compared_with_a_dump_but_not_with_the_built_in_glyphs(tmp_path):
    pattern(tmp_path / "real.bin")
    (tmp_path / "other.bin").write_bytes(bytes(SIZE))
    trace = tmp_path / "trace.vcd"
    glcdsim("run", scenario(tmp_path, "text: 中文"), "--rom", tmp_path / "real.bin", "--vcd", trace)
    replay = [trace, "--module", "hj12864-cog-7"]
    assert rules(report(*replay)) == []
    assert rules(report(*replay, "--rom", tmp_path / "real.bin")) == []
    assert rules(report(*replay, "--rom", tmp_path / "other.bin")) == ["read-mismatch"]


def test_an_early_sample_is_found_again_in_the_written_waveform(tmp_path):
    case = scenario(tmp_path, "text: A", "timing: {tCLQV: 8ns}", f"rom-read: {AH}")
    assert rules(report(case, "--vcd", tmp_path / "trace.vcd")) == ["tCLQV"]
    assert rules(report(tmp_path / "trace.vcd", "--module", "hj12864-cog-7")) == ["tCLQV"]


def sigrok(*args):
    return subprocess.run(["sigrok-cli", *args], check=True, capture_output=True, text=True).stdout


def framing_by_sigrok(source, cs, clock, mosi):
    """(opcode, address, bytes) of each read, and the other opcodes, by sigrok's SPI decoder."""
    decoded = sigrok(*source, "-P", f"spi:cs={cs}:clk={clock}:mosi={mosi}",
                     "-A", "spi=mosi-transfer")
    frames = [bytes.fromhex(line.partition(":")[2]) for line in decoded.splitlines()]
    reads = [(f[0], int.from_bytes(f[1:4], "big"), len(f) - (4 if f[0] == 3 else 5))
             for f in frames if len(f) > 4 and f[0] in (0x03, 0x0B)]
    return reads, {f[0] for f in frames if f} - {0x03, 0x0B}


def framing_by_log(log):
    found = re.findall(r" rom +(03|0B) +(\d+) bytes? from (\w+)h", log)
    return [(int(opcode, 16), int(address, 16), int(count)) for opcode, count, address in found]


needs_sigrok = pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="needs sigrok-cli")


@needs_sigrok
@plain_build_only
def test_sigrok_reads_the_same_commands_from_our_waveform(tmp_path):
    case = tmp_path / "case.yaml"
    case.write_text("module: hj12864-cog-7\nsteps:\n  - rom-read: 0x69C0\n"
                    "  - rom-read: {address: 0x3C0C8, count: 5, fast: true}\n")
    glcdsim("run", case, "--vcd", tmp_path / "trace.vcd")
    source = ["-I", "vcd:compress=10", "-i", tmp_path / "trace.vcd"]
    reads, _ = framing_by_sigrok(source, "ROM_CS", "ROM_SCLK", "ROM_SI")
    assert reads == [(0x03, 0x69C0, 32), (0x0B, 0x3C0C8, 5)]


@needs_shared
@needs_sigrok
@plain_build_only
@pytest.mark.parametrize("name, cs, clock, opcode", [
    ("mx25l1605d_read", "CS#", "SCLK", 0x03), ("fm25q32_cmd03_64bytes", "CS#", "CLK", 0x03),
    ("at45db161e_basic", "CS", "CLK", 0x0B), ("w25q80d_writes_end", "CS", "CLK", 0x03)])
def test_real_flash_reads_decode_to_the_addresses_that_sigrok_finds(tmp_path, name, cs, clock,
                                                                    opcode):
    trace = tmp_path / "trace.vcd"
    sigrok("-i", SHARED / "formats" / f"{name}.sr", "-O", "vcd", "-o", trace)
    # sigrok's decoder is slow, and the longest capture only repeats itself.
    trace.write_text("".join(trace.read_text().splitlines(keepends=True)[:60000]))
    reads, others = framing_by_sigrok(["-I", "vcd:compress=2", "-i", trace], cs, clock, "MOSI")
    wiring = [f"ROM_CS={cs}", f"ROM_SCLK={clock}", "ROM_SI=MOSI", "ROM_SO=MISO"]
    found = report(trace, "--module", "hj12864-cog-7", "--log", tmp_path / "log",
                   *(f"--pin={wire}" for wire in wiring))
    assert opcode in [read[0] for read in reads]
    assert framing_by_log((tmp_path / "log").read_text("utf-8")) == reads
    assert ("rom-unknown-opcode" in rules(found)) == bool(others)
    assert "read-mismatch" not in rules(found)
