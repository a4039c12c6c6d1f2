"""What the end-to-end tests share: where things are, and how to run the program."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GLCDSIM_BUILD", ROOT / "build")).resolve()
GLCDSIM = BUILD / "glcdsim"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")


def cmake_option(name):
    return f"{name}:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()


# For slow tests of other people's tools, which a sanitized build would only repeat.
plain_build_only = pytest.mark.skipif(
    cmake_option("GLCDSIM_SANITIZE"), reason="runs against the plain build")


def glcdsim(*args, status=0, **options):
    """Runs the program and checks its exit status, unless that is None."""
    options.setdefault("encoding", "utf-8")
    result = subprocess.run([GLCDSIM, *map(str, args)], capture_output=True, timeout=120,
                            **options)
    assert status is None or result.returncode == status, f"{result.stdout}\n{result.stderr}"
    return result


def report(*args, status=None, **options):
    """The JSON report of `glcdsim run`."""
    result = glcdsim("run", *args, "--json", "-", status=status, **options)
    assert result.returncode in (0, 1), result.stderr
    return json.loads(result.stdout)


def rules(found, *severities):
    """The sorted rule names in a report; by default its errors and warnings."""
    wanted = severities or ("error", "warning")
    return sorted(f["rule"] for f in found["findings"] if f["severity"] in wanted)


def dots(path):
    """A PNG or PBM as rows of 0 and 1, read by Pillow; a dark pixel is a set dot."""
    image = Image.open(path).convert("L")
    flat = [int(value < 128) for value in image.getdata()]
    return [flat[y * image.width:(y + 1) * image.width] for y in range(image.height)]
