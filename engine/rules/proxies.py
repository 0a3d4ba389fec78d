"""Which pricing rules a proxy bus's flags select."""

from collections.abc import Mapping
from typing import Any

from .formulas import formula


def matching_rules(proxy: Mapping[str, Any], rules: Mapping[str, Mapping[str, Any]]) -> list[str]:
    """The rules that can price a bus, in order, up to the first that always applies."""
    names = []
    for name, rule in rules.items():
        if formula(rule["buses"])(proxy):
            names.append(name)
            if "when" not in rule:
                break
    return names
