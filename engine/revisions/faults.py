"""Report the faults of several inputs at once."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ..errors import Fault, InputError

T = TypeVar("T")
R = TypeVar("R")


def gather(load: Callable[[T], R], inputs: Iterable[T]) -> list[R]:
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
