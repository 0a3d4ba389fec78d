"""Write a revision's parameters into its rules, so that no reader of a formula need know them."""

import math
import re
from collections.abc import Mapping
from typing import Any

from ..files.yaml_reader import types_of
from .formulas import FormulaError, formula
from .schema import Schema, child_schema, revision_schema

# Quoted text, or a name that is neither part of a dotted one nor a function's.
_WORD = re.compile(r"\"[^\"]*\"|'[^']*'|(?<![\w.])[A-Za-z]\w*(?![\w.]|\s*\()")


def parameter_values(rules: Any) -> dict[str, float]:
    """Whatever is malformed is left out, for validation to report."""
    block = rules.get("parameters") if isinstance(rules, dict) else None
    return {
        name: float(rule["value"])
        for name, rule in (block.items() if isinstance(block, dict) else ())
        if isinstance(rule, dict) and type(rule.get("value")) in (int, float)
    }


def takes_number(schema: Schema) -> bool:
    """A key that is no formula, but where a formula of parameters alone may stand."""
    types = set(types_of(schema))
    return bool(types) and types <= {"number", "integer"} and "x-formula" not in schema


def with_parameters(rules: dict[str, Any]) -> dict[str, Any]:
    values = parameter_values(rules)
    if not values:
        return rules
    bound: dict[str, Any] = bind(rules, revision_schema(), values)
    return bound | {"parameters": rules["parameters"]}


def bind(value: Any, schema: Schema, values: Mapping[str, float]) -> Any:
    if isinstance(value, dict):
        return {k: bind(v, child_schema(schema, k) or {}, values) for k, v in value.items()}
    if isinstance(value, list):
        return [bind(item, child_schema(schema, 0) or {}, values) for item in value]
    if not isinstance(value, str) or not ("x-formula" in schema or takes_number(schema)):
        return value
    try:
        read = formula(value)
        if read.names.isdisjoint(values):
            return value
        if read.names <= values.keys() and set(types_of(schema)) & {"number", "integer"}:
            number = float(read(values))
            if math.isfinite(number):
                return int(number) if number.is_integer() else number
    except (FormulaError, TypeError, ValueError):
        return value  # the formula's own check reports it

    def written(word: re.Match[str]) -> str:
        number = values.get(word[0])
        if number is None:
            return word[0]
        text = repr(number).removesuffix(".0")
        return f"({text})" if number < 0 else text

    return _WORD.sub(written, read.source) if "x-formula" in schema else value
