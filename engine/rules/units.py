"""Units of measure, as far as a formula's names tell them."""

import re
from collections import Counter

# Powers by base unit. The empty one is a pure number.
Unit = frozenset[tuple[str, int]]
PURE: Unit = frozenset()

_PART = r"[A-Za-z$%][A-Za-z0-9$%_. ]*|1"
_WRITTEN = re.compile(rf"\s*({_PART})\s*([*/]\s*({_PART})\s*)*")
_SPELLINGS = {
    "mw": ("MW",),
    "mwh": ("MW", "h"),
    **dict.fromkeys(("h", "hr", "hour", "hours"), ("h",)),
    **dict.fromkeys(("min", "minute", "minutes"), ("min",)),
    **dict.fromkeys(("1", "ratio"), ()),
}
_BY_ENDING = {
    "mw": "MW",
    "mwh": "MWh",
    "hours": "h",
    "minutes": "min",
    "lbmp": "$/MWh",
    "price": "$/MWh",
    "cost": "$",
}


def read_unit(text: str) -> Unit | None:
    """None where the text is no unit. A reserve price in $/MW is for an hour, like one in $/MWh."""
    if not _WRITTEN.fullmatch(text):
        return None
    if text.replace(" ", "").lower() == "$/mw":
        text = "$/MWh"
    powers = Counter[str]()
    for sign, part in re.findall(r"([*/]?)([^*/]+)", text):
        word = part.strip().lower()
        # `tons` is `ton`, and `s` is a second.
        for base in _SPELLINGS.get(word, (word.removesuffix("s") if word[3:] else word,)):
            powers[base] += -1 if sign == "/" else 1
    return frozenset((base, power) for base, power in powers.items() if power)


def unit_by_name(name: str) -> Unit | None:
    """The engine's names carry their units."""
    ending = _BY_ENDING.get(re.split(r"[._]", name)[-1])
    if name.endswith(("gas_price", "fuel_price")):
        ending = "$/MMBtu"
    return read_unit(ending) if ending else None


def product(first: Unit, second: Unit, power: int = 1) -> Unit:
    powers = Counter(dict(first))
    for base, own in second:
        powers[base] += power * own
    return frozenset((base, total) for base, total in powers.items() if total)


def worded(unit: Unit) -> str:
    powers = dict(sorted(unit))
    if powers.get("MW") and powers.get("MW") == powers.get("h"):
        powers["MWh"] = powers.pop("MW")
        del powers["h"]
    above = "*".join(base for base, power in powers.items() for _ in range(power))
    below = "".join(f"/{base}" for base, power in powers.items() for _ in range(-power))
    return (above or "1") + below if powers else "a pure number"
