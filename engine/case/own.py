"""The values of the tables and columns that a revision adds to a case."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ..arrays import Array
from ..errors import Fault
from ..files.values import quoted
from ..rules.declared import OwnColumn, OwnTable
from ..rules.evaluation import BLANK
from ..words import some
from .case import Case
from .series import Series, Timeline


class OwnData:
    """A case's declared columns in one market. Each value is members by points."""

    def __init__(self, case: Case, market: str) -> None:
        self._case, self._market, self._declared = case, market, case.declared
        self._names: dict[str | None, dict[str, tuple[Series, OwnColumn]]] = {}

    def members(self, table: str) -> list[str]:
        """In the order in which the engine has them. A series that is nobody's has one."""
        tables, own = self._case.tables, self._declared.table(table)
        if table == "zones":
            return sorted(set(tables["buses"]["zone"]))
        if own is not None and own.key is None:
            return [table]
        key = own.key if own is not None and own.key else self._case.layouts[table].key[0]
        return list(dict.fromkeys(tables[table][key]))

    def at(self, table: str | None, minutes: Array) -> dict[str, Array]:
        """What a table's members can read at some minutes from the case's start."""
        return {name: _at(*found, minutes) for name, found in self._reached(table).items()}

    def changes(self, table: str | None) -> list[Array]:
        return [series.breaks for series, _ in self._reached(table).values()]

    def varying(self, table: str | None) -> set[str]:
        return {name for name, (series, _) in self._reached(table).items() if len(series.breaks)}

    def _reached(self, table: str | None) -> dict[str, tuple[Series, OwnColumn]]:
        if table not in self._names:
            self._names[table] = {}
            for name, (owner, column, link) in self._declared.reach(table).items():
                series = self.series(owner, column)
                if table is not None and link is not None:
                    series = self._through(series, owner, column, self._link(table, link))
                elif table is not None and owner.key is None:
                    shape = (len(self.members(table)), series.values.shape[1])
                    series = Series(series.breaks, np.broadcast_to(series.values, shape))
                self._names[table][name] = series, column
        return self._names[table]

    def _link(self, table: str, link: str) -> list[str]:
        if link in self._names[table]:
            return list(self._names[table][link][0].values[:, 0])
        zone_of = dict(self._case.tables["buses"].select("bus", "zone").rows())
        return [zone_of[bus] for bus in self._case.tables["resources"]["bus"]]

    def _through(
        self, series: Series, owner: OwnTable, column: OwnColumn, links: list[str]
    ) -> Series:
        """The values of the member that each row names. One that names none has the default."""
        index = {name: at for at, name in enumerate(self.members(owner.name))}
        padded = np.vstack([series.values, np.full((1, series.values.shape[1]), _blank(column))])
        return Series(series.breaks, padded[[index.get(name, -1) for name in links]])

    def series(self, table: OwnTable, column: OwnColumn) -> Series:
        members, key, rows = self.members(table.name), table.key or "_series", self._rows(table)
        values: Any = np.full(len(members), _blank(column))
        if column.type == "text" or "time" not in rows.columns:
            given = dict(rows.select(key, column.name).drop_nulls().rows())
            kind = str if column.type == "text" else float
            values = np.array([given.get(name, _blank(column)) for name in members], dtype=kind)
        if table.name == "resources":
            rows = self._case.tables["bids"]
        if column.type == "text" or "time" not in rows.columns:
            return Series(np.zeros(0), values[:, None])
        return Timeline(self._case, rows, key, members, self._market).series(column.name, values)

    def _rows(self, table: OwnTable) -> pl.DataFrame:
        return self._case.tables[table.sheet].with_columns(_series=pl.lit(table.name))

    def gaps(self) -> Iterator[Fault]:
        """A fault for each column that must be filled in, and is not for some member or time."""
        for table in self._declared.tables:
            rows, members = self._rows(table), self.members(table.name)
            for column in table.columns if len(rows) or table.name == "zones" else ():
                series = self.series(table, column)
                blank = series.values == BLANK if column.type == "text" else np.isnan(series.values)
                if column.required and blank.any():
                    lacking = np.flatnonzero(blank.any(axis=1))
                    since = np.append(0, series.breaks)[blank[lacking[0]].argmax()]
                    whose = [members[member] for member in lacking]
                    yield self._gap(
                        table, column, whose, None if blank[lacking[0]].all() else since
                    )

    def _gap(
        self, table: OwnTable, column: OwnColumn, whose: list[str], since: float | None
    ) -> Fault:
        rows = self._rows(table)
        own = rows.filter(pl.col(table.key or "_series") == whose[0])
        cause = f"{some([quoted(name) for name in whose], 3)} "
        cause += f"{'has' if len(whose) == 1 else 'have'} no {column.name}"
        if since is not None:
            time = self._case.start + timedelta(minutes=float(since))
            cause += f" from {time.astimezone(ZoneInfo(self._case.time_zone)):%Y-%m-%dT%H:%M}"
        remedy = (
            f"The revision needs it in {table.sheet}. Fill it in, or give"
            f" columns.{table.sheet}.{column.name} a default."
        )
        file = rows["_file"][0] if len(rows) else None
        return Fault(cause, remedy, file, own["_line"][0] if len(own) else None, column.name)


def _blank(column: OwnColumn) -> Any:
    if column.default is not None:
        return column.default if column.type == "text" else float(column.default)
    return BLANK if column.type == "text" else np.nan


def _at(series: Series, column: OwnColumn, minutes: Array) -> Array:
    values = series.at(minutes)
    return values > 0 if column.type == "boolean" else values
