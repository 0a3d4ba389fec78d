"""What every report closes with: assumed values, readings, hashes and versions."""

import platform
from importlib import metadata
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..rules import Tariff


def of(*tariffs: "Tariff") -> dict[str, Any]:
    """The context's `assumptions`, `readings`, `hashes` and `versions`."""
    return {
        "assumptions": [],
        "readings": [],
        "hashes": {f"Tariff {tariff.id}": tariff.hash for tariff in tariffs},
        "versions": {"tariffc": metadata.version("tariffc"), "Python": platform.python_version()},
    }
