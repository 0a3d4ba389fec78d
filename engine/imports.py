"""Import a package's public names at their first use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any


@contextmanager
def paused_gc() -> Iterator[None]:
    """While many objects are made that live on, the collector would walk them and free nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def import_name(package: str, module: str, name: str) -> Any:
    with paused_gc():
        return getattr(import_module(f".{module}", package), name)
