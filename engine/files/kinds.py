"""Tell what a path holds, so that one input given in place of another gets one plain message."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import Fault, InputError
from .yaml_reader import read_documents

CASE_FILES = ("case.yaml", "case.yml", "case.xlsx")

CASE, REVISION, RESULTS = "a case", "a revision", "a result folder"
STUDY, IMPACT, AUDIT = "a study", "the output of `impact`", "the output of `audit`"
EXAMPLE, POSTED = "a worked example", "posted prices"

_MARKERS = {"study.json": STUDY, "impact.json": IMPACT, "run.json": RESULTS, "findings.csv": AUDIT}
_CASE_KEYS = {"start", "buses", "resources", "offers", "load"}
# A file that has been refused for its size must not then be read whole, only to be named.
_MAX_NAMED_BYTES = 2**20
_ORDER = "Check the order of the arguments."
_REMEDIES = {
    CASE: f"Name a case's folder, YAML file or workbook. {_ORDER}",
    REVISION: f"Name a revision's file, a date, or an id that `tariffc list` shows. {_ORDER}",
    RESULTS: f"Name the --out folder of `tariffc run`. {_ORDER}",
    POSTED: f"Name posted price files, or folders or zips of them. {_ORDER}",
    EXAMPLE: "An example is YAML with name, cite, why, case and expect. "
    "`tariffc validate` checks cases and revisions.",
}
_CLEAR_IT = "Clear it first with `tariffc run CASE --out DIR`, and name that folder."
_BETTER_REMEDIES = {
    (REVISION, CASE): "`run` takes a revision as --tariff, and `impact` two before its cases.",
    (CASE, RESULTS): _CLEAR_IT,
    (CASE, POSTED): f"{_CLEAR_IT} Or name posted price files.",
}


def kind_of(path: Path) -> str | None:
    """What a file or folder plainly is, however faulty it may be."""
    if os.path.isdir(path):
        names = {name.lower() for name in os.listdir(path)} if os.access(path, os.R_OK) else set()
        if names.intersection(CASE_FILES):
            return CASE
        return next((kind for marker, kind in _MARKERS.items() if marker in names), None)
    if path.name.lower() in CASE_FILES or path.suffix.lower() in (".xlsx", ".xlsm"):
        return CASE
    try:
        documents = read_documents(path) if path.suffix.lower() in (".yaml", ".yml") else []
    except InputError:
        return None
    keys = {key.lower() for doc in documents if isinstance(doc.value, dict) for key in doc.value}
    if keys & {"expect", "why"}:
        return EXAMPLE
    if keys & {"extends", "day_ahead"}:
        return REVISION
    return CASE if keys & _CASE_KEYS else None


def refuse_other(path: Path, wanted: str) -> None:
    """Raise if `path`, which has failed as what was `wanted`, is something else."""
    small = os.path.isdir(path) or (
        os.path.isfile(path) and os.path.getsize(path) <= _MAX_NAMED_BYTES
    )
    found = kind_of(path) if small else None
    if found not in (None, wanted):
        remedy = _BETTER_REMEDIES.get((found, wanted), _REMEDIES[wanted])
        raise InputError(Fault(f"this is {found}, not {wanted}", remedy, str(path))) from None


@contextmanager
def expecting(path: Path, wanted: str) -> Iterator[None]:
    """Where reading fails because `path` is something else, say only that."""
    try:
        yield
    except InputError:
        refuse_other(path, wanted)
        raise
