"""Help with a name that is not known."""

import difflib
from collections.abc import Iterable

from ..files.values import loose


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that a mistyped one most likely stands for."""
    folded = {loose(choice): choice for choice in known}
    close = difflib.get_close_matches(loose(name)[:100], folded, n=1)
    return folded[close[0]] if close else None


def suggest(name: str, known: Iterable[str], label: str = "Known names") -> str:
    """A remedy for an unknown name: the nearest one, and the choices."""
    choices = list(known)
    guess = nearest(name, choices)
    hint = f"Did you mean '{guess}'? " if guess else ""
    if guess and len(choices) > 25:
        return hint.strip()
    return f"{hint}{label}: {', '.join(choices) or 'none'}."
