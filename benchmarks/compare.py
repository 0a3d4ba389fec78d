"""The arithmetic of the report: ratios, and whether two sides agree."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from .process import Record

MET, MISSED, OPEN = "met", "missed", "undecided"
COST_TOLERANCE = 1e-6  # relative
PRICE_TOLERANCE = 0.005  # $/MWh


@dataclass(frozen=True)
class Ratio:
    """The peer's figure over ours. Where a time limit stopped the peer, it is a lower bound."""

    value: float
    censored: bool = False

    @classmethod
    def of(cls, ours: Record, peer: Record, key: str) -> "Ratio":
        return cls(peer[key] / ours[key], bool(peer.get("limited")))

    def against(self, target: float) -> str:
        if self.value >= target:
            return MET
        return OPEN if self.censored else MISSED

    def __str__(self) -> str:
        return f"{'≥ ' * self.censored}{self.value:.2f}x"


def mean(ratios: Sequence[Ratio]) -> Ratio:
    return Ratio(geometric_mean(r.value for r in ratios), any(r.censored for r in ratios))


def least(ratios: Sequence[Ratio]) -> Ratio:
    return min(ratios, key=lambda ratio: ratio.value)


def every(ratios: Sequence[Ratio], target: float) -> str:
    """A ratio that surely misses decides it, even where a lower bound is lower still."""
    verdicts = {ratio.against(target) for ratio in ratios}
    return next(verdict for verdict in (MISSED, OPEN, MET) if verdict in verdicts)


def _below(a: float, b: float) -> bool:
    # Written so that NaN counts as a difference.
    return not a >= b - COST_TOLERANCE * max(abs(b), 1.0)


def _differ(a: float, b: float) -> bool:
    return _below(a, b) or _below(b, a)


def disagreements(ours: Record, peer: Record) -> list[str]:
    """Why the two sides cannot be compared, if they cannot."""
    found = []
    if ours["versions"]["highspy"] != peer["versions"]["highspy"]:
        found.append("the versions of highspy differ")
    for key, what in (("input", "inputs"), ("asked_gap", "gaps"), ("machine", "machines")):
        if ours.get(key) != peer.get(key):
            found.append(f"the {what} differ")
    for who, one, other in (("tariffc's", ours, peer), ("the peer's", peer, ours)):
        cost, bound = one.get("objective"), other.get("bound")
        if cost is not None and bound is not None and _below(cost, bound):
            found.append(f"{who} cost, {cost:,.2f}, is below the other's bound, {bound:,.2f}")
    if "prices" in peer:
        found += _price_differences(ours, peer)
    if "costs" in peer:
        pairs = list(zip(ours["costs"], peer["costs"], strict=False))
        wrong = sum(_differ(*pair) for pair in pairs) + abs(len(ours["costs"]) - len(peer["costs"]))
        if wrong:
            found.append(f"the cost differs in {wrong} of {len(ours['costs'])} intervals")
    return found


def _price_differences(ours: Record, peer: Record) -> list[str]:
    found = []
    if _differ(ours["objective"], peer["objective"]):
        found.append(f"the costs are {ours['objective']:,.2f} and {peer['objective']:,.2f}")
    if ours["prices"].keys() != peer["prices"].keys():
        return [*found, "the buses differ"]
    apart = [abs(price - peer["prices"][bus]) for bus, price in ours["prices"].items()]
    if wrong := [each for each in apart if not each <= PRICE_TOLERANCE]:
        found.append(f"{len(wrong)} of {len(apart)} prices differ, by up to ${max(wrong):.3f}")
    return found
