"""A study's folder, read back."""

import json
from pathlib import Path

import polars as pl

from ..errors import Fault, InputError
from ..files.folder import finish_move
from ..files.manifest import stays_inside
from ..files.text import read_bytes, read_text
from ..files.values import suggest
from ..results import Results, open_results
from ..results.columns import read_parquet
from .runs import DONE, PRICES, RUNS, Runs
from .store import DAYS_FOLDER, FORMAT
from .summary import as_text

STUDY_FILE = "study.json"


class Study(Runs):
    """`runs` has a row for each case under each revision, and `prices` one for each of its zones.

    The result tables stay on disk: see `scan` and `results`. `info` is study.json.
    """

    def scan(self, table: str) -> pl.LazyFrame:
        """One table of every run that is done, with `revision` and `case` as its first columns."""
        done = self.runs.filter(status=DONE).select("revision", "case").rows()
        if not done:
            raise InputError(Fault("no run is done", "Its runs table says why.", str(self.folder)))
        parts = []
        for revision, case in done:
            folder = self._folder(revision, case)
            if table in (names := _tables(folder)):
                rows = pl.scan_parquet(folder / f"{table}.parquet", glob=False)
                parts.append(
                    rows.select(
                        pl.lit(revision).alias("revision"), pl.lit(case).alias("case"), pl.all()
                    )
                )
        if not parts:
            raise KeyError(f"there is no table {table}. {suggest(str(table), names)}")
        return pl.concat(parts, how="diagonal_relaxed")

    def results(self, case: str, revision: str | None = None) -> Results:
        """One run, as `run` would have given it. With one revision, it need not be named."""
        revisions = self.runs["revision"].unique(maintain_order=True).to_list()
        if revision is None and len(revisions) > 1:
            raise KeyError(f"name one of the study's revisions: {', '.join(revisions)}")
        revision = revision or revisions[0]
        for column, name in (("revision", revision), ("case", case)):
            if name not in self.runs[column]:
                known = suggest(name, self.runs[column].unique(maintain_order=True))
                raise KeyError(f"the study has no {column} {name}. {known}")
        if error := self.runs.filter(revision=revision, case=case)["error"][0]:
            raise KeyError(f"{case} has no results under {revision}. {error}")
        return open_results(self._folder(revision, case))

    def _folder(self, revision: str, case: str) -> Path:
        name = f"{DAYS_FOLDER}/{self.info['revisions'][revision]['folder']}/{case}"
        if not stays_inside(name):
            raise _damaged(self.folder / STUDY_FILE)
        return self.folder / name

    def __repr__(self) -> str:
        done = self.runs.filter(status=DONE).height
        return f"<Study in {str(self.folder)!r}: {done} of {self.runs.height} runs done>"

    def __str__(self) -> str:
        return as_text(self)


def _tables(folder: Path) -> list[str]:
    """By the run's own list, so that a file that has gone is an error and not a gap."""
    try:
        files = json.loads(read_text(folder / "run.json"))["files"]
        return [name.removesuffix(".parquet") for name in files if name.endswith(".parquet")]
    except (ValueError, KeyError, TypeError):
        raise _damaged(folder / "run.json") from None


def open_study(folder: str | Path) -> Study:
    """The study that has run to its end in a folder."""
    folder = Path(folder)
    finish_move(folder)
    if not (path := folder / STUDY_FILE).is_file():
        cause = f"this is not a study's folder: it has no {STUDY_FILE}"
        raise InputError(Fault(cause, "Name the --out folder of a study.", str(folder)))
    try:
        info = json.loads(read_text(path))
        if info["format"] > FORMAT:
            cause = f"the study is in format {info['format']}; this tariffc reads {FORMAT}"
            raise InputError(Fault(cause, "Upgrade tariffc.", str(path)))
        if not info["finished"]:
            remedy = "If it is not still running, repeat its command to resume it."
            raise InputError(Fault("this study has not finished", remedy, str(folder)))
    except (ValueError, KeyError, TypeError):
        raise _damaged(path) from None
    runs, prices = (
        read_parquet(read_bytes(file), str(file), types)
        for file, types in ((folder / "runs.parquet", RUNS), (folder / "prices.parquet", PRICES))
    )
    return Study(folder, runs, prices, info)


def _damaged(path: Path) -> InputError:
    remedy = "Remove the file, and run the study again."
    return InputError(Fault("this file is damaged, or is not ours", remedy, str(path)))
