"""A capture is blamed only for what its sample rate can show; spikes can be dropped."""

import pytest

import waveforms as w
from capture_checks import check_healthy, finding, healthy, play, remarks
from harness import glcdsim, rules

SIGROK_COMMENT = "$comment\n  Acquisition with 5/8 channels at 20 MHz\n$end\n"
SHORT_SETUP, _ = w.late_data((healthy("spi")[0], healthy("spi")[1][:400]), 10)


def verdict(found):
    return [rule for rule in rules(found, "error", "note") if rule in ("tSDS", "cannot-tell")]


def test_a_plain_vcd_is_exact_though_its_times_lie_on_a_grid(tmp_path):
    found, _ = play(tmp_path, w.vcd(SHORT_SETUP))
    assert verdict(found) == ["tSDS"]


@pytest.mark.parametrize("write, options, expected", [
    (w.logic1, [], "cannot-tell"),
    (w.logic1, ["--sample-rate", "200MHz"], "tSDS"),
    (w.vcd, ["--sample-rate", "100MHz"], "cannot-tell"),
    (w.dsview, [], "tSDS"),
    (lambda trace: w.vcd(trace, head=SIGROK_COMMENT), [], "cannot-tell"),
    (lambda trace: w.sr(trace, megahertz=100), [], "cannot-tell"),
    (lambda trace: w.sr(trace, megahertz=200), [], "tSDS"),
    (lambda trace: w.sigrok_csv(trace, megahertz=100), [], "cannot-tell"),
])
def test_ten_nanoseconds_short_is_an_error_only_above_100_mhz(tmp_path, write, options, expected):
    found, _ = play(tmp_path, write(SHORT_SETUP), *options)
    assert verdict(found) == [expected]


@pytest.mark.parametrize("megahertz", [12, 16, 20, 24, 48, 100])
@pytest.mark.parametrize("write", [w.logic1, w.logic2])
def test_the_rate_is_inferred_through_rounding_and_float_noise(tmp_path, write, megahertz):
    names, rows = healthy("spi")
    period = 1000 / megahertz
    on_grid = [(t * 1.0137 // period * period, row) for t, row in rows[:300]]
    text = glcdsim("channels", w.save(tmp_path, write((names, on_grid)))).stdout
    assert f"sample rate: {megahertz} MHz (inferred" in text


def test_a_run_says_which_rate_it_inferred(tmp_path):
    assert "times: 20 MHz" in remarks(check_healthy(tmp_path, w.logic1(healthy("8080"))))


def test_a_late_edge_off_the_inferred_grid_is_not_excused_by_it(tmp_path):
    """40,000 changes lie on a grid of 50 ns. Then SDA settles 5 ns before the clock."""
    driver = w.Driver("spi")
    driver.reset()
    driver.send(0, w.INIT)
    for _ in range(3):
        driver.draw(w.PAGES)
    trace, _ = w.late_data(driver.trace(), 5)
    assert len(trace[1]) > 40000
    found, _ = play(tmp_path, w.logic2(trace))
    assert "times: 20 MHz" in remarks(found) and "higher sample rate" in remarks(found)
    assert verdict(found) == ["tSDS"] and found["sample_period_ps"] == 5000


def test_a_clock_sampled_twice_a_period_is_undersampled(tmp_path):
    found, _ = play(tmp_path, w.sr(healthy("spi"), megahertz=4))
    assert "undersampled" in rules(found)


def spiked(width):
    """Three spikes on SCL while it is low."""
    names, rows = healthy("spi")
    lows = [row for row in rows if row[1][0] == row[1][3] == "0"][500:2000:500]
    spikes = [spike for t, row in lows
              for spike in [(t + 50, row[:3] + "1" + row[4]), (t + 50 + width, row)]]
    return names, sorted(rows + spikes)


def test_spikes_spoil_the_picture_unless_they_are_dropped(tmp_path):
    assert play(tmp_path, w.vcd(spiked(9)))[1] != w.PICTURE
    assert play(tmp_path, w.vcd(spiked(10)), "--deglitch", "10ns")[1] != w.PICTURE
    found = check_healthy(tmp_path, w.vcd(spiked(9)), "--deglitch", "10ns")
    assert finding(found, "glitch")["count"] == 3
    assert "9 ns on SCL" in finding(found, "glitch")["message"]
    assert found["margins"] == check_healthy(tmp_path, w.vcd(healthy("spi")))["margins"]


def test_inference_sees_the_waveforms_without_their_spikes(tmp_path):
    check_healthy(tmp_path, w.vcd((list("01234"), spiked(9)[1])), "--deglitch", "10ns")
