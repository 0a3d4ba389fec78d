"""What both kinds of planning share: their section of a revision, and their folder of tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..rules import Tariff


def section_of(tariff: Tariff, name: str) -> Mapping[str, Any]:
    if name not in tariff.rules:
        raise InputError(Fault(f"{tariff.id} has no {name}", "Choose a tariff that has one."))
    section: Mapping[str, Any] = tariff.rules[name]
    return section


def interval_minutes(tariff: Tariff) -> int:
    """How often a day-ahead bid may change."""
    return int(tariff.rules["day_ahead"].get("interval_minutes", 60))


def write_tables(folder: str | Path, kind: str, tables: Mapping[str, pl.DataFrame]) -> None:
    write_folder(folder, {f"{name}.csv": csv_bytes(t) for name, t in tables.items()}, kind)
