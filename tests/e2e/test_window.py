"""`glcdsim view`: what the window shows, and what its keys and the mouse do."""

import re

import pytest
from PIL import Image, ImageChops

from desktop import PALETTE, Server, Window, needs_window
from harness import GLCDSIM, ROOT, dots, glcdsim

pytestmark = needs_window

# A frame with a diagonal, which any flip or shift would change.
PICTURE = [[int(x in (0, 127) or y in (0, 63) or x == y) for x in range(128)] for y in range(64)]

BYTES = """\
version: 1
module: 12864g
steps:
  - reset: 10us
  - command: "A2 2F 25 81 1A B3 12 05"
  - data: "81"
  - data: "7E"
  - delay: 100ms
  - command: 0xAF
"""

FAULTS = """\
version: 1
module: 12864g
steps:
  - include: {scenarios}/parts/init.yaml
  - delay: 1s
  - timing: {{tSDS: 15ns}}
  - command: 0x41
  - timing: default
  - delay: 3600s
  - expect-state: {{start-line: 2}}
  - delay: 3600s
  - timing: {{tCSH: 10ns}}
  - command: 0x40
  - delay: 1s
"""


@pytest.fixture(scope="module")
def server():
    with Server() as started:
        yield started


@pytest.fixture
def view(server, tmp_path):
    def start(text, *options, on=server, **settings):
        (tmp_path / "case.yaml").write_text(text)
        return Window(on, [GLCDSIM, "view", "case.yaml", *options], tmp_path, **settings)
    return start


@pytest.fixture
def picture(tmp_path):
    (tmp_path / "picture.pbm").write_text(
        "P1\n128 64\n" + "\n".join(" ".join(map(str, row)) for row in PICTURE) + "\n")
    return (f"version: 1\nmodule: 12864g\nsteps:\n  - include: {ROOT}/scenarios/parts/init.yaml\n"
            "  - draw-image: picture.pbm\n")


def lit(image):
    """Where the picture is the yellow-green of the backlight."""
    red, green, blue = image.split()
    bright = ImageChops.subtract(green, blue).point(lambda level: 255 * (level > 70))
    return ImageChops.darker(bright, ImageChops.subtract(green, red).point(
        lambda level: 255 * (0 < level < 60)))


def glass_box(grab):
    """The bounds of the dark dots on a yellow-green glass, or None."""
    mask = lit(grab.image)
    if not mask.getbbox():
        return None
    left, top, right, bottom = mask.getbbox()
    rim = (right - left) // 64
    inner = ImageChops.invert(mask.crop((left + rim, top + rim, right - rim, bottom - rim)))
    box = inner.getbbox()
    return box and tuple(edge + rim + (top if i % 2 else left) for i, edge in enumerate(box))


def dot_centre(box, x, y):
    return box[0] + (box[2] - box[0]) * (x + .5) / 128, box[1] + (box[3] - box[1]) * (y + .5) / 64


def shows_picture(grab):
    box = glass_box(grab)
    if not box:
        return False
    seen = lit(grab.image).resize((128, 64), Image.NEAREST, box).tobytes()
    return [int(not level) for level in seen] == sum(PICTURE, [])


def test_the_glass_shows_the_picture_and_the_inspector_the_registers(view, picture):
    with view(picture) as window:
        window.sees(shows_picture, "the picture")
        # V0 = 5.5 x (1 - (63 - 26) / 162) x 2.1 V
        window.shows("case.yaml", "ST7565R", "Ended", "Passed", "V0 8.91 V", "1/9", "reversed",
                     "128 bytes: page 7, columns 0–127", "SCL")
        window.keys("q")
        assert window.process.wait(40) == 0
        assert "PASS" in window.output()


def test_bytes_step_forwards_and_back(view):
    with view(BYTES, "--paused") as window:
        window.shows("Paused", "None yet")
        window.keys("Right")
        window.shows("pin reset", without=["bias 1/9"])
        window.keys(*["Right", "period"] * 2)
        window.shows("set contrast", "32", without=["EV = 26"])
        window.keys("Right")
        window.shows("EV = 26", "V0 8.91 V")
        window.keys(*["Right"] * 5)
        window.shows("2 bytes: page 3, columns 37–38", "39")
        window.keys("Left")
        window.shows("page 3, column 37", without=["2 bytes"])
        window.keys("comma", *["Left"] * 4)
        window.shows("set contrast", without=["EV = 26", "V0 8.91 V"])
        window.keys("End")
        window.shows("Ended", "display on")
        window.keys("Home")
        window.shows("Paused", "None yet")


def test_frames_step_by_the_scan(view):
    """A KS0108 at 250 kHz scans a frame in 3072 clocks, which is 12.288 ms."""
    with view("version: 1\nmodule: hs12864b03\nsteps: [{delay: 1s}]\n", "--paused") as window:
        window.keys("shift+Right", "Next", "Next")
        window.shows("36.864000 ms", "CS2", "Column (Y)")
        window.keys("shift+Left")
        window.shows("24.576000 ms")
        window.keys("Prior")
        window.shows("12.288000 ms")


def test_the_ram_panel_marks_the_cursor_and_what_is_undefined(view):
    with view(BYTES) as window:
        grab = window.shows("Ended")
        x, y = grab.find("Display RAM")
        panel = (x - 60, y + 14, 1280, y + 235)
        left, top, right, bottom = grab.colour_box("accent", panel)
        assert (right - left, bottom - top) == (128 * 3 + 2, 64 * 3 + 2)

        def bits(colour, rim=0):
            a, b, c, d = grab.colour_box(colour, panel)
            return [(edge - 1) / 3 for edge in
                    (a + rim - left, b + rim - top, c - rim - left, d - rim - top)]
        assert bits("warning", rim=1) == [39, 24, 40, 32]
        assert bits("bit_set")[:2] == [37, 24]
        assert bits("bit_noise_set") == [0, 0, 128, 64]


def test_the_waveform_has_eight_clocks_to_a_byte(view):
    text = "version: 1\nmodule: 12864g\nsteps: [{delay: 1ms}, {command: 0xA5}, {delay: 1ms}]\n"
    with view(text, "--paused") as window:
        window.keys("Right")
        grab = window.shows("all points on")
        x, y = grab.find("SCL")
        row = [grab.image.getpixel((at, y)) == PALETTE["good"] for at in range(x + 50, 820)]
        assert sum(row) == 15, "16 edges, of which the playhead hides one"
        window.keys("z", "z")
        window.sees(lambda new: new.image.crop((0, y, 820, y + 1)).tobytes()
                    != grab.image.crop((0, y, 820, y + 1)).tobytes(), "a zoomed waveform")


def test_n_goes_from_finding_to_finding(view):
    with view(FAULTS.format(scenarios=ROOT / "scenarios"), "--paused") as window:
        window.shows("None so far")
        window.keys("n")
        window.shows("tSDS is 15 ns, needs 20 ns", "case.yaml:7", "1 error")
        window.keys("n")
        window.shows("expect-state", "case.yaml:10", "3601.00", without=["tSDS is"])
        window.keys("n")
        window.shows("tCSH is 10 ns", "case.yaml:13", "7201.00")
        window.keys("n")
        window.shows("tSDS is 15 ns", "Failed", "3 errors")
        window.click("tCSH")
        window.shows("tCSH is 10 ns")
        window.keys("shift+n")
        window.shows("case.yaml:10")
        assert window.quit() == 1


def test_pointing_at_a_dot_tells_who_wrote_it(view, picture, tmp_path):
    with view(picture) as window:
        box = glass_box(window.sees(shows_picture, "the picture"))
        log = glcdsim("run", tmp_path / "case.yaml", "--log", "-").stdout
        time = re.findall(r"([\d.]+ ms).*page 2, column 16\b", log)[-1]
        window.point(*dot_centre(box, 16, 19))
        window.shows("Dot 16, 19", "page 2, column 16, bit 3", f"01h written at {time}",
                     "from case.yaml:5")
        window.xdotool("click", 1)
        window.shows("Paused", "17 bytes: page 2, columns 0–16")


def test_pause_speed_and_restart(view):
    with view("version: 1\nmodule: 12864g\nsteps: [{delay: 100s}]\n") as window:
        window.shows("Playing", "real time")
        window.keys("space")
        window.shows("Paused")
        window.keys("bracketleft", "minus")
        window.shows("0.25×")
        window.keys("0", "Down", "bracketright", *["Up"] * 4, "p")
        window.shows("100×", "Ended", "100.00000")
        window.keys("Left", "r")
        window.shows("Paused", without=["100.00000", "Passed"])


def test_the_timeline_can_be_dragged(view):
    with view("version: 1\nmodule: 12864g\nsteps: [{delay: 999s}]\n") as window:
        window.keys("End")
        grab = window.shows("Ended")
        _, y = grab.find("Ended")
        left, _, right, _ = grab.colour_box("accent", (0, y - 3, 1280, y + 3))
        window.xdotool("mousemove", right - 9, y, "mousedown", 1, "mousemove", left - 50, y - 99)
        window.shows("Paused")
        window.sees(lambda new: not new.colour_box("accent", (left, y - 3, 1280, y + 3)), "time 0")
        window.xdotool("mouseup", 1)


def test_themes_help_and_exact_dots(view, picture):
    with view(picture) as window:
        middle = dot_centre(glass_box(window.sees(shows_picture, "the picture")), 100, 30)
        for name, looks in [("blue-white", lambda r, g, b: b > 2 * r and b > 120),
                            ("grey-white", lambda r, g, b: min(r, g, b) > 130),
                            ("white-on-black", lambda r, g, b: max(r, g, b) < 70)]:
            window.keys("t")
            assert looks(*window.shows(f"Theme: {name}").image.getpixel(middle))
        window.keys("t", "h")
        window.shows("Step by a byte", "Next theme")
        window.keys("Escape", "Left")
        window.sees(lambda grab: grab.find("still changing") and not glass_box(grab), "blank glass")
        window.keys("d")
        window.shows("Exact dots")
        window.keys("Right")
        window.sees(shows_picture, "the dots, which the glass has had no time to show")


def test_screenshots_overwrite_nothing(view, picture, tmp_path):
    (tmp_path / "glcdsim-001.png").write_text("mine")
    with view(picture) as window:
        window.sees(shows_picture, "the picture")
        window.keys("s")
        window.shows("Saved glcdsim-002.png")
        window.keys("shift+s")
        window.shows("Saved glcdsim-003.png")
    assert (tmp_path / "glcdsim-001.png").read_text() == "mine"
    assert dots(tmp_path / "glcdsim-002.png") == PICTURE
    assert Image.open(tmp_path / "glcdsim-003.png").size == (1280, 800)


def test_the_glass_follows_the_size_of_the_window(view, picture):
    def width(grab):
        return shows_picture(grab) and glass_box(grab)[2] - glass_box(grab)[0]
    with view(picture) as window:
        first = width(window.sees(shows_picture, "the picture"))
        window.keys("i")
        window.sees(lambda grab: width(grab) > 1.5 * first and not grab.find("Registers"), "more")
        window.keys("i")
        window.resize(500, 360)
        window.sees(lambda grab: 0 < width(grab) < 480 and not grab.find("Registers"), "less")
        window.resize(3, 3)
        window.keys("h", "h")
        window.resize(1000, 700)
        window.sees(lambda grab: width(grab) and grab.find("Registers"), "the inspector again")


def test_a_high_dpi_screen_gets_lettering_of_its_own(view, picture):
    with Server("1900x1400", dpi=192) as fine, view(picture, on=fine, scale=2) as window:
        box = glass_box(window.sees(shows_picture, "the picture"))
        window.point(*dot_centre(box, 127, 63))
        window.shows("Registers", "V0 8.91 V", "page 7, column 127, bit 7")


def test_any_file_name_can_be_shown(server, tmp_path):
    name = "液晶 é\x1b[2J.yaml"
    (tmp_path / name).write_text(BYTES)
    with Window(server, [GLCDSIM, "view", name], tmp_path) as window:
        _, y = window.shows("é\\x1B[2J.yaml", "128 × 64").find("128 × 64")
        left, top, right, bottom = window.grab().colour_box("text", (18, y - 14, 53, y + 14))
        assert right - left > 26 and bottom - top > 13, "two Chinese characters"
