"""Names of files and folders that Windows, macOS and Linux all take, and all tell apart."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from ..errors import Fault
from .manifest import stays_inside
from .values import quoted

_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(?=\.|$)", re.I)
_ILLEGAL = re.compile(r'[<>"|?*\x00-\x1f]|[. ]$')
_LONGEST_CHARACTERS = 80
_LONGEST_BYTES = 200


def is_device(name: str) -> bool:
    """Whether Windows takes the name for a device, as it does CON and aux.csv."""
    return bool(_DEVICE.match(name))


def legal_names(texts: Iterable[str], blank: str) -> list[str]:
    """A name for each text, numbered where it would repeat. `blank` stands in for none."""
    taken, found = set(), []
    for text in texts:
        name = re.sub(r"[^\w.-]+", "-", text)[:_LONGEST_CHARACTERS]
        name = name.encode()[:_LONGEST_BYTES].decode(errors="ignore").strip(".-") or blank
        chosen = name = _DEVICE.sub(r"\g<0>_", name, count=1) if is_device(name) else name
        number = 1
        while _folded(chosen) in taken:
            number += 1
            chosen = f"{name}-{number}"
        taken.add(_folded(chosen))
        found.append(chosen)
    return found


def name_faults(names: Iterable[str]) -> Iterator[Fault]:
    """What would keep files with these relative names from being copied to another system."""
    spellings: dict[str, str] = {}
    for name in names:
        parts = name.split("/")
        if not stays_inside(name):
            yield Fault(f"{name!r} is not a name inside the folder", "Rename it.")
        elif any(is_device(part) or _ILLEGAL.search(part) for part in parts):
            yield Fault(f"{quoted(name)} is not a name that Windows allows", "Rename it.")
        for path in ("/".join(parts[:end]) for end in range(1, len(parts) + 1)):
            if (first := spellings.setdefault(_folded(path), path)) != path:
                cause = f"{quoted(first)} and {quoted(path)} are one name on Windows and macOS"
                yield Fault(cause, "Rename one of them.")
                break


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).upper().casefold()
