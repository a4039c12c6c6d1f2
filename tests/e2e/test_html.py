"""--html: read by Python's HTML parser and Pillow, and used in headless Chromium."""

import base64
import html
import io
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from PIL import Image

from harness import dots, glcdsim, plain_build_only, report

HOSTILE = "<script>document.title='broken'</script><img src=x onerror=alert(1)>&amp;\"%s"


def fill(byte, pages=range(8)):
    return "".join(f'  - command: "B{page} 10 00"\n  - data: "{f"{byte:02X} " * 127}{byte:02X}"\n'
                   for page in pages)


def scenario(path, steps='  - command: "AF"\n', head="module: 12864g\n"):
    path.write_text(f'version: 1\n{head}steps:\n  - reset: 10us\n'
                    f'  - command: "A2 A0 C8 2F 25 81 1A 40"\n{fill(0x0F)}{steps}')
    return path


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.source = path.read_text(encoding="utf-8")
        self.tags = []
        self.text = ""
        self.feed(self.source)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def pictures(self, alt):
        return [io.BytesIO(base64.b64decode(attrs["src"].split(",")[1], validate=True))
                for tag, attrs in self.tags if tag == "img" and attrs["alt"] == alt]

    def intervals(self, kind):
        """Where the two guide lines of each measured or required interval stand."""
        found = re.findall(f'<g class="{kind}"><path class="guide" d="M(\\S+) 2V\\d+M(\\S+) ',
                           self.source)
        return [(float(left), float(right)) for left, right in found]

    def edges(self, pin):
        """Where a pin crosses mid-level in the first diagram."""
        row = re.search(f'>{pin}</text>(.*?)</g>', self.source).group(1)
        return [float(x) for x in re.findall(r'd="M(\S+) ', row)[1:]]


def page_of(path, *options, status=0):
    out = path.with_suffix(".html")
    glcdsim("run", path, "--html", out, *options, status=status)
    return Page(out)


def column(picture):
    """The top eight dots of a picture's first column, as a byte."""
    return sum(row[0] << bit for bit, row in enumerate(dots(picture)[:8]))


def test_a_page_refers_to_nothing_outside_itself(tmp_path):
    page = page_of(scenario(tmp_path / "good.yaml"))
    links = [value for _, attrs in page.tags for name, value in attrs.items()
             if name in ("src", "href")]
    assert links and all(link.startswith("data:image/png;base64,") for link in links)
    assert not re.search(r"https?:|url\(|@import", page.source)
    assert "<title>pass: " in page.source
    assert Image.open(page.pictures("The glass")[0]).width > 512


def test_the_diagnosis_leads_with_the_fix_and_the_hidden_picture(tmp_path):
    page = page_of(scenario(tmp_path / "off.yaml", ""))
    assert page.text.index("To fix it, send AFh") < page.text.index("The glass after")
    assert column(page.pictures("The picture in RAM")[0]) == 0x0F


@pytest.mark.parametrize("bus, rule, measured, limit, first, second, anchor", [
    ("spi", "tSDS", 15, 20, "SDA", "SCL", 1),
    ("spi", "tSDH", 4, 10, "SCL", "SDA", 0),
    ("8080", "tDS8", 10, 40, "D7..D0", "WR", 1),
    ("8080", "tCCLW", 60, 80, "WR", "WR", 0),
])
def test_a_violation_is_drawn_to_scale_between_the_real_edges(tmp_path, bus, rule, measured, limit,
                                                              first, second, anchor):
    head = f"module: 12864g\ninterface: {bus}\ntiming: {{{rule}: {measured}ns}}\n"
    page = page_of(scenario(tmp_path / "fast.yaml", head=head), status=1)
    assert f"{rule} measured: {measured} ns" in page.text
    assert f"required: at least {limit} ns" in page.text
    (seen,), (needed,) = page.intervals("measured"), page.intervals("required")
    assert (seen[1] - seen[0]) / (needed[1] - needed[0]) == pytest.approx(measured / limit, 0.01)
    assert seen[anchor] == needed[anchor]
    assert seen[0] in page.edges(first) and seen[1] in page.edges(second)


def test_every_margin_of_the_report_is_listed(tmp_path):
    path = scenario(tmp_path / "good.yaml")
    listed = re.findall(r'<tr class="pass"><td><code>(\w+)', page_of(path).source)
    assert "tSCYC" in listed and listed == [margin["rule"] for margin in report(path)["margins"]]


def test_a_golden_image_is_shown_with_the_actual_one_and_their_difference(tmp_path):
    golden = tmp_path / "golden.png"
    glcdsim("run", scenario(tmp_path / "a.yaml"), "--screenshot", golden)
    changed = scenario(tmp_path / "b.yaml", '  - command: "AF B0 10 00"\n  - data: "1E"\n')
    page = page_of(changed, "--expect", golden, status=1)
    assert column(page.pictures("Expected")[0]) == 0x0F
    assert column(page.pictures("Actual")[0]) == 0x1E
    difference = Image.open(page.pictures("Difference")[0]).convert("RGB")
    missing, extra = difference.getpixel((0, 0)), difference.getpixel((0, 4))
    assert missing[2] > missing[0] + 80 and extra[0] > extra[2] + 80


def test_the_filmstrip_has_each_whole_picture_once(tmp_path):
    steps = ('  - command: "AF"\n' + fill(0x33) + fill(0x0F) + fill(0x55) + '  - command: "A7"\n'
             '  - delay: 1s\n' + fill(0x01))
    frames = page_of(scenario(tmp_path / "frames.yaml", steps)).pictures("A frame")
    assert [column(frame) for frame in frames] == [0x0F, 0x33, 0x55, 0xAA, 0xFE]
    for frame in frames:
        rows = dots(frame)
        assert all(row == [rows[y % 8][0]] * 128 for y, row in enumerate(rows))


def test_a_long_run_keeps_its_start_its_end_and_its_findings(tmp_path):
    traffic = '  - repeat: {times: 30000, steps: [{command: "B0 10 00"}, {data: "0F"}]}\n'
    frames = "".join(f'  - command: "B0 10 00"\n  - data: "{n:02X}"\n  - delay: 20ms\n'
                     for n in range(16, 216))
    steps = ('  - command: "AF"\n' + frames + traffic + '  - command: "B5 E7 B6"\n' + traffic
             + '  - command: "B0 10 00"\n  - data: "FF"\n  - command: "E3"\n')
    page = page_of(scenario(tmp_path / "long.yaml", steps))
    assert len(page.source) < 800000
    log = page.text[page.text.index("Command log"):]
    assert re.search(r"A2h.*left out.*B5h.*E7h.*unknown-command.*B6h.*left out.*E3h", log, re.S)
    shown = [column(frame) for frame in page.pictures("A frame")]
    assert 24 <= len(shown) <= 49 and shown == sorted(shown)
    assert shown[0] == 0x0F and shown[-2] > 200 and shown[-1] == 0xFF


def test_a_suite_puts_failures_first_whatever_the_number_of_jobs(tmp_path):
    for n in range(50):
        wrong = '  - timing: {tSDS: 5ns}\n' if n == 47 else ""
        scenario(tmp_path / f"s{n:02}.yaml", wrong + '  - command: "AF"\n')
    (tmp_path / "s48.yaml").write_text("version: 1\nmodule: 12864g\nsteps:\n  - dely: 1ms\n")
    pages = []
    for jobs in (1, 4):
        glcdsim("test", tmp_path, "--html", tmp_path / "suite.html", "--jobs", jobs, status=2)
        pages.append(Page(tmp_path / "suite.html"))
    page = pages[0]
    assert page.source == pages[1].source
    assert "48 passed, 1 failed, 1 could not run" in page.text
    order = re.findall(r'class="title"><b>[^<]*s(\d\d)\.yaml', page.source)
    assert order[:4] == ["47", "48", "00", "01"] and len(order) == 50
    assert "dely" in page.text and "tSDS measured: 5 ns" in page.text
    assert len(page.pictures("The glass")) == 40


def hostile_scenario(folder):
    name = os.fsdecode(b"<b id=bold>&'\"\xff.yaml")
    return scenario(folder / name, '  - timing: {tSDS: 15ns}\n  - command: "AF"\n',
                    f"name: {json.dumps(HOSTILE)}\nmodule: 12864g\n")


@pytest.mark.parametrize("command", ["run", "test"])
def test_names_from_users_files_stay_text(tmp_path, command):
    glcdsim(command, hostile_scenario(tmp_path), "--html", tmp_path / "out.html", status=1)
    page = Page(tmp_path / "out.html")
    assert HOSTILE in page.text and "<b id=bold>&'\"\\xFF.yaml" in page.text
    assert [tag for tag, _ in page.tags].count("script") == 1
    assert not any("id" in attrs or "onerror" in attrs for _, attrs in page.tags)


USER = """<script>addEventListener("load", () => {
    const shown = (selector) => [...document.querySelectorAll(selector)]
        .filter((e) => e.checkVisibility()).map((e) => e.innerText);
    const search = (box, text, selector) => {
        const input = document.querySelectorAll("input")[box];
        input.value = text;
        input.dispatchEvent(new Event("input"));
        return shown(selector);
    };
    const inside = (text) => {
        const box = text.getBBox(), view = text.ownerSVGElement.viewBox.baseVal;
        return box.x >= 0 && box.x + box.width <= view.width && box.y + box.height <= view.height;
    };
    document.body.dataset.seen = JSON.stringify({
        title: document.title,
        boxes: shown("input").length,
        broken: [...document.images].filter((image) => !image.naturalWidth).length,
        labels: [...document.querySelectorAll("details[open] svg text")].map(inside),
        overflow: document.documentElement.scrollWidth > innerWidth,
        all: shown(".log .row").length,
        contrast: search(1, "CONTRAST", ".log .row"),
        byte: search(1, "0xaf", ".log .row"),
        again: search(1, "", ".log .row").length,
        runs: search(0, "good.yaml", ".run"),
    });
});</script>"""


@plain_build_only
@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_a_browser_shows_the_page_and_searches_it(tmp_path):
    hostile_scenario(tmp_path)
    scenario(tmp_path / "good.yaml")
    out = tmp_path / "out.html"
    glcdsim("test", tmp_path, "--html", out, status=1)
    out.write_text(out.read_text("utf-8").replace("</body>", USER + "</body>"), "utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={tmp_path / 'profile'}"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")
    dom = subprocess.run(["chromium", *flags, "--dump-dom", out.as_uri()], capture_output=True,
                         encoding="utf-8", timeout=120, check=True).stdout
    seen = json.loads(html.unescape(re.search('data-seen="([^"]*)"', dom).group(1)))
    assert seen["title"] == "fail: 1 passed, 1 failed - glcdsim"
    assert seen["boxes"] == 2 and seen["broken"] == 0 and not seen["overflow"]
    assert len(seen["labels"]) > 4 and all(seen["labels"])
    assert seen["all"] == seen["again"] > 40
    assert any("81h" in row for row in seen["contrast"]) and len(seen["contrast"]) <= 2
    assert len(seen["byte"]) == 1 and "AFh" in seen["byte"][0]
    assert len(seen["runs"]) == 1 and "good.yaml" in seen["runs"][0]


def test_the_log_names_the_character_that_a_rom_read_fetched(tmp_path):
    """啊 is GB2312's first hanzi: glyph 846, of 32 bytes each."""
    case = tmp_path / "rom.yaml"
    case.write_text("version: 1\nmodule: hj12864-cog-7\nsteps:\n  - rom-read: "
                    "{address: 0x69C0, count: 32}\n")
    glcdsim("run", case, "--html", tmp_path / "rom.html")
    assert "啊" in Page(tmp_path / "rom.html").text
