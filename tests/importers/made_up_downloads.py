"""A made-up market in the layouts of NYISO's downloads, whose every price and flow is known.

Each zone's load is 100 MW, and 10 more in odd hours. `HYDRO` in the West offers 40 MW for each
dollar from $10, and sets every price. Three units run on schedules of their own, each with its own
rhythm, so that the flows show where they are.
"""

import zipfile
from datetime import UTC, date, timedelta
from zoneinfo import ZoneInfo

from tariffc.importers.days import MarketDay

from .conftest import ZONES

DAYS = [date(2019, 11, 2), date(2019, 11, 3), date(2019, 11, 4)]
HYDRO, CITY, CAPITAL, NORTH, WIND, TURBINE, STEAM, FLYWHEEL = map(str, range(101, 109))
ZONE_OF = {HYDRO: "A", CITY: "J", CAPITAL: "F", NORTH: "D", WIND: "D"}
# Each interface, and the zones from which its flow comes.
BEHIND = {
    "DYSINGER EAST": "A",
    "WEST CENTRAL": "AB",
    "MOSES SOUTH": "D",
    "TOTAL EAST": "ABCDE",
    "UPNY CONED": "ABCDEFG",
    "SPR/DUN-SOUTH": "ABCDEFGHIK",
}
IMPORT_MW, WIND_MW = 100, 30


def numbered(name, count):
    return [f"{name}{n}" for n in range(1, count + 1)]


BID_COLUMNS = [
    *("Masked Gen ID", "Date Time", "Duration", "Market", "Expiration", "Upper Oper Limit"),
    *("Emer Oper Limit", "Spare", "Spare", "Zero Start-Up Cost", "On Dispatch", "Bid SCHD Type Id"),
    *("Fixed Min Gen MW", "Fixed Min Gen Cost", "Bid Curve Format"),
    *numbered("Dispatch MW", 12),
    *numbered("Dispatch $/MW", 12),
    *numbered("Self Commit MW", 4),
    *("10 Min Non-Synch Cost", "10 Min Spin Cost", "30 Min Non-Synch Cost", "30 Min Spin Cost"),
    *("Regulation MW", "Regulation Cost", "Masked Bidder ID"),
]


def load_mw(time):
    return 100 + 10 * (time.hour % 2)


def schedules_mw(time):
    hour = int(time.timestamp()) // 3600
    return {
        CITY: 150 + 100 * (hour % 3 == 0),
        CAPITAL: 150 + 100 * (hour % 5 == 0),
        NORTH: 150 + 100 * (hour % 7 == 0),
    }


def outputs_mw(time):
    others = schedules_mw(time) | {WIND: WIND_MW}
    return others | {HYDRO: 11 * load_mw(time) - IMPORT_MW - sum(others.values())}


def price(time):
    """That of the step on which the hydro plant stands."""
    return 10 + 2 * (outputs_mw(time)[HYDRO] // 80)


def flows_mw(time):
    surplus = dict.fromkeys("ABCDEFGHIJK", -load_mw(time))
    surplus["A"] += IMPORT_MW
    for unit, mw in outputs_mw(time).items():
        surplus[ZONE_OF[unit]] += mw
    flows = {name: sum(map(surplus.get, zones)) for name, zones in BEHIND.items()}
    central_east = 0.6 * (0.1 * flows["MOSES SOUTH"] + 0.9 * flows["TOTAL EAST"])
    central_east += 0.6 * 0.3 * sum(map(surplus.get, "GHIJK"))
    return flows | {"CENTRAL EAST - VC": round(central_east, 1), "SCH - OH - NY": IMPORT_MW}


def limit_mw(name, time):
    return {"TOTAL EAST": 3000 + time.hour, "WEST CENTRAL": 9999}.get(name, 2000)


def bid(unit, time, market, mode, uol, steps=(), least=0, cost=0, schedule=(), **others):
    cells = {
        "Masked Gen ID": unit,
        "Date Time": f"{time.astimezone(UTC):%d%b%Y:%H:%M:%S}".upper(),
        **{"Duration": 1, "Market": market, "Bid Curve Format": "CURVE", "Masked Bidder ID": unit},
        **{"Upper Oper Limit": uol, "Emer Oper Limit": uol, "Zero Start-Up Cost": "N"},
        **{"Bid SCHD Type Id": f"{mode}.0", "Fixed Min Gen MW": least, "Fixed Min Gen Cost": cost},
        **dict(zip(numbered("Dispatch MW", 12), (mw for mw, _ in steps), strict=False)),
        **dict(zip(numbered("Dispatch $/MW", 12), (each for _, each in steps), strict=False)),
        **dict(zip(numbered("Self Commit MW", 4), schedule, strict=False)),
        **others,
    }
    return [f" {cells.get(column, '')}" for column in BID_COLUMNS]


def bids(time):
    steps = [(80 * n + 80, 10 + 2 * n if n else 0) for n in range(11)]
    spin = {"10 Min Spin Cost": 2, "30 Min Spin Cost": 1, "Regulation MW": 50, "Regulation Cost": 6}
    for market in ("DAM", "HAM"):
        yield bid(HYDRO, time, market, 3, 880, steps, **spin)
        for unit, mw in schedules_mw(time).items():
            yield bid(unit, time, market, 5, 250, [(250, 0)], least=50, schedule=[mw] * 4)
        yield bid(FLYWHEEL, time, market, 3, 20, **{"Regulation MW": 20, "Regulation Cost": 1})
    yield bid(WIND, time, "HAM", 3, 90, [(90, -10)])
    if time.hour != 5:
        yield bid(TURBINE, time, "DAM", 3, 40, [(40, 90)], **{"10 Min Non-Synch Cost": 3})
    if time.hour == 6:
        yield bid(TURBINE, time, "HAM", 3, 38, [(38, 95)])
    yield bid(STEAM, time, "DAM", 3, 300, [(100, 60), (300, 70)], least=100, cost=6000)
    if time.hour == 20:
        yield bid(STEAM, time, "HAM", 5, 300, [(300, 0)], schedule=[0, 0, 2, 4])


def text(header, rows):
    return "\n".join(",".join(map(str, row)) for row in [header, *rows]) + "\n"


def daily_files(day):
    hours, fives = day.times(), day.times(5)
    stamp, place = "{:%m/%d/%Y %H:%M}".format, ["Time Stamp", "Time Zone", "Name"]
    yield (
        "pal",
        text(
            [*place, "Load"], [(stamp(t), t.tzname(), z, load_mw(t)) for t in fives for z in ZONES]
        ),
    )
    yield "isolf", text(["Time Stamp", *ZONES], [(stamp(t), *[load_mw(t)] * 11) for t in hours])
    kinds = [
        "Energy Bid Load",
        "Bilateral Load",
        "Price Cap Load",
        "Virtual Load",
        "Virtual Supply",
    ]
    volumes = [
        (stamp(t), t.tzname(), z, load_mw(t) - 30, 20, 10, 5, -5 - WIND_MW * (z == "NORTH"))
        for t in hours
        for z in ZONES
    ]
    yield "zonalBidLoad", text([*place, *kinds], volumes)
    mix = [(stamp(t + timedelta(minutes=4)), t.tzname(), "Wind", WIND_MW) for t in fives]
    yield "rtfuelmix", text(["Time Stamp", "Time Zone", "Fuel Category", "Gen MW"], mix)
    columns = ["Timestamp", "Interface Name", "Flow (MWH)"]
    columns += ["Positive Limit (MWH)", "Negative Limit (MWH)"]
    flows = [
        (stamp(t), name, mw, limit_mw(name, t), -500 if name.startswith("SCH") else -9999)
        for t in fives
        for name, mw in flows_mw(t).items()
    ]
    yield "ExternalLimitsFlows", text(columns, flows)
    if day.date != DAYS[-1]:
        parts = ["LBMP", "Marginal Cost Losses", "Marginal Cost Congestion"]
        columns = ["Time Stamp", "Name", "PTID", *(f"{part} ($/MWHr)" for part in parts)]
        points = list(enumerate(ZONES, 61752))
        prices = [(stamp(t), z, ptid, price(t), 0, 0) for t in hours for ptid, z in points]
        yield "damlbmp_zone", text(columns, prices)


def write_downloads(folder, days=DAYS):
    """The bids come as an archive, and the rest loose. The last of `DAYS` has no prices."""
    folder.mkdir(parents=True, exist_ok=True)
    days = [MarketDay(day, ZoneInfo("America/New_York")) for day in days]
    for day in days:
        for report, contents in daily_files(day):
            (folder / f"{day.date:%Y%m%d}{report}.csv").write_text(contents, "utf-8")
    month = f"{days[0].date:%Y%m}01"
    rows = [row for day in days for time in day.times() for row in bids(time)]
    with zipfile.ZipFile(folder / f"{month}biddata_genbids_csv.zip", "w") as archive:
        archive.writestr(f"{month}biddata_genbids.csv", text(BID_COLUMNS, rows))
    columns = ["Masked Gen ID", "Min Run Time", "Min Down Time", "Start Up Notification"]
    columns += numbered("Start Up bid Time ", 6) + numbered("Start Up bid Cost ", 6)
    blank = [" "] * 4
    listed = [(STEAM, 8, 4, 12, 4, 24, *blank, bid, 2 * bid, *blank) for bid in (9000, 1000, 2000)]
    listed += [(unit, 1, 1, 0, 0, " ", *blank, 0, " ", *blank) for unit in ZONE_OF]
    (folder / "20200101biddata_ucdata.csv").write_text(text(columns, listed), "utf-8")
    return folder
