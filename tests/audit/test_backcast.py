import math
from dataclasses import replace
from datetime import timedelta

import pytest

import tariffc
from tariffc.errors import InputError
from tariffc.report import render_backcast

from .. import made_up_prices as made_up
from ..made_up_prices import changed, lbmp_lines, save, stamps

# Posted, in hour h: 20 + h + 2.50. Zone A of the made-up results has the energy price alone.
WEST = {"WEST": 61752}


def scores(backcast, zone="A"):
    return backcast.scores.filter(zone=zone).row(0, named=True)


def test_error_bias_and_correlation(tmp_path):
    run = made_up.results(energy=lambda hour: 22.5 + hour + (3 if hour % 2 else -1))
    result = tariffc.backcast(run, save(tmp_path / "a.csv", lbmp_lines(points=WEST)))
    row = scores(result)
    assert (row["hours"], row["bias"], row["mae"]) == (24, 1, 2)
    assert row["rmse"] == pytest.approx(math.sqrt(5))
    # The hour has variance 575/12; the error has variance 4, and covariance 1 with the hour.
    hour = 575 / 12
    assert row["correlation"] == pytest.approx((hour + 1) / math.sqrt(hour * (hour + 4 + 2)))
    assert (row["energy_bias"], row["losses_bias"], row["congestion_bias"]) == (3.5, -0.5, -2)
    assert (row["baseline_hours"], row["baseline_mae"]) == (0, None)
    assert "240 zone-hours have no posted price" in result.warnings[0]


def test_the_baseline_is_the_same_clock_hour_of_the_day_before(tmp_path):
    # The posted price rises by $1 an hour, and 02:00 on the autumn day is 25 hours after the last.
    times = stamps("2018-11-03") + stamps("2018-11-04")
    runs = [made_up.results(day, energy=lambda hour: 30) for day in ("2018-11-03", "2018-11-04")]
    row = scores(tariffc.backcast(runs, save(tmp_path / "a.csv", lbmp_lines(times, points=WEST))))
    assert (row["hours"], row["baseline_hours"], row["correlation"]) == (49, 25, None)
    assert row["baseline_bias"] == pytest.approx(-(2 * 24 + 23 * 25) / 25)
    assert row["mae_in_baseline_hours"] == pytest.approx(22.5 + 36 - 30)


def test_days_that_were_fitted_are_scored_apart(tmp_path):
    # The run is $1 too high on the fitted day, and $3 on the other, when prices are $24 higher.
    fitted = made_up.results("2018-05-29", energy=lambda hour: 23.5 + hour)
    fitted = replace(fitted, case=replace(fitted.case, fitted=True))
    other = made_up.results("2018-05-30", energy=lambda hour: 49.5 + hour)
    lines = lbmp_lines(stamps("2018-05-29") + stamps("2018-05-30"), points=WEST)
    result = tariffc.backcast([fitted, other], save(tmp_path / "a.csv", lines))
    row = scores(result)
    assert (row["mae"], row["held_out_mae"], row["held_out_hours"]) == (2, 3, 24)
    assert row["held_out_baseline_mae"] == 24
    assert result.hours["fitted"].to_list() == [True] * 24 + [False] * 24
    assert "no test: 2018-05-29." in "".join(result.warnings)
    assert "$3.00/MWh on average, on days left out of the fit" in render_backcast(result)


def test_real_time_intervals_are_weighted_by_their_length(tmp_path):
    times = [stamps()[0] + timedelta(minutes=m) for m in (15, 30, 45, 59, 60)]
    times.insert(0, stamps()[0] + timedelta(minutes=5))
    posted = save(tmp_path / "a.csv", lbmp_lines(times, "rt", WEST))
    hours = tariffc.backcast(made_up.results(markets=("rt",)), posted).hours
    assert hours["posted"].to_list() == [pytest.approx(22.5 + (10 + 30 + 45 + 56 + 5) / 60)]


def test_what_cannot_be_compared_is_refused(tmp_path):
    run, lines = made_up.results(), lbmp_lines()
    posted = save(tmp_path / "a.csv", lines)
    with pytest.raises(InputError, match="both price 2018-05-29 00:00"):
        tariffc.backcast([run, run], posted)
    with pytest.raises(InputError, match="two prices for WEST"):
        tariffc.backcast(
            run, [posted, save(tmp_path / "b.csv", changed(lines, "03:00", "WEST", 3, 1))]
        )
    with pytest.raises(InputError, match=r"no hour to compare.*2018-05-29.*2018-06-01"):
        tariffc.backcast(run, save(tmp_path / "c.csv", lbmp_lines(stamps("2018-06-01"))))
