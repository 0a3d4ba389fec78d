"""A reserve price: the sum of shadow prices, and the curves and suppliers that set them."""

from collections.abc import Iterator

from ..rules import formula
from ..rules.zones import zones_of
from .constraints import counts_toward, shortages
from .declared import added, binding_constraints
from .explanation import Explanation, Part, adding_up, mw, quantity
from .margins import Margins
from .moment import Moment, Row


def explain_reserve_price(moment: Moment, price: Row) -> Explanation:
    zone, product = price["zone"], price["product"]
    rows = {row["constraint"]: row for row in moment.rows("shadow_prices", kind="requirement")}
    about, terms = moment.about_the_run(), dict[str, Part]()
    homes = moment.rules.reserves.locations.items()
    for name, location in [home for home in homes if zone in zones_of(home[1], [zone])][-1:]:
        if product in location.prices:
            path, written = ("reserves", "locations", name), location.prices[product]
            source = moment.source(*path, "prices", product)
            about.append(Part(f"In {name}, {product} is priced at {written}", source=source))
            terms = dict(_terms(moment, written, rows))
            if location.settles_as:
                elsewhere = location.settles_as.location
                paid = (
                    f"Suppliers are paid as in {elsewhere}: {quantity(price['settlement_price'])}"
                )
                about.append(Part(paid, source=moment.source(*path, "settles_as")))
    for name, row in rows.items():
        standing = name in moment.rules.reserves.requirements
        if not standing and counts_toward(moment, name, zone, product):
            source = moment.source("reserves", "scarcity")
            terms[name] = Part(name, row["shadow_price"], _state(row), source)

    priced = [name for name, part in terms.items() if part.amount]
    margins, declared = Margins(moment), added(moment, zone=zone, product=product)
    suppliers = [
        margins.marginal_in_reserve(unit, held)
        for unit in sorted(margins.units, key=lambda unit: unit.zone != zone)
        for held in unit.held
        if any(counts_toward(moment, name, unit.zone, held.product) for name in priced)
        or (declared and (unit.zone, held.product) == (zone, product))
    ]
    facts = {
        "The run": about,
        "At an edge": moment.both_sides(zone, "zone", product),
        "Binding constraints": list(binding_constraints(moment)) if declared else [],
        "Demand curves": list(shortages(moment, [rows[name] for name in terms if name in rows])),
        "At the margin, with the price of what each supplies": [*filter(None, suppliers)],
    }
    parts = adding_up(price["price"], [*terms.values(), *declared])
    return Explanation(f"{product} price in zone {zone}", price["price"], "$/MWh", parts, {**facts})


def _terms(
    moment: Moment, written: str | float, rows: dict[str, Row]
) -> Iterator[tuple[str, Part]]:
    """What each requirement adds to the location's formula, taken in turn."""
    requirements, total = moment.rules.reserves.requirements, formula(written)
    symbols = {rule.symbol: 0.0 for rule in requirements.values()}
    so_far = float(total(symbols))
    if so_far:
        yield "", Part("the formula's constant", so_far)
    for name, rule in requirements.items():
        if rule.symbol in total.names:
            symbols[rule.symbol] = rows[name]["shadow_price"] if name in rows else 0.0
            more = round(float(total(symbols)) - so_far, 6)
            so_far += more
            source = moment.source("reserves", "requirements", name) if more else None
            yield name, Part(f"{rule.symbol}, {name}", more, _state(rows.get(name)), source)


def _state(row: Row | None) -> str:
    if row is None:
        return "no target"
    return f"{mw(row['mw'])} held against a target of {mw(row['limit_mw'])}"
