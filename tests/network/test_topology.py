"""Sparse factors against a dense power flow that is solved afresh for each state of the network."""

import random

import numpy as np
import pytest

from tariffc.case import load_case
from tariffc.network.grid import Grid
from tariffc.network.topology import BASE_CASE, Topology, UnsolvableNetworkError
from tariffc.rules import load_tariff

BUSES, BASE_MVA = 9, 250
# A ring, with chords of which two run side by side, and a spur to the last bus.
ENDS = [*((bus, (bus + 1) % 8) for bus in range(8)), (0, 4), (4, 0), (2, 6), (1, 5), (3, 8)]
LOST = {"one": [0], "pair": [8, 9], "three": [1, 8, 10], "spur": [12], "cut": [6, 7]}
INTERFACE = {0: 1.0, 7: -1.0, 9: -0.5}


class Dense:
    def __init__(self, seed):
        rng = random.Random(seed)
        self.reference = rng.randrange(BUSES)
        self.lines = [
            {
                "line": f"L{number}",
                "from_bus": f"B{near}",
                "to_bus": f"B{far}",
                "reactance": rng.uniform(0.02, 0.3),
                "resistance": rng.uniform(0, 0.02),
                "shift_degrees": rng.uniform(-4, 4) * (number in (0, 2, 8)),
                "limit_mw": 90,
                "emergency_limit_mw": 120,
            }
            for number, (near, far) in enumerate(ENDS)
        ]
        self.injection = np.random.default_rng(seed).uniform(-120, 120, (BUSES, 3))

    def grid(self):
        case = {
            "format": 1,
            "start": "2020-01-01T00:00",
            "hours": 1,
            "base_mva": BASE_MVA,
            "reference_bus": f"B{self.reference}",
            "buses": [{"bus": f"B{bus}", "zone": "Z"} for bus in range(BUSES)],
            "lines": self.lines,
            "interfaces": [{"interface": "I", "limit_mw": 40, "reverse_limit_mw": 20}],
            "interface_lines": [
                {"interface": "I", "line": f"L{line}", "factor": factor}
                for line, factor in INTERFACE.items()
            ],
            "contingencies": [
                {"contingency": name, "line": f"L{line}"} for name in LOST for line in LOST[name]
            ],
            "resources": [{"resource": "G", "bus": "B0", "uol_mw": 1}],
            "offers": [{"resource": "G", "to_mw": 1, "price": 1}],
            "load": [{"zone": "Z", "bid_mw": 1}],
        }
        return Grid(load_case(case, load_tariff("generic/single-pass")))

    def flows(self, injection, out=()):
        """Lines and then the interface, from Kirchhoff's laws with flows and angles as unknowns."""
        count = len(ENDS)
        laws = np.zeros((count + BUSES, count + BUSES))
        sides = np.vstack([np.zeros((count, injection.shape[1])), injection / BASE_MVA])
        for number, ((near, far), line) in enumerate(zip(ENDS, self.lines, strict=True)):
            laws[number, number] = line["reactance"]
            laws[[count + near, count + far], number] = 1, -1
            if number not in out:
                laws[number, [count + near, count + far]] = -1, 1
                sides[number] = -np.radians(line["shift_degrees"])
        slack = count + self.reference
        laws[slack], sides[slack] = np.eye(len(laws))[slack], 0
        flows = np.linalg.solve(laws, sides)[:count] * BASE_MVA
        return np.vstack([flows, sum(flows[line] * share for line, share in INTERFACE.items())])

    def losses(self, injection, out):
        resistance = np.array([line["resistance"] for line in self.lines])
        return resistance @ (self.flows(injection, out)[:-1] / BASE_MVA) ** 2 * BASE_MVA


@pytest.fixture(scope="module", params=[(0, ()), (1, ()), (2, (8,)), (3, (0, 11))], ids=str)
def state(request):
    seed, out = request.param
    dense = Dense(seed)
    return dense, Topology(dense.grid(), frozenset(out)), out


def states(topology, out):
    yield BASE_CASE, out
    for number, name in enumerate(topology.contingencies.names):
        yield number, (*out, *LOST[name])


def test_flows(state):
    dense, topology, out = state
    expected = dense.flows(dense.injection, out)[:-1]
    np.testing.assert_allclose(topology.flows_mw(dense.injection), expected, atol=1e-8)


def test_shift_factors_before_and_after_each_contingency(state):
    dense, topology, out = state
    assert "pair" in topology.contingencies.names
    for contingency, lost in states(topology, out):
        elements = range(len(ENDS) + (contingency == BASE_CASE))
        factors, shifted = topology.shift_factors([(element, contingency) for element in elements])
        at_rest = dense.flows(np.zeros((BUSES, 1)), lost)[elements]
        expected = dense.flows(np.eye(BUSES), lost)[elements] - at_rest
        np.testing.assert_allclose(factors, expected, atol=1e-9)
        np.testing.assert_allclose(shifted, at_rest[:, 0], atol=1e-8)


def test_losses_and_their_slopes(state):
    dense, topology, out = state
    losses, slopes = topology.losses(dense.injection)
    np.testing.assert_allclose(losses, dense.losses(dense.injection, out))
    for bus, step in enumerate(np.eye(BUSES)[:, :, None]):
        more, less = (dense.losses(dense.injection + sign * step, out) for sign in (1, -1))
        np.testing.assert_allclose(slopes[bus], (more - less) / 2, atol=1e-9)


def test_screening_finds_every_overload_and_no_other(state):
    dense, topology, out = state
    expected = set()
    for contingency, lost in states(topology, out):
        flows = dense.flows(dense.injection, lost)
        for sign, interface_mw in ((1, 40), (-1, 20)):
            line_mw, interface_mw = (
                (90, interface_mw) if contingency == BASE_CASE else (120, np.inf)
            )
            limits = np.array([line_mw] * len(ENDS) + [interface_mw])[:, None]
            over = np.argwhere(sign * flows > limits).tolist()
            expected |= {(element, contingency, sign, point) for element, point in over}
    assert any(contingency != BASE_CASE for _, contingency, _, _ in expected)
    assert set(topology.overloads(dense.injection, 0)) == expected


def test_contingencies_that_split_the_network_are_set_aside():
    grid = Dense(0).grid()
    assert Topology(grid).contingencies.islanding == ["cut", "spur"]
    # With L11 out too, B1 hangs on L0 and L1, and with L1 out as well on L0 alone.
    assert Topology(grid, frozenset([1, 11])).contingencies.islanding == ["cut", "one", "spur"]


def test_an_island_names_its_buses_and_the_lines_that_are_out():
    dense = Dense(0)
    dense.reference = 0
    with pytest.raises(UnsolvableNetworkError, match=r"L6, L7 out of service.* joins B7 to .* B0"):
        Topology(dense.grid(), frozenset([6, 7]))
