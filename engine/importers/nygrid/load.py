"""Zonal load, from the source or from NYISO's postings."""

from pathlib import Path

from ...files.table_reader import read_table
from ..imported import ImportedCase, tenths
from ..posted_load import LOAD_COLUMNS, actual_mw, forecast_mw, zone_names
from ..source import source_files
from .conditions import Conditions


def add_load(case: ImportedCase, today: Conditions, postings: str | Path | None) -> None:
    loss_share, day, zones = today.assumed["load"]["loss_share"], today.day, today.rules.zones
    if postings is None:
        for zone, load_mw in today.load_mw.items():
            for time, mw in zip(today.hours, tenths(load_mw * (1 - loss_share)), strict=True):
                case.add("load", zone=zone, time=time, bid_mw=mw)
        case.highlight(
            f"Load bids the recorded hourly load, less {loss_share:.1%} for the losses that it"
            " includes. There are no virtual bids, and no real-time market."
        )
        return
    names = [f"{day.date:%Y%m%d}{kind}.csv" for kind in ("pal", "isolf")]
    layout = "a folder with NYISO's real-time actual load and load forecast for the day, unzipped"
    actual_file, forecast_file = source_files(postings, layout, names).values()
    actual = actual_mw(read_table(actual_file, LOAD_COLUMNS), day, zones)
    forecast = forecast_mw(read_table(forecast_file, zone_names(zones)), day, zones)
    for zone, load_mw, bid_mw in zip(zones, actual, forecast.tolist(), strict=True):
        bids = dict(zip(today.hours, bid_mw, strict=True))
        for time, mw in zip(day.stamps(5), tenths(load_mw * (1 - loss_share)), strict=True):
            case.add("load", zone=zone, time=time, bid_mw=bids.get(time), actual_mw=mw)
    case.highlight(
        f"Load bids the ISO's forecast, from {forecast_file.name}. Real-time load is that of"
        f" {actual_file.name}, interpolated to the middle of each five minutes, less"
        f" {loss_share:.1%} for the losses that it includes. Real time foresees it. There are no"
        " virtual bids."
    )
