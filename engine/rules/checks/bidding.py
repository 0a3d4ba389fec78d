"""Bid rules: the limits that they may name, their messages, and the market that they need."""

import re

from ..bid_vocabulary import BID_VOCABULARIES, DAY_AHEAD, LIMITS, PREVIOUS, SCHEDULED
from ..formulas import formula
from ..names import suggest
from ..tree import KeyPath
from ..vocabulary import Vocabulary
from .review import Review

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


def bid_names(review: Review, path: KeyPath) -> Vocabulary:
    words = BID_VOCABULARIES[f"bid_{path[1]}"]
    limits = {f"{LIMITS}{name}": "A limit." for name in review.names("bidding", "limits")}
    own = review.declared.meanings("resources") if words.knows_resources else {}
    return Vocabulary({**own, **words.names, **limits}, functions=words.functions)


SCOPES = dict.fromkeys(BID_VOCABULARIES, bid_names)


def check_bid_rules(review: Review) -> None:
    for kind in (context.removeprefix("bid_") for context in BID_VOCABULARIES):
        for name, rule in review.entries("bidding", kind).items():
            path = ("bidding", kind, name)
            known = bid_names(review, path).names
            shown = set(PLACEHOLDER.findall(rule["message"]))
            for unknown in sorted(shown - known.keys()):
                cause = f"the message shows {{{unknown}}}, which is not a name of this kind of bid"
                review.fault((*path, "message"), cause, suggest(unknown, known, "Names here"))
            read = formula(rule["when"]).names | formula(rule["require"]).names | shown
            later = sorted(n for n in read if n.startswith((DAY_AHEAD, PREVIOUS, SCHEDULED)))
            if later and rule["market"] != "rt":
                cause = f"{name} reads {later[0]}, which a day-ahead bid does not have"
                review.fault(path, cause, "Give the rule `market: rt`.")
