"""The tables and columns that a revision adds to a case, and the names that they give formulas."""

import re
from dataclasses import dataclass
from typing import Any

from . import typed
from .tree import Entry, dotted
from .vocabulary import Measured, Text, Truth

# The case's tables that take new columns: what formulas call their members, and their key.
EXTENSIBLE = {
    "resources": ("resources", "resource"),
    "load": ("zones", "zone"),
    "lines": ("lines", "line"),
    "interfaces": ("interfaces", "interface"),
    "transactions": ("transactions", "transaction"),
}
# What a column may refer to beside a new table, and the case's column that lists those members.
REFERABLE = {
    "resources": "resources.resource",
    "zones": "buses.zone",
    "lines": "lines.line",
    "interfaces": "interfaces.interface",
}
TIMING = ("time", "end", "market")


@dataclass(frozen=True)
class OwnColumn:
    name: str
    type: str  # number, text or boolean
    unit: str | None = None
    default: Any = None
    optional: bool = False
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    refers_to: str | None = None

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    @property
    def meaning(self) -> str:
        if self.type == "number":
            return Measured("A declared column.", self.unit)
        quoted = " ".join(f'"{choice}"' for choice in self.choices)
        return Truth("A declared column.") if self.type == "boolean" else Text(quoted)


@dataclass(frozen=True)
class OwnTable:
    """A new table, or the new columns of one of the case's own."""

    name: str  # as formulas call it
    sheet: str  # as the case calls it
    key: str | None
    columns: tuple[OwnColumn, ...] = ()
    new: bool = False
    optional: bool = True


@dataclass(frozen=True)
class Declared:
    tables: tuple[OwnTable, ...] = ()

    def table(self, name: str) -> OwnTable | None:
        return next((table for table in self.tables if table.name == name), None)

    def reach(self, name: str | None) -> dict[str, tuple[OwnTable, OwnColumn, str | None]]:
        """What a member of a table can read: by name, the table, column and link that leads there.

        With no table, that is only the series that belong to nobody.
        """
        found: dict[str, tuple[OwnTable, OwnColumn, str | None]] = {
            f"{table.name}.{column.name}": (table, column, None)
            for table in self.tables
            if table.key is None
            for column in table.columns
        }
        links = {"zone": "zones"} if name == "resources" else {}
        if own := self.table(name or ""):
            found |= {column.name: (own, column, None) for column in own.columns}
            links |= {column.name: column.refers_to for column in own.columns if column.refers_to}
        for link, target in links.items():
            if other := self.table(target):
                found |= {f"{link}.{c.name}": (other, c, link) for c in other.columns}
        return found

    def meanings(self, name: str | None) -> dict[str, str]:
        return {each: column.meaning for each, (_, column, _) in self.reach(name).items()}


def column_type(rule: typed.Column) -> str:
    return rule.type or ("number" if rule.refers_to is None and rule.choices is None else "text")


def declared_data(rules: typed.Rules) -> Declared:
    def columns(sheet: str) -> tuple[OwnColumn, ...]:
        return tuple(_column(*item) for item in rules.columns.get(sheet, {}).items())

    new = [
        OwnTable(name, name, rule.key, columns(name), True, rule.optional)
        for name, rule in rules.tables.items()
    ]
    extended = [
        OwnTable(name, sheet, key, columns(sheet)) for sheet, (name, key) in EXTENSIBLE.items()
    ]
    return Declared((*new, *(table for table in extended if table.columns)))


def _column(name: str, rule: typed.Column) -> OwnColumn:
    given: dict[str, Any] = {**vars(rule), "type": column_type(rule), "choices": rule.choices or ()}
    return OwnColumn(name, **given)


def unread(tree: Entry) -> list[str]:
    """The parameters and columns that no rule names."""
    rules = (part for name, part in tree.children.items() if name not in ("parameters", "columns"))
    texts = (str(entry.value) for part in rules for _, entry in part.walk() if not entry.is_block)
    words = set(re.findall(r"\w+", " ".join(texts)))
    depth = {"parameters": 2, "columns": 3}
    paths = (path for path, _ in tree.walk() if path and len(path) == depth.get(path[0]))
    return [dotted(path) for path in paths if path[-1] not in words]
