"""Help with a name that is not known."""

import re
from collections.abc import Iterable

from ..files.values import nearest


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
