"""Read one cell as a number, a yes or no, or a keyword, however a spreadsheet formatted it."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable


class CellError(ValueError):
    """A cell that cannot be read. Whoever catches it knows the file, line and column."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy


def _digits(group: str, mark: str) -> str:
    whole = f"[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+|[0-9]+"
    return f"(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"


# The digits of a number, by its decimal mark. Python and polars both read these patterns.
DIGITS = {".": _digits(",", "."), ",": _digits(".", ",")}
_DIGITS = {mark: re.compile(pattern) for mark, pattern in DIGITS.items()}
# Most cells are like this. Exactly three decimals could be a group of thousands.
_PLAIN = re.compile(r"-?(?:0\.[0-9]+|[0-9]{1,20}(?:\.(?:[0-9]{1,2}|[0-9]{4,}))?)")
_SIGNED = re.compile(r"(?:\$ ?)?(\()?(?:\$ ?)?([-+])?(?:\$ ?)?([0-9.,].*?)(?: ?\$)?(-)?(\))?")
_TYPOGRAPHY = str.maketrans("\u2212\u2013\u00a0\u202f\u2009\u2019", "--   '")
_TRUTHS = dict.fromkeys(("true", "t", "yes", "y", "on", "1", "1.0", "1,0"), True)
_TRUTHS |= dict.fromkeys(("false", "f", "no", "n", "off", "0", "0.0", "0,0"), False)
_NOT_A_WORD = re.compile(r"[\W_]+")
_LONGEST_NUMBER = 100


def parse_number(text: str, decimal_mark: str | None = ".") -> float:
    """The finite number in `1250`, `$1,250.00`, `(12.50)` or `1.250,00`.

    `decimal_mark` settles only what could be read both ways, as `1,175` can. None refuses that.
    """
    if _PLAIN.fullmatch(text):
        return float(text)
    text = text.translate(_TYPOGRAPHY).strip()
    if text.replace(" ", "") == "$-":  # zero, in a spreadsheet's accounting format
        return 0.0
    parts = _SIGNED.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    if parts is None:
        raise _not_a_number(text)
    opened, sign, digits, trailing_minus, closed = parts.groups()
    signs = [part for part in (opened, sign, trailing_minus) if part]
    readings = {
        mark: float(re.sub(f"[^-+0-9eE{mark}]", "", digits).replace(mark, "."))
        for mark, pattern in _DIGITS.items()
        if pattern.fullmatch(digits)
    }
    if not readings or len(signs) > 1 or bool(opened) != bool(closed):
        raise _not_a_number(text)
    if len(set(readings.values())) == 1:
        number = next(iter(readings.values()))
    elif decimal_mark:
        number = readings[decimal_mark]
    else:
        low, high = sorted(readings.values())
        raise CellError(
            f"{quoted(text)} may mean {low:g} or {high:g}: the file does not show whether its "
            "decimal mark is a point or a comma",
            "Leave out thousands separators, or add a fourth decimal place.",
        )
    if not math.isfinite(number):
        raise CellError(f"{quoted(text)} is too large a number", "Write a smaller one.")
    return -number if signs and sign != "+" else number


def _not_a_number(text: str) -> CellError:
    if text.lower().lstrip("+-.") in ("nan", "inf", "infinity", "\u221e"):
        remedy = "Write a number, or leave the cell empty where there is no value or no limit."
        return CellError(f"{quoted(text)} is not a finite number", remedy)
    if text.startswith(("#", "=")):
        remedy = "Mend the formula or widen the column in the spreadsheet, and save it again."
        return CellError(f"{quoted(text)} is a spreadsheet's formula or error", remedy)
    return CellError(f"{quoted(text)} is not a number", "Write digits with no unit, such as 12.5.")


def parse_boolean(text: str) -> bool:
    """True for TRUE, Yes or 1; False for FALSE, No or 0."""
    truth = _TRUTHS.get(text.strip().lower())
    if truth is None:
        raise CellError(f"{quoted(text)} is neither true nor false", "Write true or false.")
    return truth


def keyword(text: str) -> str:
    """A heading or keyword without its letter case, spaces and punctuation: `uol_mw`."""
    return _NOT_A_WORD.sub("_", unicodedata.normalize("NFKC", text).casefold()).strip("_")


def loose(text: str) -> str:
    """What is compared to match a heading or keyword, so that `FromBus` is `from_bus`."""
    return keyword(text).replace("_", "")


def parse_keyword(text: str, choices: Iterable[str]) -> str:
    """The one of `choices` that the text spells."""
    known = {loose(choice): choice for choice in choices}
    if loose(text) not in known:
        raise CellError(f"{quoted(text)} is not allowed here", suggest(text, known.values()))
    return known[loose(text)]


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that a mistyped one most likely stands for."""
    by_spelling = {loose(choice): choice for choice in known}
    close = difflib.get_close_matches(loose(name)[:100], by_spelling, 1)
    return by_spelling[close[0]] if close else None


def suggest(name: str, known: Iterable[str], most: int = 12) -> str:
    """A remedy for an unknown name: the nearest known one, or else the choices."""
    choices = list(known)
    if guess := nearest(name, choices):
        return f"Did you mean {quoted(guess)}?"
    rest = f" and {len(choices) - most:,} more" if len(choices) > most else ""
    return f"Use one of: {', '.join(choices[:most])}{rest}." if choices else ""


def quoted(text: str) -> str:
    """A user's text for a message: short, and with no control characters."""
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"'{shown}...'" if len(text) > 60 else f"'{shown}'"
