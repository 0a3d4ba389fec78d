"""Stop a user's template that runs too long or grows too large."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ..errors import Fault, InputError

MAX_SECONDS = 30
MAX_GROWTH_BYTES = 2**29


@contextmanager
def budget(suffixes: tuple[str, ...]) -> Iterator[None]:
    """Check the clock and the memory at each step of the templates that have these suffixes.

    A loop can spin without calling anything that the sandbox sees, so only a tracer meets it.
    """
    deadline, ceiling = time.monotonic() + MAX_SECONDS, _peak_bytes() + MAX_GROWTH_BYTES

    def step(frame: FrameType, event: str, argument: Any) -> Any:
        if not frame.f_code.co_filename.endswith(suffixes):
            return None
        if time.monotonic() > deadline:
            excess = f"runs for more than {MAX_SECONDS} seconds"
        elif _peak_bytes() > ceiling:
            excess = f"takes more than {MAX_GROWTH_BYTES // 2**20:,} MB of memory"
        else:
            return step
        remedy = "Look for loops within loops, and for text that a loop adds to itself."
        raise InputError(Fault(f"the template {excess}", remedy, frame.f_code.co_filename))

    earlier = sys.gettrace()
    sys.settrace(step)
    try:
        yield
    finally:
        sys.settrace(earlier)


def _peak_bytes() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024
