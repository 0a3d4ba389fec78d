"""Help with a name that is not known."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from ..files import values


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The name that was meant, where one differs by a slip. `heat_rate` is not `down_rate`."""
    choices = [choice for choice in known if _could_mean(name[:100], choice)]
    return values.nearest(name, choices)


def _could_mean(name: str, choice: str) -> bool:
    typed, meant = (set(re.split(r"[\W_]+", text.lower())) for text in (name, choice))
    # Words that the two share are no evidence about those that they do not.
    own, other = ("".join(sorted(words)) for words in (typed - meant, meant - typed))
    if min(len(own), len(other)) <= 2:
        return True
    pairs = ((own, other, 0.6), (values.loose(name), values.loose(choice), 0.85))
    return any(SequenceMatcher(None, a, b).ratio() >= least for a, b, least in pairs)


def suggest(name: str, known: Iterable[str], label: str = "Known names") -> str:
    """A remedy for an unknown name: the nearest one, and the choices."""
    choices = list(known)
    guess = nearest(name, choices)
    hint = f"Did you mean '{guess}'? " if guess else ""
    if guess and len(choices) > 25:
        return hint.strip()
    return f"{hint}{label}: {', '.join(choices) or 'none'}."


def passes_read(rules: object) -> set[str]:
    """The passes whose prices some formula reads."""
    return set(re.findall(r"(\w+)\.(?:\w*lbmp|\w*price|energy|losses|congestion)\b", repr(rules)))
