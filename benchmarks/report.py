"""The saved results as Markdown."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import astuple

from .compare import Ratio
from .process import Record
from .runner import OURS
from .targets import Saved, faults, verdicts

# A process on one thread that waits this much longer than it computes was short of a core.
_BUSY = 1.2


def markdown(saved: Saved, skipped: Mapping[str, str], quick: bool) -> str:
    sound = {name: kept for name, sides in saved.items() if (kept := _sound(sides))}
    records = [record for sides in saved.values() for record in sides.values()]
    versions = sorted({f"{k} {v}" for record in records for k, v in record["versions"].items()})
    machines = sorted({record["machine"] for record in records})
    parts = [
        "# Benchmarks",
        "Quick run on small inputs: it tests the harness, and its figures mean nothing." * quick,
        f"{'; '.join(machines)}. {', '.join(versions)}." * bool(records),
        _table("Targets", "Work|Target|Measured|Verdict", map(astuple, verdicts(saved))),
        _list("Faults", (f"{name}: {f}" for name, sides in saved.items() for f in faults(sides))),
        _table(
            "Whole processes",
            "Work|Side|Wall, s|CPU, s|Peak, MB|Cost, $|Proven gap|Time ratio|Memory ratio",
            _processes(sound),
        ),
        _table(
            "Dispatch steps",
            "Side|First step, s|Later steps|Their mean, ms|Inside HiGHS",
            (_steps(*each) for each in sound.get("dispatch", {}).items()),
        ),
        _table(
            "Growth",
            "Work|Units|Buses|Wall, s|Peak, MB|Proven gap|Time grew|Memory grew",
            _growth(sound),
        ),
        *(
            f"## {name}\n\n```\n{sides[OURS]['output']}\n```"
            for name, sides in sound.items()
            if "output" in sides.get(OURS, {})
        ),
        _list("Notes", [*(f"{k} is skipped: {v}." for k, v in skipped.items()), *_notes(sound)]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _sound(sides: Mapping[str, Record]) -> dict[str, Record]:
    """The sides whose figures stand. One peer's fault does not touch another's."""
    ours = {OURS: sides[OURS]} if OURS in sides else {}
    return {side: record for side, record in sides.items() if not faults(ours | {side: record})}


def _table(title: str, heading: str, rows: Iterable[Sequence[object]]) -> str:
    columns = heading.split("|")
    lines = [f"| {' | '.join(map(str, row))} |" for row in (columns, *rows)]
    lines.insert(1, "|---" * len(columns) + "|")
    return "\n".join([f"## {title}\n", *lines]) if lines[2:] else ""


def _list(title: str, items: Iterable[str]) -> str:
    lines = [f"- {item}" for item in items]
    return "\n".join([f"## {title}\n", *lines]) if lines else ""


def _shown(record: Record, key: str, form: str) -> str:
    return "" if record.get(key) is None else format(record[key], form)


def _gap(record: Record) -> str:
    gap = _shown(record, "gap", ".2%")
    return f"{gap or 'none'} at the time limit" if record.get("limited") else gap


def _processes(saved: Saved) -> Iterator[list[object]]:
    forms = {"wall_seconds": ".1f", "cpu_seconds": ".1f", "peak_mb": ",.0f", "objective": ",.0f"}
    for name, sides in saved.items():
        for side, record in sides.items():
            if name.startswith("growth/") or "output" in record or "step_seconds" in record:
                continue
            ratios = [
                Ratio.of(sides[OURS], record, key) if side != OURS and OURS in sides else ""
                for key in ("wall_seconds", "peak_mb")
            ]
            figures = [_shown(record, *form) for form in forms.items()]
            yield [name, side, *figures, _gap(record), *ratios]


def _steps(side: str, record: Record) -> list[object]:
    if "passes" in record:
        side += f" ({record['passes']} passes of {record['points']} points)"
    first, mean = f"{record['first_step_seconds']:.2f}", f"{record['step_seconds'] * 1000:,.1f}"
    return [side, first, record["steps"], mean, f"{record['highs_share']:.0%}"]


def _growth(saved: Saved) -> Iterator[list[object]]:
    forms = {"units": ",", "buses": ",", "wall_seconds": ".1f", "peak_mb": ",.0f"}
    for name, sides in saved.items():
        if name.startswith(("growth/units", "growth/buses")):
            record, base = sides[OURS], saved.get(f"{name.rpartition('/')[0]}/1x", {}).get(OURS)
            grew = [
                Ratio.of(base, record, key) if base and base is not record else ""
                for key in ("wall_seconds", "peak_mb")
            ]
            yield [name, *(_shown(record, *form) for form in forms.items()), _gap(record), *grew]


def _notes(saved: Saved) -> Iterator[str]:
    compared = [
        f"{name} ({side})"
        for name, sides in saved.items()
        for side, record in sides.items()
        if OURS in sides and side != OURS and (record.get("objective") or record.get("costs"))
    ]
    if compared:
        yield f"The answers agree on {', '.join(compared)}."
    if any(OURS in sides and len(sides) > 1 for sides in saved.values()):
        yield "A ratio is the peer's figure over tariffc's. With ≥, a time limit stopped the peer."
    waited = [
        f"{name} ({side})"
        for name, sides in saved.items()
        for side, r in sides.items()
        if "output" not in r and r["wall_seconds"] > _BUSY * r["cpu_seconds"]
    ]
    if waited:
        yield f"The machine was busy, so wall time overstates {', '.join(waited)}."
