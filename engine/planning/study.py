"""What both kinds of planning share: their section of a revision, and their folder of tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

import polars as pl

from ..errors import Fault, InputError
from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..rules import Tariff

Section = TypeVar("Section")


def needed(section: Section | None, tariff: Tariff, name: str) -> Section:
    if section is None:
        raise InputError(Fault(f"{tariff.id} has no {name}", "Choose a tariff that has one."))
    return section


def write_tables(folder: str | Path, kind: str, tables: Mapping[str, pl.DataFrame]) -> None:
    write_folder(folder, {f"{name}.csv": csv_bytes(t) for name, t in tables.items()}, kind)
