"""The tariff book: a whole revision as a page. The schema decides how each part is laid out."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..rules import Tariff, formula
from ..rules.footing import footing
from ..rules.proxies import matching_rules
from ..rules.schema import child_schema, properties, schema_at
from ..rules.tree import Entry, KeyPath, dotted
from ..rules.wording import amount, curve_steps, price_unit, worded
from . import charts, provenance
from .templating import render

Part = dict[str, Any]

_LONGEST_CELL = 45
_MOST_COLUMNS = 8
_INITIALS = ("ptid", "cts", "lbmp")
# What a card leaves out where the heading above it says the same.
_UNDER_HEADING = {"name": "", "description": "", "reading": "", "evidence": ""}
_PROXIES = ("interchange", "proxies")
_LOCATIONS = ("reserves", "locations")


def book(tariff: Tariff, path: KeyPath = (), templates: str | Path | None = None) -> str:
    chapters = [path] if path else [(name,) for name in properties(schema_at(()))]
    context = {
        "title": tariff.title,
        "subtitle": tariff.id + (f", from {tariff.effective}" if tariff.effective else ""),
        "revisions": [
            {
                "id": each.id,
                "effective": f"{each.effective or ''}{f' to {each.until}' if each.until else ''}"
                + " (assumed)" * (each.effective_basis == "assumed"),
                "text": f"{each.title}. {each.description}",
                "values": str(footing(tariff.written, each.id)),
            }
            for each in tariff.revisions
        ],
        "chapters": [
            list(_Book(tariff).parts(at, entry))
            for at in chapters
            if (entry := tariff.tree.get(*at))
        ],
        **provenance.of(tariff, sections=[dotted(path)] if path else None),
    }
    return render("book.html", context, templates)


def _is_collection(path: KeyPath) -> bool:
    schema = schema_at(path)
    each = schema.get("additionalProperties")
    return isinstance(each, dict) and each.get("type") == "object" and not schema.get("x-curve")


def _holds_collection(path: KeyPath, entry: Entry) -> bool:
    return any(_is_collection(at) and inner.children for at, inner in entry.walk(path))


class _Book:
    def __init__(self, tariff: Tariff) -> None:
        self.tariff = tariff

    def parts(self, path: KeyPath, entry: Entry) -> Iterator[Part]:
        """A block's own rules under its heading, and then each collection that it holds."""
        schema = schema_at(path)
        part: Part = self.about(path, entry) | {
            "title": entry.note("title") or schema.get("title") or _title(path),
            "summary": schema.get("description", ""),
            "diagram": self.diagram(path, entry) if schema.get("x-passes") else [],
            "sums": self.sums() if path == _LOCATIONS else None,
            "table": None,
            "cards": [],
        }
        if _is_collection(path):
            part["table"] = self.table(path, entry)
            if part["table"] is None:
                part["cards"] = [self.card((*path, n), c) for n, c in entry.children.items()]
            yield part
            return
        if not entry.is_block or schema.get("x-curve"):
            yield part | {"cards": [self.card(path, entry) | _UNDER_HEADING]}
            return
        children = {n: c for n, c in _in_schema_order(path, entry).items() if not c.idle}
        if values := {name: child for name, child in children.items() if not child.is_block}:
            part["cards"].append(self.card(path, Entry(values, entry.origin)) | _UNDER_HEADING)
        later: list[Part] = []
        for name, child in children.items():
            if child.is_block and (later or _holds_collection((*path, name), child)):
                later += self.parts((*path, name), child)
            elif child.is_block:
                part["cards"].append(self.card((*path, name), child))
        yield from [part, *later]

    def about(self, path: KeyPath, entry: Entry) -> Part:
        source = self.tariff.source(*path)
        return {
            "id": dotted(path),
            "name": path[-1],
            "title": entry.note("title") or "",
            "evidence": entry.note("evidence") or "",
            "cite": source.cite,
            "basis": source.basis,
            "description": entry.note("description") or "",
            "reading": entry.note("reading") or "",
            "like": entry.note("like") or "",
        }

    def card(self, path: KeyPath, entry: Entry) -> Part:
        """One rule with all that it holds, and its curves drawn."""
        rows, curves, readings, unit = [], {}, [], ""
        basis = self.tariff.source(*path).basis
        for at, inner in self.values(path, entry):
            schema, source = schema_at(at), self.tariff.source(*at)
            name = dotted(at[len(path) :]) or at[-1]
            text = worded(inner.plain(), schema)
            rows.append(
                {
                    "name": name,
                    "value": text,
                    "unit": schema.get("x-unit", "") if isinstance(inner.value, str) else "",
                    "about": f"{schema.get('description', '')}\n{source.cite}, {source.basis}"
                    f"\n{source.file}:{source.line}",
                    "assumed": basis != "assumed" and self.any_assumed(at, inner),
                }
            )
            if schema.get("x-curve") and (steps := curve_steps(inner.plain())):
                curves[name], unit = steps, price_unit(schema)
        for _, inner in list(entry.walk())[1:]:
            readings += [inner.note("reading")] if inner.note("reading") else []
        stepped = any(len(steps) > 1 for steps in curves.values())
        dashed = list(curves)[1:]
        chart = charts.step_curves("Demand curve", unit, "MW short", curves, dashed=dashed)
        return self.about(path, entry) | {
            "rows": rows,
            "readings": readings,
            "chart": chart if stepped else None,
        }

    def any_assumed(self, path: KeyPath, entry: Entry) -> bool:
        return any(self.tariff.source(*at).basis == "assumed" for at, _ in entry.walk(path))

    def values(self, path: KeyPath, entry: Entry) -> Iterator[tuple[KeyPath, Entry]]:
        if not entry.is_block or schema_at(path).get("x-curve"):
            yield path, entry
            return
        for name, child in _in_schema_order(path, entry).items():
            if not child.idle:
                yield from self.values((*path, name), child)

    def table(self, path: KeyPath, entry: Entry) -> Part | None:
        """A collection as one table, where its entries are short and alike."""
        each = child_schema(schema_at(path), "") or {}
        entries = entry.children
        columns = [k for k in properties(each) if any(k in e.children for e in entries.values())]
        if path == _LOCATIONS:
            columns = [column for column in columns if column != "prices"]
        cells = {
            name: [_cell(child.get(key), properties(each)[key]) for key in columns]
            for name, child in entries.items()
        }
        nested = any(_holds_collection((*path, name), child) for name, child in entries.items())
        drawn = any(part.get("x-curve") for part in properties(each).values())
        long = any(len(cell) > _LONGEST_CELL for row in cells.values() for cell in row)
        if nested or drawn or long or len(columns) > _MOST_COLUMNS or "reserved" in columns:
            return None
        headings = [key.upper() if key in _INITIALS else _title((key,)) for key in columns]
        if path == _PROXIES:
            rules = self.tariff.rules["interchange"]["pricing"]["rules"]
            headings.append("Pricing rules")
            for name, row in cells.items():
                row.append(", ".join(matching_rules(entries[name].plain(), rules)))
        rows = [
            self.about((*path, name), child)
            | {"cells": cells[name], "assumed": self.any_assumed((*path, name), child)}
            for name, child in entries.items()
        ]
        flags = [
            at for at, key in enumerate(columns) if properties(each)[key].get("type") == "boolean"
        ]
        own = self.tariff.source(*path).cite
        return {
            "headings": headings,
            "rows": rows,
            "narrow": flags if len(flags) > 2 else [],
            "cited": any(row["cite"] != own or row["assumed"] for row in rows),
        }

    def sums(self) -> Part:
        """The table of shadow-price sums, with a mark for each term."""
        requirements = self.tariff.rules["reserves"]["requirements"]
        symbols = {rule["symbol"]: name for name, rule in requirements.items()}
        rows = [
            {"location": name, "product": product, "terms": sorted(formula(total).names)}
            for name, location in self.tariff.rules["reserves"]["locations"].items()
            for product, total in location["prices"].items()
        ]
        return {"symbols": symbols, "rows": rows}

    def diagram(self, path: KeyPath, passes: Entry) -> list[Part]:
        boxes = []
        for name, entry in passes.children.items():
            rule = entry.plain()
            read = {
                used.partition(".")[0]
                for at, inner in entry.walk((*path, name))
                if "x-formula" in schema_at(at)
                for used in formula(inner.value).names
            }
            boxes.append(
                {
                    "id": dotted((*path, name)),
                    "name": name,
                    "reserved": rule["reserved"],
                    "load": rule.get("load"),
                    "commits": "commits" in rule,
                    "mitigates": "mitigate" in rule,
                    "treats": {key: each["as"] for key, each in rule.get("treat", {}).items()},
                    "reads": [other for other in passes.children if other in read],
                    "sets": rule.get("sets", []),
                }
            )
        return boxes


def _title(path: KeyPath) -> str:
    return ": ".join(path[1:] or path).replace("_", " ").capitalize()


def _in_schema_order(path: KeyPath, entry: Entry) -> dict[str, Entry]:
    known = {key: entry.children[key] for key in properties(schema_at(path)) if entry.get(key)}
    return known | entry.children


def _cell(entry: Entry | None, schema: Any) -> str:
    value = entry.plain() if entry else None
    if value is None or isinstance(value, bool):
        return "\N{CHECK MARK}" if value else ""
    if isinstance(value, dict):
        return ", ".join(f"{key}: {amount(item)}" for key, item in value.items())
    if "enum" in schema:
        return str(value).replace("_", " ")
    items = value if isinstance(value, list) else [value]
    return ", ".join(worded(item, schema) for item in items)
