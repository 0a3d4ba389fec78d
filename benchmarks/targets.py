"""Hold the saved results to each target."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from .compare import MET, MISSED, OPEN, Ratio, disagreements, every, least, mean
from .process import Record
from .runner import OURS

# Each work's saved sides. A work that has not run has none.
Saved = Mapping[str, Mapping[str, Record]]
NOT_RUN, INVALID = "not run", "invalid"


@dataclass(frozen=True)
class Verdict:
    work: str
    target: str
    measured: str
    verdict: str


def faults(sides: Mapping[str, Record]) -> list[str]:
    """Whatever makes a work's figures worthless."""
    found = [f"{side} failed: {r['error']}" for side, r in sides.items() if "error" in r]
    if found or OURS not in sides:
        return found
    ours = sides[OURS]
    if not ours.get("audit_ok", True):
        found.append(f"the audit has {ours['audit']}")
    for side in sorted(sides.keys() - {OURS}):
        found += [f"against {side}, {each}" for each in disagreements(ours, sides[side])]
    return found


def _met(*conditions: bool) -> str:
    return MET if all(conditions) else MISSED


def _proven(ours: Record) -> bool:
    return not ours["limited"] and ours["gap"] <= ours["asked_gap"] + 1e-9


def _commitment(saved: Saved) -> Iterator[Verdict]:
    cases = [sides for name, sides in saved.items() if name.startswith("commitment/")]
    pairs = [(sides[OURS], sides["Egret"]) for sides in cases if len(sides) == 2]
    work = f"commitment ({len(pairs)} of {len(cases)} cases)"
    if (broken := any(map(faults, cases))) or not pairs:
        yield Verdict(work, "3x faster than Egret", "", INVALID if broken else NOT_RUN)
        return
    wall, cpu, memory = (
        [Ratio.of(*pair, key) for pair in pairs]
        for key in ("wall_seconds", "cpu_seconds", "peak_mb")
    )
    proven = sum(_proven(ours) for ours, _ in pairs)

    def verdict(target: str, measured: object, found: str, of_mean: bool = False) -> Verdict:
        if proven < len(pairs) and found == MET:
            found = OPEN
        if len(pairs) < len(cases) and (of_mean or found == MET):
            found = OPEN
        return Verdict(work, target, str(measured), found)

    yield verdict("A proven 1% gap", f"on {proven} of {len(pairs)}", _met(proven == len(pairs)))
    speed = f"{mean(wall)} ({mean(cpu)} in CPU time)"
    yield verdict("3x faster than Egret, geometric mean", speed, mean(wall).against(3), True)
    yield verdict("Slower on none", f"{least(wall)} at worst", every(wall, 1))
    yield verdict("Half the memory, geometric mean", mean(memory), mean(memory).against(2), True)
    yield verdict("Half the memory on each", f"{least(memory)} at worst", every(memory, 2))


def _size(ours: Record) -> str:
    return f"{ours['wall_seconds']:.1f} s, {ours['peak_mb'] / 1000:.2f} GB"


def _ferc(ours: Record) -> tuple[str, str]:
    said = f"{ours['gap']:.2%} in {_size(ours)}"
    return said, _met(_proven(ours), ours["wall_seconds"] <= 600)


def _step(ours: Record, peer: Record) -> tuple[str, str]:
    ratio, cpu = (Ratio.of(ours, peer, key) for key in ("step_seconds", "step_cpu_seconds"))
    times = f"{ours['step_seconds'] * 1000:.1f} ms against {peer['step_seconds'] * 1000:,.0f} ms"
    return f"{ratio} ({cpu} in CPU time): {times}", ratio.against(30)


def _share(ours: Record) -> tuple[str, str]:
    return f"{ours['highs_share']:.0%}", _met(ours["highs_share"] >= 0.5)


def _prices(ours: Record, peer: Record) -> tuple[str, str]:
    wall, cpu = (Ratio.of(ours, peer, key) for key in ("wall_seconds", "cpu_seconds"))
    return f"{wall} ({cpu} in CPU time)", wall.against(2)


def _day(ours: Record) -> tuple[str, str]:
    return _size(ours), _met(ours["wall_seconds"] <= 60, ours["peak_mb"] <= 2000)


def _priced(ours: Record) -> tuple[str, str]:
    said = f"{_size(ours)}, gap {ours['gap']:.2%}, {ours['overloads']:,} overloads"
    if ours["overloads"]:
        said += f" on {ours['overloaded_lines']} lines (to {ours['worst_overload_mw']:.1f} MW)"
    said += f" in {ours['flows_checked']:,} audited flows"
    quick = ours["wall_seconds"] <= 300 and ours["peak_mb"] <= 4000
    return said, _met(quick, _proven(ours), ours["flows_checked"] > 0, not ours["unseen_overloads"])


def _feasible(ours: Record) -> tuple[str, str]:
    said, verdict = _priced(ours)
    return said, MISSED if ours["overloads"] else verdict


def _script(ours: Record) -> tuple[str, str]:
    return "see its output below", _met(ours["exit_status"] == 0)


# The work, its target, the peer that the target needs, and its judge.
_TARGETS = (
    ("ferc", "A proven 1% gap in 10 minutes", (), _ferc),
    ("dispatch", "30x faster than PyPSA", ("PyPSA",), _step),
    ("dispatch", "Half of the time inside HiGHS", (), _share),
    ("prices", "2x faster than Egret", ("Egret",), _prices),
    ("day", "60 s and 2 GB", (), _day),
    ("security/priced", "5 minutes and 4 GB, every overload priced", (), _priced),
    ("security/feasible", "5 minutes and 4 GB, no limit violated", (), _feasible),
    ("growth/days", "Memory flat in the number of days", (), _script),
    ("posted-year", "20 s and 2 GB, the wrong price found", (), _script),
)


def verdicts(saved: Saved) -> list[Verdict]:
    found = list(_commitment(saved))
    for work, target, peers, judge in _TARGETS:
        sides = {k: v for k, v in saved.get(work, {}).items() if k in (OURS, *peers)}
        if faults(sides):
            found.append(Verdict(work, target, "", INVALID))
        elif sides.keys() >= {OURS, *peers}:
            found.append(Verdict(work, target, *judge(*(sides[s] for s in (OURS, *peers)))))
        else:
            found.append(Verdict(work, target, "", NOT_RUN))
    return found
