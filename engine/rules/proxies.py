"""A proxy bus's flags, the pricing rules that they select, and the limits that cover it."""

from collections.abc import Mapping
from typing import Any

from . import typed
from .formulas import formula
from .vocabulary import PROXY, Text, Truth

PROXY_FLAGS = tuple(name for name, meaning in PROXY.items() if isinstance(meaning, Truth))
PROXY_WORDS = tuple(name for name, meaning in PROXY.items() if isinstance(meaning, Text))
# The name of a limit on the interchange of the whole control area.
WHOLE_AREA = "all"


def covers(limit: str, proxy: str, proxies: Mapping[str, typed.Proxy]) -> bool:
    """Whether a limit on interchange counts a bus of the revision's table of `proxies`."""
    return limit in (WHOLE_AREA, proxy) or (proxy in proxies and limit == proxies[proxy].interface)


def matching_rules(proxy: Mapping[str, Any], rules: Mapping[str, Mapping[str, Any]]) -> list[str]:
    """The rules that can price a bus, in order, up to the first that always applies."""
    names = []
    for name, rule in rules.items():
        if formula(rule["buses"])(proxy):
            names.append(name)
            if "when" not in rule:
                break
    return names


def idle_interconnections(rules: typed.Rules) -> list[str]:
    """Those of an interface whose flow follows its schedule, and so stays on its own ties."""
    links, interfaces = rules.expected_flows.interconnections, rules.interchange.interfaces
    return [name for name, link in links.items() if interfaces[link.interface].follows_schedule]
