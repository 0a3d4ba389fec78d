"""Write one file whole or not at all."""

import os
from contextlib import suppress
from pathlib import Path

from ..errors import Fault, InputError
from .text import read_bytes

_PAGE_MARK = "<!-- Written by tariffc, which may replace it. -->\n"


def write_file(path: Path, text: str) -> None:
    partial = path.parent / f".{path.name}.{os.getpid()}.partial"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_text(text, encoding="utf-8", errors="replace", newline="\n")
        os.replace(partial, path)
    except OSError as error:
        cause = f"the file cannot be written: {error.strerror}"
        remedy = "Close it if it is open, and check the folder's permissions and free space."
        raise InputError(Fault(cause, remedy, str(path))) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_page(path: Path, html: str) -> None:
    """Write an HTML page, over nothing but an earlier page of ours."""
    if os.path.lexists(path) and not read_bytes(path).endswith(_PAGE_MARK.encode()):
        cause = "this file exists, and tariffc did not write it"
        raise InputError(Fault(cause, "Choose another name, or remove it.", str(path)))
    write_file(path, html + _PAGE_MARK)
