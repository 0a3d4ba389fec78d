"""The table of shadow-price sums, worked out from the requirements where a revision has none."""

import re
from collections.abc import Mapping
from typing import Any

_OTHER = "any other"


def symbol_of(name: str, requirement: Mapping[str, Any]) -> str:
    return str(requirement.get("symbol") or re.sub(r"\W|^(?=\d)", "_", name))


def with_price_table(rules: dict[str, Any]) -> dict[str, Any]:
    reserves = rules.get("reserves")
    if reserves is None:
        return rules
    regions = {name: region["zones"] for name, region in reserves["regions"].items()}
    requirements = reserves["requirements"]
    for name, requirement in requirements.items():
        requirement["symbol"] = symbol_of(name, requirement)

    def holding(zone: str) -> tuple[str, ...]:
        return tuple(name for name, zones in regions.items() if zones == "all" or zone in zones)

    if "locations" not in reserves:
        named = [zone for zones in regions.values() if zones != "all" for zone in zones]
        places: dict[tuple[str, ...], list[str]] = {}
        for zone in rules.get("zones") or dict.fromkeys(named):
            places.setdefault(holding(zone), []).append(zone)
        # With no list of zones, a case may have others. A later location outranks this one.
        others = {} if rules.get("zones") else {"elsewhere": {"zones": "all"}}
        reserves["locations"] = others | {"_".join(z): {"zones": z} for z in places.values()}
    for location in reserves["locations"].values():
        inside = holding(_OTHER if location["zones"] == "all" else location["zones"][0])
        if location["zones"] == "all" and rules.get("zones"):
            inside = holding(next(iter(rules["zones"])))
        counted = [each for each in requirements.values() if each["region"] in inside]
        sums = {
            product: " + ".join(r["symbol"] for r in counted if product in r["products"]) or 0
            for product in reserves["products"]
        }
        location["prices"] = sums | location.get("prices", {})
    return rules
