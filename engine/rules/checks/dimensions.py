"""Refuse a formula that adds or compares unlike units.

A bare number may stand for anything, as the 10 minutes do in `response_rate * 10`, so it fits any
sum and leaves a product's unit unknown. Only what is certainly wrong is refused.
"""

import ast
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..units import Unit, product, worded

_LIKE_ITS_FIRST = ("round", "previous", "sum", "sum_if_any")
_LIKE_ALL = ("min", "max", "abs", "clip", "default")


@dataclass
class Dimensions:
    unit_of: Callable[[ast.Name], Unit | None]
    report: Callable[[ast.expr, str, str], None]

    def expect(self, node: ast.expr, wanted: Unit | None) -> None:
        found = self.unit(node)
        if None not in (found, wanted) and found != wanted:
            self._mismatch(node, found, wanted, "is needed")

    def _mismatch(self, node: ast.expr, found: Unit | None, other: Unit | None, why: str) -> None:
        assert found is not None and other is not None
        said = [worded(u) if not u else f"in {worded(u)}" for u in (found, other)]
        cause = f"the units differ: this is {said[0]}, where something {said[1]} {why}"
        remedy = {"h": "Multiply it by a time", "1/h": "Divide it by a time"}.get(
            worded(product(other, found, -1)), "Supply the factor that is missing"
        )
        self.report(node, cause, f"{remedy}, or correct a declared unit.")

    def _alike(self, parts: Sequence[ast.expr]) -> Unit | None:
        first = None
        for part in parts:
            found = self.unit(part)
            if first is None:
                first = found
            elif found is not None and found != first:
                self._mismatch(part, found, first, "goes before it")
        return first

    def unit(self, node: ast.expr) -> Unit | None:
        match node:
            case ast.Name():
                return self.unit_of(node)
            case ast.UnaryOp(op=ast.USub() | ast.UAdd(), operand=operand):
                return self.unit(operand)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
                return self._alike([left, right])
            case ast.BinOp(left=left, op=op, right=right):
                first, second = self.unit(left), self.unit(right)
                if first is None or second is None:
                    return None
                return product(first, second, -1 if isinstance(op, ast.Div) else 1)
            case ast.IfExp(test=test, body=body, orelse=orelse):
                self.unit(test)
                return self._alike([body, orelse])
            case ast.Compare(left=left, comparators=rights):
                self._alike([left, *getattr(rights[0], "elts", rights)])
                return None
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in _LIKE_ALL:
                return self._alike(arguments)
            case ast.Call(func=ast.Name() as function, args=arguments):
                units = [self.unit(argument) for argument in arguments]
                if function.id in _LIKE_ITS_FIRST:
                    return units[0] if units else None
                return self.unit_of(function) if function.id.endswith("_mw") else None
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.expr):
                self.unit(child)
        return None
