from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc.rules.typed import Rounding
from tariffc.settlement.money import Money, apportion

quick = settings(derandomize=True, deadline=None, max_examples=60, database=None)
MODES = {"away_from_zero": ROUND_HALF_UP, "to_even": ROUND_HALF_EVEN}


def money(halves="away_from_zero", per="hour"):
    return Money(Rounding(decimals=2, halves=halves, per=per))


@pytest.mark.parametrize("halves", MODES)
def test_products_round_as_decimal_arithmetic_does(halves):
    rng = np.random.default_rng(1)
    tenths, cents = rng.integers(-30_000, 30_000, 5000), rng.integers(1, 200_000, 5000)
    exact = [Decimal(int(a)) * int(b) / 10 for a, b in zip(tenths, cents, strict=True)]
    assert sum(abs(value) % 1 == Decimal("0.5") for value in exact) > 100
    expected = [int(value.quantize(1, MODES[halves])) for value in exact]
    assert money(halves).cents((tenths / 10) * (cents / 100)).tolist() == expected


def test_fractions_are_carried_within_an_hour_and_no_further():
    dollars, starts = np.full((1, 6), 0.004), np.array([0, 20, 40, 60, 80, 100])
    assert money().of_intervals(dollars, starts).tolist() == [[0, 1, 0, 0, 1, 0]]
    assert not money(per="line").of_intervals(dollars, starts).any()


@quick
@given(st.integers(-(10**11), 10**11), st.lists(st.integers(0, 10**7), min_size=1, max_size=12))
def test_shares_add_up_exactly_and_miss_by_under_a_cent(cents, shares):
    weights = np.array(shares, dtype=float)[:, None] / 1000
    given_out = apportion(np.array([cents]), weights)[:, 0]
    assert given_out.sum() == (cents if any(shares) else 0)
    for share, amount in zip(shares, given_out.tolist(), strict=True):
        assert abs(amount * sum(shares) - cents * share) <= sum(shares)
        assert share or not amount


def test_the_odd_cent_goes_to_the_largest_remainder_and_then_the_first():
    shares = np.array([[1.0, 1.0], [2.0, 1.0], [0.0, 1.0]])
    assert apportion(np.array([100, -100]), shares).T.tolist() == [[33, 67, 0], [-34, -33, -33]]
