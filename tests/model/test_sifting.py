"""Sifting is for very large models, so here every model is made to count as one."""

import numpy as np
import pytest

import tariffc
from tariffc.model import commit
from tariffc.model.sifting import Sifting


def fleet(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(40, 200, 14)
    resources = [
        {
            "resource": f"G{g}",
            "bus": "B",
            "min_mw": 0.4 * size,
            "uol_mw": float(size),
            "response_rate": size / 150,
            "min_run_hours": int(rng.integers(1, 4)),
            "startup_bid": float(rng.integers(0, 2000)),
            "min_gen_bid": float(size * rng.integers(10, 20)),
            "reserve_bid": 0,
        }
        for g, size in enumerate(sizes)
    ]
    shares = [0.4, 0.5, 0.62, 0.8, 0.7, 0.45]
    return {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": len(shares),
        "reference_bus": "B",
        "tariff": "generic/single-pass",
        "buses": [{"bus": "B", "zone": "Z"}],
        "resources": resources,
        "offers": [
            {"resource": row["resource"], "to_mw": row["uol_mw"], "price": float(price)}
            for row, price in zip(resources, rng.integers(20, 90, len(sizes)), strict=True)
        ],
        "load": [
            {"zone": "Z", "time": f"2017-07-19T0{hour}:00", "bid_mw": float(share * sizes.sum())}
            for hour, share in enumerate(shares)
        ],
        "reserve_targets": [{"requirement": "spinning", "mw": 80}],
    }


@pytest.mark.parametrize("seed", range(4))
def test_its_bound_holds_and_its_answer_is_within_the_gap(seed, monkeypatch):
    optimum = tariffc.run(fleet(seed), gap=0).info["solves"][0]["objective"]
    solve, bounds = Sifting.solve, []

    def watched(sifting, gap):
        values = solve(sifting, gap)
        bounds.append(sifting.bound)
        return values

    monkeypatch.setattr(Sifting, "solve", watched)
    monkeypatch.setattr(commit, "_FEWEST_SIFTED_ROWS", 0)
    results = tariffc.run(fleet(seed), gap=0.05)
    found = results.info["solves"][0]
    assert 0.9 * optimum < bounds[0] <= found["bound"] <= optimum + 1e-4
    assert optimum - 1e-4 <= found["objective"] <= found["bound"] / 0.95 + 1e-4
    assert results["schedules"].filter(product="energy")["mw"].sum() == pytest.approx(
        results["loads"]["mw"].sum(), abs=0.01
    )


def test_its_bound_holds_where_a_surplus_is_free(monkeypatch, tmp_path):
    # Each unit is paid to run, so prices fall below zero unless the surplus costs nothing.
    revision = tmp_path / "paid.yaml"
    revision.write_text(
        "format: 1\nextends: generic/single-pass\n"
        "day_ahead: {treat: {paid: {when: true, as: maximized, adder: -200}}}\n",
        encoding="utf-8",
    )
    optimum = tariffc.run(fleet(0), revision, gap=0).info["solves"][0]["objective"]
    solve, bounds = Sifting.solve, []
    monkeypatch.setattr(Sifting, "solve", lambda s, gap: (solve(s, gap), bounds.append(s.bound))[0])
    monkeypatch.setattr(commit, "_FEWEST_SIFTED_ROWS", 0)
    tariffc.run(fleet(0), revision, gap=0.05)
    assert bounds[0] <= optimum + 1e-4
