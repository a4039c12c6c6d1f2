"""--screenshot, --expect and --update. Pillow, or the test itself, makes every image."""

import struct
import zlib

import pytest
from PIL import Image

from harness import dots, glcdsim, report
from sample import INIT, PICTURE, flipped, image, scenario

DIGITS = "\n".join("".join(map(str, row)) for row in PICTURE)
PACKED = b"".join(int(line, 2).to_bytes(16, "big") for line in DIGITS.split())


def png(width, height, depth, colour_type, interlace, raw):
    def chunk(kind, body):
        return struct.pack(f">I4s{len(body)}sI", len(body), kind, body, zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", width, height, depth, colour_type, 0, 0, interlace)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(raw))
            + chunk(b"IEND", b""))


def interlaced(scale):
    """16-bit grey in the seven passes of Adam7, which Pillow does not write."""
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)]
    raw = b"".join(
        b"\0" + b"".join(b"\x10\xff" if PICTURE[y // scale][x // scale] else b"\xf0\x00"
                         for x in range(left, 128 * scale, across))
        for left, top, across, down in passes for y in range(top, 64 * scale, down))
    return png(128 * scale, 64 * scale, 16, 0, 1, raw)


def save_palette(path):
    picture = image(mode="P", ink=1, paper=0)
    picture.putpalette([0, 0, 0, 0, 0, 0])
    picture.save(path, transparency=0)


GOLDENS = {
    "bilevel": lambda path: image(mode="1").save(path),
    "grey, 3x": lambda path: image(scale=3).save(path),
    "two pale greys": lambda path: image(ink=150, paper=220).save(path),
    "dark green": lambda path: image(mode="RGB", ink=(0, 20, 0), paper=(60, 130, 0)).save(path),
    "black on nothing": lambda path: image(mode="LA", ink=(0, 255), paper=(0, 0)).save(path),
    "white on nothing": lambda path: image(mode="RGBA", ink=(255,) * 4, paper=(0,) * 4).save(path),
    "palette with transparency": save_palette,
    "smoothed, 4x": lambda path: image().resize((512, 256), Image.BICUBIC).save(path),
    "interlaced": lambda path: path.write_bytes(interlaced(1)),
    "interlaced, 2x": lambda path: path.write_bytes(interlaced(2)),
    "P4, 2x": lambda path: image(mode="1", scale=2).save(path, "PPM"),
    "P4 with CRLF": lambda path: path.write_bytes(b"P4\r\n# c\r\n128 64\r\n" + PACKED),
    "P1 spaced": lambda path: path.write_text("P1 # c\n128\t64#c\n" + " ".join(DIGITS)),
    "P1 with a BOM": lambda path: path.write_text("P1\r\n128 64\r\n" + DIGITS, "utf-8-sig"),
    "P1 in UTF-16": lambda path: path.write_text("P1\n128 64\n" + DIGITS, "utf-16"),
}


@pytest.mark.parametrize("kind", GOLDENS)
def test_a_golden_may_come_in_any_form(tmp_path, kind):
    GOLDENS[kind](tmp_path / "golden.png")
    glcdsim("run", scenario(tmp_path), "--expect", tmp_path / "golden.png")
    assert len(list(tmp_path.iterdir())) == 2


BROKEN = {
    "empty": b"",
    "not a PNG or PBM": b"hello",
    "looks like a JPEG": b"\xff\xd8\xff\xe0\0\x10JFIF\0",
    "Git LFS pointer": b"version https://git-lfs.example/spec/v1\n",
    "is 64x128, but 128x64": b"P4 64 128\n" + PACKED,
    "is 256x64, but 128x64": b"P4 256 64\n" + PACKED * 2,
    "has no pixels": b"P1 0 0\n",
    "width is past the limit": b"P4 99999999999999999999 1\n",
    "height is missing": b"P1 128 -64\n",
    "ends in row 63": b"P4 128 64\n" + PACKED[:-1],
    "ends in row 1": b"P1 128 64\n" + b"0" * 200,
    "golden:3: error: a PBM's pixel is 0 or 1": b"P1\n128 64\n012",
    "more pixels": b"P1 128 64\n" + b"0" * 8193,
    "damaged: it is cut short": png(128, 64, 8, 0, 0, bytes(129 * 64))[:-14],
    "damaged: Not enough image data": png(128, 64, 8, 0, 0, bytes(129)),
    "the limit is 8192": png(1 << 30, 1 << 29, 1, 0, 0, b""),
}


@pytest.mark.parametrize("message", BROKEN)
def test_a_broken_golden_is_bad_input(tmp_path, message):
    (tmp_path / "golden").write_bytes(BROKEN[message])
    error = glcdsim("run", scenario(tmp_path), "--expect", "golden", status=2, cwd=tmp_path).stderr
    assert error.startswith("golden:") and message in error


@pytest.mark.parametrize("name, kind", [("out.png", "PNG"), ("new/folder/OUT.PBM", "PPM")])
def test_a_screenshot_holds_the_dots(tmp_path, name, kind):
    path = tmp_path / name
    glcdsim("run", scenario(tmp_path), "--screenshot", path)
    assert Image.open(path).format == kind and dots(path) == PICTURE
    glcdsim("run", scenario(tmp_path), "--screenshot", path, "--scale", "3")
    assert Image.open(path).convert("L").tobytes() == image(scale=3).tobytes()


def test_one_changed_dot_fails_with_a_readable_difference(tmp_path):
    x, y = PICTURE[9].index(1), 9
    golden = tmp_path / "golden.png"
    image(flipped((x, y))).save(golden)
    before = golden.read_bytes()
    text = glcdsim("run", scenario(tmp_path), "--expect", golden, status=1).stdout
    assert f"1 dot differs from {golden}, at ({x}, {y})" in text
    assert [line[:9].split()[-1] for line in text.splitlines() if "+" in line and "·" in line
            and "extra" not in line] == ["9"]
    assert golden.read_bytes() == before
    assert dots(tmp_path / "golden.actual.png") == PICTURE
    diff = Image.open(tmp_path / "golden.diff.png").resize((128, 64), Image.NEAREST)
    assert [i for i, (r, g, _) in enumerate(diff.getdata()) if r > g] == [128 * y + x]


def test_the_json_gives_the_count_and_the_box(tmp_path):
    image(flipped((3, 60), (100, 2), (50, 50))).save(tmp_path / "golden.png")
    found = report(scenario(tmp_path), "--expect", tmp_path / "golden.png", status=1)
    failure, = found["failures"]
    assert found["result"] == "fail" and failure["differing_dots"] == 3
    assert failure["box"] == {"x": 3, "y": 2, "width": 98, "height": 59}


@pytest.mark.parametrize("init, only, cause", [
    (INIT + " AF A7", "only inverted", None),
    (INIT + " AF 48", "only shifted 8 dots up", None),
    (INIT + " AF C0", "only mirrored top to bottom", "mirrored"),
    (INIT, None, "display-off"),
])
def test_a_mismatch_says_what_happened_to_the_picture(tmp_path, init, only, cause):
    image().save(tmp_path / "golden.png")
    found = report(scenario(tmp_path, init=init), "--expect", tmp_path / "golden.png")
    failure, = found["failures"]
    assert only in failure["message"] if only else "is only" not in failure["message"]
    assert not cause or f"likely cause ({cause})" in failure["help"]


def test_a_missing_golden_fails_until_update_writes_it(tmp_path):
    golden = tmp_path / "golden/a.pbm"
    run = ["run", scenario(tmp_path), "--expect", golden]
    assert "is missing" in glcdsim(*run, status=1).stdout
    assert [path.name for path in golden.parent.iterdir()] == ["a.actual.png"]
    assert "wrote the golden image" in glcdsim(*run, "--update").stdout
    assert list(golden.parent.iterdir()) == [golden] and dots(golden) == PICTURE
    glcdsim(*run)


def test_update_replaces_only_a_golden_that_differs(tmp_path):
    golden = tmp_path / "golden.png"
    run = ["run", scenario(tmp_path), "--expect", golden, "--update"]
    image(scale=2).save(golden)
    assert "wrote" not in glcdsim(*run).stdout and Image.open(golden).width == 256
    image(flipped((0, 0))).save(golden)
    glcdsim(*run)
    assert dots(golden) == PICTURE


def test_update_spares_a_file_that_is_no_image(tmp_path):
    for name in ("Makefile", "notes.txt"):
        (tmp_path / name).write_text("precious")
        glcdsim("run", scenario(tmp_path), "--expect", tmp_path / name, "--update", status=2)
        assert (tmp_path / name).read_text() == "precious"


def test_undefined_dots_never_match_nor_become_a_golden(tmp_path):
    path = scenario(tmp_path, pages=7)
    glcdsim("run", path, "--screenshot", tmp_path / "noise.png")
    failure, = report(path, "--expect", tmp_path / "noise.png", status=1)["failures"]
    assert failure["differing_dots"] == failure["undefined_dots"] == 128 * 8
    text = glcdsim("run", path, "--expect", tmp_path / "new.png", "--update", status=1).stdout
    assert "1024 dots are undefined" in text and not (tmp_path / "new.png").exists()
