"""The array type that the numerical packages share."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
