"""Where a table begins among a file's rows, and whether anything else there is a table too."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from ..errors import Fault
from .sheet import Row
from .values import loose

_NUMBER = re.compile(r"[-+$(]*\d[\d.,]*\)?")
# What pandas calls such a column once it has read it back.
_NO_HEADING = ("", "Unnamed: 0")


def known_count(cells: Sequence[str], spellings: Collection[str]) -> int:
    return len({loose(cell) for cell in cells if cell}.intersection(spellings)) if spellings else 0


def first_row(rows: Sequence[Row], known: Collection[str]) -> int:
    """Where the table begins, below any title."""
    spellings = set(map(loose, known))
    counts = [known_count(cells, spellings) for _, cells in rows]
    if max(counts):
        return counts.index(max(counts))
    filled = [sum(map(bool, cells)) for _, cells in rows]
    return next(at for at, count in enumerate(filled) if count > max(filled) / 2)


def other_tables(
    rows: Sequence[Row], header_at: int, known: Collection[str], file: str
) -> Iterator[Fault]:
    """Data above the header, which would be passed over as a title, and a second header below."""
    header_line, header = rows[header_at]
    spellings = set(map(loose, known))
    below = rows[header_at + 1][1] if header_at + 1 < len(rows) else []
    for line, cells in rows[:header_at]:
        wide = sum(map(bool, cells)) > max(sum(map(bool, header)) / 2, 1)
        pairs = zip(cells, below, strict=False)
        if wide and any(_NUMBER.fullmatch(a) and _NUMBER.fullmatch(b) for a, b in pairs):
            cause = f"this row looks like data, and is above the header on line {header_line}"
            remedy = "Move it below the header, or remove it. A sheet or file holds one table."
            yield Fault(cause, remedy, file, line)
            break
    for line, cells in rows[header_at + 1 :] if spellings else ():
        if cells != header and not any(cell[:1].isdigit() for cell in cells):
            count = known_count(cells, spellings)
            if count > max(sum(map(bool, cells)) / 2, 1):
                cause = f"a second table begins here; the first begins on line {header_line}"
                yield Fault(cause, "Give each table a sheet or file of its own.", file, line)
                break


def passed_over(rows: Sequence[Row], header_at: int, file: str) -> list[str]:
    """Warnings of what may be rows of the table, or of another with the same columns."""
    header, warnings = rows[header_at][1], []
    filled = [bool(cell) for cell in header]
    if alike := [n for n, cells in rows[:header_at] if [bool(c) for c in cells] == filled]:
        warnings.append(f"{file}:{alike[0]}: this row is above the header, and is not read.")
    for (before, title), (line, cells) in pairwise(rows[header_at:]):
        if cells == header and (line > before + 1 or sum(map(bool, title)) == 1):
            warnings.append(
                f"{file}:{line}: the header comes again, and one table is made of both."
            )
            break
    return warnings


def has_row_numbers(header: Sequence[str], body: Sequence[Row]) -> bool:
    """Whether the first column is the index that pandas and R write before a table."""
    return header[0] in _NO_HEADING and all(cells[0].isdecimal() for _, cells in body)
