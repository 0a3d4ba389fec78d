"""The Pyomo model of a solve: written out, and solved plainly, it agrees with the fast path."""

import highspy
import pyomo.environ as pyo
import pytest
import yaml
from polars.testing import assert_frame_equal
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.errors import InputError

# Three buses in a ring, with losses. Either line into the city must stand the other's loss, which
# limits imports to 200 MW: the city's units must start, and one of them holds the reserve.
RING = yaml.safe_load("""
format: 1
start: 2017-07-19 00:00
hours: 2
tariff: nyiso/2017-transmission-curve
reference_bus: N
buses: [{bus: N, zone: C}, {bus: M, zone: C}, {bus: CITY, zone: J}]
lines:
  - {line: N-M, from_bus: N, to_bus: M, reactance: 0.1, resistance: 0.004}
  - {line: N-CITY, from_bus: N, to_bus: CITY, reactance: 0.1, resistance: 0.006, limit_mw: 260}
  - {line: M-CITY, from_bus: M, to_bus: CITY, reactance: 0.1, resistance: 0.005, limit_mw: 200}
contingencies: [{contingency: lose N-CITY, line: N-CITY}]
resources:
  - {resource: HYDRO, bus: N, bid_mode: self_flexible, uol_mw: 500, response_rate: 20,
     reserve_bid: 0}
  - {resource: ST 1, bus: CITY, min_mw: 40, uol_mw: 120, response_rate: 9, reserve_bid: 1,
     startup_bid: 700, min_gen_bid: 1900, min_run_hours: 2, initial_hours: -24}
  - {resource: ST-1, bus: CITY, min_mw: 30, uol_mw: 150, response_rate: 8, reserve_bid: 2,
     startup_bid: 1100, min_gen_bid: 1700, initial_hours: -24}
  - {resource: GT, bus: CITY, fixed_block: true, uol_mw: 20, response_rate: 10, reserve_bid: 3,
     start_minutes: 10, min_run_hours: 1, startup_bid: 150, initial_hours: -24}
offers:
  - {resource: HYDRO, to_mw: 500, price: 11}
  - {resource: ST 1, to_mw: 70, price: 41}
  - {resource: ST 1, to_mw: 120, price: 47}
  - {resource: ST-1, to_mw: 150, price: 58}
  - {resource: GT, to_mw: 20, price: 83}
load:
  - {zone: C, bid_mw: 60, actual_mw: 63}
  - {zone: J, bid_mw: 281, actual_mw: 287}
  - {zone: J, time: 2017-07-19 01:00, bid_mw: 297, actual_mw: 303}
reserve_targets: [{requirement: east_30, mw: 33}]
""")
# One hour, in which actual load outruns the day-ahead commitment and the turbine must start.
HOUR = RING | {
    "hours": 1,
    "load": [RING["load"][0], {"zone": "J", "bid_mw": 281, "actual_mw": 327}],
}


@pytest.fixture(scope="module")
def ring():
    return tariffc.run(RING, market="da", gap=0)


def assert_same_market(fast, plain):
    for table, columns in (
        ("lbmp", ["location", "lbmp", "losses", "congestion"]),
        ("reserve_prices", ["zone", "product", "price"]),
        ("dispatch", ["resource", "online", "mw"]),
        ("intervals", ["market", "production_cost"]),
    ):
        assert_frame_equal(fast[table][columns], plain[table][columns], rel_tol=0, abs_tol=0.005)


@pytest.mark.parametrize("solver", ["highs", "cbc", "glpk"])
def test_the_plain_path_gives_the_same_day_ahead_market(ring, solver):
    if not pyo.SolverFactory(solver).available(exception_flag=False):
        pytest.skip(f"{solver} is not installed")
    assert ring["shadow_prices"].filter(contingency="lose N-CITY")["shadow_price"].min() > 1
    assert ring["lbmp"]["losses"].abs().max() > 0.01 and ring["reserve_prices"]["price"].max() > 0
    assert_same_market(ring, tariffc.run(RING, market="da", gap=0, solver=solver))


def test_the_plain_path_gives_the_same_real_time_market():
    fast = tariffc.run(HOUR, gap=0)
    assert "GT" in fast["commitments"].filter(reason="commitment")["resource"]
    assert_same_market(fast, tariffc.run(HOUR, gap=0, solver="highs"))


def test_an_unknown_solver_is_bad_input():
    with pytest.raises(InputError, match="cannot find the solver 'abacus'"):
        tariffc.run(RING, market="da", solver="abacus")


def command(tmp_path, *arguments):
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(RING))
    return CliRunner().invoke(app, ["model", str(tmp_path), *map(str, arguments)])


def objective_of(file):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(file)) != highspy.HighsStatus.kError
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


@pytest.mark.parametrize("suffix", ["mps", "lp"])
@pytest.mark.parametrize("solve", ["pass_1a:commitment", "pass_2", "pass_5"])
def test_a_written_model_has_the_objective_of_its_solve(ring, tmp_path, solve, suffix):
    file = tmp_path / f"model.{suffix}"
    result = command(tmp_path, f"day_ahead.{solve}", "--gap", 0, "--out", file)
    assert result.exit_code == 0, result.output
    (solved,) = (s for s in ring.info["solves"] if s["name"] == solve.replace(":", " "))
    assert objective_of(file) == pytest.approx(solved["objective"], abs=1e-3)
    assert "energy(ST_1,0)" in file.read_text() and "energy(ST_1,0)_2" in file.read_text()


def test_a_real_time_model_is_named_and_stops_the_run():
    reached = []
    model = tariffc.pyomo_model(
        RING, "real_time.dispatch.second", at="0:10", progress=lambda *told: reached.append(told)
    )
    assert max(done for stage, done, _ in reached if stage == "real time") <= 15
    assert model.interval_start[0] == "2017-07-19T00:10-04:00" and model.hours[0] == 5 / 60
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    pyo.SolverFactory("highs").solve(model)
    # The city takes 200 MW from outside, and ST 1 makes the rest of its 287 MW, in its $47 step.
    assert model.energy["ST 1", 0].value == pytest.approx(87)
    limit = model.transmission["M-CITY", "lose N-CITY", "forward", 0]
    assert -model.dual[limit] / model.hours[0] == pytest.approx(47 - 11, abs=0.5)  # less losses


def test_a_rolling_commitment_has_integers():
    model = tariffc.pyomo_model(RING, "real_time.commitment.rtc:commitment", at="2017-07-19T00:00")
    assert model.on["GT", 3].is_integer() and model.interval_start[0] == "2017-07-19T00:15-04:00"


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["day_ahead.pass_9"], "day_ahead.pass_1a:commitment\n"),
        (["day_ahead.pass_1b"], "has no need of day_ahead.pass_1b"),
        (["day_ahead.pass_5", "--at", "00:00"], "Leave --at out"),
        (["real_time.dispatch.first"], "Say which with --at"),
        (["real_time.dispatch.first", "--at", "noonish"], "--at:"),
        (["real_time.dispatch.first", "--at", "09:00"], "past the case's end"),
        (["real_time.dispatch.first", "--at", "00:07"], "00:05-04:00 or 2017-07-19T00:10"),
    ],
)
def test_a_wrong_solve_says_what_there_is(tmp_path, arguments, phrase):
    result = command(tmp_path, *arguments, "--out", tmp_path / "model.lp")
    assert result.exit_code == 2 and phrase in result.stderr
    assert not (tmp_path / "model.lp").exists()


def test_only_a_model_of_ours_is_replaced(tmp_path):
    file = tmp_path / "model.lp"
    for _ in range(2):
        assert command(tmp_path, "pass_1a", "--out", file).exit_code == 0
    file.write_text("mine")
    assert "did not write it" in command(tmp_path, "pass_1a", "--out", file).stderr
    assert file.read_text() == "mine"
    assert ".mps or .lp" in command(tmp_path, "pass_1a", "--out", tmp_path / "x.txt").stderr
