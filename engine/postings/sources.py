"""The files behind what a user names: files, folders and zip archives."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any, Protocol

from ..errors import Fault, InputError
from ..files.table_reader import frame_bytes, is_frame
from ..files.text import check_size, read_bytes

MAX_MEMBERS = 5000
MAX_EXPANDED_BYTES = 2**30
MAX_EXPANSION = 200
MAX_DEPTH = 2

# Below this size, even the highest ratio of expansion does no harm.
_SMALL_BYTES = 2**20
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".zip")
_UNPACK = "Unpack it, and name the files that you need."


class Frame(Protocol):
    """A data frame of polars or pandas."""

    @property
    def columns(self) -> Any: ...


Posted = str | Path | Frame


@dataclass(frozen=True)
class Source:
    """`data` is None for a file that was found, and whose name shows that it is no table."""

    name: str
    data: bytes | None
    named: bool = False
    archive: str | None = None


def listed(posted: Posted | Iterable[Posted]) -> list[Posted]:
    """One input or many, as a list of paths and data frames."""
    given: Any = [posted] if isinstance(posted, str | Path) or is_frame(posted) else posted
    return [each if is_frame(each) else Path(each) for each in given]


def sources(given: Iterable[Posted], faults: list[Fault]) -> Iterator[Source]:
    """Each file once. What cannot be opened is added to `faults`."""
    seen = set()
    for number, path in enumerate(given, 1):
        if not isinstance(path, Path):
            yield Source(f"frame {number}", frame_bytes(path), named=True)
            continue
        for file in _walk(path) if path.is_dir() else [path]:
            named = file == path
            try:
                data = read_bytes(file) if named or _may_be_table(file) else None
                if file.resolve() not in seen:
                    seen.add(file.resolve())
                    yield from _unpack(Source(str(file), data, named), [], 1)
            except InputError as error:
                faults += error.faults


def _walk(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if not _hidden(path.relative_to(folder)))
    return sorted(path for path in found if not path.is_dir())


def _hidden(path: PurePath) -> bool:
    """What a Mac or an open spreadsheet leaves beside a file."""
    return any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in path.parts)


def _may_be_table(path: PurePath) -> bool:
    return path.suffix.lower() in _TABLE_SUFFIXES


def _unpack(source: Source, counted: list[zipfile.ZipInfo], depth: int) -> Iterator[Source]:
    """`counted` gathers the members of an archive and of those inside it, which share limits."""
    if source.data is None or not source.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield source
        return
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if "[Content_Types].xml" in archive.namelist():  # a workbook
                yield source
                return
            members = [member for member in archive.infolist() if not member.is_dir()]
            counted += members
            _check_limits(source.name, members, counted, depth)
            for member in sorted(members, key=lambda member: member.filename):
                path, data = PurePath(member.filename), None
                if _hidden(path):
                    continue
                if _may_be_table(path):
                    with archive.open(member) as stream:
                        # Asking for the declared size bounds the memory, whatever the data holds.
                        data = stream.read(member.file_size + 1)
                inner = Source(f"{source.name}/{member.filename}", data, archive=source.name)
                yield from _unpack(inner, counted, depth + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
        cause = "the zip archive is damaged or cut short"
        raise InputError(Fault(cause, "Download it again.", source.name)) from None


def _check_limits(
    name: str, members: list[zipfile.ZipInfo], counted: list[zipfile.ZipInfo], depth: int
) -> None:
    def refuse(cause: str) -> None:
        raise InputError(Fault(cause, _UNPACK, name))

    if depth > MAX_DEPTH:
        refuse(f"archives are nested more than {MAX_DEPTH} deep")
    if len(counted) > MAX_MEMBERS:
        refuse(f"the archive holds more than {MAX_MEMBERS:,} files")
    if sum(member.file_size for member in counted) > MAX_EXPANDED_BYTES:
        refuse(f"the archive expands to more than {MAX_EXPANDED_BYTES // 2**20:,} MB")
    size, packed = sum(m.file_size for m in members), sum(m.compress_size for m in members)
    if size > max(MAX_EXPANSION * packed, _SMALL_BYTES):
        refuse(f"the archive expands more than {MAX_EXPANSION} times")
    for member in members:
        check_size(member.file_size, f"{name}/{member.filename}")
        if member.flag_bits & 1:
            refuse("the archive has a password")
        # Python cannot bound the expansion of the other methods.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            refuse("the archive is compressed by a method other than deflate")
