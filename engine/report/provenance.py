"""What every report closes with: assumed values, readings, hashes and versions."""

import platform
from collections.abc import Collection, Iterator, Mapping
from importlib import metadata
from typing import Any

from ..rules import Remark, Tariff
from ..rules.footing import footing
from .formats import text

MOST_VALUES = 12


def of(*tariffs: Tariff, sections: Collection[str] | None = None) -> dict[str, Any]:
    """The context's `footings`, `assumptions`, `readings`, `evidence`, `hashes` and `versions`.

    `sections` keeps only the remarks on these dotted paths of the revision and what they hold.
    """

    def wanted(remark: Remark) -> bool:
        return sections is None or f"{remark.path}.".startswith(tuple(f"{s}." for s in sections))

    assumptions, readings, evidence = {}, {}, {}
    for tariff in tariffs:
        for remark in filter(wanted, tariff.assumptions()):
            row = _row(remark) | {"value": _values(tariff, remark)}
            if remark.path == "effective":
                row["rule"] = tariff.id
            assumptions[tuple(row.values())] = row
        for remark in filter(wanted, tariff.readings()):
            readings[remark.path, remark.text] = _row(remark)
        for remark in filter(wanted, tariff.evidence()):
            evidence[remark.path, remark.text] = _row(remark)
    return {
        "footings": [
            {"id": tariff.id, "title": _title(tariff), "text": str(footing(tariff.written))}
            for tariff in dict.fromkeys(tariffs)
        ],
        "evidence": list(evidence.values()),
        "assumptions": list(assumptions.values()),
        "readings": list(readings.values()),
        "hashes": {f"Tariff {tariff.id}": tariff.hash for tariff in tariffs},
        "versions": {"tariffc": metadata.version("tariffc"), "python": platform.python_version()},
    }


def _title(tariff: Tariff) -> str:
    """With that of the whole tariff beneath, where that is no market's text."""
    root = tariff.revisions[0]
    if root.id == tariff.id or footing(tariff.written).text:
        return tariff.title
    return f"{tariff.title}, on {root.title}"


def _row(remark: Remark) -> dict[str, str]:
    return {"rule": remark.path, "title": remark.title, "text": remark.text, "cite": remark.cite}


def _values(tariff: Tariff, remark: Remark) -> str:
    """The assumed values in a block, in a line. The audit shows its own beside each check."""
    path = tuple(tariff.tree.split(remark.path))
    block: Any = tariff.rules
    for key in path:
        block = block.get(key) if isinstance(block, Mapping) else None
    if not isinstance(block, Mapping) or path[0] == "audit":
        return ""
    values = [
        f"{'.'.join(inner)}: {text(value)}"
        for inner, value in _leaves(block)
        if value not in (None, []) and value is not False
        if tariff.source(*path, *inner).basis == remark.source.basis
    ]
    rest = [f"and {len(values) - MOST_VALUES} more"] if len(values) > MOST_VALUES else []
    return "; ".join(values[:MOST_VALUES] + rest)


def _leaves(block: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in block.items():
        if isinstance(value, Mapping):
            yield from (((key, *inner), leaf) for inner, leaf in _leaves(value))
        else:
            yield (key,), value
