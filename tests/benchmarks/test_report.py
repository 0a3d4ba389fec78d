"""The benchmarks' arithmetic, on made-up records."""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

# The harness is not an installed package.
_SPEC = spec_from_file_location("harness", Path(__file__).parents[2] / "benchmarks/__init__.py")
sys.modules["harness"] = module_from_spec(_SPEC)

from harness.compare import disagreements  # noqa: E402
from harness.report import markdown  # noqa: E402
from harness.targets import verdicts  # noqa: E402


def side(seconds=10, **changes):
    return {
        "wall_seconds": seconds,
        "cpu_seconds": seconds,
        "peak_mb": 100,
        "all_peaks_mb": 150,
        "objective": 1000.0,
        "bound": 995.0,
        "gap": 0.005,
        "asked_gap": 0.01,
        "limited": False,
        "versions": {"highspy": "1.15.0"},
        "machine": "a machine",
    } | changes


def cases(*peers, ours=None, group="commitment/coarse", name="Egret"):
    return {
        f"{group}/{n}": {"tariffc": ours or side()} | ({name: peer} if peer else {})
        for n, peer in enumerate(peers)
    }


def judged(saved, target):
    found = next(v for v in verdicts(saved) if v.target.startswith(target))
    return found.measured.partition(" (")[0], found.verdict


@pytest.mark.parametrize(
    ("peers", "expected"),
    [
        ([side(80), side(180)], ("12.00x", "met")),
        # The arithmetic mean of 2 and 32 would pass.
        ([side(20), side(320)], ("8.00x", "missed")),
        ([side(80), side(180, limited=True)], ("≥ 12.00x", "met")),
        ([side(20), side(320, limited=True)], ("≥ 8.00x", "undecided")),
        ([side(180), None], ("18.00x", "undecided")),
    ],
)
def test_speed_is_a_geometric_mean_of_every_case(peers, expected):
    assert judged(cases(*peers), "10x faster") == expected


@pytest.mark.parametrize(
    ("peers", "expected"),
    [
        ([side(80), side(80, bound=1001.0)], "invalid"),
        ([side(80), side(error="crashed")], "invalid"),
        ([None], "not run"),
    ],
)
def test_a_group_with_a_fault_or_no_peer_has_no_figure(peers, expected):
    assert judged(cases(*peers, group="commitment/default"), "Beside Egret") == ("", expected)


def test_at_the_default_gap_each_case_counts_by_itself():
    def at_default(*peers, ours=None):
        return cases(*peers, ours=ours, group="commitment/default")

    stopped = side(300, limited=True, gap=0.004)
    assert judged(at_default(side(20), side(500), stopped), "2x faster on")[1] == "met"
    assert judged(at_default(side(19), side(500)), "2x faster on")[1] == "missed"
    assert judged(at_default(side(500), ours=side(limited=True)), "2x faster on")[1] == "missed"
    assert judged(at_default(stopped), "A smaller gap") == ("0.50% against 0.40%", "missed")
    assert judged(at_default(stopped | {"gap": 0.006}), "A smaller gap")[1] == "met"


def test_each_day_is_held_to_the_first_release():
    saved = cases(side(30), side(19), group="day", name="5c311fe")
    assert judged(saved, "2x faster than 5c311fe") == ("3.00x, 1.90x", "missed")


def test_speed_does_not_count_without_a_proven_gap():
    saved = cases(side(180), ours=side(gap=0.02, limited=True))
    assert judged(saved, "A proven 1% gap")[1] == "missed"
    assert judged(saved, "10x faster")[1] == "undecided"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"objective": 996.0, "bound": 990.0}, None),
        ({"objective": None, "bound": 1000.0}, None),
        ({"objective": 994.0, "bound": 990.0}, "the peer's cost, 994.00, is below"),
        ({"objective": 1005.0, "bound": 1001.0}, "tariffc's cost, 1,000.00, is below"),
        ({"versions": {"highspy": "1.14.0"}}, "versions of highspy differ"),
        ({"input": "another"}, "inputs differ"),
        ({"prices": {"A": 20.001, "B": 30.0}}, None),
        ({"prices": {"A": 20.0, "B": 30.01}}, "1 of 2 prices differ"),
        ({"prices": {"A": float("nan"), "B": 30.0}}, "1 of 2 prices differ"),
        ({"prices": {"A": 20.0}}, "buses differ"),
        ({"prices": {"A": 20.0, "B": 30.0}, "objective": 999.0}, "1,000.00 and 999.00"),
        ({"costs": [5.0, 6.0]}, None),
        ({"costs": [5.0, 6.1]}, "differs in 1 of 2"),
        ({"costs": [5.0]}, "differs in 1 of 2"),
    ],
)
def test_disagreements(changes, said):
    found = disagreements(side(prices={"A": 20.0, "B": 30.0}, costs=[5.0, 6.0]), side(**changes))
    assert [said in each for each in found] == ([True] if said else [])


def test_the_table_shows_a_stopped_peers_gap_and_no_ratio_where_answers_disagree():
    text = markdown(cases(side(300, limited=True, gap=0.03), side(70, bound=1001.0)), {}, False)
    assert "| 3.00% at the time limit | ≥ 30.00x |" in text
    assert "commitment/coarse/1: against Egret, tariffc's cost" in text
    assert "7.00x" not in text
