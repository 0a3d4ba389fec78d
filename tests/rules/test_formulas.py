import contextlib
import math
import pickle
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc.errors import InputError
from tariffc.rules import formula

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)
NAN = math.nan
NAMES = {
    "x": np.array([5.0, 20.0, NAN]),
    "first.mw": np.array([0.0, 10.0, 30.0]),
    "on": np.array([True, False, True]),
    "zone": np.array(["J", "K", None], dtype=object),
    "ramp_up": lambda mw: mw + 1,
}

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("x * 2 - first.mw / 10", [10, 39, NAN]),
        ("10 < x <= 20", [False, True, False]),
        ("x != 5", [False, True, False]),
        ("not x > 10", [True, False, True]),
        ("on and first.mw > 0 or x == 20", [False, True, True]),
        ("x if on else -1", [5, -1, NAN]),
        ("min(x, 12, first.mw + 9)", [5, 12, NAN]),
        ("clip(first.mw, 5, 25)", [5, 10, 25]),
        ("given(x)", [True, True, False]),
        ("default(x, first.mw)", [5, 20, 30]),
        ("default(10 / first.mw, -1)", [-1, 1, 1 / 3]),
        ('zone == "J"', [True, False, False]),
        ("zone != \u201cJ\u201d", [False, True, False]),
        ('zone in ["I", "K"]', [False, True, False]),
        ('zone not in ("I", "K")', [True, False, False]),
        ("ramp_up(first.mw)", [1, 11, 31]),
        ("MAX(abs(-2), 1e0)", 2),
        ("round(2.675, 2) + round(-0.5)", 1.68),
        ("1e300 * 1e300 * 0", NAN),
        ("true and not False", True),
        (750, 750),
        (False, False),
    ],
)
def test_evaluation(source, expected):
    np.testing.assert_allclose(formula(source)(NAMES), expected)


def test_a_formula_knows_its_names_and_survives_a_trip_between_processes():
    rule = pickle.loads(pickle.dumps(formula("max(ramp_up(first.mw), x)")))
    assert rule.names == {"ramp_up", "first.mw", "x"}


def test_spelling_is_no_part_of_meaning():
    assert (
        formula("(a+1)*(2.0)\n if TRUE else b").canonical
        == formula("(a + 1) * 2 if true else b").canonical
    )
    assert formula("(a + 1) * 2").canonical != formula("a + 1 * 2").canonical


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 3", "    x = 3\n      ^\n  Write == to compare."),
        ("é + x ** 2", "    é + x ** 2\n        ^^^^^^\n"),
        ("a AND b", "Write and, or, not in lower case."),
        ("1 if a", "Write `x if condition else y`."),
        ("min(a", "Match the brackets."),
        ("x > $25", "Write plain numbers"),
        ("x > 1,175", "a comma belongs only between arguments"),
        ("a # or b", "a formula cannot hold a comment"),
        ("clip(x, 1)", "clip() takes 3 arguments, not 2"),
        ("min(x)", "min() takes 2 or more arguments, not 1"),
        ("round(x, y)", "round() keeps 0 to 9 decimals"),
        ("1e999", "this number is too large"),
        ("x is 3", "a formula cannot make this comparison"),
        (" ", "the formula is empty"),
        ("(x + 1).real", "a formula cannot hold this"),
        ("''.join(x)", "a formula cannot hold this"),
        ("x[0]", "a formula cannot hold this"),
        ("(lambda: 1)()", "a formula cannot hold this"),
        ("[a for a in x]", "a formula cannot hold this"),
        ("f'{x}'", "a formula cannot hold this"),
        ("max(*x, 1)", "a formula cannot hold this"),
        pytest.param("1+" * 1000 + "1", "2,001 characters; the limit is 2,000", id="long"),
        pytest.param("-" * 1900 + "1", "nests more than 100 operations", id="deep"),
    ],
)
def test_what_is_outside_the_language_is_refused(source, message):
    with pytest.raises(InputError) as caught:
        formula(source)
    assert message in str(caught.value)


def test_python_is_out_of_reach():
    # Even a name that Python knows is only a key to look up.
    for source in ("len(1)", "x.__class__"):
        with pytest.raises(KeyError):
            formula(source)({"x": 1})


TOKENS = ["x", "y.mw", "1", "0", "2.5", "1j", "None", "and", "or", "not", "if", "else", "in", "min"]
TOKENS += ["given", "(", ")", "[", "]", ",", "+", "-", "*", "/", "<", "==", ".", "\\", "\0", ":"]


@SEEDED
@given(st.lists(st.sampled_from(TOKENS), max_size=7).map(" ".join))
def test_any_text_gives_a_value_or_our_own_error(source):
    with contextlib.suppress(InputError):
        rule = formula(source)
        assert formula(rule.canonical).canonical == rule.canonical
        if "x (" not in source:
            rule(defaultdict(lambda: np.array([1.0, NAN])))


def _grow(numbers):
    shapes = ["({} + {})", "({} - {})", "({} * {})", "min({}, {})", "max({}, -{})", "abs({} - {})"]
    shapes += ["({0} if {0} < {1} <= 2 else {1})", "(1 if not {} > 0 or {} == a and b != 0 else 3)"]
    return st.builds(str.format, st.sampled_from(shapes), numbers, numbers)


@SEEDED
@given(st.recursive(st.sampled_from(["a", "b", "2", "0.5"]), _grow, max_leaves=8))
def test_columns_agree_with_python_row_by_row(source):
    a, b = [-2.0, 0.0, 1.0, 3.0], [1.0, 0.0, 1.0, -4.0]
    expected = [eval(source, {"a": x, "b": y}) for x, y in zip(a, b, strict=True)]
    np.testing.assert_allclose(
        formula(source)({"a": np.array(a), "b": np.array(b)}) + np.zeros(4), expected
    )
