"""Compile an admitted formula to closures over numpy. NaN stands for a missing value."""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

Names = Mapping[str, Any]
Closure = Callable[[Names], Any]

# An empty cell of a declared text column. It is not given, equals nothing and differs from all.
BLANK = " "
# The name of what works out the functions that take their arguments as written; see sums.py.
CALL = "()"
_UNEVALUATED = ("sum", "sum_if_any", "previous", "flow_mw", "limit_mw")


def compile_tree(tree: ast.expr) -> Closure:
    closure = _compile(tree)
    computes = any(isinstance(node, ast.BinOp | ast.Call) for node in ast.walk(tree))

    def evaluate(names: Names) -> Any:
        # Indexing by () turns an array of no dimensions into a scalar, and leaves the others.
        return np.asarray(closure(names))[()]

    def evaluate_quietly(names: Names) -> Any:
        with np.errstate(all="ignore"):
            return evaluate(names)

    return evaluate_quietly if computes else evaluate


def _given(value: Any) -> Any:
    value = np.asarray(value)
    return _known(value) & (value != BLANK) if value.dtype.kind in "UT" else _known(value)


def _known(value: Any) -> Any:
    value = np.asarray(value)
    if value.dtype.kind == "O":
        return np.not_equal(value, np.array(None)) & (value == value) & (value != "")
    return value != "" if value.dtype.kind in "UT" else value == value


def _truth(value: Any) -> Any:
    value = np.asarray(value)
    return value if value.dtype.kind == "b" else _given(value) & (value != 0)


def _number(value: Any) -> Any:
    return np.asarray(value, dtype=float)


def _divide(top: Any, bottom: Any) -> Any:
    return np.where(bottom == 0, np.nan, top / bottom)


def _round(value: Any, digits: Any = 0.0) -> Any:
    # Halves go away from zero, as in a spreadsheet; the inner rounding keeps 2.675 a half.
    scale = 10.0**digits
    return np.sign(value) * np.floor(np.round(np.abs(value) * scale, 6) + 0.5) / scale + 0.0


_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: _divide,
}
_ORDERINGS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_NUMERIC_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "abs": np.abs,
    "clip": lambda value, low, high: np.minimum(np.maximum(value, low), high),
    "round": _round,
}


def _apply(function: Callable[..., Any], *arguments: Closure) -> Closure:
    if len(arguments) == 1:
        (only,) = arguments
        return lambda names: function(only(names))
    if len(arguments) == 2:
        left, right = arguments
        return lambda names: function(left(names), right(names))
    return lambda names: function(*[argument(names) for argument in arguments])


def _as_truth(node: ast.expr) -> Closure:
    closure = _compile(node)
    return closure if isinstance(node, ast.BoolOp | ast.Compare) else _apply(_truth, closure)


def _as_number(node: ast.expr) -> Closure:
    closure = _compile(node)
    return closure if isinstance(node, ast.BinOp) else _apply(_number, closure)


def _fold(function: Callable[[Any, Any], Any], parts: list[Closure]) -> Closure:
    if len(parts) == 1:
        return parts[0]
    return _apply(function if len(parts) == 2 else lambda *all_: reduce(function, all_), *parts)


def _compile(node: ast.expr) -> Closure:
    match node:
        case ast.Constant(value=constant):
            return lambda names: constant
        case ast.Name(id=name):
            return operator.itemgetter(name)
        case ast.BoolOp(op=op, values=values):
            join = np.logical_and if isinstance(op, ast.And) else np.logical_or
            return _fold(join, [_as_truth(value) for value in values])
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return _apply(np.logical_not, _as_truth(operand))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return _apply(operator.neg, _as_number(operand))
        case ast.UnaryOp(operand=operand):
            return _as_number(operand)
        case ast.BinOp(left=left, op=op, right=right):
            return _apply(_ARITHMETIC[type(op)], _as_number(left), _as_number(right))
        case ast.IfExp(test=test, body=body, orelse=orelse):
            return _apply(np.where, _as_truth(test), _compile(body), _compile(orelse))
        case ast.Compare(left=left, ops=ops, comparators=rights):
            links = zip([left, *rights], ops, rights, strict=False)
            return _fold(np.logical_and, [_comparison(*link) for link in links])
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _call(name, arguments)
    raise AssertionError(f"{ast.dump(node)} was admitted but cannot be compiled")


def _comparison(left: ast.expr, op: ast.cmpop, right: ast.expr) -> Closure:
    if isinstance(right, ast.List):
        if isinstance(op, ast.In):
            return _fold(np.logical_or, [_comparison(left, ast.Eq(), x) for x in right.elts])
        return _fold(np.logical_and, [_comparison(left, ast.NotEq(), x) for x in right.elts])
    if isinstance(op, ast.Eq):
        plain = isinstance(right, ast.Constant)
        equal = (lambda a, b: np.asarray(a) == b) if plain else _equals
        return _apply(equal, _compile(left), _compile(right))
    if isinstance(op, ast.NotEq):
        return _apply(_differs, _compile(left), _compile(right))
    return _apply(_ORDERINGS[type(op)], _as_number(left), _as_number(right))


def _equals(left: Any, right: Any) -> Any:
    left = np.asarray(left)
    return (left == right) & (left != BLANK) if left.dtype.kind in "UT" else left == right


def _differs(left: Any, right: Any) -> Any:
    return np.logical_not(_equals(left, right)) & _known(left) & _known(right)


def _call(name: str, arguments: list[ast.expr]) -> Closure:
    if name in _UNEVALUATED:
        return lambda names: names[CALL](name, *arguments)
    if name == "given":
        return _apply(_given, _compile(arguments[0]))
    if name == "default":
        return _apply(lambda x, y: np.where(_given(x), x, y), *map(_compile, arguments))
    numbers = [_as_number(argument) for argument in arguments]
    if name in _NUMERIC_FUNCTIONS:
        return _apply(_NUMERIC_FUNCTIONS[name], *numbers)
    return lambda names: names[name](*[number(names) for number in numbers])
