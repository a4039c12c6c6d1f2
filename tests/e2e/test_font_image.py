"""The font ROM's image, against the manual's formulas and the source fonts."""

import gzip
import hashlib
import re
import struct
from pathlib import Path

import pytest

from harness import BUILD, glcdsim

# Users' goldens hold these glyphs. A change here breaks them, so it needs a new major version.
SHA256 = "99193f47c481ef154b50108e06e6f044aa80ab5af088c60b23e863ab3b8eb006"

PINYIN = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜüêɑḿńňǹɡ"
ASCII = {  # base, bytes a glyph, header, columns, pages
    "5x7": (0x3BFC0, 8, 0, 8, 1),
    "7x8": (0x066C0, 8, 0, 8, 1),
    "8x16": (0x3B7C0, 16, 0, 8, 2),
    "8x16-bold": (0x3CF80, 16, 0, 8, 2),
    "sans": (0x3C2C0, 34, 2, 16, 2),
    "serif": (0x3D580, 34, 2, 16, 2),
}
BORROWED = {("8x16-bold", "&"): "9x18B", ("5x7", "p"): "6x12", ("5x7", "q"): "6x12"}
PRINTABLE = "".join(map(chr, range(0x21, 0x7F)))


@pytest.fixture(scope="module")
def rom(tmp_path_factory):
    path = tmp_path_factory.mktemp("rom") / "rom.bin"
    glcdsim("rom", "dump", path)
    return path.read_bytes()


def wide_address(high, low):
    if high == 0xA9:
        return (282 + low - 0xA1) * 32
    if high <= 0xA3:
        return ((high - 0xA1) * 94 + low - 0xA1) * 32
    return ((high - 0xB0) * 94 + low - 0xA1 + 846) * 32


def extended_address(code):
    return 0x3B7D0 + 16 * (code - 0xAAA1 if code <= 0xAAFE else code - 0xABA1 + 95)


def wide_characters():
    for high in [0xA1, 0xA2, 0xA3, 0xA9, *range(0xB0, 0xF8)]:
        for low in range(0xA1, 0xFF):
            character = bytes([high, low]).decode("gb2312", "ignore")
            if len(character) == 1 and not character.isascii():
                yield character, high, low


def ink(rom, address, columns, pages):
    return {(i % columns, i // columns * 8 + bit)
            for i, byte in enumerate(rom[address:address + columns * pages])
            for bit in range(8) if byte >> bit & 1}


def ascii_ink(rom, font, character):
    base, size, header, columns, pages = ASCII[font]
    return ink(rom, base + size * (ord(character) - 32) + header, columns, pages)


def source_font(name):
    """A function from a code to its dots, y counted from the baseline: a PCF reader that owes
    nothing to FreeType or the builder."""
    folders = re.findall(r"GLCDSIM_FONTS_\w+:PATH=(.*)", (BUILD / "CMakeCache.txt").read_text())
    path, = [path for folder in folders for path in Path(folder).glob(name + ".pcf.gz")]
    data = gzip.decompress(path.read_bytes())
    entries = [struct.unpack_from("<4i", data, 8 + 16 * i) for i in range(data[4])]
    metrics, bitmaps, encoding = [{e[0]: e[3] for e in entries}[kind] for kind in (4, 8, 32)]
    assert data[bitmaps] == 0x0E, "expected big-endian rows padded to 32 bits"
    count, = struct.unpack_from(">i", data, bitmaps + 4)
    first, last, first_row, _ = struct.unpack_from(">4H", data, encoding + 4)

    def dots(code):
        slot = ((code >> 8) - first_row) * (last - first + 1) + (code & 0xFF) - first
        index, = struct.unpack_from(">H", data, encoding + 14 + 2 * slot)
        left, right, _, up, down = (v - 128 for v in data[metrics + 6 + 5 * index:][:5])
        offset, = struct.unpack_from(">i", data, bitmaps + 8 + 4 * index)
        rows = struct.unpack_from(f">{up + down}I", data, bitmaps + 24 + 4 * count + offset)
        return {(left + x, y - up) for y, row in enumerate(rows)
                for x in range(right - left) if row >> (31 - x) & 1}
    return dots


def skeleton(dots):
    """The shape without its place and without repeated rows or columns: clipping changes it."""
    xs, ys = (range(min(axis), max(axis) + 1) for axis in zip(*dots))
    lines = [tuple((x, y) in dots for x in xs) for y in ys]
    for _ in range(2):
        lines = list(zip(*(a for a, b in zip(lines, [None] + lines) if a != b)))
    return lines


def test_the_image_is_pinned(rom):
    assert len(rom) == 256 * 1024
    assert hashlib.sha256(rom).hexdigest() == SHA256


def test_every_hanzi_and_symbol_is_whole_at_its_address(rom):
    source = source_font("gb16st")
    hanzi = 0
    for character, high, low in wide_characters():
        found = ink(rom, wide_address(high, low), 16, 2)
        wanted = {(x - 1, y + 14) for x, y in source((high << 8 | low) & 0x7F7F)}
        assert found or character == "\u3000", character
        assert all(x < 15 for x, _ in found), character
        if found != wanted:  # a line across the whole cell is one dot shorter
            assert high < 0xB0 and skeleton(found) == skeleton(wanted), character
        hanzi += high >= 0xB0
    assert hanzi == 6763


@pytest.mark.parametrize("font, name", [
    ("5x7", "clR6x8"), ("7x8", "clR7x8"), ("8x16", "9x18"), ("8x16-bold", "8x13B"),
    ("sans", "helvR14"), ("serif", "timR14")])
def test_every_ascii_glyph_is_whole_and_distinct(rom, font, name):
    source = source_font(name)
    shapes = {character: ascii_ink(rom, font, character) for character in PRINTABLE}
    for character, found in shapes.items():
        code = ord({"$": "¥", "~": "‾"}.get(character, character) if font == "8x16" else character)
        other = BORROWED.get((font, character))
        wanted = (source_font(other) if other else source)(code)
        assert skeleton(found) == skeleton(wanted), character
    assert len(set(map(frozenset, shapes.values()))) >= 93  # I and l may be alike
    assert not ascii_ink(rom, font, " ")


def test_the_extended_font_has_ascii_then_pinyin(rom):
    source = source_font("9x18")
    codes = [*range(0xAAA1, 0xAAFF), *range(0xABA1, 0xABC1)]
    assert len(codes) == 126
    for code, character in zip(codes, PRINTABLE.replace("$", "¥").replace("~", "‾") + PINYIN):
        found = ink(rom, extended_address(code), 8, 2)
        assert skeleton(found) == skeleton(source(ord(character))), character


@pytest.mark.parametrize("font, width, height", [("5x7", 5, 7), ("7x8", 7, 8)])
def test_small_fonts_leave_their_spare_dots_blank(rom, font, width, height):
    assert all(x < width and y < height for c in PRINTABLE for x, y in ascii_ink(rom, font, c))


@pytest.mark.parametrize("font", ["sans", "serif"])
def test_width_headers_cover_the_ink(rom, font):
    def width(character):
        return struct.unpack_from(">H", rom, ASCII[font][0] + 34 * (ord(character) - 32))[0]
    for character in PRINTABLE:
        assert max(x for x, _ in ascii_ink(rom, font, character)) < width(character) <= 16
    assert 0 < width(" ") < width("n") and width("i") < width("n") < width("W")


@pytest.mark.parametrize("font", ASCII)
def test_fonts_of_one_height_share_a_baseline(rom, font):
    feet = {max(y for _, y in ascii_ink(rom, font, c)) for c in "AEHLTZaehmnxz0127"}
    assert feet == {12 if ASCII[font][4] == 2 else 6}


def addresses(*args):
    return [int(line.split()[0], 16)
            for line in glcdsim("rom", "address", *args).stdout.splitlines()]


def test_rom_address_follows_the_formulas():
    wide = list(wide_characters())
    assert addresses("".join(c for c, _, _ in wide)) == [wide_address(h, lo) for _, h, lo in wide]
    assert addresses(PINYIN) == [extended_address(0xABA1 + i) for i in range(32)]
    for font, (base, size, *_) in ASCII.items():
        assert addresses("--font", font, " " + PRINTABLE) == [base + size * i for i in range(95)]
