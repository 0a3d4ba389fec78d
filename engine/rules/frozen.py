"""Build the frozen classes of `typed` from a tariff's resolved rules."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import is_dataclass
from inspect import get_annotations
from types import UnionType
from typing import Any, TypeVar, Union, get_args, get_origin

T = TypeVar("T")

# A formula as it is written, for `formula` to read: one that gives a number, and a condition.
Number = str | float
Condition = str | bool


class Named(Mapping[str, T]):
    """A block of named entries. Unlike a mapping proxy, it can be hashed and sent to a worker."""

    def __init__(self, entries: Mapping[str, T] | Iterable[tuple[str, T]] = ()) -> None:
        self._entries = dict(entries)

    def __getitem__(self, name: str) -> T:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self._entries.items()))

    def __repr__(self) -> str:
        return repr(self._entries)


NONE: Mapping[str, Any] = Named()


def or_else(value: T | None, default: T) -> T:
    """Unlike `or`, this keeps a rule that is false or zero."""
    return default if value is None else value


def build(kind: type[T], block: Mapping[str, Any]) -> T:
    """A valid block as its class. A key that the class lacks is left out."""
    # A key that is one of Python's keywords has an underscore added, as in `for_`.
    keys = ((name, name.removesuffix("_"), part) for name, part in get_annotations(kind).items())
    return kind(**{name: _value(part, block[key]) for name, key, part in keys if key in block})


def _value(kind: Any, value: Any) -> Any:
    if get_origin(kind) in (Union, UnionType):
        kind = get_args(kind)[0]
    if isinstance(value, list):
        return tuple(value)
    if not isinstance(value, dict):
        # JSON Schema counts 5.0 as an integer.
        return int(value) if kind is int and isinstance(value, float) else value
    if isinstance(kind, type) and is_dataclass(kind):
        return build(kind, value)
    each = get_args(kind)[1]
    return Named((name, _value(each, entry)) for name, entry in value.items() if _in_force(entry))


def _in_force(entry: Any) -> bool:
    """A reserved pass only keeps its place in the tariff's numbering."""
    return not (isinstance(entry, dict) and entry.get("reserved") is True)
