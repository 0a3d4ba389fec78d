"""Build the frozen classes of `typed` from a tariff's resolved rules."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import FrozenInstanceError, dataclass, is_dataclass
from inspect import get_annotations
from types import UnionType
from typing import Any, TypeVar, Union, dataclass_transform, get_args, get_origin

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


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Block:
    """Each subclass is a frozen, keyword-only dataclass.

    They share these methods, since `dataclass` takes 0.1 s to compile a set for each of them.
    """

    def __init_subclass__(cls) -> None:
        dataclass(cls, init=False, repr=False, eq=False, kw_only=True)

    def __init__(self, **given: Any) -> None:
        kind = type(self)
        for name in get_annotations(kind):
            if name not in given and name not in vars(kind):
                raise TypeError(f"{kind.__name__} needs {name}")
            vars(self)[name] = given.pop(name) if name in given else vars(kind)[name]
        if given:
            raise TypeError(f"{kind.__name__} has no {', '.join(given)}")

    def __setattr__(self, name: str, value: Any) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        parts = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({parts})"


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
