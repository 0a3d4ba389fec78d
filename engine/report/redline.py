"""The HTML redline of one revision against another."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..rules import Tariff
from ..rules.redline import Annotation, Mark, summaries
from ..rules.schema import schema_at
from ..rules.wording import curve_steps, price_unit
from . import charts, provenance
from .templating import render

_WORDS = re.compile(r"\$?[\w.]+(?:,\d{3})*|\s+|.")


def redline(
    tariffs: tuple[Tariff, Tariff],
    names: tuple[str, str],
    sections: Mapping[str, Sequence[Mark]],
    annotations: Sequence[Annotation],
    templates: str | Path | None = None,
) -> str:
    closing = provenance.of(*tariffs)
    context = {
        "title": tariffs[1].title,
        "subtitle": f"{names[1]}, against {names[0]}",
        "summaries": summaries(*tariffs),
        "footings": closing["footings"],
        "count": sum(map(len, sections.values())),
        "sections": {name: [_mark(mark) for mark in marks] for name, marks in sections.items()},
        "annotations": [asdict(annotation) for annotation in annotations],
        "hashes": {name: tariff.hash for name, tariff in zip(names, tariffs, strict=True)},
        "versions": closing["versions"],
    }
    return render("redline.html", context, templates)


def _mark(mark: Mark) -> dict[str, Any]:
    change = mark.change
    source = change.old_source if change.new is None else change.new_source
    return {
        "path": change.path,
        "title": change.title,
        "evidence": mark.evidence,
        "kind": change.kind,
        "cite": change.cite,
        "basis": "" if change.new is None else source.basis,
        "source": f"{source.file}:{source.line}",
        "about": schema_at(change.path).get("description", "") if change.kind == "changed" else "",
        "lines": [] if mark.curve else _struck(mark.old, mark.new),
        "curve": mark.curve,
        "chart": _chart(mark),
        "effects": mark.effects,
        "reading": mark.reading,
    }


def _struck(old: list[str], new: list[str]) -> list[list[tuple[str, str]]]:
    """Lines of (tag, text) runs. One value is compared word by word."""
    if len(old) != 1 or len(new) != 1:
        return [[("del", line)] for line in old] + [[("ins", line)] for line in new]
    before, after = _WORDS.findall(old[0]), _WORDS.findall(new[0])
    matcher = difflib.SequenceMatcher(None, before, after, autojunk=False)
    if matcher.ratio() < 0.6:
        return [[("del", old[0]), ("same", " "), ("ins", new[0])]]
    runs = []
    for operation, a, a_end, b, b_end in matcher.get_opcodes():
        gone, come = "".join(before[a:a_end]), "".join(after[b:b_end])
        runs += [("same", gone)] if operation == "equal" else [("del", gone), ("ins", come)]
    return [[run for run in runs if run[1]]]


def _chart(mark: Mark) -> charts.Chart | None:
    if not mark.curve:
        return None
    change = mark.change
    curves = {"new": curve_steps(change.new) or [], "old": curve_steps(change.old) or []}
    unit = price_unit(schema_at(change.path))
    drawn = {name: steps for name, steps in curves.items() if steps}
    return charts.step_curves("Demand curve", unit, "MW short", drawn, dashed=["old"])
