"""What the capture tests share: running a capture, and judging its picture or its refusal."""

import functools

import waveforms
from harness import dots, glcdsim, report, rules

healthy = functools.cache(waveforms.healthy)


def play(folder, content, *options, module="12864g"):
    """The report and the picture."""
    shot = folder / "shot.pbm"
    found = report(waveforms.save(folder, content), "--module", module, "--screenshot", shot,
                   *options)
    return found, dots(shot)


def check_healthy(folder, content, *options, bus="spi", warnings=()):
    """It must draw the test picture with no complaint. Returns the report."""
    found, picture = play(folder, content, *options, module=waveforms.MODULES[bus])
    assert rules(found) == list(warnings)
    assert found["counts"]["data_writes"] == 1024
    assert picture == waveforms.PICTURE
    return found


def refusal(folder, content, *options, module="12864g"):
    """The message of a run that must end with status 2."""
    path = waveforms.save(folder, content)
    return glcdsim("run", path, "--module", module, *options, status=2).stderr


def finding(found, rule):
    return next(f for f in found["findings"] if f["rule"] == rule)


def remarks(found):
    return "\n".join(found["remarks"])
