"""The matrix that is compiled from one point is what Pyomo makes of the model at every point."""

import numpy as np
import pytest
from pyomo.repn import generate_standard_repn
from scipy import sparse

import tariffc
from tariffc.clearing import checked_settings, run_with
from tariffc.model.plain import pyomo_model

from ..random_cases import random_case
from .test_bounds import fleet


def by_pyomo(model):
    _, variables, constraints = pyomo_model(model.formulation, model.program)
    column = {id(variable): at for at, variable in enumerate(variables)}
    found = sparse.lil_array(model.program.whole.by_row.shape)
    for row, constraint in enumerate(constraints):
        terms = generate_standard_repn(constraint.body)
        for variable, factor in zip(terms.linear_vars, terms.linear_coefs, strict=True):
            found[row, column[id(variable)]] = factor
    return found.tocsr()


@pytest.mark.parametrize(
    ("case", "revision"),
    [(fleet(0), "generic/single-pass"), (random_case(3, hours=1), "nyiso/2020-fast-start")],
)
def test_every_entry_is_the_same(case, revision):
    tariff, seen = tariffc.load_tariff(revision), set()

    def check(name, model):
        if model.formulation not in seen:
            seen.add(model.formulation)
            assert np.abs(model.program.whole.compact() - by_pyomo(model)).max() < 1e-9, name

    run_with(tariffc.load_case(case, tariff), tariff, checked_settings(0.01, observer=check))
    assert len(seen) >= 2
