"""A VCD that --vcd wrote replays to the same result, and other tools can read it."""

import re
import subprocess

import pytest

import waveforms as w
from capture_checks import healthy
from harness import dots, glcdsim, plain_build_only, report, rules

ST_INIT = '{reset: 10us}, {delay: 7ms}, {command: "A2 A0 C8 2F 25 81 1A 40 AF B0 10 00"}'
KS_INIT = '{reset: 10us}, {select: left}, {command: "3F C0 B8 40"}'
WRITE = "{data: [0x12, 0x34, 0xFF]}"
ST_READ = '{command: "10 00"}, {read-data: {expect: [any, 0x12]}}, {read-status: {expect: 0x40}}'
KS_READ = '{command: [0x40]}, {read-data: {expect: [any, 0x12]}}, {wait-ready: }'
UNDEFINED_BYTE = ("{pins: {CS: 0, SDA: x}}, {repeat: {times: 8, steps: [{pins: {SCL: 0}}, "
                  "{delay: 1us}, {pins: {SCL: 1}}, {delay: 1us}]}}")
DRIVE = "{pins: {CS: 0, A0: 1, D0: 1}}, {delay: 1us}, {pins: {RD: 0}}, {delay: 1us}"

# module, interface, supply, forced timing, steps, and the errors that they make
RUNS = [
    ("12864g", "spi", 3.3, "", [ST_INIT, WRITE], []),
    ("st7567", "spi", 1.8, "tSDS: 59.5ns", [ST_INIT, WRITE], ["tSDS"]),
    ("st7567", "spi", 3.3, "", [ST_INIT, UNDEFINED_BYTE], ["undefined-input"]),
    ("12864g", "6800", 3.3, "", [ST_INIT, WRITE, ST_READ], []),
    ("12864g", "6800", 3.3, "tDS6: 30ns", [ST_INIT, WRITE, ST_READ], ["tDS6"]),
    ("12864g", "8080", 3.3, "", [ST_INIT, WRITE, ST_READ], []),
    ("12864g", "8080", 3.3, "tACC8: 50ns", [ST_INIT, WRITE, "{read-status: {}}"], ["tACC8"]),
    ("12864g", "8080", 3.3, "", [ST_INIT, WRITE, DRIVE], ["contention"]),
    ("hs12864b03", "parallel", 5, "", [KS_INIT, WRITE, KS_READ], []),
    ("hs12864b03", "parallel", 5, "tDDR: 200ns", [KS_INIT, "{read-status: {}}"], ["tDDR"]),
    ("hs12864b03", "parallel", 5, "", [KS_INIT, "{select: both}, {read-status: {}}"],
     ["contention"]),
    ("hj12864-cog-7", "spi", 5, "", [ST_INIT, "{rom-read: {address: 0x3B9D0, count: 16}}"], []),
    ("hj12864-cog-7", "spi", 5, "tCLQV: 5ns", [ST_INIT, "{rom-read: {address: 0, count: 2}}"],
     ["tCLQV"]),
]


def essence(found):
    """A capture cannot show how long the host waited for the ROM unless that was too short."""
    keys = "rule", "count", "time_ps", "measured_ps", "worst_ps", "limit_ps"
    return ([[finding.get(key) for key in keys] for finding in found["findings"]],
            [found["counts"][key] for key in ("commands", "data_writes", "data_reads")],
            [found[key] for key in ("module", "interface", "time_ps")],
            [margin for margin in found["margins"] if margin["rule"] != "tCLQV"])


def round_trip(folder, source, *options):
    first = report(source, "--vcd", folder / "out.vcd", "--screenshot", folder / "1.pbm", *options)
    second = report(folder / "out.vcd", "--vcd", folder / "again.vcd", "--screenshot",
                    folder / "2.pbm")
    assert essence(second) == essence(first)
    assert second["counts"]["reads_mismatched"] == 0
    assert dots(folder / "2.pbm") == dots(folder / "1.pbm")
    assert (folder / "again.vcd").read_text() == (folder / "out.vcd").read_text()
    return second


@pytest.mark.parametrize("module, interface, vdd, timing, steps, errors", RUNS)
def test_a_scenario_replays_to_the_same_result(tmp_path, module, interface, vdd, timing, steps,
                                               errors):
    scenario = tmp_path / "run.yaml"
    scenario.write_text(f"version: 1\nmodule: {module}\ninterface: {interface}\nvdd: {vdd}V\n"
                        f"timing: {{{timing}}}\nsteps: [{', '.join(steps)}]\n")
    found = round_trip(tmp_path, scenario)
    assert rules(found, "error") == errors
    if not errors and found["counts"]["data_reads"]:
        assert found["counts"]["reads_compared"] > 0


def test_the_options_that_shape_a_run_are_kept(tmp_path):
    names, rows = healthy("spi")
    hurried = w.save(tmp_path, w.vcd((names, [(t // 12, row) for t, row in rows[1000:]])))
    found = round_trip(tmp_path, hurried, "--module", "st7567", "--assume-init", "--vdd", "2.8",
                       "--on-violation", "corrupt", "--sample-rate", "500MHz")
    assert "tSHW" in rules(found)


def test_options_override_the_files_comment(tmp_path):
    round_trip(tmp_path, w.save(tmp_path, w.vcd(healthy("spi"))), "--module", "12864g")
    assert report(tmp_path / "out.vcd", "--module", "st7567")["module"] == "st7567"
    newer = (tmp_path / "out.vcd").read_text().replace("glcdsim-vcd 1", "glcdsim-vcd 2")
    assert "newer glcdsim" in glcdsim("run", w.save(tmp_path, newer), status=2).stderr


def test_it_holds_the_same_edges_at_the_coarsest_timescale(tmp_path):
    names, rows = healthy("ks0108")
    source = w.save(tmp_path, w.vcd((names, rows)))
    text = glcdsim("run", source, "--module", "hs12864b03", "--vcd", "-").stdout
    changes = [row for before, row in zip([(0, "")] + rows, rows) if row[1] != before[1]]
    assert "$timescale 10 ns $end" in text
    assert w.rewire(w.parse_vcd(text), **dict.fromkeys(names))[1] == changes + rows[-1:]


@plain_build_only
def test_sigrok_decodes_the_same_bytes(tmp_path):
    glcdsim("run", w.save(tmp_path, w.vcd(healthy("spi"))), "--module", "12864g", "--vcd",
            tmp_path / "out.vcd")
    decoded = subprocess.run(
        ["sigrok-cli", "-i", tmp_path / "out.vcd", "-I", "vcd", "-P", "spi:clk=SCL:mosi=SDA:cs=CS",
         "-A", "spi=mosi-data"], capture_output=True, text=True, check=True).stdout
    sent = w.INIT + [byte for page in range(8) for byte in [0xB0 + page, 0x10, 0] + w.PAGES[page]]
    assert [int(byte, 16) for byte in re.findall(r": (\w\w)", decoded)] == sent
