"""Forcing an interval: the limit passes, and 1 ns under it breaks that rule and no other."""

import pytest

from harness import rules
from scenarios import INIT, refusal, run, run_all, text

# The datasheets' AC tables in ns, at 3.3 V, 2.8 V and 1.8 V.
SPI = dict(tSCYC=(50, 100, 200), tSHW=(25, 50, 80), tSLW=(25, 50, 80), tSAS=(20, 30, 60),
           tSAH=(10, 20, 30), tSDS=(20, 30, 60), tSDH=(10, 20, 30), tCSS=(20, 30, 40),
           tCSH=(40, 60, 100))
RESET = dict(tRW=(1000, 2000, 3000), tR=(1000, 2000, 3000))
ZERO = (0, 0, 0)
STROBES = {
    "6800": dict(tEWHW=(80, 180, 280), tEWLW=(80, 220, 360), tEWHR=(140, 180, 280),
                 tEWLR=(80, 220, 360)),
    "8080": dict(tCCLW=(80, 220, 360), tCCHW=(80, 180, 280), tCCLR=(140, 220, 360),
                 tCCHR=(80, 180, 280)),
}
KS0108 = dict(tCYC=1000, tEWH=450, tEWL=450, tAS=140, tAH=10, tDSW=200, tDHW=10, tDDR=320, tRW=1000)
FONT_ROM = dict(fC=50, tCH=15, tCL=15, tSLCH=5, tCHSL=5, tDVCH=2, tCHDX=5, tCHSH=5, tSHCH=5,
                tSHSL=100, tCLQV=9)
# A cycle is the sum of its halves, so at these limits it cannot be short alone.
HALVES = {"tSCYC": {"tSHW", "tSLW"}, "tCYC6": set(STROBES["6800"]), "tCYC8": set(STROBES["8080"])}


def limits(chip, bus):
    if bus == "spi":
        return SPI | RESET
    hold = (10 if bus == "6800" else 20, 20, 20)
    shared = dict(tAW=ZERO, tAH=(10, 0, 0) if chip == "st7567" else ZERO, tCYC=(240, 400, 640),
                  tDS=(40, 40, 80), tDH=hold if chip == "st7567" else ZERO, tACC=(70, 140, 240))
    return {name + bus[0]: shared[name] for name in shared} | STROBES[bus] | RESET


def traffic(bus):
    reads = ["read-status: {count: 2}", "read-data: {count: 2}"] * (bus != "spi")
    writes = ['command: "B8 40"' if bus == "parallel" else 'command: "B0 10 00"', "data: 55 AA"]
    return ["reset"] + ["select: left"] * (bus == "parallel") + (writes + reads) * 2


def check(folder, table, steps, excused=lambda symbol: set(), **bench):
    # Data that changes before the strobe ends is late data, not a hold time below zero.
    cases = [(symbol, table[symbol] - under) for symbol in table for under in (0, 1)
             if table[symbol] >= under or not symbol.startswith("tDH")]
    reports = run_all(folder, [text(*steps, timing=f"{{{symbol}: {ns}ns}}", **bench)
                               for symbol, ns in cases])
    for (symbol, ns), report in zip(cases, reports):
        assert "error" not in report, report["error"]
        broken = set(rules(report, "error"))
        if ns < table[symbol]:
            assert broken - excused(symbol) == {symbol}, (symbol, ns)
        else:
            assert not broken, (symbol, ns)
        worst = {margin["rule"]: margin["worst_ps"] for margin in report["margins"]}
        assert worst[symbol] == ns * 1000, (symbol, ns)


@pytest.mark.parametrize("column, vdd", enumerate(["3.3V", "2.8V", "1.8V"]))
@pytest.mark.parametrize("bus", ["spi", "6800", "8080"])
@pytest.mark.parametrize("chip", ["st7567", "st7565r"])
def test_every_st756x_limit(tmp_path, chip, bus, column, vdd):
    table = {symbol: row[column] for symbol, row in limits(chip, bus).items()}
    check(tmp_path, table, traffic(bus), lambda symbol: HALVES.get(symbol, set()), module=chip,
          interface=bus, vdd=vdd)


@pytest.mark.parametrize("module", ["ks0108", "hs12864b03"])
def test_every_ks0108_limit(tmp_path, module):
    check(tmp_path, KS0108, traffic("parallel"), module=module)


def test_every_font_rom_limit(tmp_path):
    check(tmp_path, FONT_ROM, ["rom-read: {address: 0x3B7C0, count: 2}"] * 2,
          module="hj12864-cog-7")


@pytest.mark.parametrize("mode", [0, 3])
def test_clock_and_spi_mode(tmp_path, mode):
    checks = f"expect-pin: {{SCL: {mode // 2}}}", "expect-state: {ev: 26}"
    report = run(tmp_path, text(*INIT, *checks, timing=f"{{clock: 2 MHz, spi-mode: {mode}}}"))
    assert {m["rule"]: m["worst_ps"] for m in report["margins"]}["tSCYC"] == 500_000


@pytest.mark.parametrize("undo", ["default", "{tDS8: default}"])
def test_a_timing_step_holds_from_there_until_it_is_undone(tmp_path, undo):
    report = run(tmp_path, text("reset", "data: 01 02", "timing: {tDS: 39ns}", "data: 03 04 05",
                                "timing: {clock: 1MHz}", "data: 06", f"timing: {undo}",
                                "data: 07 08", interface=8080), status=1)
    [finding] = [f for f in report["findings"] if f["severity"] == "error"]
    assert (finding["rule"], finding["count"], finding["where"]) == ("tDS8", 4, "s.yaml:7")


def test_a_conflict_on_the_second_round_is_refused_before_anything_runs(tmp_path):
    message = refusal(tmp_path, text("screenshot: ran.png", """repeat:
      times: 2
      steps:
        - timing: {tSHW: 100ns, tSLW: 100ns}
        - timing: {tSHW: default, tSLW: default}
        - timing: {tSCYC: 60ns}"""))
    assert "s.yaml:7:" in message
    assert not (tmp_path / "ran.png").exists()


def test_a_symbol_of_another_bus_is_refused(tmp_path):
    message = refusal(tmp_path, text("reset", timing="{tDS8: 39ns}"))
    assert "s.yaml:2:10" in message and "another bus" in message and "tSDS" in message
