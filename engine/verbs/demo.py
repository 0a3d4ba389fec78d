"""`demo`: the bundled case under two revisions, with every report and an index to them."""

import shlex
from importlib import resources
from pathlib import Path
from typing import Any

import yaml

from ..audit import audit
from ..clearing import DEFAULT_GAP, checked_settings
from ..files.folder import check_folder, staging
from ..impact import wording
from ..impact.comparison import Impact, combine, write_files
from ..impact.one_case import DEFAULT_REPEATS, check_repeats, clear_case
from ..impact.plan import make_plan
from ..impact.reasons import largest
from ..markets.clear import Progress
from ..report import render_run
from ..report.templating import render
from ..results import Results
from .diff import diff

STORY = Path(str(resources.files("tariffc.examples"))) / "demo.yaml"
_KIND = "demo"
_SIDES = ("before", "after")


class Demo:
    def __init__(self, out: Path) -> None:
        self.out, self._story = out, yaml.safe_load(STORY.read_text("utf-8"))
        pages = [f"{folder}/report.html" for folder in (*_SIDES, "impact")]
        check_folder(out, ["index.html", "redline.html", "case/case.yaml", *pages], _KIND)
        self.diff = diff(self._story["a"], self._story["b"])

    def run(self, progress: Progress | None = None, repeats: int = DEFAULT_REPEATS) -> Impact:
        check_repeats(repeats)
        plan, settings = make_plan(self.diff), checked_settings(DEFAULT_GAP)
        runs: dict[int, Results] = {}
        source = STORY.parent / self._story["case"]
        cleared = clear_case(
            source, plan, settings, None, progress, runs.__setitem__, repeats=repeats
        )
        found = combine(plan, [cleared], settings, repeats)
        with staging(self.out, _KIND) as staged:
            listed = [
                _write_run(run, staged / side)
                for side, run in zip(_SIDES, (runs[0], runs[plan.b_run]), strict=True)
            ]
            write_files(found, found.html(), staged / "impact")
            files = {f"case/{name}": data for name, data in runs[0].case.files().items()}
            files["redline.html"] = self.diff.html().encode()
            files["index.html"] = self._index(found, runs[0], listed).encode()
            for name, data in files.items():
                (staged / name).parent.mkdir(exist_ok=True)
                (staged / name).write_bytes(data)
        return found

    def next_commands(self, found: Impact) -> list[str]:
        """Explain the price that moved most, and start a revision."""
        commands = []
        moved = found["price_changes"].filter(product="energy")
        for row in largest(moved, 1).rows(named=True):
            at = ["--market", row["market"], "--at", f"{row['interval_start']:%H:%M}"]
            commands += [
                ["explain", str(self.out / side), *at, "--location", row["zone"]] for side in _SIDES
            ]
        commands.append(["new", "proposal.yaml", "--extends", self._story["b"]])
        case = str(self.out / "case")
        commands.append(["impact", self._story["b"], "proposal.yaml", case, "--out", "impact"])
        return [shlex.join(["tariffc", *command]) for command in commands]

    def _index(self, found: Impact, first: Results, runs: list[dict[str, Any]]) -> str:
        context = {
            "title": self.diff.new.title,
            "subtitle": f"{first.case.name}, under {' and '.join(self.diff.names)}",
            "headline": found.headline,
            "details": wording.details(found.tables, found.info),
            "changes": self.diff.summary,
            "runs": runs,
            "notes": first.case.notes,
            "commands": self.next_commands(found),
        }
        return render("demo.html", context)


def _write_run(results: Results, folder: Path) -> dict[str, Any]:
    audited = audit(results)
    results.write(folder, {"report.html": render_run(results, audited)})
    return {"folder": folder.name, "tariff": results.tariff.id, "audit": audited.summary}
