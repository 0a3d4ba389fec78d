"""The array type that the numerical packages share."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]

_MOST_DENSE_ENTRIES = 40_000


def is_small(rows: int, columns: int) -> bool:
    """Whether a dense product costs less than the overhead of a sparse one."""
    return rows * columns <= _MOST_DENSE_ENTRIES


def multiplier(matrix: Any) -> Any:
    """A sparse matrix in its fastest form for `@`."""
    return matrix.toarray() if is_small(*matrix.shape) else matrix.tocsr()
