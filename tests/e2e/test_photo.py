"""--photo and --record, read back by Pillow."""

import pytest
from PIL import Image, ImageChops, ImageSequence, ImageStat

from harness import ROOT, glcdsim

INIT = '''
  - reset: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40"
'''


def half_picture(pages=8):
    """Steps that set the left half of the dots and clear the right."""
    return "".join(f'  - command: "B{page} 10 00"\n  - data: "{"FF " * 64}{"00 " * 63}00"\n'
                   for page in range(pages))


def scenario(folder, more="", module="12864g"):
    path = folder / "picture.yaml"
    path.write_text(f'version: 1\nmodule: {module}\nsteps:{INIT}{half_picture()}'
                    f'  - command: "AF"\n{more}')
    return path


def ks0108_scenario(folder):
    path = folder / "ks0108.yaml"
    steps = "".join(f'  - command: "{0xB8 + page:X} 40"\n  - data: "{f"{byte} " * 63}{byte}"\n'
                    if page >= 0 else f"  - select: {side}\n"
                    for side, byte in (("left", "FF"), ("right", "00")) for page in range(-1, 8))
    path.write_text(f'version: 1\nmodule: hs12864b03\nsteps:\n  - reset: 10us\n{steps}'
                    '  - select: both\n  - command: "3F"\n')
    return path


def photo(path, *options, scale=2):
    out = path.with_suffix(".png")
    glcdsim("run", path, "--photo", out, "--scale", scale, *options)
    with Image.open(out) as image:
        return image.convert("RGB")


def patch(image, across):
    """The mean colour of a patch of the glass, at a fraction of the picture's width."""
    width, height = image.size
    box = (int(width * (across - 0.05)), int(height * 0.42), int(width * (across + 0.05)),
           int(height * 0.52))
    return ImageStat.Stat(image.convert("RGB").crop(box)).mean


def lightness(image):
    """That of the set half, and that of the clear half."""
    return tuple(sum(patch(image, across)) / 3 for across in (0.35, 0.65))


def frames(path):
    with Image.open(path) as movie:
        return [(frame.convert("RGB"), frame.info["duration"])
                for frame in ImageSequence.Iterator(movie)]


@pytest.mark.parametrize("theme, negative, background", [
    ("yellow-green", False, lambda r, g, b: g > r > 2 * b and g > 150),
    ("blue-white", True, lambda r, g, b: b > 2 * g > 2 * r and b > 150),
    ("grey-white", False, lambda r, g, b: min(r, g, b) > 170 and max(r, g, b) - min(r, g, b) < 20),
    ("white-on-black", True, lambda r, g, b: max(r, g, b) < 50),
])
def test_each_theme_has_its_colours(tmp_path, theme, negative, background):
    image = photo(scenario(tmp_path), "--theme", theme)
    dots, clear = lightness(image)
    assert background(*patch(image, 0.65))
    assert (dots - clear if negative else clear - dots) > 70


def test_a_run_that_ends_at_its_last_write_shows_the_picture_at_rest(tmp_path):
    at_once = photo(scenario(tmp_path))
    later = photo(scenario(tmp_path, "  - delay: 3600s\n"))
    assert at_once.tobytes() == later.tobytes()


def test_until_catches_the_glass_in_motion_and_cold_glass_is_slower(tmp_path):
    path = scenario(tmp_path, '  - delay: 10s\n  - command: "A7"\n  - delay: 10s\n')
    options = ("--theme", "grey-white", "--until")
    dark, light = lightness(photo(path, *options, "9s"))
    fading, rising = lightness(photo(path, *options, "10.07s"))
    assert dark + 40 < fading < light - 40 and dark + 40 < rising < light - 40
    assert lightness(photo(path, *options, "10.07s", "--temperature", "0"))[1] > rising + 40


def test_contrast_changes_the_photo_and_not_the_dots(tmp_path):
    seen = []
    for ev in ("1A", "04", "3F"):
        path = scenario(tmp_path, f'  - command: "81 {ev}"\n')
        shot = tmp_path / "dots.pbm"
        seen.append((*lightness(photo(path, "--theme", "grey-white", "--screenshot", shot)),
                     shot.read_bytes()))
    right, low, high = seen
    assert right[0] < 80 and right[1] > 170
    assert low[0] > 170
    assert high[1] < 80
    assert right[2] == low[2] == high[2]


def test_the_trimmer_sets_a_ks0108s_contrast(tmp_path):
    path = ks0108_scenario(tmp_path)
    right, low, high = (lightness(photo(path, "--theme", "grey-white", "--contrast", setting))
                        for setting in ("1", "0.8", "1.2"))
    assert right[0] < 80 and right[1] > 170
    assert low[0] > 170
    assert high[1] < 80


def test_dots_have_the_manuals_size_and_pitch(tmp_path):
    # 0.29 x 0.36 mm at a pitch of 0.32 x 0.39 mm: at scale 8, a pixel is 0.04 mm.
    options = ("--theme", "grey-white")
    base = '  - command: "23 81 28"\n'
    shown = photo(scenario(tmp_path, base, "hj12864-cog-7"), *options, scale=8)
    off = photo(scenario(tmp_path, base + '  - command: "AE"\n', "hj12864-cog-7"), *options,
                scale=8)
    dark = ImageChops.difference(shown, off).convert("L").point(lambda v: 255 * (v > 105))
    left, top, right, bottom = dark.getbbox()
    assert right - left == pytest.approx((63 * 0.32 + 0.29) / 0.04, abs=1.5)
    assert bottom - top == pytest.approx((63 * 0.39 + 0.36) / 0.04, abs=1.5)
    row = [dark.getpixel((x, top + 4)) for x in range(left, right + 1)]
    assert sum(a > b for a, b in zip(row, row[1:])) == 64


@pytest.mark.parametrize("panel, more_x, more_y", [("192x64", 64, 0), ("128x32", 0, -32)])
def test_the_picture_follows_the_panels_size(tmp_path, panel, more_x, more_y):
    usual = "hs12864b03" if more_x else "12864g"
    sizes = []
    for module in (usual, ROOT / "scenarios" / "panels" / f"{panel}.module.yaml"):
        path = tmp_path / "idle.yaml"
        path.write_text(f"version: 1\nmodule: {module}\nsteps:\n  - reset: 10us\n")
        sizes.append(photo(path).size)
    assert (sizes[1][0] - sizes[0][0], sizes[1][1] - sizes[0][1]) == (2 * more_x, 2 * more_y)


def test_a_module_files_colours_are_used_unless_a_theme_is_given(tmp_path):
    (tmp_path / "amber.yaml").write_text(
        'version: 1\nname: amber\nbase: 12864g\ncolours: {background: "#301000", dot: "#FFA000"}\n')
    path = scenario(tmp_path, module="amber.yaml")
    image = photo(path)
    assert patch(image, 0.65) == pytest.approx([0x30, 0x10, 0], abs=20)
    assert patch(image, 0.35) == pytest.approx([0xFF, 0xA0, 0], abs=45)
    assert min(patch(photo(path, "--theme", "grey-white"), 0.65)) > 170


def test_a_picture_past_the_limit_is_refused_with_the_scale_that_fits(tmp_path):
    result = glcdsim("run", ROOT / "scenarios" / "panels" / "192x64.yaml", "--photo",
                     tmp_path / "big.png", "--scale", 48, status=2)
    assert "--scale from 1 to 36" in result.stderr and not list(tmp_path.iterdir())


def test_a_fractional_scale_and_the_same_bytes_every_time(tmp_path):
    path = scenario(tmp_path)
    assert photo(path, scale=2.5).width == pytest.approx(2.5 * photo(path, scale=1).width, abs=3)
    outputs = []
    for name in ("a", "b"):
        png, gif = tmp_path / f"{name}.png", tmp_path / f"{name}.gif"
        glcdsim("run", path, "--photo", png, "--record", gif, "--scale", 2)
        outputs.append((png.read_bytes(), gif.read_bytes()))
    assert outputs[0] == outputs[1]


@pytest.mark.parametrize("option", ["--photo", "--record"])
def test_an_unknown_theme_is_refused_and_leaves_no_file(tmp_path, option):
    path = scenario(tmp_path)
    out = tmp_path / ("out.png" if option == "--photo" else "out.gif")
    assert "blue-white" in glcdsim("run", path, option, out, "--theme", "blue", status=2).stderr
    assert list(tmp_path.iterdir()) == [path]


def test_a_movie_fades_between_pictures_and_merges_still_stretches(tmp_path):
    path = scenario(tmp_path, '  - delay: 5s\n  - command: "A7"\n  - delay: 7200s\n')
    out = tmp_path / "movie.gif"
    glcdsim("run", path, "--record", out, "--theme", "grey-white", "--scale", 2)
    shown = frames(out)
    assert sum(duration for _, duration in shown) == pytest.approx(7205000, abs=60)
    assert len(shown) < 45 and out.stat().st_size < 40000

    held = max(range(len(shown)), key=lambda i: 4000 < shown[i][1] < 5000)
    assert sum(duration for _, duration in shown[:held + 1]) == pytest.approx(5030, abs=50)
    right_half = [lightness(image)[1] for image, _ in shown[held:]]
    assert right_half == sorted(right_half, reverse=True)
    assert right_half[0] > 180 and right_half[-1] < 70
    assert any(90 < value < 160 for value in right_half)


def test_a_movie_of_a_short_run_plays_on_until_the_picture_shows(tmp_path):
    out = tmp_path / "movie.gif"
    glcdsim("run", scenario(tmp_path), "--record", out, "--theme", "grey-white", "--scale", 2)
    last, duration = frames(out)[-1]
    dots, clear = lightness(last)
    assert dots < 70 and clear > 180 and duration >= 500


def test_a_movie_stops_at_until(tmp_path):
    path = scenario(tmp_path, '  - delay: 1s\n  - command: "A7"\n  - delay: 5s\n')
    out = tmp_path / "movie.gif"
    glcdsim("run", path, "--record", out, "--theme", "grey-white", "--scale", 2, "--until", "1.07s")
    shown = frames(out)
    assert sum(duration for _, duration in shown) == 1070
    assert 90 < lightness(shown[-1][0])[1] < 170
