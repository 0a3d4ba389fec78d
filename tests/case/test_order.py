"""The order of a case's rows, columns and tables means nothing."""

import random
import runpy
from pathlib import Path

import pytest
from polars.testing import assert_frame_equal

import tariffc

random_case = runpy.run_path(str(Path(__file__).parents[1] / "random_cases.py"))["random_case"]
REVISION = "nyiso/2021-shortage-pricing"


def shuffled(part, rng):
    if isinstance(part, dict):
        return {key: shuffled(part[key], rng) for key in rng.sample(list(part), len(part))}
    if isinstance(part, list) and isinstance(part[0], dict):
        return [shuffled(row, rng) for row in rng.sample(part, len(part))]
    return part


@pytest.mark.parametrize("seed", range(3))
def test_a_shuffled_case_gives_the_same_results(seed):
    case = random_case(seed, hours=1)
    first, second = (tariffc.run(c, REVISION) for c in (case, shuffled(case, random.Random(seed))))
    assert first.case.hash == second.case.hash
    for name, table in first.tables.items():
        pair = (each.drop("line", strict=False) for each in (table, second[name]))
        assert_frame_equal(*pair, check_exact=True)


def small(offers):
    names = dict.fromkeys(name for name, *_ in offers)
    return {
        "format": 1,
        "start": "2021-07-20T00:00",
        "hours": 1,
        "buses": [{"bus": "B", "zone": "A"}],
        "resources": [{"resource": name, "bus": "B", "uol_mw": 100} for name in names],
        "offers": [dict(zip(("resource", "to_mw", "price"), row, strict=True)) for row in offers],
        "load": [{"zone": "A", "bid_mw": 50}],
    }


def test_sorted_rows_keep_their_own_lines():
    case = tariffc.load_case(small([("u10", 100, 5), ("u2", 100, 30), ("u2", 40, 20)]), REVISION)
    rows = case.tables["offers"].select("resource", "to_mw", "_line").rows()
    assert rows == [("u2", 40, 3), ("u2", 100, 2), ("u10", 100, 1)]


def test_widths_given_for_ends_are_still_refused():
    with pytest.raises(tariffc.InputError, match="not its width"):
        tariffc.load_case(small([("u", 60, 20), ("u", 40, 30)]), REVISION)
