"""The errors that a user sees: each says where, why and what to do."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

_T = TypeVar("_T")
_R = TypeVar("_R")


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input."""

    cause: str
    remedy: str = ""
    file: str | None = None
    line: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        if self.column:
            place = f"{place}, column {self.column}" if place else f"column {self.column}"
        text = f"{place}: {self.cause}" if place else self.cause
        return f"{text}\n  {self.remedy}" if self.remedy else text


class TariffcError(Exception):
    """The base of every error that tariffc raises on purpose."""

    exit_status = 2


class InputError(TariffcError):
    """Bad input, with every fault that was found."""

    def __init__(self, faults: Fault | Iterable[Fault]) -> None:
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        # The faults are the only argument, so that the error survives a trip between processes.
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(str(fault) for fault in self.faults)


class RuleError(TariffcError):
    """A rule that fails on this case. Whoever holds the tariff adds its file and line."""

    def __init__(self, path: tuple[str, ...], cause: str, remedy: str) -> None:
        super().__init__(path, cause, remedy)
        self.path, self.cause, self.remedy = path, cause, remedy

    def __str__(self) -> str:
        return str(Fault(f"{'.'.join(self.path)}: {self.cause}", self.remedy))


class NoSolutionError(TariffcError):
    """The input is well formed, but the market cannot clear."""

    exit_status = 3


def gather(load: Callable[[_T], _R], inputs: Iterable[_T]) -> list[_R]:
    """Load each input, and report the faults of all at once."""
    loaded = []
    faults: list[Fault] = []
    for each in inputs:
        try:
            loaded.append(load(each))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(dict.fromkeys(faults))
    return loaded
