"""Turn the bytes of a text file into text, however Excel, Notepad or mail saved it."""

import codecs
import re
import stat
from contextlib import suppress
from pathlib import Path

from ..errors import Fault, InputError

MAX_FILE_BYTES = 256 * 2**20

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAVE_AS_TEXT = "Save it as UTF-8 text."
_SAVE_AS_UTF_8 = 'Save it as UTF-8 text, which Excel calls "CSV UTF-8".'
# What Cyrillic, Greek or East Asian text becomes in Windows-1252, and Western text does not: a run
# of four accented letters and signs, a word of three accented letters, or two kana.
_ACCENTED = r"[^\W\x00-\x7f]"
_GARBLED = re.compile(
    rf"(?=[^\x00-\x7f]{{0,3}}{_ACCENTED})[^\x00-\x7f\xa0]{{4}}|\b{_ACCENTED}{{3}}\b"
    r"|[\u0192\u201a].[\u0192\u201a]"
)


def read_text(path: str | Path, max_bytes: int = MAX_FILE_BYTES) -> str:
    """The text of a file, with every line ending in a line feed."""
    return decode(read_bytes(path, max_bytes), str(path))


def read_bytes(path: str | Path, max_bytes: int = MAX_FILE_BYTES) -> bytes:
    """The bytes of an ordinary file of no more than `max_bytes`."""
    file = str(path)
    try:
        status = Path(path).stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or pipe"
            raise InputError(Fault(f"this is {kind}, not a file", "Name a file.", file))
        check_size(status.st_size, file, max_bytes)
        return Path(path).read_bytes()
    except (FileNotFoundError, ValueError):
        raise InputError(Fault("there is no such file", "Check its name.", file)) from None
    except OSError as error:
        cause = f"the file cannot be read: {error.strerror}"
        raise InputError(Fault(cause, "Check its name and permissions.", file)) from None


def check_size(size: int, file: str, max_bytes: int = MAX_FILE_BYTES) -> None:
    if size > max_bytes:
        cause = f"the file holds {size / 2**20:,.1f} MB; the limit is {max_bytes / 2**20:,.0f} MB"
        raise InputError(Fault(cause, "Split it into smaller files.", file))


def decode(data: bytes, file: str) -> str:
    """Read UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252."""
    check_size(len(data), file)
    encoding = _declared_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        text = _decode_windows(data, file, encoding, error)
    if "\0" in text:
        raise InputError(Fault("this is not a text file", _SAVE_AS_TEXT, file))
    if "\r" in text:
        # Two carriage returns are what a text-mode transfer makes of a file that had CRLF already.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # DOS tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a")


def _declared_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in Latin text as a zero in every other byte.
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None


def _decode_windows(data: bytes, file: str, encoding: str | None, error: UnicodeDecodeError) -> str:
    line = data.count(b"\n", 0, error.start) + 1
    if b"\0" in data and encoding is None:
        raise InputError(Fault("this is not a text file", _SAVE_AS_TEXT, file))
    # Accented letters that are sound UTF-8 would be garbled by reading the file as Windows-1252.
    if encoding is None and data.decode("utf-8", "ignore").isascii():
        with suppress(UnicodeDecodeError):
            text = data.decode("cp1252")
            garbled = _GARBLED.search(text)
            if garbled is None:
                return text
            cause = f"the text is neither UTF-8 nor Windows-1252, in which it reads {garbled[0]!r}"
            line = text.count("\n", 0, garbled.start()) + 1
            raise InputError(Fault(cause, _SAVE_AS_UTF_8, file, line))
    cause = "the text is damaged here, mixes two encodings, or is in one that tariffc does not read"
    raise InputError(Fault(cause, _SAVE_AS_UTF_8, file, line))
