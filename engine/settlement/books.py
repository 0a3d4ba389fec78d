"""Explain what the energy charges collect, by terms that never read a settlement line's amount.

The pricing pass balances its injections against its losses, and its congestion components are its
shadow prices times shift factors. So its own injections, at its own prices, collect the congestion
rent and the residual losses. Every other term values one way in which the quantities or places
that are billed differ from those injections. Real time settles the change from day-ahead in each.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..clock import local_times
from .charges import Rulebook
from .lines import BOOKS, Lines, stacked
from .price_limits import price_limits
from .subjects import Names, Subject

_COLLECTED_FROM = {
    "loads": ("load", "price_capped_load"),
    "resources": ("resource", "provider"),
    "imports": ("import",),
    "exports": ("export",),
    "virtuals": ("virtual_supply", "virtual_load"),
    "wheels_and_bilaterals": ("wheel", "bilateral"),
}
# The most that a number in a result table differs from the solver's.
_WRITTEN = 0.00005


def books_table(
    case: Case, book: Rulebook, subjects: Mapping[str, Subject], charges: Sequence[Lines]
) -> pl.DataFrame:
    hours, scale, parts = book.periods["hour"], book.money.scale, []
    for name, market in subjects["loads"].markets.items():
        collected = {term: np.zeros(len(hours.starts)) for term in _COLLECTED_FROM}
        rounding, repriced = np.zeros((2, len(hours.starts)))
        for lines in charges:
            if lines.market == name and lines.heading["category"] == "energy":
                paid = hours.total(lines.cents, lines.starts) / scale
                exact = hours.total(lines.quantity * lines.price, lines.starts)
                rounding += (exact - paid).sum(axis=0)
                if lines.own_price is not None:
                    saved = lines.quantity * (lines.own_price - lines.price)
                    repriced += hours.total(saved, lines.starts).sum(axis=0)
                for term, kinds in _COLLECTED_FROM.items():
                    collected[term] -= paid[lines.labels["party_kind"].is_in(kinds)].sum(axis=0)
        terms = _Terms({kind: subject.names(name) for kind, subject in subjects.items()})
        explained = {
            t: hours.total(v * market.hours, market.starts) for t, v in terms.all().items()
        }
        explained |= {"other_prices": repriced, "rounding": rounding}
        unexplained = sum(collected.values()) - sum(explained.values())
        tolerance = hours.total(terms.tolerance() * market.hours, market.starts)
        if (over := np.abs(unexplained) > tolerance).any():
            book.warnings.append(
                f"The {name} books do not close in {over.sum()} of {len(over)} hours, by up to"
                f" ${np.abs(unexplained).max():,.2f}. A charge in the category energy does not"
                " settle schedules at their LBMPs, or the prices do not fit the schedules."
            )
        check = {"unexplained": unexplained, "tolerance": tolerance}
        when = {"interval_start": hours.starts, "interval_end": hours.ends}
        head = pl.DataFrame(
            {column: local_times(case, minutes) for column, minutes in when.items()}
        )
        for side, amounts in (("collected", collected), ("explained", explained), ("check", check)):
            parts += [
                head.with_columns(
                    market=pl.lit(name),
                    side=pl.lit(side),
                    term=pl.lit(term),
                    amount=np.round(values, 4) + 0.0,
                )
                for term, values in amounts.items()
            ]
    return stacked(case, parts, BOOKS)


def _price(names: Names, part: str) -> Array:
    """What an injection is worth; for what has two ends, at its source less at its sink."""
    if "" in names.subject.places:
        return np.asarray(names[part])
    return np.asarray(np.nan_to_num(names[f"source_{part}"]) - np.nan_to_num(names[f"sink_{part}"]))


def _worth(names: Names, mw: Array) -> Array:
    """At the LBMP without its losses component, all of which the residual losses hold."""
    return np.asarray((mw * (_price(names, "lbmp") - _price(names, "losses"))).sum(axis=0))


class _Terms:
    """One market's terms in $ an hour, positive where they leave the ISO with money."""

    def __init__(self, names: Mapping[str, Names]) -> None:
        self.names = names
        self.units, self.loads = names["resources"], names["loads"]
        self.trades, self.system = names["transactions"], names["system"]
        self.market = self.system.market
        self.real_time = self.market.name == "rt"
        self.limited, self._limited_doubt = price_limits(names)

    def all(self) -> dict[str, Array]:
        names, units, loads, system = self.names, self.units, self.loads, self.system
        energy, zero = system["energy"][0], np.zeros(len(self.market.starts))
        excess = (units["day_ahead.mw"] - units["day_ahead.pricing_mw"]) * units["fixed_block"]
        blocks = _worth(units, excess if self.real_time else -excess)
        repriced = sum(
            _worth(each, each.change("pricing_mw") - each.change("mw"))
            for each in (units, self.trades)
        )
        more_losses = (system.change("losses_mw") - system.change("pricing_losses_mw"))[0]
        terms = {
            "congestion_rent": self._rent(),
            "residual_losses": self._losses_collected() - energy * system.change("losses_mw")[0],
            "fixed_blocks": blocks,
            "physical_schedules": repriced - blocks + energy * more_losses,
            "deviations": zero,
            "unpaid_output": zero,
            "zonal_withdrawals": self._withdrawals("lbmp") - self._withdrawals("losses"),
            "unserved_load": _worth(
                loads, loads.change("pricing_unserved_mw") - loads.change("shed_mw")
            ),
            "dc_ties": _worth(names["ties"], names["ties"].change("mw")),
            "expected_flows": _worth(names["flows"], names["flows"].change("mw")),
            "unbilled_load": -_worth(names["shunts"], names["shunts"].change("mw")),
            "interchange_ramps": zero,
            "proxy_rules": zero,
            "price_limits": self.limited,
        }
        if not self.real_time:
            return terms | {"interchange_ramps": self._ramps()}
        inland, traded = names["inland"], self.trades.change("pricing_mw")
        return terms | {
            "deviations": _worth(loads, loads["actual_mw"] - loads["mw"])
            - _worth(units, units["actual_mw"] - units["mw"]),
            "unpaid_output": _worth(units, units["actual_mw"] - units["paid_mw"]),
            "proxy_rules": _worth(inland, inland.change("mw")) - _worth(self.trades, traded),
        }

    def _rent(self) -> Array:
        limits = self.names["constraints"]
        flow = limits["flow_mw"]
        if self.real_time:
            # The proxy rules carry whatever interchange limits add to real-time prices.
            flow = np.where(limits["kind"] == "transfer", 0, flow - limits["day_ahead_flow_mw"])
        return np.asarray((limits["shadow_price"] * flow).sum(axis=0))

    def _losses_collected(self) -> Array:
        units, loads, trades = self.units, self.loads, self.trades
        load = loads["actual_mw"] - loads["day_ahead.mw"] if self.real_time else loads["mw"]
        injected = ((units, units.change("paid_mw")), (trades, trades.change("mw")), (loads, -load))
        paid = sum((mw * _price(names, "losses")).sum(axis=0) for names, mw in injected)
        return np.asarray(self._withdrawals("losses") - paid)

    def _withdrawals(self, part: str) -> Array:
        units = self.units
        dearer = units[f"withdrawal_{part}"] - units[part]
        return np.asarray((units.change("withdrawal_mw") * dearer).sum(axis=0))

    def _ramps(self) -> Array:
        trades, total = self.trades, np.zeros(len(self.market.starts))
        for prefix, sign in (("source_", -1), ("sink_", 1)):
            place = trades.subject.places[prefix]
            ends = zip(place.kinds, place.locations, strict=True)
            proxies = pl.Series(
                "proxy", [at if k == "proxy" else None for k, at in ends], pl.String
            )
            sheet = self.market.sheet("proxy_prices", proxies.to_frame())
            price = sheet("ramp_congestion", 0) + sheet("area_ramp_congestion", 0)
            total += sign * (price * trades["pricing_mw"]).sum(axis=0)
        return total

    def tolerance(self) -> Array:
        """The most that the four decimals of the result tables can leave unexplained.

        The terms cancel the billed quantities exactly, which leaves the pricing pass's identity:
        products of a price, with up to four rounded parts, and a rounded quantity, at each end
        and in each market.
        """
        names, total = self.names, np.zeros(len(self.market.starts))
        prefixes = ("", "day_ahead.") if self.real_time else ("",)
        for kind in ("resources", "loads", "inland", "ties", "flows", "shunts"):
            mw = "pricing_mw" if kind == "resources" else "mw"
            for end in names[kind].subject.places.keys() - {"withdrawal_", "zone_"}:
                price = np.abs(names[kind][f"{end}energy"] + names[kind][f"{end}congestion"])
                for prefix in prefixes:
                    total += np.nansum(price + 4 * np.abs(names[kind][prefix + mw]), axis=0)
        limits = names["constraints"]
        flows = np.abs(limits["flow_mw"]) + np.abs(np.nan_to_num(limits["day_ahead_flow_mw"]))
        total += (flows + 2 * limits["shadow_price"]).sum(axis=0)
        total += 2 * len(prefixes) * np.abs(self.system["energy"][0])
        return total * _WRITTEN + self._limited_doubt + 1e-6
