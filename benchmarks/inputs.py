"""Inputs that are made before the clock starts. Each function returns the new `source`."""

import json
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

from tariffc import importers
from tariffc.importers import ImportedCase

from .process import Record, serve

_TIES, _TIE_REACTANCE, _TIE_MW = 3, 0.05, 300


def first_hours(spec: Record) -> Record:
    """A pglib-uc file cut short."""
    data, hours = json.loads(Path(spec["source"]).read_text()), spec["hours"]
    for owner in (data, *data["renewable_generators"].values()):
        owner |= {key: value[:hours] for key, value in owner.items() if isinstance(value, list)}
    cut = Path(spec["folder"], Path(spec["source"]).name)
    cut.write_text(json.dumps(data | {"time_periods": hours}))
    return {"source": str(cut)}


def _written(case: ImportedCase, spec: Record, **header: Any) -> Record:
    case.header |= header
    case.write(Path(spec["folder"], "case"))
    return {"source": str(Path(spec["folder"], "case"))}


def rts_gmlc(spec: Record) -> Record:
    (case,) = importers.import_rts_gmlc(spec["source"], date.fromisoformat(spec["start"][:10]))
    return _written(case, spec, start=spec["start"], hours=spec["hours"])


def nygrid(spec: Record) -> Record:
    day = date.fromisoformat(spec["day"])
    (case,) = importers.import_nygrid(spec["source"], day, postings=spec["postings"])
    return _written(case, spec, **{key: spec[key] for key in spec.keys() & {"hours"}})


def nyiso_bids(spec: Record) -> Record:
    days, folder = (
        (date.fromisoformat(spec[end]) for end in ("first", "last")),
        Path(spec["folder"], "case"),
    )
    for case in importers.import_nyiso_bids(spec["source"], *days):
        case.write(folder / str(case.header["start"])[:10])
    return {"source": str(folder)}


def _tile(case: ImportedCase, copies: int, names: Iterable[str]) -> None:
    """Repeat each row that has one of these names. Each copy costs 1% more, so that none tie."""
    costs = ("price", "min_gen_bid", "startup_bid")
    for rows in case.tables.values():
        rows += [
            row
            | {name: f"{row[name]}_copy{copy}" for name in names if name in row}
            | {cost: row[cost] * (1 + copy / 100) for cost in costs if cost in row}
            for copy in range(1, copies)
            for row in rows
            if row.keys() & names
        ]


def more_units(spec: Record) -> Record:
    """Copies of a fleet on one bus, with load and reserve to match."""
    case = importers.import_pglib_uc(first_hours(spec)["source"])
    _tile(case, spec["copies"], {"resource"})
    for table, column in (("load", "bid_mw"), ("reserve_targets", "mw")):
        for row in case.tables[table]:
            row[column] *= spec["copies"]
    return _written(case, spec)


def more_buses(spec: Record) -> Record:
    """Copies of a network with its units and load, in a chain joined by lines."""
    case = importers.import_matpower(spec["source"], steps=10)
    buses = [row["bus"] for row in case.tables["buses"]]
    _tile(case, spec["copies"], {"bus", "from_bus", "to_bus", "zone", "line", "resource"})
    for copy in range(1, spec["copies"]):
        for bus in buses[:: len(buses) // _TIES][:_TIES]:
            ends = {
                "from_bus": bus + f"_copy{copy - 1}" * (copy > 1),
                "to_bus": f"{bus}_copy{copy}",
            }
            name = f"tie_{bus}_{copy}"
            case.add("lines", line=name, **ends, reactance=_TIE_REACTANCE, limit_mw=_TIE_MW)
    return _written(case, spec)


if __name__ == "__main__":
    serve(
        {f.__name__: f for f in (first_hours, rts_gmlc, nygrid, nyiso_bids, more_units, more_buses)}
    )
