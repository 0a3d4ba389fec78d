"""Whether two problems have the same numbers."""

import hashlib
from collections.abc import Callable, Mapping, Set
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ..network.topology import Topology
from .problem import Problem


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
    if is_dataclass(one) and type(one) is type(other):
        # The plain settings come last, and differ most often.
        names = (member.name for member in reversed(fields(one)))
        return all(is_same(getattr(one, name), getattr(other, name)) for name in names)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(is_same, one, other))
    return isinstance(one, str | int | float | list) and bool(one == other)


def _feed(update: Callable[[bytes], None], part: Any) -> None:
    """Containers are opened, since the `repr` of a long array leaves most of it out."""
    inner: Any
    if isinstance(part, np.ndarray):
        update(repr(part.shape).encode())
        update(repr(part.tolist()).encode() if part.dtype == object else part.tobytes())
        return
    if sparse.issparse(part):
        rows = part.tocsr()
        inner = (rows.data, rows.indices, rows.indptr)
    elif isinstance(part, Topology):
        inner = (sorted(part.out), part.limit_mw, part.reverse_limit_mw)
    elif is_dataclass(part):
        inner = [getattr(part, member.name) for member in fields(part)]
    elif isinstance(part, Mapping):
        inner = list(part.items())
    elif isinstance(part, str | int | float | np.generic | None):
        update(f"{part!r},".encode())
        return
    else:
        inner = sorted(part) if isinstance(part, Set) else part
        if set(map(type, inner)) <= {str}:
            update(repr(inner).encode())
            return
    update(b"%d:" % len(inner))
    for each in inner:
        _feed(update, each)
