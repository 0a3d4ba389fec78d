"""A workbook's sheet: its rows, and what about them would mislead a reader of bare values."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..errors import Fault, InputError
from ..words import some
from .table import MAX_FAULTS_A_COLUMN
from .values import quoted

# A row's line number and its cells.
Row = tuple[int, list[str]]

_TAG = re.compile(rb"<(?:\w+:)?(mergeCell|row|col) ([^>]*(?:ref|hidden)=[^>]*)>")
_ATTRIBUTE = re.compile(rb"""(\w+)=["']([^"']*)""")
_MOST_NAMED = 5


@dataclass(frozen=True)
class Merge:
    """Lines count from 1, and columns from 0."""

    name: str
    lines: range
    columns: range


@dataclass
class Sheet:
    """`rows` are those that are not blank. `unusable` cells have a line, column, cause, remedy."""

    file: str
    rows: list[Row] = field(default_factory=list)
    hidden: bool = False
    unusable: list[tuple[int, int, str, str]] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    struck_lines: set[int] = field(default_factory=set)
    # Text such as 1,175, whose comma is a decimal mark in half the world.
    comma_texts: list[tuple[int, int, str]] = field(default_factory=list)

    def read_layout(self, xml: bytes) -> None:
        """What openpyxl gives only at the price of holding every cell, merged ones too."""
        from openpyxl.utils import range_boundaries

        for tag, text in _TAG.findall(xml):
            given = {key.decode(): value.decode() for key, value in _ATTRIBUTE.findall(text)}
            if tag == b"mergeCell":
                left, top, right, bottom = (n or 1 for n in range_boundaries(given["ref"]))
                merge = Merge(given["ref"], range(top, bottom + 1), range(left - 1, right))
                self.merges.append(merge)
            elif given.get("hidden") in ("1", "true"):
                if tag == b"col":
                    self.hidden_columns.append(range(int(given["min"]) - 1, int(given["max"])))
                elif "r" in given:
                    self.hidden_lines.add(int(given["r"]))
        self._fill_down()

    def _fill_down(self) -> None:
        """A cell that is merged down a column holds for each of its rows."""
        position = {line: at for at, (line, _) in enumerate(self.rows)}
        for merge in self.merges:
            column, top = merge.columns[0], position.get(merge.lines[0])
            if top is None or column >= len(self.rows[top][1]):
                continue
            for at in range(top + 1, len(self.rows)):
                line, cells = self.rows[at]
                if line not in merge.lines:
                    break
                cells += [""] * (column + 1 - len(cells))
                cells[column] = self.rows[top][1][column]

    def check(self, lines: Iterable[int], headings: Mapping[int, str]) -> list[str]:
        """Refuse the unusable cells in these lines and columns, and return warnings of the rest."""
        used = set(lines)
        faults = [
            Fault(f"{_cell(line, at)} {cause}", remedy, self.file, line, headings[at] or None)
            for line, at, cause, remedy in self.unusable
            if line in used and at in headings
        ]
        for merge in self.merges:
            across = [name for at, name in headings.items() if name and at in merge.columns]
            if len(across) > 1 and merge.lines[0] in used:
                cause = f"the cells {merge.name} are merged across {some(across, _MOST_NAMED)}"
                remedy = "Unmerge them, and give each column its own value."
                faults.append(Fault(cause, remedy, self.file, merge.lines[0]))
        if faults:
            if (rest := len(faults) - MAX_FAULTS_A_COLUMN) > 0:
                faults[-rest:] = [Fault(f"and {rest:,} more such cells", "", self.file)]
            raise InputError(faults)
        hidden = [n for at, n in headings.items() if any(at in c for c in self.hidden_columns)]
        commas = [
            f"{_cell(line, at)} {quoted(text)}"
            for line, at, text in self.comma_texts
            if line in used and at in headings
        ]
        found = {
            "hidden rows are read like any others": _listed(self.hidden_lines & used),
            "struck-out rows are read like any others": _listed(self.struck_lines & used),
            "hidden columns are read like any others": list(filter(None, hidden)),
            "numbers are stored as text, with a comma that could be read two ways": commas,
        }
        warnings = [f"{self.file}: {w}: {some(n, _MOST_NAMED)}." for w, n in found.items() if n]
        return warnings + [f"{self.file} is hidden, and is read like any other."] * self.hidden


def _listed(lines: Iterable[int]) -> list[str]:
    return list(map(str, sorted(lines)))


def _cell(line: int, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(column + 1)}{line}"
