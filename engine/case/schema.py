"""The case format, as schemas/case.schema.json and schemas/case/ define it.

Beside JSON Schema's own keywords, a column may have `x-unit`, `x-refers` (the columns, or the
`tariff.` collections, whose names it takes), `x-also` (further names), `x-open` (any name, where
the tariff has no such collection) and `x-list` (several names). A table may have `x-key` (what no
two rows share), `x-steps` (what rises among rows that do share it), `x-one-of`, `x-constant` (what
the rows of one name agree on), `x-hourly` and `x-history` (rows long before the case are usual).
A revision's own columns are `x-declared`, and its text ones `x-timeless`.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from typing import Any

from ..files.values import CellError, loose
from ..rules.declared import REFERABLE, TIMING, Declared, OwnColumn, OwnTable


@dataclass(frozen=True)
class Column:
    """A table's column, or a key of the case's header."""

    name: str
    required: bool
    schema: Mapping[str, Any]

    @cached_property
    def kind(self) -> str:
        """One of text, keyword, time, number, integer and boolean."""
        if "enum" in self.schema:
            return "keyword"
        if self.schema.get("format") == "date-time":
            return "time"
        declared = self.schema["type"]
        return declared if declared in ("number", "integer", "boolean") else "text"

    @cached_property
    def default(self) -> Any:
        default = self.schema.get("default")
        return float(default) if self.kind == "number" and default is not None else default

    @property
    def refers(self) -> list[str]:
        targets = self.schema.get("x-refers", [])
        return [targets] if isinstance(targets, str) else list(targets)

    @property
    def bounded(self) -> bool:
        return not self.schema.keys().isdisjoint(("minimum", "exclusiveMinimum", "maximum", "not"))

    def check_bounds(self, number: float) -> None:
        bounds, advice = self.schema, self.schema["description"]
        if number < bounds.get("minimum", number):
            wanted = f"be at least {bounds['minimum']}"
        elif "exclusiveMinimum" in bounds and number <= bounds["exclusiveMinimum"]:
            wanted = f"be above {bounds['exclusiveMinimum']}"
        elif number > bounds.get("maximum", number):
            wanted = f"be at most {bounds['maximum']}"
        elif "not" in bounds and number == bounds["not"]["const"]:
            wanted = f"not be {bounds['not']['const']}"
        else:
            return
        raise CellError(f"{self.name} is {number:g}, and must {wanted}", f"Correct it. {advice}")


@dataclass(frozen=True, eq=False)
class Layout:
    """A table's columns and rules."""

    name: str
    schema: Mapping[str, Any]

    @cached_property
    def columns(self) -> dict[str, Column]:
        return _columns(self.schema["items"])

    @property
    def key(self) -> list[str]:
        return list(self.schema.get("x-key", ()))

    @property
    def declared(self) -> list[str]:
        return [name for name, column in self.columns.items() if "x-declared" in column.schema]

    def find(self, heading: str) -> Column | None:
        """The column that a heading names: `UOL (MW)` and `Price ($/MWh)` name theirs too."""
        return self._spellings.get(loose(heading))

    @cached_property
    def _spellings(self) -> dict[str, Column]:
        with_units = {loose(c.name + c.schema.get("x-unit", "")): c for c in self.columns.values()}
        return with_units | {loose(name): column for name, column in self.columns.items()}


def read_schema(name: str) -> dict[str, Any]:
    schema: dict[str, Any] = json.loads(files("tariffc.schemas").joinpath(name).read_bytes())
    return schema


@cache
def header_keys() -> dict[str, Column]:
    columns = _columns(read_schema("case.schema.json"))
    return {name: column for name, column in columns.items() if "$ref" not in column.schema}


@cache
def _standard_layouts() -> dict[str, Layout]:
    properties = read_schema("case.schema.json")["properties"]
    return {n: Layout(n, read_schema(p["$ref"])) for n, p in properties.items() if "$ref" in p}


@lru_cache(maxsize=32)
def layouts(declared: Declared | None = None) -> dict[str, Layout]:
    """The tables of the format, with the tables and columns that a revision declares."""
    found, declared = dict(_standard_layouts()), declared or Declared()
    for table in declared.tables:
        own = {column.name: _own_column(column, declared) for column in table.columns}
        texts = [column.name for column in table.columns if column.type == "text"]
        layout = _new_layout(table) if table.new else found[table.sheet]
        found[table.sheet] = _extended(layout, own, texts)
        if table.name == "resources":
            timed = {name: column for name, column in own.items() if name not in texts}
            found["bids"] = _extended(found["bids"], timed, [])
    return found


def _new_layout(table: OwnTable) -> Layout:
    timing = _standard_layouts()["bids"].schema["items"]["properties"]
    key = {table.key: {"type": "string", "description": "Its name."}} if table.key else {}
    items = {"required": list(key), "properties": key | {name: timing[name] for name in TIMING}}
    return Layout(table.name, {"x-key": [*key, "time", "market"], "x-hourly": True, "items": items})


def _extended(layout: Layout, columns: Mapping[str, Any], texts: list[str]) -> Layout:
    schema, items = layout.schema, layout.schema["items"]
    items = {**items, "properties": {**items["properties"], **columns}}
    return Layout(layout.name, {**schema, "items": items, "x-timeless": texts})


def _own_column(column: OwnColumn, declared: Declared) -> dict[str, Any]:
    """A blank stays blank, so that the case means the same under a revision with other defaults."""
    other = declared.table(column.refers_to or "")
    refers = f"{other.name}.{other.key}" if other and other.new else None
    schema = {
        "type": "string" if column.type == "text" else column.type,
        "description": "The revision declares it.",
        "x-declared": True,
        "x-unit": column.unit,
        "minimum": column.minimum,
        "maximum": column.maximum,
        "enum": list(column.choices) or None,
        "x-refers": refers or REFERABLE.get(column.refers_to or ""),
    }
    return {keyword: value for keyword, value in schema.items() if value is not None}


def _columns(schema: Mapping[str, Any]) -> dict[str, Column]:
    return {n: Column(n, n in schema["required"], p) for n, p in schema["properties"].items()}
