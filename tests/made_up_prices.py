"""Made-up prices, as posted files and as results, that obey the tariff by construction."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import polars as pl

EASTERN = ZoneInfo("America/New_York")
NAMES = ["WEST", "GENESE", "CENTRL", "NORTH", "MHK VL", "CAPITL"]
NAMES += ["HUD VL", "MILLWD", "DUNWOD", "N.Y.C.", "LONGIL"]
LETTERS = "ABCDEFGHIJK"
ZONES = {name: 61752 + n for n, name in enumerate(NAMES)}
LBMP_HEADER = (
    "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr),"
    "Marginal Cost Congestion ($/MWHr)"
)
RESERVE_HEADER = (
    "Time Stamp,Time Zone,Name,PTID,10 Min Spinning Reserve ($/MWHr),"
    "10 Min Non-Synchronous Reserve ($/MWHr),30 Min Operating Reserve ($/MWHr),"
    "NYCA Regulation Capacity ($/MWHr)"
)
# SP1 to SP9, as 15.4.5.1 numbers them.
SHADOW_PRICES = (3, 1, 2, 0, 4, 0, 5, 0, 0)


def stamps(day="2018-05-29", market="da"):
    """A day's stamps: each hour's beginning, or each five minutes' end."""
    midnight = datetime.fromisoformat(day).replace(tzinfo=EASTERN)
    start, end = midnight.astimezone(UTC), (midnight + timedelta(days=1)).astimezone(UTC)
    step = timedelta(hours=1) if market == "da" else timedelta(minutes=5)
    first = market != "da"
    return [
        (start + n * step).astimezone(EASTERN) for n in range(first, (end - start) // step + first)
    ]


def _written(stamp, market):
    return f"{stamp:%m/%d/%Y %H:%M}" + ("" if market == "da" else f":{stamp:%S}")


def lbmp_lines(times=None, market="da", points=None):
    """In the nth interval energy is 20 + n. Losses and congestion go by the PTID's last digit."""
    lines = [LBMP_HEADER]
    for n, stamp in enumerate(times or stamps(market=market)):
        for name, ptid in sorted((points or ZONES).items()):
            losses, congestion = ptid % 10 / 4, ptid % 10
            prices = f"{20 + n + losses + congestion:.2f},{losses:.2f},{-congestion:.2f}"
            lines.append(f"{_written(stamp, market)},{name},{ptid},{prices}")
    return lines


def reserve_prices(letter, shadow=SHADOW_PRICES):
    """Spinning, 10-minute and 30-minute prices by 15.4.5.1; Long Island's are Southeastern."""
    used = shadow[: 3 if letter in "ABCDE" else 6 if letter == "F" else 9]
    return sum(used), sum(used[0::3]) + sum(used[1::3]), sum(used[0::3])


def reserve_lines(times=None, market="da", shadow=SHADOW_PRICES, adders=None):
    """`adders` raises all three reserve prices of the zones that it names by letter."""
    lines = [RESERVE_HEADER]
    for stamp in times or stamps(market=market):
        for letter, (name, ptid) in zip(LETTERS, ZONES.items(), strict=True):
            raised = [p + (adders or {}).get(letter, 0) for p in reserve_prices(letter, shadow)]
            prices = ",".join(f"{price:.2f}" for price in (*raised, 7))
            lines.append(f"{_written(stamp, market)},{stamp:%Z},{name},{ptid},{prices}")
    return lines


def row_of(lines, clock, name):
    return next(n for n, line in enumerate(lines) if f" {clock}" in line and f",{name}," in line)


def changed(lines, clock, name, column, by):
    """The lines with one figure moved."""
    at = row_of(lines, clock, name)
    cells = lines[at].split(",")
    cells[column] = f"{float(cells[column]) + by:.2f}"
    return [*lines[:at], ",".join(cells), *lines[at + 1 :]]


def save(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n")
    return path


def results(day="2018-05-29", markets=("da",), energy=lambda hour: 20 + hour, **info):
    """Zone n has losses of n / 4 and congestion of n. One bus stands for each zone."""
    from tariffc.case import load_case
    from tariffc.results import Results
    from tariffc.rules import load_tariff

    tariff = load_tariff("nyiso/2017-transmission-curve")
    case = {
        "format": 1,
        "name": "Made-up day",
        "start": f"{day}T00:00",
        "reference_bus": "bus A",
        "buses": [{"bus": f"bus {letter}", "zone": letter} for letter in LETTERS],
        "lines": [
            {"line": f"to {z}", "from_bus": "bus A", "to_bus": f"bus {z}", "reactance": 0.1}
            for z in LETTERS[1:]
        ],
        "resources": [{"resource": "=Astoria <1>", "bus": "bus J", "uol_mw": 100}],
        "offers": [{"resource": "=Astoria <1>", "to_mw": 100, "price": 20}],
        "load": [{"zone": letter, "bid_mw": 5} for letter in LETTERS],
    }
    rows = {"lbmp": [], "reserve_prices": [], "shadow_prices": []}
    for market in markets:
        step = timedelta(hours=1) if market == "da" else timedelta(minutes=5)
        for n, stamp in enumerate(stamps(day, market)):
            start = stamp.astimezone(UTC) - (market != "da") * step
            span, hour = (market, start, start + step), n if market == "da" else n // 12
            places = [(z, "zone", k) for k, z in enumerate(LETTERS)]
            places += [(f"bus {z}", "bus", k) for k, z in enumerate(LETTERS)]
            places += [("PJM", "external_zone", 2), ("PJM_GEN_KEYSTONE", "proxy", 2)]
            for name, kind, k in places:
                parts = (float(energy(hour)), k / 4, float(k))
                rows["lbmp"].append((*span, name, kind, sum(parts), *parts))
            for letter in LETTERS:
                products = ("spin", "nonsync_10", "reserve_30", "regulation")
                for product, paid in zip(products, (*reserve_prices(letter), 7), strict=True):
                    own = paid + 9 * (letter == "K" and product != "regulation")
                    rows["reserve_prices"].append((*span, letter, product, float(own), float(paid)))
            rows["shadow_prices"].append((*span, "to <J>", 9.0, 0.0, "line"))
            rows["shadow_prices"].append(
                (*span, "east_10", 4.0, 12.5 * (hour == 17), "requirement")
            )
    columns = {
        "lbmp": ["location", "location_type", "lbmp", "energy", "losses", "congestion"],
        "reserve_prices": ["zone", "product", "price", "settlement_price"],
        "shadow_prices": ["constraint", "shadow_price", "shortage_mw", "kind"],
    }
    tables = {
        name: pl.DataFrame(
            rows[name], ["market", "interval_start", "interval_end", *further], orient="row"
        ).with_columns(pl.col("interval_start", "interval_end").dt.convert_time_zone(EASTERN.key))
        for name, further in columns.items()
    }
    return Results(tables, load_case(case, tariff), tariff, info)
