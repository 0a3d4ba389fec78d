"""A table of text cells with their line numbers, and its columns as names, numbers or times.

Every table that a user gives us, from CSV, a workbook or YAML, becomes a `Table`. Its readers
return a typed column, with a null and a fault for each cell that they cannot read.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, tzinfo
from decimal import Decimal
from functools import cached_property, partial
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from . import times, values
from .date_order import SlashedDate, slashed_dates
from .values import CellError

UTC_TIME = pl.Datetime("us", "UTC")
MAX_FAULTS_A_COLUMN = 20

# A spreadsheet runs a cell that begins with one of these, unless an apostrophe comes first.
FORMULA_START = "[-=+@'\t\r]"
_GUARDED = re.compile(f"^'(?={FORMULA_START})")
# Above this many rows, polars beats a Python loop.
_MANY_ROWS = 2000
_HUNDRED_PERCENT: dict[str | None, int] = {"ratio": 1, "p.u.": 1, "%": 100}


@dataclass(frozen=True)
class Table:
    """Cells are trimmed text, or null where blank. `lines` holds each row's line in `file`."""

    file: str
    cells: pl.DataFrame
    lines: pl.Series
    header_line: int | None = None
    delimiter: str = ","
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Where given, `times` adds to it, so that the tables of one input can be compared.
    dates: list[SlashedDate] | None = None

    @classmethod
    def of(
        cls, file: str, columns: Mapping[str, Sequence[str | None]], lines: Sequence[int | None]
    ) -> "Table":
        cells = pl.DataFrame([pl.Series(name, texts, pl.String) for name, texts in columns.items()])
        return cls(file, cells, pl.Series("line", lines, pl.Int64))

    @property
    def header(self) -> list[str]:
        return self.cells.columns

    def __len__(self) -> int:
        return len(self.lines)

    def find(self, *names: str) -> str | None:
        """The heading that spells one of `names`, whatever its letter case and spaces."""
        headings = {values.loose(heading): heading for heading in self.header}
        return next((headings[key] for key in map(values.loose, names) if key in headings), None)

    def fault(self, row: int, column: str | None, cause: str, remedy: str = "") -> None:
        self.faults.append(Fault(cause, remedy, self.file, self.lines[row], column))

    def check(self) -> None:
        """Raise every fault found so far."""
        if self.faults:
            raise InputError(sorted(self.faults, key=lambda fault: fault.line or 0))

    def texts(self, column: str) -> pl.Series:
        """Names, with plain spaces, composed accents, and no apostrophe to guard a formula."""
        return self.convert(column, read_name, pl.String())

    def booleans(self, column: str) -> pl.Series:
        return self.convert(column, values.parse_boolean, pl.Boolean())

    def keywords(self, column: str, choices: Sequence[str]) -> pl.Series:
        return self.convert(column, lambda text: values.parse_keyword(text, choices), pl.String())

    def numbers(self, column: str, unit: str | None = None) -> pl.Series:
        """A percentage is read only where the `unit` says what it means."""
        texts = self.cells[column]
        if len(self) > _MANY_ROWS and self._decimal_marks["."] == ".":
            plain = texts.cast(pl.Float64, strict=False)
            if plain.null_count() == texts.null_count() and plain.is_finite().all():
                return plain
        return self.convert(column, partial(self._number, unit=unit), pl.Float64())

    def _number(self, text: str, unit: str | None = None) -> float:
        if text.endswith("%"):
            percent = self._number(text[:-1].strip())
            if unit not in _HUNDRED_PERCENT:
                remedy = f"Format the cell as a plain number{f', in {unit}' if unit else ''}."
                raise CellError(f"{values.quoted(text)} is a percentage", remedy)
            return float(Decimal(repr(percent)) * _HUNDRED_PERCENT[unit] / 100)
        try:
            return values.parse_number(text, None)
        except CellError:
            return values.parse_number(text, self._decimal_marks["," if "," in text else "."])

    @cached_property
    def _decimal_marks(self) -> dict[str, str | None]:
        """The decimal mark with which to read 1.175, and 1,175, going by the other cells."""
        by_dialect = {".": None if self.delimiter == ";" else ".", ",": None}
        if self.delimiter == ",":
            by_dialect[","] = "."
        if self.delimiter != ";" and not any(c.str.contains(",").any() for c in self.cells):
            return by_dialect
        shown = set()
        for column in self.cells:
            digits = column.unique().str.strip_chars("$()+-\u2212 ")
            point, comma = (digits.str.contains(f"^{values.DIGITS[mark]}$") for mark in ".,")
            shown |= {"."} if (point & ~comma).any() else set()
            shown |= {","} if (comma & ~point).any() else set()
        if not shown:
            return by_dialect
        mark = next(iter(shown)) if len(shown) == 1 else None
        if self.delimiter == ",":
            # A stray 2,5 must not turn every 1.250 of a comma-separated file into 1250.
            return {",": mark, ".": "." if "." in shown else None}
        return {",": mark, ".": mark}

    def times(
        self,
        column: str,
        zone: tzinfo,
        *,
        by: Sequence[pl.Series] = (),
        steps: pl.Series | None = None,
        day: date | None = None,
        ending: bool = False,
    ) -> pl.Series:
        """Instants in UTC, from local times in `zone` or times with offsets.

        The order of the rows that agree in `by` settles the hour that the clocks repeat. Where
        several of them share a time, `steps` rises among those. See `times` for `day`, `ending`.
        """
        day_first = self._days_come_first(column)
        twice: dict[str, tuple[datetime, ...]] = {}

        def earliest(text: str) -> datetime:
            time = times.parse_time(text, zone, day_first=day_first, day=day)
            choices = times.instants(time, zone, ending=ending)
            if len(choices) > 1:
                twice[text] = choices
            return choices[0]

        read = self.convert(column, earliest, UTC_TIME)
        return self._settle(read, twice, zone, by, steps) if twice else read

    def _days_come_first(self, column: str) -> bool:
        """By the column's own dates or, where those read both ways, by the whole table's."""
        firsts = {m[0]: t for t in self._distinct(column) if (m := times.SLASHED.match(t))}
        if not firsts:
            return False
        evidence: Iterable[str] = firsts
        if all(int(part) <= 12 for day in firsts for part in re.split("[-/]", day)[:2]):
            pattern = f"^{times.SLASHED.pattern}"
            evidence = [t for c in self.cells for t in c.filter(c.str.contains(pattern)).unique()]
        day_first = times.days_come_first(evidence)
        if self.dates is not None:
            lines = dict(zip(self.cells[column], self.lines, strict=True))
            places = sorted((text, self.file, lines[text]) for text in firsts.values())
            self.dates.extend(slashed_dates(places, day_first))
        return day_first

    def _settle(
        self,
        read: pl.Series,
        twice: Mapping[str, tuple[datetime, ...]],
        zone: tzinfo,
        by: Sequence[pl.Series],
        steps: pl.Series | None,
    ) -> pl.Series:
        keys = {f"key {n}": series for n, series in enumerate(by)}
        frame = pl.DataFrame({"time": read, "text": self.cells[read.name], **keys})
        frame = frame.with_row_index("row").with_columns(
            step=pl.lit(0) if steps is None else steps.fill_null(0)
        )
        settled: dict[int, datetime | None] = {}
        unsettled: list[tuple[int, CellError]] = []
        for night in {early.astimezone(zone).date(): early for early, _ in twice.values()}.values():
            near = frame.filter((pl.col("time") - night).abs() < timedelta(hours=12))
            for series in near.partition_by(list(keys)) if keys else [near]:
                rows = series.select("row", "text", "time", "step").rows()
                chosen = _by_order(rows, twice)
                doubtful = [(row, twice[text]) for row, text, _, _ in rows if text in twice]
                settled |= {row: chosen.get(row) for row, _ in doubtful}
                if doubtful and not chosen:
                    why = ", and the order of the rows does not show which is meant"
                    unsettled.append((doubtful[0][0], times.repeated(doubtful[0][1], zone, why)))
        self._report(read.name, unsettled[:MAX_FAULTS_A_COLUMN], len(unsettled))
        rows_in_order = sorted(settled)
        chosen_times = pl.Series([settled[row] for row in rows_in_order], dtype=UTC_TIME)
        return read.clone().scatter(rows_in_order, chosen_times)

    def convert(self, column: str, parse: Callable[[str], Any], dtype: pl.DataType) -> pl.Series:
        """A column read by `parse`, which sees each distinct text once and may raise CellError."""
        texts = self.cells[column]
        read: dict[str | None, Any] = {}
        errors: dict[str, CellError] = {}
        for text in self._distinct(column):
            try:
                read[text] = parse(text)
            except CellError as error:
                errors[text] = error.with_traceback(None)
        if errors:
            rows = texts.is_in(list(errors)).arg_true()
            shown = [(row, errors[texts[row]]) for row in rows.head(MAX_FAULTS_A_COLUMN)]
            self._report(column, shown, len(rows))
        if len(self) > _MANY_ROWS and read:
            old, new = pl.Series(list(read)), pl.Series(list(read.values()), dtype=dtype)
            return texts.replace_strict(old, new, default=None, return_dtype=dtype)
        return pl.Series(column, [read.get(text) for text in texts.to_list()], dtype)

    def _distinct(self, column: str) -> Iterable[str]:
        texts = self.cells[column]
        return set((texts.unique() if len(self) > _MANY_ROWS else texts).to_list()) - {None}

    def _report(self, column: str, errors: Sequence[tuple[int, CellError]], count: int) -> None:
        for row, error in errors:
            self.fault(row, column, error.cause, error.remedy)
        if count > len(errors):
            cause = f"{count - len(errors):,} more cells below this one cannot be read either"
            self.fault(errors[-1][0], column, cause)


def read_name(text: str) -> str:
    return unicodedata.normalize("NFC", _GUARDED.sub("", text)).replace("\u00a0", " ")


def _by_order(
    rows: Sequence[tuple[int, str, datetime, float]], twice: Mapping[str, tuple[datetime, ...]]
) -> dict[int, datetime]:
    """The instant of each doubtful row of one series, or nothing if order cannot settle them."""
    doubtful = [(row, text, (time, step)) for row, text, time, step in rows if text in twice]
    again = times.second_round([mark for _, _, mark in doubtful])
    if again is None:
        return {}
    chosen = {row: twice[text][at >= again] for at, (row, text, _) in enumerate(doubtful)}
    # A file sorted some other way has lost the order of its two rounds.
    series = [chosen.get(row, time) for row, _, time, _ in rows]
    return chosen if series == sorted(series) else {}
