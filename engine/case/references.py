"""Check that each name in a case is one that the case or its tariff defines."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..files.values import CellError, loose, quoted, suggest
from ..rules import Tariff
from .rows import Rows
from .schema import Column

_TARIFF = "tariff."


class Names:
    """The names that one column may hold, and the other spellings of those from the tariff."""

    def __init__(self, column: Column, tables: Mapping[str, Rows], rules: Mapping[str, Any]):
        self.column = column
        self.names: dict[str, None] = dict.fromkeys(column.schema.get("x-also", ()))
        self.spellings = {loose(name): name for name in self.names}
        self.unknowable = False
        places = []
        for target in column.refers:
            if target.startswith(_TARIFF):
                entries = self._learn_spellings(target, rules)
                self.names |= dict.fromkeys(entries)
                self.unknowable |= not entries and column.schema.get("x-open", False)
                places.append(f"the tariff's {target.removeprefix(_TARIFF)}")
            else:
                table, name = target.split(".")
                for origin in tables[table].layout.columns[name].refers:
                    self._learn_spellings(origin, rules)
                self.names |= dict.fromkeys(filter(None, tables[table][name]))
                self.unknowable |= tables[table].unread
                places.append(f"the {name} column of {table}")
        self.places = " or ".join(places)

    def _learn_spellings(self, target: str, rules: Mapping[str, Any]) -> Mapping[str, Any]:
        entries = collection(rules, target)
        for key, entry in entries.items():
            others = [entry.get("name"), entry.get("ptid")] if isinstance(entry, Mapping) else []
            self.spellings |= {loose(str(other)): key for other in others if other is not None}
        self.spellings |= {loose(key): key for key in entries}
        self.spellings |= {loose(f"{self.column.name} {key}"): key for key in entries}
        return entries

    def find(self, text: str) -> str | None:
        if text in self.names:
            return text
        name = self.spellings.get(loose(text.removesuffix(".0")), text)
        return name if name in self.names or self.unknowable else None

    def resolve(self, text: str) -> str:
        if self.column.schema.get("x-list"):
            return " ".join(self._resolve_list(text))
        return self._resolve_one(text)

    def _resolve_one(self, text: str) -> str:
        name = self.find(text)
        if name is None:
            remedy = suggest(text, self.names) or "Define it there, or remove this row."
            if loose(text) in self.spellings:
                remedy = f"Add {quoted(self.spellings[loose(text)])} there, or remove this row."
            raise CellError(f"{quoted(text)} is not in {self.places}", remedy)
        return name

    def _resolve_list(self, text: str) -> list[str]:
        words, names = re.findall(r"[^\s,;]+", text), []
        while words:
            # A name may itself hold a space.
            pair = self.find(" ".join(words[:2])) if not self.find(words[0]) else None
            names.append(pair or self._resolve_one(words[0]))
            del words[: 2 if pair else 1]
        return list(dict.fromkeys(names or [self._resolve_one(text)]))


def collection(rules: Mapping[str, Any], target: str) -> Mapping[str, Any]:
    """The entries of the tariff at a path such as `tariff.reserves.requirements`."""
    for step in target.split(".")[1:]:
        rules = rules.get(step) or {}
    return rules


def set_aside_targets(
    targets: Rows, tariff: Tariff, others: Callable[[], Iterable[Tariff]]
) -> list[str]:
    """Let one case serve on both sides of a revision that adds or repeals a requirement."""
    column = targets.layout.columns["requirement"]
    own = Names(column, {}, tariff.rules)
    unknown = [name for name in dict.fromkeys(targets[column.name]) if name and not own.find(name)]
    warnings = []
    for other in others() if unknown else ():
        for name in filter(Names(column, {}, other.rules).find, unknown):
            targets.keep([row for row, cell in targets.each(column.name) if cell != name])
            warnings.append(
                f"{tariff.id} has no requirement {name}, so its target is not enforced."
            )
    return warnings


def resolve_names(tables: Mapping[str, Rows], rules: Mapping[str, Any]) -> None:
    """Spell each name as its definition does. Tables come after those that they refer to."""
    for rows in tables.values():
        for name, cells in rows.given.items():
            column = rows.layout.columns[name]
            if column.refers:
                _resolve_column(rows, cells, Names(column, tables, rules))


def _resolve_column(rows: Rows, cells: list[Any], names: Names) -> None:
    resolved: dict[str, str | CellError] = {}
    refused = 0
    for row, text in enumerate(cells):
        if text is None or text in names.names:
            continue
        if text not in resolved:
            # Finding the nearest name is slow, and a table this wrong needs no more examples.
            if refused > 20 and names.find(text) is None:
                resolved[text] = CellError(f"{quoted(text)} is not in {names.places}", "")
            else:
                try:
                    resolved[text] = names.resolve(text)
                except CellError as error:
                    resolved[text], refused = error, refused + 1
        outcome = resolved[text]
        if isinstance(outcome, CellError):
            rows.fault(row, names.column.name, outcome.cause, outcome.remedy)
        else:
            cells[row] = outcome
