import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from tariffc.audit.folder.market import UnsupportedError
from tariffc.audit.folder.sifting import Program


def _program(seed, asked):
    """Three intervals. In each, 30 units of four moves share three rows, and each has its own."""
    random, blocks = np.random.default_rng(seed), []
    for _ in range(3):
        shared = random.normal(size=(3, 120)) * (random.random((3, 120)) < 0.6)
        own = np.kron(np.eye(30), np.ones(4)) * random.integers(-1, 2, 120)
        blocks.append(np.vstack([shared, own]))
    matrix, at = sparse.csr_array(sparse.block_diag(blocks).toarray()), np.arange(3)
    most = np.where(random.random(360) < 0.5, 1, np.inf)
    cost = random.exponential(size=360) - np.where(np.isfinite(most), 0.3, 0)
    known = random.random(360) * (random.random(360) < 0.05) * asked
    return Program(cost, most, matrix, matrix @ known, at.repeat(120), at.repeat(33)), known > 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("asked", "told"), [(False, False), (True, False), (True, True)])
def test_the_answer_is_that_of_the_whole_program(seed, asked, told):
    program, feasible = _program(seed, asked)
    bounds = np.column_stack([np.zeros(360), program.most])
    whole = linprog(program.cost, A_eq=program.matrix, b_eq=program.room, bounds=bounds)
    taken, price = program.solve(feasible & told)
    assert program.cost @ taken == pytest.approx(whole.fun)
    assert program.matrix @ taken == pytest.approx(program.room, abs=1e-7)
    # The prices prove it: no column would gain by rising or by falling.
    reduced = program.cost - price @ program.matrix
    assert (reduced[taken < program.most - 1e-6] > -1e-6).all()
    assert (reduced[taken > 1e-6] < 1e-6).all()


@pytest.mark.parametrize(("cost", "entries", "room"), [(1, [1, 1], -1), (-1, [1, -1], 0)])
def test_a_program_with_no_answer_or_no_bottom_is_refused(cost, entries, room):
    matrix, at = sparse.csr_array([entries], dtype=float), np.zeros(2, dtype=int)
    program = Program(np.full(2, cost), np.full(2, np.inf), matrix, np.array([room]), at, at[:1])
    with pytest.raises(UnsupportedError):
        program.solve(np.zeros(2, dtype=bool))
