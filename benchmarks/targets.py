"""Hold the saved results to each target."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from .compare import MET, MISSED, OPEN, Ratio, disagreements, every, least, mean
from .process import Record
from .runner import OURS
from .works import RELEASE

# Each work's saved sides. A work that has not run has none.
Saved = Mapping[str, Mapping[str, Record]]
Pairs = list[tuple[Record, Record]]  # ours, and the peer's
Judgement = tuple[str, object, str]  # a target, what was measured, and the verdict
Judge = Callable[[Pairs], Iterator[Judgement]]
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


def _judged(saved: Saved, group: str, peer: str, judge: Judge) -> Iterator[Verdict]:
    """Targets over a group of works. One that is met so far is undecided until all have run."""
    cases = [sides for name, sides in saved.items() if name.startswith(f"{group}/")]
    pairs = [(sides[OURS], sides[peer]) for sides in cases if len(sides) == 2]
    work = f"{group} ({len(pairs)} of {len(cases)} cases)"
    if (broken := any(map(faults, cases))) or not pairs:
        yield Verdict(work, f"Beside {peer}", "", INVALID if broken else NOT_RUN)
        return
    for target, measured, found in judge(pairs):
        waits = len(pairs) < len(cases) and (found == MET or "mean" in target)
        yield Verdict(work, target, str(measured), OPEN if waits else found)


def _ratios(pairs: Pairs, key: str) -> list[Ratio]:
    return [Ratio.of(*pair, key) for pair in pairs]


def _default_gap(pairs: Pairs) -> Iterator[Judgement]:
    if finished := [(ours, peer) for ours, peer in pairs if not peer["limited"]]:
        wall = _ratios(finished, "wall_seconds")
        quick = sum(r.value >= 2 and _proven(o) for r, (o, _) in zip(wall, finished, strict=True))
        said = f"on {quick} of {len(wall)}: {least(wall)} at worst, and {mean(wall)} on average"
        yield "2x faster on each case that Egret finishes", said, _met(quick == len(wall))
    if rest := [(ours["gap"], peer.get("gap") or 1) for ours, peer in pairs if peer["limited"]]:
        said = ", ".join(f"{ours:.2%} against {theirs:.2%}" for ours, theirs in rest)
        yield "A smaller gap on the rest", said, _met(*(ours < theirs for ours, theirs in rest))


def _coarse_gap(pairs: Pairs) -> Iterator[Judgement]:
    wall, memory = (mean(_ratios(pairs, key)) for key in ("wall_seconds", "peak_mb"))
    proven = sum(_proven(ours) for ours, _ in pairs)
    yield "A proven 1% gap", f"on {proven} of {len(pairs)}", _met(proven == len(pairs))
    for target, ratio, times in (
        ("10x faster than Egret", wall, 10),
        ("Half its memory", memory, 2),
    ):
        found = ratio.against(times)
        yield (
            f"{target}, geometric mean",
            ratio,
            OPEN if found == MET and proven < len(pairs) else found,
        )


def _days(pairs: Pairs) -> Iterator[Judgement]:
    wall, peak_mb = _ratios(pairs, "wall_seconds"), max(ours["all_peaks_mb"] for ours, _ in pairs)
    yield f"2x faster than {RELEASE} on each", ", ".join(map(str, wall)), every(wall, 2)
    yield (
        "Under 1 GB, both processes together",
        f"{peak_mb / 1000:.2f} GB at most",
        _met(peak_mb < 1000),
    )


def _size(ours: Record) -> str:
    return f"{ours['wall_seconds']:.1f} s, {ours['peak_mb'] / 1000:.2f} GB"


def _ferc(ours: Record) -> tuple[str, str]:
    said = f"{ours['gap']:.2%} in {_size(ours)}"
    return said, _met(_proven(ours), ours["wall_seconds"] <= 600)


def _step(ours: Record, peer: Record) -> tuple[str, str]:
    ratio, cpu = (Ratio.of(ours, peer, key) for key in ("step_seconds", "step_cpu_seconds"))
    times = f"{ours['step_seconds'] * 1000:.1f} ms against {peer['step_seconds'] * 1000:,.0f} ms"
    return f"{ratio} ({cpu} in CPU time): {times}", ratio.against(80)


def _prices(ours: Record, peer: Record) -> tuple[str, str]:
    wall, cpu = (Ratio.of(ours, peer, key) for key in ("wall_seconds", "cpu_seconds"))
    return f"{wall} ({cpu} in CPU time)", wall.against(2)


def _month(ours: Record) -> tuple[str, str]:
    seconds, peak_mb = ours["wall_seconds"], ours["all_peaks_mb"]
    return f"{seconds / 60:.1f} minutes, {peak_mb / 1000:.2f} GB", _met(
        seconds <= 900, peak_mb <= 2000
    )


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
    ("dispatch", "80x faster than PyPSA", ("PyPSA",), _step),
    ("prices", "2x faster than Egret", ("Egret",), _prices),
    ("month", "15 minutes and 2 GB, all processes together", (), _month),
    ("security/priced", "5 minutes and 4 GB, every overload priced", (), _priced),
    ("security/feasible", "5 minutes and 4 GB, no limit violated", (), _feasible),
    ("growth/days", "Memory flat in the number of days", (), _script),
    ("posted-year", "20 s and 2 GB, the wrong price found", (), _script),
)


def verdicts(saved: Saved) -> list[Verdict]:
    found = [
        *_judged(saved, "commitment/default", "Egret", _default_gap),
        *_judged(saved, "commitment/coarse", "Egret", _coarse_gap),
        *_judged(saved, "day", RELEASE, _days),
    ]
    for work, target, peers, judge in _TARGETS:
        sides = {k: v for k, v in saved.get(work, {}).items() if k in (OURS, *peers)}
        if faults(sides):
            found.append(Verdict(work, target, "", INVALID))
        elif sides.keys() >= {OURS, *peers}:
            found.append(Verdict(work, target, *judge(*(sides[s] for s in (OURS, *peers)))))
        else:
            found.append(Verdict(work, target, "", NOT_RUN))
    return found
