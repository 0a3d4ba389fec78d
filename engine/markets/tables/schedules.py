"""The tables of what was scheduled: resources, transactions, load, and each interval's totals."""

import numpy as np
import polars as pl

from ...arrays import Array
from .frames import Frames, rounded
from .record import Record


def schedule_table(record: Record, frames: Frames, energy: str, reserve: str) -> pl.DataFrame:
    resources, products = (
        record.market.fleet.resources,
        ["energy", *record.market.reserves.products],
    )
    mw = np.concatenate([record[energy][None], record[reserve]]).transpose(1, 0, 2)
    keep = rounded(mw) != 0
    keep[:, 0] = True
    labels = {
        "resource": [resource for resource in resources for _ in products],
        "product": products * len(resources),
    }
    return frames.grid(labels, keep.reshape(-1, frames.count), mw=mw.reshape(-1, frames.count))


def _hours(record: Record) -> Array:
    return np.asarray((record["end"] - record["start"]) / 60)


def dispatch_table(record: Record, frames: Frames) -> pl.DataFrame:
    def kept(*names: str) -> dict[str, Array]:
        return {name: record[name] for name in names}

    stored = np.full(record["energy_mw"].shape, np.nan)
    stored[record.market.fleet.traits["storage"][:, 0]] = record["stored_mwh"]
    return frames.grid(
        {"resource": record.market.fleet.resources},
        None,
        **kept("online", "committed", "mitigated", "treatment", "min_mw", "uol_mw"),
        **kept("lower_mw", "upper_mw"),
        mw=record["energy_mw"],
        **kept("signal_mw", "output_mw", "actual_mw"),
        stored_mwh=stored,
        energy_cost=record["cost_per_hour"] * _hours(record),
        reserve_cost=record["reserve_cost_per_hour"] * _hours(record),
        startup_cost=record["startup_cost"],
        **kept("pricing_treatment", "pricing_lower_mw", "pricing_upper_mw", "pricing_mw"),
        pricing_adder=record["adder"],
        **kept("ramp_value", "physical_ramp_value", "committed_by"),
        offered_energy_cost=record["offered_cost_per_hour"] * _hours(record),
        offered_startup_cost=record["offered_startup_cost"],
    )


def transaction_table(record: Record, frames: Frames) -> pl.DataFrame:
    trades = record.market.trades.trades
    labels = {
        column: [getattr(trade, field) for trade in trades]
        for column, field in (
            ("transaction", "name"),
            *((f, f) for f in ("kind", "source", "sink")),
        )
    }
    return frames.grid(
        labels,
        mw=record["trade_mw"],
        pricing_mw=record["pricing_trade_mw"],
        bid_mw=record["trade_bid_mw"],
        bid_price=record["trade_price"],
    )


def load_table(record: Record, frames: Frames) -> pl.DataFrame:
    market = record.market
    actual = np.full(record["zone_load_mw"].shape, np.nan)
    if market.name == "rt":
        actual = market.demand.load["actual"].mean(record["start"], record["end"])
    return frames.grid(
        {"zone": market.network.grid.zones},
        mw=record["zone_load_mw"],
        actual_mw=actual,
        unserved_mw=record["unserved_mw"],
        pricing_unserved_mw=record["pricing_unserved_mw"],
    )


def expected_flow_table(record: Record, frames: Frames) -> pl.DataFrame:
    flows = record.market.demand.flows
    labels = {
        name: [flow[i] for flow in flows] for i, name in enumerate(("flow", "source", "sink"))
    }
    return frames.grid(labels, mw=record["flows_mw"])


def interval_table(record: Record, frames: Frames) -> pl.DataFrame:
    market = record.market
    # Virtual bids and price-capped load are financial, and produce nothing.
    physical = ~(market.trades.traits["virtual"] | market.trades.traits["price_capped"])
    traded = market.trades.cost(record["trade_price"]) * record["trade_mw"] * physical
    per_hour = (record["cost_per_hour"] + record["reserve_cost_per_hour"]).sum(axis=0)
    cost = (per_hour + traded.sum(axis=0)) * _hours(record) + record["startup_cost"].sum(axis=0)
    return frames.rows(
        np.arange(frames.count),
        run=record["run"],
        large=record["large"],
        pricing_pass=record["pricing_pass"],
        load_mw=record["zone_load_mw"].sum(axis=0) + market.network.grid.fixed_load_mw.sum(),
        losses_mw=record["losses_mw"],
        imbalance_mw=record["imbalance_mw"],
        pricing_losses_mw=record["pricing_losses_mw"],
        pricing_imbalance_mw=record["pricing_imbalance_mw"],
        production_cost=cost,
        at_edge=record["at_edge"],
    )
