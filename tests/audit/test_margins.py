import numpy as np
import pytest

from tariffc.audit.folder.margins import Margins


def test_a_long_way_at_the_price_is_not_passed_over_for_a_short_dear_one():
    # Behind a full line, one more megawatt takes 5 MW of redispatch at the posted prices. A unit on
    # the spot asks 1.5 cents more. Friction of a cent a megawatt must not choose it.
    margins = Margins(np.array([True]))
    balance = margins.limits(np.array([True]), -np.inf)
    for cost, delivered_mw in ((0, 0.2), (0.015, 1)):
        margins.count(balance, margins.moves(np.array([cost]), friction=0.01), -delivered_mw)
    change = margins.cheapest(((balance, 1),))
    assert (change.cost[0], change.friction[0]) == pytest.approx((0, 0.05))
