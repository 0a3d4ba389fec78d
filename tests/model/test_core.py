"""HiGHS holds a part of a program. Its answer must be that of the whole, as the numbers change."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from tariffc.model.matrix import Family, Matrix, Slots
from tariffc.model.program import Program

ROWS, COLUMNS = 60, 40
# These equations define these columns.
DEFINED = np.array([1, 30, 31, 59]), np.array([0, 7, 8, 39])


def random_program(rng):
    entries = sparse.random_array((ROWS, COLUMNS), density=0.08, rng=rng).toarray().round(1)
    entries[np.ix_(*DEFINED)] = 0
    row, column = np.nonzero(entries)
    entries[DEFINED] = [1, -1, 1, -1]
    slots = Slots(np.arange(10), row[:10], column[:10], np.ones(10))
    entries[slots.row, slots.column] = 0
    families = (
        {name: Family(range(n // 2), slice(0, n))} for name, n in (("x", COLUMNS), ("r", ROWS))
    )
    sides = np.full(ROWS, -np.inf), np.full(ROWS, np.inf)
    return Program(Matrix(2, *families, sparse.csr_array(entries), {"a": slots}, *sides, DEFINED))


def change(program, rng):
    """Around a point that stays feasible, unless a side is drawn to cut it off."""
    point = rng.uniform(0, 5, COLUMNS)
    program.set_parameter("a", rng.uniform(-1, 1, 10) * (rng.random(10) < 0.8))
    program.lower[:] = np.where(rng.random(COLUMNS) < 0.4, point, 0)
    program.upper[:] = np.where(program.lower == point, point, 5)
    program.cost[:] = rng.normal(size=COLUMNS) * (rng.random(COLUMNS) < 0.8)
    activity = program.whole.by_row @ point
    room = rng.choice([0, 0.3, 50, np.inf, -0.5], (2, ROWS), p=[0.1, 0.2, 0.4, 0.298, 0.002])
    room[:, DEFINED[0]] = 0
    program.row_lower[:], program.row_upper[:] = activity - room[0], activity + room[1]


@pytest.mark.parametrize("seed", range(5))
def test_each_answer_is_that_of_the_whole_program(seed):
    rng = np.random.default_rng(seed)
    program, solved = random_program(rng), 0
    for _ in range(40):
        program.shed_slack_rows()
        change(program, rng)
        if (program.row_lower > program.row_upper).any():
            continue
        rows = LinearConstraint(program.whole.compact(), program.row_lower, program.row_upper)
        whole = milp(program.cost, constraints=rows, bounds=(program.lower, program.upper))
        assert program.solve() == whole.success
        if whole.success:
            solved += 1
            assert program.objective == pytest.approx(whole.fun, abs=1e-6)
            assert program.cost @ program.values == pytest.approx(whole.fun, abs=1e-6)
            # The duals prove it, with every row and column counted.
            costs, duals = program.reduced_costs(), program.duals
            priced = np.abs(duals) > 1e-9
            sides = np.where(duals > 0, program.row_lower, program.row_upper)[priced]
            bounds = np.where(costs > 0, program.lower, program.upper)
            assert duals[priced] @ sides + costs @ bounds == pytest.approx(whole.fun, abs=1e-6)
    assert solved > 20


def test_crossed_bounds_leave_no_answer_even_where_no_row_needs_the_column():
    program = random_program(np.random.default_rng(0))
    program.set_parameter("a", np.ones(10))
    program.upper[:] = 5
    program.lower[0] = 6
    assert not program.solve()


def test_a_row_with_a_price_is_touched_though_rounding_has_left_it_off_its_side():
    rng = np.random.default_rng(0)
    program = random_program(rng)
    while not (change(program, rng) or program.solve()):
        pass
    program.values = program.values + 1e-4
    *_, at_lower, at_upper = program.touched(np.zeros(ROWS))
    assert (program.duals != 0).any()
    assert at_lower[program.duals > 1e-6].all() and at_upper[program.duals < -1e-6].all()
