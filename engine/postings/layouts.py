"""The layouts of NYISO's files, and how each is known by its headings."""

from collections.abc import Sequence
from itertools import chain
from zoneinfo import ZoneInfo

from ..files.values import loose

EASTERN = ZoneInfo("America/New_York")
REFERENCE_BUS = ("NYISO_LBMP_REFERENCE", 24008)

LBMP_FIELDS = ("lbmp", "losses", "congestion")
RESERVE_FIELDS = ("spin", "nonsync_10", "reserve_30", "regulation")
# The reference bus files have no header.
BARE_FIELDS = ("stamp", "name", "ptid", *LBMP_FIELDS)


# OASIS begins a heading with its market. TWI is the time-weighted hourly average.
_OASIS_MARKETS = {"DAM": "da", "RTD": "rt", "RTC": "rtc", "TWI": "rt_hourly"}
GRIDSTATUS_MARKETS = {
    "DAY_AHEAD_HOURLY": "da",
    "REAL_TIME_5_MIN": "rt",
    "REAL_TIME_15_MIN": "rtc",
    "REAL_TIME_HOURLY": "rt_hourly",
}


def _oasis(*endings: str) -> list[str]:
    return [f"{market} {ending}" for market in _OASIS_MARKETS for ending in endings]


def _oasis_lbmp(ending: str) -> list[str]:
    return _oasis(f"Zonal {ending}", f"Gen {ending}")


# The first heading of each field is that of the daily files. The rest are older, or from OASIS.
HEADINGS: dict[str, list[str]] = {
    "stamp": ["Time Stamp", "Eastern Date Hour", *_oasis("End Time Stamp")],
    "time_zone": ["Time Zone", "Eastern Date Hour Time Zone", *_oasis("End Time Stamp Time Zone")],
    "name": ["Name", "Zone Name", "Gen Name"],
    "ptid": ["PTID", "Zone PTID", "Gen PTID"],
    "lbmp": ["LBMP ($/MWHr)", "LBMP ($/MWH)", "LBMP", *_oasis_lbmp("LBMP")],
    "losses": [
        "Marginal Cost Losses ($/MWHr)",
        "Marginal Cost Losses ($/MWH)",
        "Marginal Cost Losses",
        *_oasis_lbmp("Losses"),
    ],
    "congestion": [
        "Marginal Cost Congestion ($/MWHr)",
        "Marginal Cost Congestion ($/MWH",
        "Marginal Cost Congestion",
        *_oasis_lbmp("Congestion"),
    ],
    "spin": ["10 Min Spinning Reserve ($/MWHr)", *_oasis("10 Min Sync")],
    "nonsync_10": ["10 Min Non-Synchronous Reserve ($/MWHr)", *_oasis("10 Min Non Sync")],
    "reserve_30": ["30 Min Operating Reserve ($/MWHr)", *_oasis("30 Min Non Sync")],
    "regulation": ["NYCA Regulation Capacity ($/MWHr)", *_oasis("NYCA Regulation Capacity")],
    "movement": ["NYCA Regulation Movement ($/MW)", *_oasis("NYCA Regulation Movement")],
    "version": [*_oasis_lbmp("Price Version"), *_oasis("AS Price Version")],
}
# The data frames of the gridstatus package, which are known by their first two columns here.
GRIDSTATUS: dict[str, list[str]] = {
    "start": ["Interval Start"],
    "end": ["Interval End"],
    "market": ["Market"],
    "name": ["Location", "Zone"],
    "lbmp": ["LMP"],
    "energy": ["Energy"],
    "losses": ["Loss"],
    "congestion": ["Congestion"],
    "spin": ["10 Min Spin Reserves"],
    "nonsync_10": ["10 Min Non-Spin Reserves"],
    "reserve_30": ["30 Min Reserves"],
    "regulation": ["Regulation Capacity"],
}
# NYISO's other files, by a heading that only they have.
OTHER_FILES = {
    "Load": "actual load",
    "Integrated Load": "hourly load",
    "NYISO": "load forecast",
    "Flow (MWH)": "interface limits and flows",
    "Fuel Category": "fuel mix",
    "Constraint Cost($)": "limiting constraints",
}
KNOWN = [*chain(*HEADINGS.values(), *GRIDSTATUS.values(), OTHER_FILES)]

_FIELDS, _GRIDSTATUS_FIELDS = (
    {loose(text): field for field, headings in layout.items() for text in headings}
    for layout in (HEADINGS, GRIDSTATUS)
)
_OTHERS = {loose(text): kind for text, kind in OTHER_FILES.items()}


def fields_of(header: Sequence[str]) -> dict[str, str]:
    """The heading of each field that the header has."""
    own, theirs = (
        {fields[key]: text for text in header if (key := loose(text)) in fields}
        for fields in (_FIELDS, _GRIDSTATUS_FIELDS)
    )
    return theirs if len(theirs) > len(own) and theirs.keys() & {"start", "end"} else own


def markets_in(fields: dict[str, str]) -> set[str]:
    """The markets that the headings show. The daily LBMP files' show none."""
    prefixes = {loose(heading)[:3].upper() for heading in fields.values()}
    found = {market for prefix, market in _OASIS_MARKETS.items() if prefix in prefixes}
    return found or ({"rt"} if "movement" in fields else set())


def other_kind(header: Sequence[str]) -> str | None:
    return next((_OTHERS[key] for key in map(loose, header) if key in _OTHERS), None)
