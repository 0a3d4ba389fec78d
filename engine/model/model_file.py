"""Write a Pyomo model as MPS or LP, with names that a person can read."""

import os
import re
import tempfile
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from ..files.single import write_file

_MARK = "Written by tariffc, which may replace it."
_FIRST_LINES = {".mps": f"* {_MARK}\n", ".lp": f"\\ {_MARK}\n"}
_LONGEST_NAME = 200


def check_model_file(path: Path) -> None:
    if path.suffix.lower() not in _FIRST_LINES:
        raise InputError(Fault("a model's file ends in .mps or .lp", "Rename it.", str(path)))
    if os.path.lexists(path):
        with path.open("rb") as stream:
            if _MARK.encode() not in stream.readline(100):
                cause = "this file exists, and tariffc did not write it"
                raise InputError(Fault(cause, "Choose another name, or remove it.", str(path)))


def write_model(model: Any, path: Path) -> None:
    check_model_file(path)
    suffix = path.suffix.lower()
    with tempfile.TemporaryDirectory() as folder:
        written = Path(folder, f"model{suffix}")
        # An MPS file minimizes unless it says otherwise, and not every solver reads OBJSENSE.
        options = {"skip_objective_sense": True} if suffix == ".mps" else {}
        model.write(str(written), io_options={"labeler": _Labels(), **options})
        write_file(path, _FIRST_LINES[suffix] + written.read_text("utf-8"))


class _Labels:
    """`energy(GT_1,0)`. The formats allow few characters, so two names can come out alike."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def __call__(self, part: Any) -> str:
        base, index = part.parent_component().local_name, part.index()
        if index is not None:
            keys = index if isinstance(index, tuple) else (index,)
            words = (re.sub(r"[^A-Za-z0-9_.]", "_", str(key)) for key in keys)
            base = f"{base}({','.join(words)[:_LONGEST_NAME]})"
        label, count = base, 1
        while label in self._taken:
            count += 1
            label = f"{base}_{count}"
        self._taken.add(label)
        return str(label)
