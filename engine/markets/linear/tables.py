"""The names that constraints read, table by table, as members by points."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ...arrays import Array
from ...case import Case
from ...case.bids import Bids
from ...clock import local_time
from ...network.topology import Topology
from ...rules.constraint_vocabulary import TABLES
from ...rules.evaluation import BLANK
from ...rules.linear import ELEMENTS
from ...rules.sums import MEMBER
from ..demand import Demand
from ..horizon import Horizon
from ..network import Network
from ..trades import TradeBook

# The zones in which reserves are priced. The grid's come first, and a tariff may know others.
PRICED_ZONES = "priced zones"
Names = dict[str, Any]


class Tables(dict[str | None, Names]):
    """Each table is worked out when it is first read."""

    def __init__(self, read: Callable[[str | None], Names]) -> None:
        super().__init__()
        self._read = read

    def __missing__(self, table: str | None) -> Names:
        self[table] = self._read(table)
        return self[table]


def _column(values: Any, kind: type = str) -> Array:
    return np.array(list(values), dtype=kind).reshape(-1, 1)


class CaseTables:
    def __init__(
        self,
        market: str,
        bids: Bids,
        network: Network,
        demand: Demand,
        trades: TradeBook,
        traits: Mapping[str, Array],
        zones: list[str],
    ) -> None:
        self.market, self.network, self._bids, self._demand = market, network, bids, demand
        self._case: Case = network.case
        self._trades, self._traits, self._zones = trades, traits, zones
        # The names that hold at every time.
        self.standing = Tables(self._standing)

    def label(self, minute: int) -> str:
        return self.network.clock.label(minute)

    def index(self, table: str) -> Array:
        """Each member's number in the model; -1 for a transaction that this market lacks."""
        members = self.standing[table][MEMBER][:, 0].tolist()
        if table in ("transactions", "dc_ties"):
            number = {name: at for at, name in enumerate(self._trades.names)}
            return np.array([number.get(name, -1) for name in members], dtype=np.intp)
        return np.arange(len(members)) + (table == "interfaces") * len(self.network.grid.lines)

    def is_table(self, name: str) -> bool:
        own = self._case.declared.table(name)
        return name in TABLES or (own is not None and own.key is not None)

    def is_group(self, table: str) -> bool:
        """It is no table, but a text column of resources."""
        return not (self.is_table(table) or table in (ELEMENTS, PRICED_ZONES))

    def _standing(self, table: str | None) -> Names:
        own, grid = self._bids.own, self.network.grid
        if table in (ELEMENTS, PRICED_ZONES):
            members = _column(grid.elements if table == ELEMENTS else self._zones)
            return {MEMBER: members, "zone": members}
        if table is not None and self.is_group(table):
            members = _column(sorted(set(self.standing["resources"][table][:, 0]) - {BLANK}))
            return {MEMBER: members, table: members}
        changing = own.varying(table)
        names: Names = {n: v for n, v in own.at(table, np.zeros(1)).items() if n not in changing}
        if table is None:
            return names | {"real_time": np.bool_(self.market == "rt"), "hours": np.ones((1, 1))}
        declared = self._case.declared.table(table)
        key = declared.key if declared else "tie" if table == "dc_ties" else table[:-1]
        names[MEMBER] = names[str(key)] = _column(own.members(table))
        return self._given(table) | names

    def _given(self, table: str) -> Names:
        grid, rows = self.network.grid, self._case.tables.get(table)
        if table == "resources":
            bid = self._case.layouts["bids"].columns.keys() - {"resource"}
            return {name: values for name, values in self._traits.items() if name not in bid}
        if rows is None or table not in TABLES:
            return {}
        if table == "transactions":
            rows = rows.unique("transaction", keep="first", maintain_order=True)
            ways = ("import", "export", "wheel")
            return {f"is_{way}": _column(rows["direction"] == way, bool) for way in ways} | {
                "proxy": _column(rows["proxy"])
            }
        if table == "dc_ties":
            return {"max_mw": _column(rows["max_mw"], float)}
        names = {"margin_mw": _column(rows["margin_mw"], float)}
        for end in ("from", "to") if table == "lines" else ():
            names[f"{end}_bus"] = _column(rows[f"{end}_bus"])
            names[f"{end}_zone"] = _column(map(grid.zone_of, rows[f"{end}_bus"]))
        return names

    def is_standing(self, table: str | None, name: str) -> bool:
        return name != "hours" and (name in self.standing[table] or name in self.standing[None])

    def during(
        self,
        horizon: Horizon,
        resources: Mapping[str, Any],
        bid_mw: Array,
        zone_load_mw: Array,
        topologies: Sequence[Topology],
    ) -> Tables:
        def read(table: str | None) -> Names:
            names = dict(self.standing[table])
            if table == "resources":
                return names | dict(resources)
            if table is not None and (table in (ELEMENTS, PRICED_ZONES) or self.is_group(table)):
                return names
            names |= self._bids.own.at(table, horizon.starts)
            if table is None:
                times = [local_time(self._case, minute) for minute in horizon.starts.tolist()]
                clock = np.array([(t.hour, t.isoweekday(), t.month) for t in times], dtype=float)
                names |= zip(("hour", "weekday", "month"), clock.T[:, None], strict=True)
                names["hours"] = horizon.hours[None]
            elif table == "zones":
                names["load_mw"] = zone_load_mw
                names["forecast_load_mw"] = self._demand.zone_load_mw("forecast", horizon)
            elif table == "transactions":
                names["bid_mw"] = np.vstack([bid_mw, np.zeros(len(horizon))])[self.index(table)]
            elif table in ("lines", "interfaces"):
                names["limit_mw"] = _limits_mw(topologies)[self.index(table)]
            return names

        return Tables(read)


def _limits_mw(topologies: Sequence[Topology]) -> Array:
    limits = np.column_stack([topology.limit_mw for topology in topologies])
    for point, topology in enumerate(topologies):
        limits[list(topology.out), point] = 0
    return np.where(np.isfinite(limits), limits, np.nan)
