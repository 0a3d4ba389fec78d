"""What a revision's constraints read, from the case and the result tables."""

import ast
from typing import Any

import numpy as np

from ...arrays import Array
from ...case.own import OwnData
from ...clock import local_time
from ...rules.constraint_vocabulary import REMEMBERED, TABLES
from ...rules.evaluation import BLANK
from ...rules.sums import MEMBER, Scope, evaluate
from .balance import case_load_mw
from .grid import grid
from .market import Market, UnsupportedError, previous
from .network_limits import elements
from .resources import BINDING, PRICING, initial_mwh, resources
from .runs import runs

Names = dict[str, Any]


class Quantities(dict[str | None, Names]):
    """By table, each name as members by intervals, for one set of schedules."""

    def __init__(self, market: Market, which: str) -> None:
        super().__init__()
        self.market, self.which, self._own = market, which, OwnData(market.case, market.name)

    def value(self, node: ast.expr, table: str | None = None, **more: Array) -> Array:
        tables = _With(self, more) if more else self
        count = len(self[table][MEMBER]) if table else 1
        try:
            value = evaluate(node, Scope(tables, table))
        except KeyError as name:
            raise UnsupportedError(f"the audit does not work out {name}") from None
        return np.broadcast_to(value, (count, self.market.count))

    def __missing__(self, table: str | None) -> Names:
        market, start = self.market, runs(self.market).start
        declared = market.case.declared.table(table or "")
        if table is None:
            times = [local_time(market.case, minute) for minute in start.tolist()]
            clock = np.array([(t.hour, t.isoweekday(), t.month) for t in times], dtype=float)
            names: Names = dict(zip(("hour", "weekday", "month"), clock.T[:, None], strict=True))
            names |= {
                "hours": runs(market).minutes[None] / 60,
                "real_time": np.bool_(market.real_time),
            }
            names |= self._own.at(None, start)
        elif table in TABLES or declared:
            members = self._own.members(table)
            key = (
                declared.key
                if declared
                else market.case.layouts[table].key[0]
                if table != "zones"
                else "zone"
            )
            names = self._own.at(table, start) | self._given(table, members)
            names[MEMBER] = names[str(key)] = _column(members)
        else:  # a text column of resources parts them into groups
            groups = _column(sorted(set(self["resources"][table][:, 0]) - {BLANK}))
            names = {MEMBER: groups, table: groups}
        for name in names.keys() & set(REMEMBERED):
            names.setdefault(f"previous.{name}", previous(names[name], np.nan))
        self[table] = names
        return names

    def _given(self, table: str, members: list[str]) -> Names:
        market, rows = self.market, self.market.case.tables.get(table)
        if table == "resources":
            return self._resources()
        if table == "zones":
            forecast = case_load_mw(market, runs(market).start, runs(market).end)["forecast"]
            return {
                "load_mw": market.sheet("loads", "zone", members)["mw"],
                "forecast_load_mw": forecast,
            }
        if rows is None or table not in TABLES:
            return {}
        if table in ("lines", "interfaces"):
            return self._flows(table)
        sheet = market.sheet("transactions", "transaction", members)
        names: Names = {"mw": sheet.or_zero(f"{self.which}mw")}
        if table == "dc_ties":
            return names | {"max_mw": rows["max_mw"].to_numpy()[:, None]}
        first = rows.unique("transaction", keep="first", maintain_order=True)
        names |= {"bid_mw": sheet.or_zero("bid_mw"), "proxy": _column(first["proxy"])}
        ways = ("import", "export", "wheel")
        return names | {f"is_{way}": _column(first["direction"]) == way for way in ways}

    def _resources(self) -> Names:
        units, real_time = resources(self.market), self.market.real_time
        fleet, mw = units.fleet, units.energy_mw(self.which)
        online = np.where(units.whole(self.which), units.ran_online, np.nan)
        was = previous(
            units.online * 1.0, units.initial_online if real_time else fleet.initial_online
        )
        known = np.where(np.isnan(was), online, was)
        stored = np.nan_to_num(stored_mwh(self.market, self.which))
        # A dispatch looks back to the base points, whichever pass it is.
        earlier = units.energy_mw(BINDING) if real_time else mw
        return {
            **{
                name: np.broadcast_to(v, units.shape)
                for name, v in units.names.items()
                if not callable(v)
            },
            **dict(zip(units.products, units.reserve_mw(self.which), strict=True)),
            "mw": mw,
            "online": online,
            "starts": np.maximum(online - known, 0),
            "stops": np.maximum(known - online, 0),
            "stored_mwh": stored,
            "previous.mw": previous(earlier, fleet.initial_mw),
            "previous.online": previous(online, fleet.initial_online),
            "previous.stored_mwh": previous(stored, np.nan_to_num(initial_mwh(fleet))),
        }

    def _flows(self, table: str) -> Names:
        market, network, known = self.market, grid(self.market), elements(self.market)
        rows, count = market.case.tables[table], len(network.lines.index)
        own = slice(count) if table == "lines" else slice(count, None)
        limit = np.where(np.isfinite(known.limit_mw), known.limit_mw, np.nan)
        for flow, at in network.states:
            limit[np.array(sorted(flow.out), dtype=int)[:, None], at] = 0
        names: Names = {"flow_mw": (known.lines @ network.flows_mw(self.which))[own]}
        names |= {"limit_mw": limit[own], "margin_mw": known.margin_mw[own, None]}
        zone_of = dict(market.case.tables["buses"].select("bus", "zone").rows())
        for end in ("from", "to") if table == "lines" else ():
            names[f"{end}_bus"] = _column(rows[f"{end}_bus"])
            names[f"{end}_zone"] = _column([zone_of[bus] for bus in rows[f"{end}_bus"]])
        return names


class _With(dict[str | None, Names]):
    """The same tables, with some more names that are nobody's."""

    def __init__(self, tables: Quantities, more: Names) -> None:
        super().__init__({None: tables[None] | more})
        self._tables = tables

    def __missing__(self, table: str) -> Names:
        return self._tables[table]


def quantities(market: Market, which: str = PRICING) -> Quantities:
    if (Quantities, which) not in market.derived:
        market.derived[Quantities, which] = Quantities(market, which)
    found: Quantities = market.derived[Quantities, which]
    return found


def stored_mwh(market: Market, which: str) -> Array:
    """The charge to which a set of schedules takes each unit; NaN but for storage."""
    units = resources(market)
    fleet, mw = units.fleet, units.energy_mw(which)
    rate = np.where(
        mw > 0, 1 / fleet["discharge_efficiency"][:, None], fleet["charge_efficiency"][:, None]
    )
    drawn, first = mw * rate * runs(market).minutes / 60, initial_mwh(fleet)
    if market.real_time:
        return np.asarray(previous(units.dispatch["stored_mwh"], first) - drawn)
    return np.asarray(first[:, None] - np.cumsum(drawn, axis=1))


def _column(values: Any) -> Array:
    return np.array(list(values), dtype=str).reshape(-1, 1)
