"""Every capture format gives the same picture, and a broken file says where it is broken."""

import gzip
import re
import subprocess

import pytest

import waveforms as w
from capture_checks import check_healthy, finding, healthy, play, refusal, remarks
from harness import BUILD, GLCDSIM, dots, glcdsim, plain_build_only, report, rules

WRITERS = [w.vcd, w.logic1, w.logic2, w.dsview, w.ikalogic, w.sigrok_csv, w.sr]
HEAD = """$timescale 1ns $end
$var wire 1 a CS $end $var wire 1 b RST $end $var wire 1 c A0 $end
$var wire 1 d SCL $end $var wire 1 e SDA $end
$enddefinitions $end
#0 1a 1b 0c 0d 0e
"""


def channels(folder, content, *options):
    return glcdsim("channels", w.save(folder, content), *options).stdout


@pytest.mark.parametrize("bus", w.MODULES)
@pytest.mark.parametrize("write", WRITERS)
def test_each_format_draws_the_picture(tmp_path, write, bus):
    check_healthy(tmp_path, write(healthy(bus)), bus=bus)


@pytest.mark.parametrize("write", [w.vcd, w.logic2, w.sr])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_pipe_serves_as_well_as_a_file(tmp_path, write, pack):
    unnamed = w.rewire(healthy("spi"), SDA="0", RST="1", CS="2", SCL="3", A0="4")
    content = pack(w.save(tmp_path, write(unnamed)).read_bytes())
    glcdsim("run", "-", "--module", "12864g", "--strict", "--screenshot", tmp_path / "s.pbm",
            input=content, encoding=None)
    assert dots(tmp_path / "s.pbm") == w.PICTURE


@pytest.mark.parametrize("write", [w.vcd, w.dsview])
def test_what_a_stalled_pipe_has_delivered_is_played(tmp_path, write):
    trace = healthy("spi")
    command = [GLCDSIM, "run", "-", "--module", "12864g", "--until", f"{trace[1][-2][0] - 1}ns",
               "--screenshot", tmp_path / "s.pbm"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as child:
        child.stdin.write(write(trace).encode())
        child.stdin.flush()
        assert child.wait(60) == 0
    assert dots(tmp_path / "s.pbm") == w.PICTURE


def test_a_short_vcd_on_an_open_pipe_is_not_held_back():
    names, rows = healthy("spi")
    command = [GLCDSIM, "run", "-", "--module", "12864g", "--until", f"{rows[150][0]}ns"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as child:
        child.stdin.write(w.vcd((names, rows[:200])).encode())
        child.stdin.flush()
        assert child.wait(60) == 0


@pytest.mark.parametrize("dialect", [
    dict(separator=" "),
    dict(separator="\r\n"),
    dict(timescale="1 fs", scale=10**6),
    dict(timescale="\n\t100\nps\n", scale=10),
    dict(codes=["0", "1", "#", "$", "b"]),
    dict(codes=["#1", "#", "$e", "1234567890", "#12"]),
    dict(head="META samplerate: 1000000000\n$date today $end $comment a $var $end\n"),
], ids=str)
def test_vcd_dialects_give_the_same_report(tmp_path, dialect):
    plain = check_healthy(tmp_path, w.vcd(healthy("spi")))
    other = check_healthy(tmp_path, w.vcd(healthy("spi"), **dialect))
    for key in "time_ps", "counts", "margins":
        assert other[key] == plain[key]


def test_vcd_values_of_every_kind(tmp_path):
    """Short vectors extend to the left, VHDL's weak levels count, and $dumpoff's x does not."""
    text = """$timescale 1us $end $scope module a $end $var reg 4 ! port[0:3] $end
        $var real 1 " volts $end $var wire 1 # cs $end $var wire 1 % bit [2] $end
        $scope module b $end $var wire 1 # alias $end $upscope $end $upscope $end
        $enddefinitions $end $dumpvars bU ! r3.3 " H# b0 % $end
        #0 #1 b1 ! #1 L# #2 bz1 ! r1e-3 " $comment #1 $end #3 b1W0H ! 1 %
        #4 $dumpoff bx ! x# x% $end #6 $dumpon b0010 ! 0# 1% $end #7.5
        """
    pins = dict(RST="port[0]", A0="a.port[1]", SCL="port.2", SDA="bit[2]", CS="b.alias")
    found, _ = play(tmp_path, text, "--vcd", tmp_path / "out.vcd",
                    *(f"--pin={pin}={source}" for pin, source in pins.items()))
    out = w.rewire(w.parse_vcd((tmp_path / "out.vcd").read_text()), **dict.fromkeys(pins))
    assert out[1] == [(0, "xxx01"), (1000, "00000"), (2000, "zzz00"), (3000, "1x010"),
                      (6000, "00110"), (8000, "00110")]
    assert found["time_ps"] == 7500000
    assert "capture:6: the dump was off" in remarks(found)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_finding_names_the_line_of_its_timestamp(tmp_path, newline):
    trace, rise = w.late_data(healthy("spi"), 7)
    text = w.vcd(trace)
    found, _ = play(tmp_path, text.replace("\n", newline))
    assert rules(found) == ["tSDS"]
    assert finding(found, "tSDS")["measured_ps"] == 7000
    assert finding(found, "tSDS")["where"].endswith(f":{text.split(chr(10)).index(f'#{rise}') + 1}")


@pytest.mark.parametrize("text, line, cause", [
    (HEAD + "#5\n1q\n#6\n", 7, "'q' is not the code"),
    (HEAD + "#50\n#40\n", 7, "earlier"),
    (HEAD + "#5x\n", 6, "not a time"),
    (HEAD + "#-5\n", 6, "not a time"),
    (HEAD + "#9999999999999999\n", 6, "40 days"),
    (HEAD + "#" + "9" * 30 + "\n", 6, "40 days"),
    (HEAD + "#5\n1q", 7, "'q' is not the code"),
    ("junk\n" + HEAD, 1, "'junk' is not a declaration"),
    (HEAD + "2a\n", 6, "not a time or a change"),
    (HEAD + "b102 a\n", 6, "not a vector"),
    (HEAD + "rubbish\n#7\n", 6, "not a time or a change"),
    (HEAD + "1\n#7\n", 6, "no code"),
    (HEAD + "$var wire 1 f X $end\n", 6, "cannot come after"),
    (HEAD + "1" * (2 << 20) + "\n", 6, "longer than the limit"),
    (HEAD.replace("1ns", "1 parsec"), 1, "not a timescale"),
    (HEAD.replace("SCL $end", "SCL"), 3, "no $end"),
    (HEAD.replace("wire 1 d", "wire d"), 3, "this $var"),
    (HEAD.replace("$enddefinitions $end\n", ""), 4, "not a declaration"),
    (HEAD[:70], 2, "ends before $enddefinitions"),
    ("$scope module a $end\n" * 300, 257, "nested"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n1e-6,1,0,2,0\n2e-6,1,0,0,0\n", 3, "'2' under SCL"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n1e-6,1,0,0\n2e-6,1,0,0,0\n", 3, "4 cells, not 5"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n0,001,1,0,0,0\n", 3, "decimal commas"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n#REF!,1,0,0,0\n", 3, "'#REF!' is not a time"),
    ("Time [s],CS,A0,SCL,SDA\n0.2,1,0,0,0\n0.1,0,0,0,0\n", 3, "earlier"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n1E-3,1,0,1,0\n1E-3,1,0,0,0\n", 4, "rounded the times"),
    ("Time [s],CS,A0,SCL,SDA\n0,1,0,0,0\n1e9,1,0,0,0\n", 3, "40 days"),
    ("Time [s],CS,A0,SCL,SDA\n(0.1),1,0,0,0\n0.2,0,0,0,0\n", 2, "'(0.1)' is not a time"),
    ("Time [s],CS,A0,SCL,SDA\n0,#N/A,0,0,0\n0.2,0,0,0,0\n", 2, "'#N/A' under CS"),
    ('Time [s],CS,A0,SCL,SDA\n"0\n",1,0,0,0\n0.2,2,0,0,0\n', 4, "'2' under CS"),
    ('Time [s],CS,A0,SCL,SDA,Notes\n0,1,0,0,0,"idle\n0.2,0,0,0,0\n', 2, "never closed"),
    ("Time,CS,A0,SCL,SDA\n0,1,0,0,0\n250,0,0,0,0\n", 3, "what unit"),
], ids=lambda value: value[-24:] if isinstance(value, str) else None)
def test_a_broken_file_names_its_line(tmp_path, text, line, cause):
    message = refusal(tmp_path, text)
    assert f"capture:{line}:" in message and cause in message


def test_a_fault_after_until_is_not_reached(tmp_path):
    found, _ = play(tmp_path, HEAD + "#2000 0a\n#3000\nrubbish here\n", "--until", "1us")
    assert found["time_ps"] == 1000000


@pytest.mark.parametrize("write, tail", [
    (w.vcd, "#12"), (w.vcd, "#"), (w.vcd, "1"), (w.vcd, "b01"), (w.vcd, "b1 "), (w.vcd, "$dumpa"),
    (w.logic2, "0.9"), (w.logic2, "0.9,1,1,0,0,"), (w.sigrok_csv, "1,1,"),
])
def test_a_file_cut_in_mid_line_is_used_up_to_there(tmp_path, write, tail):
    text = write(healthy("8080" if tail[0] == "b" else "spi"))
    found = check_healthy(tmp_path, text + tail, warnings=["truncated-capture"])
    assert finding(found, "truncated-capture")["where"].endswith(f":{text.count(chr(10)) + 1}")


@pytest.mark.parametrize("write", [w.vcd, w.logic2])
def test_a_missing_final_newline_is_no_cut(tmp_path, write):
    check_healthy(tmp_path, write(healthy("8080")).rstrip())


def test_a_cut_gzip_is_used_and_a_damaged_one_refused(tmp_path):
    packed = gzip.compress(w.vcd(healthy("spi")).encode(), 1)
    found, picture = play(tmp_path, packed[:len(packed) * 3 // 4])
    assert "truncated-capture" in rules(found) and picture[:32] == w.PICTURE[:32]
    assert "gzip data is damaged" in refusal(tmp_path, packed[:-8] + bytes(8))


def quoted(text):
    return re.sub(r"[^,\n]+", r'"\g<0>"', text)


SPREADSHEETS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16be without a mark": lambda text: text.encode("utf-16be"),
    "gbk": lambda text: ("液晶屏,波形\n" + text.replace("Time [s]", "时间（秒）")).encode("gbk"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "quoted decimal commas": lambda text: quoted(text).replace(".", ","),
    "title": lambda text: "Capture of 3 May, bench 2\nExported: 2024\n,,,\n" + text,
    "blank rows": lambda text: text.replace("\n", "\n\n,,,\n", 50) + ",,,\n\n",
    "margins": lambda text: re.sub(r"(?m)^(.+)$", r",\1,,", text),
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "exponents": lambda text: re.sub(r"(?m)^-?0\.\d+", lambda m: f"{float(m[0]):.9E}", text),
    "time last": lambda text: re.sub(r"(?m)^([^,]+),(.*)$", r"\2,\1", text),
    "microseconds": lambda text: re.sub(r"(?m)^(-?)0\.(\d{6})", r"\1\2.", text)
    .replace("[s]", "(µs)").encode("cp1252"),
    "dates": lambda text: re.sub(r"(?m)^-?0\.\d+", lambda m: "2024-05-03T10:00:"
                                 f"{float(m[0]) + 30:.9f}+00:00", text),
    "levels with decimals": lambda text: re.sub(r"(?<=,)[01]\b", r"\g<0>.00", text),
    "notes": lambda text: text.replace("D7\n", "D7,Notes\n").replace(",0\n", ",0,idle\n", 1),
    "wrapped cells": lambda text: re.sub(r"(?m)^(-?0\.\d+),", '"\\1\r\n",', text, count=3)
    .replace("Time [s]", '"Time\n[s]"').replace(",WR,", ',"LCD\nWR",'),
    "wrapped notes": lambda text: '2.4" panel,"bench\n0,1"\n' + text.replace("D7\n", "D7,Notes\n")
    .replace(",0\n", ',0,"not ""this"":\n9,1,0\n"\n', 2),
    "no data": lambda text: text + text.splitlines()[-1][:11] + ",X" * 13 + "\n",
}


@pytest.mark.parametrize("change", SPREADSHEETS)
def test_a_csv_that_went_through_a_spreadsheet(tmp_path, change):
    text = w.logic2(healthy("8080"))
    found = check_healthy(tmp_path, SPREADSHEETS[change](text))
    assert found["time_ps"] == healthy("8080")[1][-1][0] * 1000


def test_sigrok_csv_keeps_its_comments_through_a_spreadsheet(tmp_path):
    text = w.sigrok_csv(healthy("8080"), 10)
    changed = quoted(text).replace(",", ";").replace(" MHz", "\u00a0MHz").upper()
    expected = check_healthy(tmp_path, text)
    assert check_healthy(tmp_path, changed)["margins"] == expected["margins"]


@plain_build_only
@pytest.mark.parametrize("output", ["vcd", "csv", "csv:time=true:dedup=true",
                                    "csv:time=true:label=channel", "srzip"])
def test_what_sigrok_cli_writes(tmp_path, output):
    session = w.save(tmp_path, w.sr(healthy("8080"), megahertz=16, chunk=0))
    expected = check_healthy(tmp_path, session.read_bytes())
    subprocess.run(["sigrok-cli", "-i", session, "-O", output, "-o", tmp_path / "out"], check=True)
    found = check_healthy(tmp_path, (tmp_path / "out").read_bytes())
    assert found["margins"] == expected["margins"]


@pytest.mark.parametrize("layout", [dict(unit=1, chunk=0), dict(unit=4, first_probe=14),
                                    dict(unit=5, first_probe=36)], ids=str)
def test_sr_layouts(tmp_path, layout):
    check_healthy(tmp_path, w.sr(healthy("spi"), **layout))


def test_sr_without_a_rate_asks_for_one(tmp_path):
    members = w.sr_members(healthy("8080"), megahertz=24)
    expected = check_healthy(tmp_path, w.zipped(members))
    members["metadata"] = members["metadata"].replace("samplerate=24 MHz\n", "")
    assert "--sample-rate" in refusal(tmp_path, w.zipped(members))
    assert check_healthy(tmp_path, w.zipped(members), "--sample-rate", "24MHz") == expected


def test_broken_sr_files(tmp_path):
    members = w.sr_members(healthy("spi"))
    whole = w.zipped(members)
    assert "cannot be read" in refusal(tmp_path, whole[:len(whole) // 2])
    assert "cannot be read" in refusal(tmp_path, whole[:200] + bytes(50) + whole[250:])
    assert "not a sigrok session" in refusal(tmp_path, w.zipped({"meta.json": "{}"}))
    assert "unitsize" in refusal(tmp_path, w.zipped({"metadata": "[device 1]\nunitsize=0"}))
    del members["logic-1-2"]
    assert "no member logic-1-2" in refusal(tmp_path, w.zipped(members))


def test_channels_gives_the_rate_the_length_and_each_channel(tmp_path):
    trace = (["CLK", "idle\x1b[2J"], [(0, "01"), (1000, "11"), (1500, "01"), (3500, "11")])
    members = w.sr_members(trace, megahertz=2)
    members["metadata"] = members["metadata"].replace("MHz", "mHz") + "analog3=VDD\n"
    assert re.sub(" +", " ", channels(tmp_path, w.zipped(members))).splitlines() == [
        "format: sigrok session", "sample rate: 2 MHz", "length: 4 us", "channels: 3",
        " @1 CLK 3 edges, shortest pulse 500 ns", " @2 idle\\x1B[2J no edges, high",
        " @3 VDD not logic"]


@pytest.mark.parametrize("name", ["frames.vcd", "frames.sr"])
def test_the_benchmark_workload_is_legal_and_its_twin_is_not(tmp_path, name):
    make = [BUILD / "tests" / "make_frames", "5", tmp_path / name]
    subprocess.run([*make, "--picture", tmp_path / "last.pbm"], check=True)
    found = report(tmp_path / name, "--module", "st7567", "--expect", tmp_path / "last.pbm",
                   status=0)
    assert found["counts"]["data_writes"] == 5 * 1024
    assert report(tmp_path / name, "--module", "st7567", "--until", "1ms")["time_ps"] == 10**9
    subprocess.run([*make, "--violate"], check=True)
    found = report(tmp_path / name, "--module", "st7567", status=1)
    assert finding(found, "tSHW")["count"] == 8 * (9 + 5 * 8 * 131)
