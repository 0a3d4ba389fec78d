"""What does not change about a case's resources, as arrays."""

from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..errors import Fault, InputError
from ..rules.vocabulary import columns_of
from .case import Case
from .long_starts import standing_orders

_KINDS = ("generator", "wind", "solar", "storage", "demand_side", "behind_meter")
_COLUMNS = tuple(columns_of("resources"))


class Fleet:
    def __init__(self, case: Case) -> None:
        self.rows = rows = case.tables["resources"]
        self.resources: list[str] = rows["resource"].to_list()
        self.index = {name: position for position, name in enumerate(self.resources)}
        self._columns: dict[str, Array] = {}
        zone_of = dict(case.tables["buses"].select("bus", "zone").rows())
        self.zones = np.array([zone_of[bus] for bus in rows["bus"]], dtype=str)
        # Formula names as the resources table gives them, one column wide.
        traits: dict[str, Any] = {kind: (rows["kind"] == kind).to_numpy() for kind in _KINDS}
        traits |= {name: self[name] for name in _COLUMNS}
        traits |= {name: self[name].astype(str) for name in _COLUMNS if self[name].dtype == object}
        traits |= {name: self.column(name, 0) for name in ("min_run_hours", "min_down_hours")}
        # Storage begins half full unless the case says otherwise, and ends as it began.
        traits["initial_mwh"] = self.column("initial_mwh", (self["min_mwh"] + self["max_mwh"]) / 2)
        traits["final_mwh"] = self.column("final_mwh", traits["initial_mwh"])
        traits["intermittent"] = traits["wind"] | traits["solar"]
        traits["emergency_rate"] = self.column("emergency_rate", self["response_rate"])
        traits["zone"] = self.zones
        self.traits: dict[str, Array] = {name: value[:, None] for name, value in traits.items()}

        hours, output = self["initial_hours"], self["initial_mw"]
        given = np.where(np.isnan(output), np.nan, output != 0)
        # A unit that is still starting is off line, though the case may not say so.
        starting = standing_orders(case.tables["long_starts"]).filter(
            pl.col("first_day") >= case.start
        )
        given[np.isnan(given) & np.isin(self.resources, starting["resource"].to_list())] = 0
        # 1 or 0, or NaN where the case gives no initial state.
        self.initial_online: Array = np.where(np.isnan(hours), given, hours > 0)
        self.initial_mw: Array = np.where(self.initial_online == 0, 0.0, output)
        self.hours_in_state: Array = np.where(np.isnan(hours), np.inf, np.abs(hours))
        self.startup_steps = self._read_startup_steps(case)

    def __len__(self) -> int:
        return len(self.resources)

    def __getitem__(self, column: str) -> Array:
        if column not in self._columns:
            self._columns[column] = self.rows[column].to_numpy()
        return self._columns[column]

    def column(self, column: str, default: Any) -> Array:
        return np.where(np.isnan(self[column]), default, self[column])

    def fault(self, unit: int, cause: str, remedy: str, column: str | None = None) -> Fault:
        return Fault(cause, remedy, self.rows["_file"][unit], self.rows["_line"][unit], column)

    def _read_startup_steps(self, case: Case) -> dict[int, tuple[Array, Array]]:
        """By unit: the hours off from which each bid applies, and its excess over the first."""
        steps, faults = {}, []
        rows = case.tables["startup_bids"].sort("off_hours", maintain_order=True)
        for (name,), own in rows.group_by("resource", maintain_order=True):
            unit = self.index[str(name)]
            hours = own["off_hours"].to_numpy().copy()
            extra = own["startup_bid"].to_numpy() - self["startup_bid"][unit]
            if self["startup_bid"][unit] > 0 and hours[0] > 0:
                hours, extra = np.append(0.0, hours), np.append(0.0, extra)
            hours[0] = 0
            if (np.diff(extra) < 0).any():
                faults.append(_falling_startup_bid(own))
            if not self.traits["behind_meter"][unit, 0]:
                steps[unit] = (hours, extra)
        if faults:
            raise InputError(faults)
        return steps

    def startup_extra(self, off_hours: Array) -> Array:
        """What the time off line adds to each start-up bid, resources by points."""
        hours, extra = self._startup_table
        reached = (hours[:, None] <= off_hours[:, :, None] + 1e-9).sum(axis=2)
        return np.take_along_axis(extra, reached - 1, axis=1)

    @cached_property
    def _startup_table(self) -> tuple[Array, Array]:
        """`startup_steps` as resources by steps, each row padded with its last."""
        count = max((len(hours) for hours, _ in self.startup_steps.values()), default=1)
        table = np.zeros((2, len(self), count))
        for unit, steps in self.startup_steps.items():
            table[:, unit] = np.pad(steps, ((0, 0), (0, count - len(steps[0]))), mode="edge")
        return table[0], table[1]


def _falling_startup_bid(rows: pl.DataFrame) -> Fault:
    cause = f"the start-up bid of {rows['resource'][0]} falls as its time off line grows"
    remedy = "Give a colder start a bid no lower than a warmer one."
    return Fault(cause, remedy, rows["_file"][0], rows["_line"][0], "startup_bid")
