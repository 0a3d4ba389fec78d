"""Import a package's public names at their first use."""

import gc
from importlib import import_module
from typing import Any


def import_name(package: str, module: str, name: str) -> Any:
    """The collector is paused: it would walk what imports make many times, and free nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        return getattr(import_module(f".{module}", package), name)
    finally:
        if was_enabled:
            gc.enable()
