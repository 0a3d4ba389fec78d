"""Each witness changes one key or column, and a result moves."""

import gc

import pytest

from .outcomes import outcome
from .scenes import changed, witnesses


@pytest.fixture(scope="module", autouse=True)
def quick_collections():
    """Pyomo's garbage would have Python search the whole heap again and again."""
    gc.freeze()
    yield
    gc.unfreeze()


@pytest.mark.parametrize("witness", witnesses(), ids=lambda witness: witness.path)
def test_a_result_moves(witness, request):
    if witness.path.startswith("case.") and not request.config.getoption("columns"):
        pytest.skip("the columns of a case are tried only with --columns")
    before = outcome(witness.verb, witness.before, witness.options)
    after = outcome(witness.verb, witness.after, witness.options)
    assert before.get("refusal") is None
    if witness.refused:
        assert witness.refused in after.get("refusal", "it is accepted")
    else:
        assert after.get("refusal") is None
        moved = before != after
        assert moved, f"{witness.key} is accepted and ignored"


@pytest.mark.parametrize("witness", {w.verb: w for w in witnesses()}.values(), ids=lambda w: w.verb)
def test_a_note_moves_nothing(witness):
    """Or noise could pass for a key's effect."""
    noted = changed(witness.before, {"day_ahead.description": "A note."})
    before = outcome(witness.verb, witness.before, witness.options)
    assert outcome(witness.verb, noted, witness.options) == before
