"""The layouts of NYISO's files, and how each is known by its headings."""

from collections.abc import Sequence
from zoneinfo import ZoneInfo

from ..files.values import loose

EASTERN = ZoneInfo("America/New_York")
REFERENCE_BUS = ("NYISO_LBMP_REFERENCE", 24008)

LBMP_FIELDS = ("lbmp", "losses", "congestion")
RESERVE_FIELDS = ("spin", "nonsync_10", "reserve_30", "regulation")
# The reference bus files have no header.
BARE_FIELDS = ("stamp", "name", "ptid", *LBMP_FIELDS)


def _oasis(*endings: str) -> list[str]:
    return [f"{market} {ending}" for market in ("DAM", "RTD") for ending in endings]


def _oasis_lbmp(ending: str) -> list[str]:
    return _oasis(f"Zonal {ending}", f"Gen {ending}")


# The first heading of each field is that of the daily files. The rest are older, or from OASIS.
HEADINGS: dict[str, list[str]] = {
    "stamp": ["Time Stamp", "Eastern Date Hour", "RTD End Time Stamp"],
    "time_zone": ["Time Zone", "Eastern Date Hour Time Zone", "RTD End Time Stamp Time Zone"],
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
# NYISO's other files, by a heading that only they have.
OTHER_FILES = {
    "Load": "actual load",
    "Integrated Load": "hourly load",
    "NYISO": "load forecast",
    "Flow (MWH)": "interface limits and flows",
    "Fuel Category": "fuel mix",
    "Constraint Cost($)": "limiting constraints",
}
KNOWN = [heading for headings in HEADINGS.values() for heading in headings] + list(OTHER_FILES)

_FIELDS = {loose(text): field for field, headings in HEADINGS.items() for text in headings}
_OTHERS = {loose(text): kind for text, kind in OTHER_FILES.items()}


def fields_of(header: Sequence[str]) -> dict[str, str]:
    """The heading of each field that the header has."""
    return {_FIELDS[key]: text for text in header if (key := loose(text)) in _FIELDS}


def other_kind(header: Sequence[str]) -> str | None:
    return next((_OTHERS[key] for key in map(loose, header) if key in _OTHERS), None)


def declared_market(fields: dict[str, str]) -> str | None:
    """The market, where the headings show it. The daily LBMP files' do not."""
    prefixes = {loose(heading)[:3] for heading in fields.values()}
    if "rtd" in prefixes or "movement" in fields:
        return "rt"
    return "da" if "dam" in prefixes else None
