"""The injections that a market takes as given: load, and expected flows."""

import numpy as np
import polars as pl

from ..arrays import Array, multiplier
from ..case import Case
from ..case.calendar import is_on_peak
from ..case.series import Series, Timeline
from ..clock import local_time
from ..errors import Fault, InputError
from ..rules import typed
from ..rules.proxies import idle_interconnections
from .horizon import Horizon
from .network import Network


class Demand:
    def __init__(self, case: Case, rules: typed.Rules, market: str, network: Network) -> None:
        grid, self.real_time = network.grid, market == "rt"
        self._network, self._has_forecast = network, case.tables["load"]["forecast_mw"].count() > 0
        self._spread, self._shunts_mw = multiplier(grid.zone_weights.T), grid.fixed_load_mw[:, None]
        load = Timeline(case, case.tables["load"], "zone", grid.zones, market)
        bid, forecast = load.series("bid_mw").otherwise(0.0), load.series("forecast_mw")
        bid = _with_bilaterals(case, bid, grid.zones)
        actual = load.series("actual_mw").otherwise(forecast).otherwise(bid)
        self.load = {"bid": bid, "forecast": forecast.otherwise(bid), "actual": actual}
        if self.real_time:
            self.load["forecast"] = load.series("rt_forecast_mw").otherwise(actual)

        # A flow enters the grid at its first bus, and leaves at its second.
        unscheduled, self._unscheduled = _unscheduled_flows(case, rules, market, network.warnings)
        elected, self._elected = _elections(case, rules, market)
        self.flows = unscheduled + elected
        self._ends = np.zeros((len(grid.buses), len(self.flows)))
        for index, (_, source, sink) in enumerate(self.flows):
            self._ends[grid.bus_index[source], index] += 1
            self._ends[grid.bus_index[sink], index] -= 1

    def zone_load_mw(self, kind: str, horizon: Horizon) -> Array:
        """In real time, `actual` load is known for the binding point, and forecast beyond it."""
        starts, ends = horizon.starts, horizon.ends
        if kind != "actual" or not self.real_time:
            return self.load[kind].mean(starts, ends)
        load = self.load["forecast"].mean(starts, ends)
        load[:, :1] = self.load["actual"].mean(starts[:1], ends[:1])
        return load

    def warn_of_averaging(self, kind: str, horizon: Horizon) -> None:
        load = self.load[kind]
        within = (np.diff(load.values, axis=1) != 0).any(axis=0) & ~np.isin(
            load.breaks, horizon.edges
        )
        within &= (load.breaks > 0) & (load.breaks < horizon.ends[-1])
        if within.any() and (kind == "bid" or self._has_forecast):
            when = self._network.clock.label(int(load.breaks[within][0]))
            self._network.warnings.append(
                f"The {kind} load changes at {when}, within a day-ahead interval of"
                f" {horizon.minutes[0]} minutes. Each interval takes its mean. A revision's"
                " day_ahead.interval_minutes sets that length."
            )

    def flows_mw(self, horizon: Horizon) -> Array:
        # Real time expects the unscheduled flow of the moment to go on.
        seen = np.minimum(horizon.starts, horizon.known_at)
        parts = (self._unscheduled.at(seen), self._elected.at(horizon.starts))
        return np.vstack([np.broadcast_to(part, (len(part), len(horizon))) for part in parts])

    def injection_mw(self, zone_load_mw: Array, flows_mw: Array) -> Array:
        return np.asarray(self._ends @ flows_mw - self._spread @ zone_load_mw - self._shunts_mw)


def _with_bilaterals(case: Case, bid: Series, zones: list[str]) -> Series:
    """A bilateral's withdrawal is load that the day-ahead market must serve, but at a hub."""
    rows = case.tables["bilaterals"].filter(~pl.col("to_hub"))
    if rows.is_empty():
        return bid
    sinks = dict(rows.select("bilateral", "sink_zone").rows())
    taken = Timeline(case, rows, "bilateral", list(sinks), "da").series("mw", 0)
    breaks = np.union1d(bid.breaks, taken.breaks)
    starts = np.append(-np.inf, breaks)
    in_zone = np.array(zones)[:, None] == np.array(list(sinks.values()))
    total = bid.at(starts) + in_zone @ taken.at(starts)
    return Series(breaks, np.broadcast_to(total, (len(zones), len(starts))))


def _unscheduled_flows(
    case: Case, rules: typed.Rules, market: str, warnings: list[str]
) -> tuple[list[tuple[str, str, str]], Series]:
    rows = case.tables["unscheduled_flows"]
    flows = rows.select("flow", "from_bus", "to_bus").unique("flow", maintain_order=True).rows()
    names = [name for name, _, _ in flows]
    days = rule.average_days if (rule := rules.expected_flows.unscheduled) else None
    if market == "rt" or days is None or not flows:
        return flows, Timeline(case, rows, "flow", names, market).series("mw", 0)
    past = np.arange(-int(days * 24), 0) * 60
    history = Timeline(case, rows, "flow", names, market, past[0]).series("mw")
    known = Series(history.breaks, np.isfinite(history.values) * 1.0).mean(past, past + 60)
    total = history.otherwise(0.0).mean(past, past + 60)
    hours = np.arange(case.hours) * 60
    on_peak = rules.calendar.on_peak if rules.calendar else None

    def periods(minutes: Array) -> Array:
        times = [local_time(case, minute) for minute in minutes.tolist()]
        return np.array([on_peak is not None and is_on_peak(on_peak, time) for time in times])

    alike = periods(past)[:, None] == periods(hours)
    weight = known @ alike
    for name in np.array(names)[(weight == 0).any(axis=1)]:
        warnings.append(
            f"The unscheduled flow {name} has no history to average for some hours,"
            " so the day-ahead market expects none then."
        )
    return flows, Series(hours[1:], total @ alike / np.where(weight > 0, weight, 1))


def _elections(
    case: Case, rules: typed.Rules, market: str
) -> tuple[list[tuple[str, str, str]], Series]:
    """An election or offset enters by its interconnection, and returns by the interface's ties."""
    idle = pl.col("interconnection").is_in(idle_interconnections(rules))
    rows, flows = case.tables["interconnections"].filter(~idle), []
    for name, bus in dict(rows.select("interconnection", "bus").rows()).items():
        interface = rules.expected_flows.interconnections[name].interface
        others = [
            at
            for proxy, at in case.tables["proxies"].select("proxy", "bus").rows()
            if rules.interchange.proxies[proxy].interface == interface
        ]
        if not others:
            cause = f"{name} belongs to the interface {interface}, which has no proxy in the case"
            row = rows.filter(pl.col("interconnection") == name).row(0, named=True)
            remedy = "Add that interface's proxy bus to the proxies table."
            raise InputError(Fault(cause, remedy, row["_file"], row["_line"], "interconnection"))
        flows.append((name, bus, others[0]))
    timeline = Timeline(case, rows, "interconnection", [name for name, _, _ in flows], market)
    return flows, timeline.series((rows["election_mw"] + rows["offset_mw"]).to_numpy(), 0)
