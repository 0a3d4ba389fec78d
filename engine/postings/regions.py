"""The reserve layout used until 2016, which has a row for each time and columns for each region."""

import re
from dataclasses import replace

import polars as pl

from ..files.table import Table
from ..files.values import loose
from .layouts import HEADINGS

# A later region takes its zones from an earlier one.
_ZONES = {
    "west": ("WEST", "GENESE", "CENTRL", "NORTH", "MHK VL"),
    "east": ("CAPITL", "HUD VL", "MILLWD", "DUNWOD", "N.Y.C.", "LONGIL"),
    "seny": ("HUD VL", "MILLWD", "DUNWOD", "N.Y.C.", "LONGIL"),
}
_PRODUCTS = {
    "10minspin": "spin",
    "10minnon": "nonsync_10",
    "30min": "reserve_30",
    "regulationmovement": "movement",
    "regulation": "regulation",
}
_HEADING = re.compile(f"({'|'.join(_ZONES)}|nyca)({'|'.join(_PRODUCTS)})")


def by_zone(table: Table) -> Table | None:
    """The table in today's layout, each zone with its region's prices. None if it is another."""
    columns = {
        (found[1], _PRODUCTS[found[2]]): heading
        for heading in table.header
        if (found := _HEADING.match(loose(heading)))
    }
    regions = [name for name in _ZONES if any(region == name for region, _ in columns)]
    if not regions:
        return None
    rest = [heading for heading in table.header if heading not in columns.values()]
    parts = []
    region_of = {zone: region for region in regions for zone in _ZONES[region]}
    for zone, region in region_of.items():
        # SENY has no regulation price of its own.
        wider = {"nyca": "regulation movement", "east" if region == "seny" else "": "regulation"}
        own = {p: h for (r, p), h in columns.items() if p in wider.get(r, "").split()}
        own |= {p: h for (r, p), h in columns.items() if r == region}
        prices = {HEADINGS[product][0]: heading for product, heading in own.items()}
        named = {HEADINGS["name"][0]: pl.lit(zone), "_line": pl.lit(table.lines)}
        parts.append(table.cells.select(*rest, **prices, **named))
    cells = pl.concat(parts, how="diagonal").sort("_line", maintain_order=True)
    return replace(table, cells=cells.drop("_line"), lines=cells["_line"])
