"""Whether two problems have the same numbers."""

import hashlib
from collections.abc import Callable, Mapping, Set
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy import sparse

from ..network.topology import Topology
from .problem import Problem

_PLAIN = (str, int, float, np.generic, type(None))


def digest(problem: Problem) -> bytes:
    hashed = hashlib.sha256()
    _feed(hashed.update, problem)
    return hashed.digest()


def is_same(one: Any, other: Any) -> bool:
    """Quicker than two digests, for parts that are at hand. It may miss a likeness."""
    if one is other:
        return True
    if isinstance(one, np.ndarray):
        return isinstance(other, np.ndarray) and (one.shape, one.tobytes()) == (
            other.shape,
            other.tobytes(),
        )
    if type(one) is type(other) and (names := _fields(one.__class__)):
        # The plain settings come last, and differ most often.
        return all(is_same(getattr(one, name), getattr(other, name)) for name in names[::-1])
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(is_same, one, other))
    return isinstance(one, str | int | float | list) and bool(one == other)


@cache
def _fields(kind: type) -> list[str]:
    return [member.name for member in fields(kind)] if is_dataclass(kind) else []


def _feed(update: Callable[[bytes], None], part: Any) -> None:
    """Containers are opened, since the `repr` of a long array leaves most of it out."""
    inner: Any
    if isinstance(part, np.ndarray):
        update(repr(part.shape).encode())
        update(repr(part.tolist()).encode() if part.dtype.hasobject else part.tobytes())
        return
    if isinstance(part, _PLAIN):
        update(f"{part!r},".encode())
        return
    if names := _fields(part.__class__):
        inner = [getattr(part, name) for name in names]
    elif isinstance(part, Topology):
        inner = (sorted(part.out), part.limit_mw, part.reverse_limit_mw)
    elif sparse.issparse(part):
        rows = part.tocsr()
        inner = (rows.data, rows.indices, rows.indptr)
    elif isinstance(part, Mapping):
        inner = list(part.items())
    else:
        inner = sorted(part) if isinstance(part, Set) else part
        if set(map(type, inner)) <= {str}:
            update(repr(inner).encode())
            return
    update(b"%d:" % len(inner))
    for each in inner:
        _feed(update, each)
