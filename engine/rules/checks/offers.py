"""Changes to offers, and the names of the formulas on transmission limits."""

from dataclasses import replace

from ..formulas import formula
from ..tree import KeyPath
from ..vocabulary import STATUS, VOCABULARIES, Vocabulary
from .review import Review

_CHANGES = ("price", "min_gen_bid", "startup_bid", "add")


def check_offers(review: Review) -> None:
    for name, rule in review.entries("offers").items():
        path = ("offers", name)
        if rule.keys().isdisjoint(_CHANGES):
            review.fault(path, f"{name} changes nothing", f"Give it one of {', '.join(_CHANGES)}.")
        for key in ("when", *_CHANGES) if not rule.get("pricing_only") else ():
            if key in rule and (read := sorted(formula(rule[key]).names & STATUS.keys())):
                cause = f"{read[0]} is known only once units are committed, on these very offers"
                review.fault((*path, key), cause, "Add `pricing_only: true`, or do without it.")


def limit_names(review: Review, path: KeyPath) -> Vocabulary:
    words, declared = VOCABULARIES["limit"], review.declared
    own = {**declared.meanings("lines"), **declared.meanings("interfaces")}
    return replace(words, names={**own, **words.names})
