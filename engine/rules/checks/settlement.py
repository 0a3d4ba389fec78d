"""The scope of settlement's formulas, and what its schema cannot say."""

from collections.abc import Container

from ..names import suggest
from ..settlement_vocabulary import MARKET_PREFIXES, PARTIES, SUBJECTS
from ..tree import KeyPath
from ..vocabulary import Measured, Text, Vocabulary
from .review import Review

_ALLOCATIONS = ("settlement", "allocations")
# What `paid_output` and `withdrawals` define, and so cannot read.
_DEFINED = ("paid_mw", "withdrawal_mw", "withdrawal_lbmp", "withdrawal_losses")
_SCHEDULED = ("resources", "reserves", "transactions")
# The subjects that have a row of their own in a constraint, by what it is `for`.
_MEMBERS = {
    "resources": ("resources", "reserves"),
    "transactions": ("transactions",),
    "zones": ("resources", "reserves", "loads"),
}


def scope(review: Review, path: KeyPath) -> Vocabulary:
    section = path[1]
    if section in ("paid_output", "withdrawals"):
        return _of_subject(review, "resources", _DEFINED)
    if section == "allocations":
        return _of_subject(review, path[-1])
    rule = path[:3]
    if review.has(*rule, "period") and path[3] in ("quantity", "price"):
        return Vocabulary(dict.fromkeys(review.names(*rule, "terms"), "A term's sum."))
    return _of_subject(review, review.get(*rule, "for"))


def _of_subject(review: Review, subject: str | None, without: tuple[str, ...] = ()) -> Vocabulary:
    # An unknown subject has been reported, and its formulas may then use any name.
    chosen = [SUBJECTS[subject]] if subject in SUBJECTS else list(SUBJECTS.values())
    names = {n: m for words in chosen for n, m in words.names.items() if n not in without}
    if any(words.knows_resources for words in chosen):
        names = review.declared.meanings("resources") | names
    if "product" in names:
        products = review.names("reserves", "products")
        names["product"] = Text(" ".join(f'"{product}"' for product in products))
    for name in review.names("constraints"):
        table = review.get("constraints", name, "for")
        if subject in _SCHEDULED or subject not in SUBJECTS:
            names[f"{name}.price"] = "What it adds to the worth of a megawatt."
        if table is None or subject in _MEMBERS.get(table, ()) or subject not in SUBJECTS:
            names[f"{name}.shadow_price"] = Measured("Its shadow price.")
    passes = [
        name
        for block in (("day_ahead", "passes"), ("real_time", "dispatch", "passes"))
        for name in review.names(*block)
        if not review.get(*block, name, "reserved")
    ]
    prices = [name for words in chosen for name in words.names if _is_price(name, names)]
    of_passes = {f"{each}.{name}": names[name] for each in passes for name in prices}
    names |= {
        f"{prefix}.{name}": meaning
        for prefix in MARKET_PREFIXES
        for name, meaning in names.items()
        if not isinstance(meaning, Text)
    }
    return Vocabulary(names | of_passes, functions=chosen[0].functions)


def _is_price(name: str, known: Container[str]) -> bool:
    return name in known and name.rpartition("_")[2] in ("lbmp", "losses", "congestion")


def check_settlement(review: Review) -> None:
    remainders = [n for n, rule in review.entries(*_ALLOCATIONS).items() if rule.get("remainder")]
    for name in remainders[1:]:
        cause = f"both {remainders[0]} and {name} take the remainder"
        first = (*_ALLOCATIONS, remainders[0], "remainder")
        review.fault((*_ALLOCATIONS, name, "remainder"), cause, "Leave it to one.", first)
    for section in ("charges", "costs"):
        for name, rule in review.entries("settlement", section).items():
            path = ("settlement", section, name)
            _check_period(review, path, rule.get("recovered_by") or next(iter(remainders), None))
            _check_party(review, path)
    charges = review.names("settlement", "charges")
    for name in set(review.names(*_ALLOCATIONS)).intersection(charges):
        cause = f"{name} names both a charge and an allocation"
        other = ("settlement", "charges", name)
        review.fault((*_ALLOCATIONS, name), cause, "Rename one: lines go by that name.", other)
    _check_groups(review)


def _check_period(review: Review, path: KeyPath, allocation: str | None) -> None:
    period, name = review.get(*path, "period"), path[-1]
    if review.has(*path, "terms") != bool(period):
        given, missing = ("period", "terms") if period else ("terms", "period")
        remedy = "A rule with a period adds up its terms over it, and prices their sums."
        review.fault((*path, given), f"{name} has {given} and no {missing}", remedy)
    elif not period and not review.has(*path, "quantity"):
        remedy = "Add one, as in `quantity: mw * hours`."
        review.fault(path, f"{name} has no quantity", remedy)
    if period == "day" and allocation and review.get(*_ALLOCATIONS, allocation, "period") == "hour":
        cause = f"{name} is settled by the day, and {allocation} recovers it by the hour"
        remedy = "Give it a `recovered_by` whose period is day."
        review.fault((*path, "period"), cause, remedy, (*_ALLOCATIONS, allocation, "period"))


def _check_party(review: Review, path: KeyPath) -> None:
    party, subject = review.get(*path, "party"), review.get(*path, "for")
    allowed = PARTIES.get(subject, ())
    if party and party not in allowed:
        remedy = suggest(party, allowed, "Choices") if allowed else "Leave the party out."
        review.fault((*path, "party"), f"{subject} have no {party}", remedy, (*path, "for"))


def _check_groups(review: Review) -> None:
    """A payment must count once in a report."""
    for block, key in (
        (("postings", "zonal_uplift", "groups"), "zones"),
        (("postings", "uplift_categories"), "rules"),
    ):
        seen: dict[str, str] = {}
        for name, entry in review.entries(*block).items():
            for member in entry[key]:
                if seen.setdefault(member, name) != name:
                    cause = f"{member} is in both {seen[member]} and {name}"
                    other = (*block, seen[member], key)
                    review.fault((*block, name, key), cause, "Leave it in one.", other)
