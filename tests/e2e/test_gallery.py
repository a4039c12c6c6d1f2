"""The gallery passes, and its golden images are what the datasheets lead to."""

import json
import shutil

import pytest
import yaml

from harness import ROOT, dots, glcdsim

GALLERY = ROOT / "scenarios"
CARD = dots(GALLERY / "images/card.png")


def from_ram(byte_at):
    """128x64 dots from a function of page and column; bit 0 is a page's top row."""
    return [[byte_at(y // 8, x) >> y % 8 & 1 for x in range(128)] for y in range(64)]


BANDS = [(0xFF, 0xFF), (0x55, 0xAA), (0xFF, 0x00), (0x55, 0x55)]
SCROLLED = CARD[20:] + CARD[:20]
GOLDENS = {
    "all-set": from_ram(lambda page, x: 0xFF),
    "blank": from_ram(lambda page, x: 0),
    "patterns": from_ram(lambda page, x: BANDS[page // 2][x % 2]),
    "comb": from_ram(lambda page, x: (0x8F, 0x80)[x % 2] if page == 3 and 32 <= x < 96 else 0),
    "card-flipped": CARD[::-1],
    "card-mirrored": [row[::-1] for row in CARD],
    "card-turned": [row[::-1] for row in CARD[::-1]],
    "card-inverse": [[1 - dot for dot in row] for row in CARD],
    "card-scrolled": SCROLLED,
    "card-right-scrolled": [left[:64] + right[64:] for left, right in zip(CARD, SCROLLED)],
    **{name: dots(GALLERY / f"images/{name}.png")
       for name in ("demo", "card", "card-128x32", "card-132x64", "card-192x64")},
}

FIELD_FAULTS = """column-offset undefined-pixels mirrored contrast-low contrast-high power-off
    display-off all-pixels-on no-reset held-in-reset partial-byte a0-mid-byte spi-mode shared-bus
    wrong-controller stuck-pin missing-dummy-read busy contention address-range column-overflow
    unknown-command test-mode argument-interrupted undersampled""".split()


@pytest.fixture
def gallery(tmp_path):
    """A copy, so that a failure leaves its pictures outside the checkout."""
    return shutil.copytree(GALLERY, tmp_path / "scenarios", ignore=shutil.ignore_patterns("build"))


@pytest.mark.parametrize("name", GOLDENS)
def test_golden_equals_its_independent_computation(name):
    assert dots(GALLERY / f"golden/{name}.png") == GOLDENS[name]


def test_every_scenario_passes_and_none_is_skipped(gallery):
    result = glcdsim("test", gallery)
    assert "skipped" not in result.stderr and "warnings:" not in result.stdout
    scenarios = [path for path in gallery.rglob("*.yaml") if "\nmodule:" in "\n" + path.read_text()]
    assert f"{len(scenarios)} scenarios: {len(scenarios)} passed" in result.stdout


def test_healthy_scenarios_have_no_warning(gallery):
    healthy = [gallery / name for name in ("demo.yaml", "bring-up", "features", "panels")]
    suite = json.loads(glcdsim("test", "--strict", "--json", "-", *healthy).stdout)
    severities = {finding["severity"] for run in suite["runs"] for finding in run["findings"]}
    assert severities <= {"note"}


def test_every_field_fault_has_a_scenario():
    expected = {rule for path in (GALLERY / "faults").glob("*.yaml")
                for rule in yaml.safe_load(path.read_text())["expect-findings"]}
    assert expected >= set(FIELD_FAULTS)
