"""A scenario that draws a known picture, for tests of what is done with a run."""

import random

from PIL import Image

INIT = "A2 A0 C8 2F 25 81 1A 40"
_noise = random.Random(1)
PICTURE = [[int(_noise.random() < 0.4) for _ in range(128)] for _ in range(64)]


def scenario(folder, header="", after=(), init=INIT + " AF", pages=8, name="draw.yaml"):
    """Writes it, with lines of `header` and further steps. The reset is the line after `steps:`."""
    steps = ["reset: 10us", f'command: "{init}"']
    for page in range(pages):
        columns = [sum(PICTURE[8 * page + bit][x] << bit for bit in range(8)) for x in range(128)]
        steps += [f'command: "B{page} 10 00"', f'data: "{bytes(columns).hex(" ")}"']
    lines = ["version: 1", "module: 12864g", *header.splitlines(), "steps:"]
    lines += [f"  - {step}" for step in [*steps, *after]]
    path = folder / name
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def image(rows=PICTURE, mode="L", ink=0, paper=255, scale=1):
    result = Image.new(mode, (len(rows[0]), len(rows)))
    result.putdata([ink if dot else paper for row in rows for dot in row])
    return result.resize((result.width * scale, result.height * scale), Image.NEAREST)


def flipped(*places):
    """The picture with the dots at these (x, y) changed."""
    return [[dot ^ ((x, y) in places) for x, dot in enumerate(row)]
            for y, row in enumerate(PICTURE)]
