"""Change a case's bids until the tariff's bid rules accept them, and list every change."""

import math
from collections import defaultdict

from ..rules import Tariff
from .imported import ImportedCase, Row, note_each

_MEGAWATTS = ("min_mw", "uol_mw", "schedule_mw", "regulation_mw", "forecast_mw", "actual_mw")
_OFFERED = ("uol_mw", "schedule_mw")


def meet_bid_rules(case: ImportedCase, tariff: Tariff) -> None:
    rules = {name: limit.value for name, limit in tariff.typed.bidding.limits.items()}
    decimals = int(rules["mw_decimals"])
    _fit_sizes(case, rules["least_mw"], decimals)
    _fit_rates(case, rules["least_rate_percent"] / 100)
    _fit_offers(case, int(rules["most_steps"]), rules["price_cap"], decimals)
    case.notes.append(
        f"Bids are rounded to {10**-decimals:g} MW and to the cent, and steps at one"
        " price are joined."
    )


def _fit_sizes(case: ImportedCase, least_mw: float, decimals: int) -> None:
    small = [row["resource"] for row in case.tables["resources"] if row["uol_mw"] < least_mw]
    for name, rows in case.tables.items():
        case.tables[name] = [row for row in rows if row.get("resource") not in small]
    zeroed = []
    for row in case.tables["resources"] + case.tables.get("bids", []):
        for column in row.keys() & _MEGAWATTS:
            row[column] = round(row[column], decimals)
            if column in _OFFERED and 0 < row[column] < least_mw:
                zeroed.append(row["resource"])
                row[column] = 0.0
        for column in row.keys() & ("startup_bid", "min_gen_bid"):
            row[column] = round(row[column], 2)
    note_each(case, f"Units left out, as they offer less than {least_mw:g} MW", small)
    note_each(case, f"Units whose offers of less than {least_mw:g} MW became zero", zeroed)


def _fit_rates(case: ImportedCase, share: float) -> None:
    raised = []
    for row in case.tables["resources"]:
        least = math.ceil(round(row["uol_mw"] * share * 100, 6)) / 100
        rate = row.get("response_rate", least)
        if rate < row["uol_mw"] * share - 1e-9:
            raised.append(f"{row['resource']} from {rate:.3g} to {least:g}")
        row["response_rate"] = max(round(rate, 2), least)
    note_each(case, f"Response rates raised to {share:.0%} of capacity, in MW/min", raised)


def _fit_offers(case: ImportedCase, most_steps: int, cap: float, decimals: int) -> None:
    curves: dict[tuple[str, str | None], list[Row]] = defaultdict(list)
    changed = []
    for row in case.tables["offers"]:
        name, steps = row["resource"], curves[row["resource"], row.get("time")]
        asked = round(row["price"], 2)
        price = min(max(asked, steps[-1]["price"] if steps else -cap), cap)
        if price != asked:
            changed.append(f"{name} from {asked:g} to {price:g}")
        step = row | {"to_mw": round(row["to_mw"], decimals), "price": price}
        if steps and step["to_mw"] <= steps[-1]["to_mw"]:
            continue
        if steps and (price == steps[-1]["price"] or len(steps) == most_steps):
            joined = steps.pop()["price"]
            changed += [f"{name} from {joined:g} to {price:g}"] * (joined != price)
        steps.append(step)
    case.tables["offers"] = [step for steps in curves.values() for step in steps]
    what = f"Offer prices changed, for at most {most_steps} rising steps within ${cap:,}"
    note_each(case, what, changed)
