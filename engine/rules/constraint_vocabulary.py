"""The names that a constraint may use, by the table whose members it runs over."""

from collections.abc import Iterable

from .declared import Declared
from .vocabulary import RESOURCE, Measured, Text, Truth, Vocabulary


class Decided(Measured):
    """The meaning of a quantity that the market decides, and that a formula cannot be given."""


TIME = {
    "hours": Measured("The length of the interval.", "h"),
    "hour": "The hour of the local day in which it begins, from 0 to 23.",
    "weekday": "Its day of the week, from 1 for Monday to 7.",
    "month": "Its month, from 1 to 12.",
    "real_time": Truth("The market is real time."),
}
_FLOWS = {
    "flow_mw": Decided("Its flow forward, with no contingency.", "MW"),
    "headroom_mw": Decided("`limit_mw` less that flow.", "MW"),
    "limit_mw": "Its limit forward at the time; 0 for a line that is out of service.",
    "margin_mw": "Its constraint reliability margin.",
}
TABLES: dict[str, dict[str, str]] = {
    "resources": RESOURCE
    | {
        "mw": Decided("Its output.", "MW"),
        "reserve_mw": Decided("The sum of its reserve and regulation schedules.", "MW"),
        "upward_mw": Decided("The part of that which needs room above its output.", "MW"),
        "downward_mw": Decided("The part which needs room below.", "MW"),
        "online": Decided("1 while it is on line, and otherwise 0.", "1"),
        "starts": Decided("1 in an interval in which it starts.", "1"),
        "stops": Decided("1 in the first interval in which it is off line again.", "1"),
        "stored_mwh": Decided("The energy that storage holds as the interval ends.", "MWh"),
    },
    "zones": {
        "zone": Text("The zone."),
        "load_mw": "The load that the pass serves there. It counts as given, and enters no price.",
        "forecast_load_mw": "The load forecast for this market.",
    },
    "lines": {
        "line": Text("The line's name."),
        "from_bus": Text("The bus that forward flow leaves."),
        "to_bus": Text("The bus that it reaches."),
        "from_zone": Text("The zone of `from_bus`."),
        "to_zone": Text("The zone of `to_bus`."),
    }
    | _FLOWS,
    "interfaces": {"interface": Text("The interface's name.")} | _FLOWS,
    "transactions": {
        "transaction": Text("The transaction's name."),
        "proxy": Text("Its proxy bus; for a wheel, its source."),
        "is_import": Truth("It is an import."),
        "is_export": Truth("It is an export."),
        "is_wheel": Truth("It is a wheel through the control area."),
        "bid_mw": "The megawatts bid.",
        "mw": Decided("Its schedule.", "MW"),
    },
    "dc_ties": {
        "tie": Text("The tie's name."),
        "max_mw": "Its most flow.",
        "mw": Decided("Its flow from `from_bus` to `to_bus`.", "MW"),
    },
}
SUMS = ("sum", "sum_if_any")
OF_AN_ELEMENT = ("flow_mw", "headroom_mw", "limit_mw")
# The quantities whose value in the interval before is known as a run begins.
REMEMBERED = ("mw", "online", "stored_mwh", "flow_mw")
FUNCTIONS = {
    "sum": (
        "`sum(value, table)` or `sum(value, table, condition)`. Inside it a name is the summed"
        " member's, and `this.name` is that of the member for which the constraint holds."
    ),
    "sum_if_any": "The same, but 0 where there is nobody to add up; `sum` refuses that.",
    "previous": f"One of {', '.join(f'`{name}`' for name in REMEMBERED)}, in the interval before.",
} | {name: f'That of a line or an interface, by name: `{name}("X")`.' for name in OF_AN_ELEMENT}
TARGET = {"target_mw": "The requirement's target. In its own formula, the one that the case gives."}


def table_names(declared: Declared, products: Iterable[str]) -> dict[str, dict[str, str]]:
    """Each table that a sum may run over, with its names."""
    tables = dict(TABLES)
    held = {name: Decided("Its schedule of this product.", "MW") for name in products}
    tables["resources"] = held | TABLES["resources"]
    tables |= {t.name: {t.key: Text("Its name.")} for t in declared.tables if t.new and t.key}
    return {name: declared.meanings(name) | names | TIME for name, names in tables.items()}


def groupings(declared: Declared) -> list[str]:
    """The text columns of resources that do not change, and so can part them into groups."""
    names = declared.meanings("resources") | RESOURCE
    texts = (name for name, meaning in names.items() if isinstance(meaning, Text))
    return [name for name in texts if name not in ("resource", "bid_mode") and "." not in name]


# For the reference pages.
CONSTRAINT_VOCABULARIES = {
    "constraint": Vocabulary(TIME, functions=FUNCTIONS),
    "requirement": Vocabulary(TIME | TARGET, functions=FUNCTIONS),
    "sustained_product": Vocabulary(RESOURCE | {"product": Text("The product's name.")}),
} | {
    f"constraint for {table}": Vocabulary(
        names | ({"<product>": "Its schedule of a product."} if table == "resources" else {})
    )
    for table, names in TABLES.items()
}
