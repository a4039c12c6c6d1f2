"""Drives the real window on a private X server, and reads what it shows.

Text is found by drawing it with the lettering that the build rendered, in each pair of the
palette's colours, and looking for exactly those pixels in a screen grab.
"""

import functools
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from PIL import ImageChops, ImageGrab

from harness import BUILD, ROOT

VIEW = BUILD / "glcdsim-view"
PATIENCE = 60  # seconds; only a failing test waits this long

needs_window = pytest.mark.skipif(not VIEW.exists(), reason="the window was not built")

PALETTE = {name.lower(): tuple(bytes.fromhex(value)) for name, value in re.findall(
    r"COLOUR_(\w+) = 0x(\w+)", (ROOT / "frontends/sdl/palette.h").read_text())}
GROUNDS = ("panel", "back", "raised", "alarm", "line")
INKS = ("text", "dim", "faint", "accent", "good", "warning", "error")


def without_a_desktop():
    """An environment that reaches no display or message bus of the machine's own."""
    kept = {name: value for name, value in os.environ.items()
            if not re.match("DISPLAY|WAYLAND_|XDG_|SDL_|GDK_|XMODIFIERS|GLCDSIM_SCALE", name)}
    return {**kept, "DBUS_SESSION_BUS_ADDRESS": "disabled:", "DBUS_SYSTEM_BUS_ADDRESS": "disabled:"}


class Server:
    def __init__(self, size="1280x840", dpi=None):
        if not all(map(shutil.which, ["Xvfb", "xdotool", "xprop"])):
            pytest.skip("Xvfb, xdotool or xprop is not installed")
        self.process = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24",
             "-nolisten", "tcp", "-noreset", "-r", "-extension", "GLX"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        number = self.process.stdout.readline().decode().strip()
        assert number, "Xvfb did not start"
        self.name = f":{number}"
        self.env = {**without_a_desktop(), "DISPLAY": self.name}
        if dpi:  # as a desktop's scaling setting does
            subprocess.run(["xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set",
                            "RESOURCE_MANAGER", f"Xft.dpi: {dpi}"], env=self.env, check=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate()


@functools.cache
def typefaces(quarters):
    source = (BUILD / "frontends/sdl/ui_typefaces.c").read_text()
    return [{chr(int(code)): (*map(int, metrics.split(", ")), coverage)
             for code, metrics, coverage in re.findall(r'\{(\d+), (.*), "(.*)"\}', body)}
            for body in re.findall(rf"glyphs_{quarters}_\d\[\] = \{{(.*?)\}};", source, re.S)]


@functools.cache
def mixes(ink, ground):
    """The green of each level of coverage, as a table for bytes.translate()."""
    alphas = (level * 255 // 25 for level in range(26))
    return bytes((ground * (255 - a) + ink * a + 127) // 255 for a in alphas).ljust(256, b"\0")


def draw(text, face, colours):
    """For each ink and ground, rows of the green channel from the first inked pixel to the last."""
    layers, pen = {}, 0
    for character in text:
        left, top, width, _, advance, coverage = face[character]
        for i, level in enumerate(coverage):
            if level != "a":
                place = (pen + left + i % width, i // width - top)
                layers.setdefault(place, []).append(ord(level) - ord("a"))
        pen += advance
    xs, ys = (range(min(axis), max(axis) + 1) for axis in zip(*layers))
    levels = [bytearray(layers.get((x, y), [0])[0] for x in xs) for y in ys]
    overlaps = [(x - xs[0], y - ys[0], level)
                for (x, y), stack in layers.items() for level in stack[1:]]
    key = max(range(len(levels)), key=lambda y: len(set(levels[y])))
    for ink, ground in colours:
        rows = [row.translate(mixes(ink, ground)) for row in levels]
        for x, y, level in overlaps:
            rows[y][x] = mixes(ink, rows[y][x])[level]
        yield rows, key


@functools.cache
def patterns(text, scale, inks):
    """Each way that the text can look: its rows, and which of them is the most varied."""
    colours = [(PALETTE[ink][1], PALETTE[ground][1]) for ground in GROUNDS for ink in inks]
    return [found for face in typefaces(round(4 * scale)) for found in draw(text, face, colours)]


class Grab:
    def __init__(self, image, scale):
        self.image, self.scale = image, scale
        self.green = image.getchannel("G").tobytes()

    def find(self, text, ink=None):
        """The middle of the text, or None."""
        width = self.image.width
        for rows, key in patterns(text, self.scale, (ink,) if ink else INKS):
            at = -1
            while (at := self.green.find(rows[key], at + 1)) >= 0:
                top = at - key * width
                if all(self.green.startswith(row, top + y * width) for y, row in enumerate(rows)):
                    return top % width + len(rows[0]) // 2, top // width + len(rows) // 2
        return None

    def colour_box(self, name, within=None):
        """The bounds of the pixels that have one of the palette's colours, or None."""
        image = self.image.crop(within) if within else self.image
        red, green, blue = (band.point([255 * (level == wanted) for level in range(256)])
                            for band, wanted in zip(image.split(), PALETTE[name]))
        return ImageChops.darker(red, ImageChops.darker(green, blue)).getbbox()


class Window:
    """A program that opens the window."""

    def __init__(self, server, command, folder, scale=1, env=None, **options):
        self.server, self.folder, self.scale = server, Path(folder), scale
        self.log = self.folder / "window.log"
        self.xdotool("mousemove", 0, 0)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                list(map(str, command)), cwd=folder, env={**server.env, **(env or {})},
                stdout=log, stderr=log, **{"stdin": subprocess.DEVNULL, **options})
        self.id = None

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        try:
            if kind is None and self.process.poll() is None:
                assert self.quit() in (0, 1, 2), self.output()
            assert "Sanitizer" not in self.output()
        finally:
            self.process.kill()
            self.process.wait()

    def output(self):
        return self.log.read_text(errors="replace")

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.server.env, text=True,
                              capture_output=True, timeout=PATIENCE).stdout.strip()

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            if self.process.poll() is not None or time.monotonic() > deadline:
                ImageGrab.grab(xdisplay=self.server.name).save(self.folder / "failed.png")
                pytest.fail(f"never saw {what}; see {self.folder}/failed.png\n{self.output()}")
            time.sleep(0.04)
        return result

    def opened(self):
        """With no window manager, nothing else gives the window the keyboard."""
        if not self.id:
            self.id = self.until(lambda: self.xdotool(
                "search", "--onlyvisible", "--name", " - glcdsim$"), "a window")
            self.xdotool("windowfocus", self.id)
        return self.id

    def grab(self):
        self.opened()
        return Grab(ImageGrab.grab(xdisplay=self.server.name), self.scale)

    def sees(self, condition, what):
        """Waits for a grab that meets the condition, and returns it."""
        return self.until(lambda: condition(grab := self.grab()) and grab, what)

    def shows(self, *texts, without=(), ink=None):
        return self.sees(lambda grab: all(grab.find(text, ink) for text in texts)
                         and not any(grab.find(text, ink) for text in without),
                         f"{texts} without {without}")

    def keys(self, *names):
        self.opened()
        self.xdotool("key", *names)

    def point(self, x, y):
        self.xdotool("mousemove", round(x), round(y))

    def click(self, text):
        self.xdotool("mousemove", *self.shows(text).find(text), "click", 1)

    def resize(self, width, height):
        self.xdotool("windowsize", self.opened(), width, height)

    def quit(self):
        self.keys("ctrl+q")
        return self.process.wait(PATIENCE)
