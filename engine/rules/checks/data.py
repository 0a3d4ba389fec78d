"""A revision's own parameters, tables and columns."""

import keyword
from functools import cache
from typing import Any

from ...files.values import loose, quoted
from ..bid_vocabulary import BID_VOCABULARIES
from ..constraint_vocabulary import TABLES, TIME
from ..declared import EXTENSIBLE, REFERABLE, TIMING, column_type
from ..frozen import build
from ..names import suggest
from ..schema import case_schema
from ..settlement_vocabulary import MARKET_PREFIXES, SUBJECTS
from ..tree import KeyPath
from ..typed import Column
from ..units import read_unit
from ..vocabulary import VOCABULARIES, Vocabulary
from .review import Review

_FITS: dict[str, tuple[type, ...]] = {"number": (int, float), "boolean": (bool,), "text": (str,)}
_KEYS_OF = {"unit": "number", "minimum": "number", "maximum": "number"}
_KEYS_OF |= {"choices": "text", "refers_to": "text"}
# Words that begin a dotted name of the engine's, or that stand for a table in a sum.
_OWNERS = ("this", "zones", "limits", "previous", "scheduled", *MARKET_PREFIXES)


@cache
def _names_of_resources() -> frozenset[str]:
    every = (
        *(VOCABULARIES[name] for name in VOCABULARIES.keys() - {"audit_row"}),
        *BID_VOCABULARIES.values(),
        *SUBJECTS.values(),
    )
    every += (Vocabulary(TABLES["resources"]),)
    known = (
        n for words in every if words.knows_resources for n in (*words.names, *words.functions)
    )
    return frozenset({*known, *case_schema("bids")["items"]["properties"], "curve", "offered"})


def check_data(review: Review) -> None:
    for name in review.names("parameters"):
        _check_word(review, ("parameters", name))
        _check_unit(review, ("parameters", name, "unit"))
    for name in review.names("tables"):
        _check_table(review, name)
    for table in review.names("columns"):
        if table not in (*EXTENSIBLE, *review.names("tables")):
            remedy = suggest(table, [*EXTENSIBLE, *review.names("tables")], "Tables that can")
            remedy += " Declare a new table under `tables`."
            remedy = {
                "bids": "Declare the column under `resources`; `bids` may then override it.",
                "zones": "Declare a zone's columns under `load`.",
            }.get(table, remedy)
            _refuse(review, ("columns", table), f"{quoted(table)} cannot take new columns", remedy)
            continue
        for name, rule in review.entries("columns", table).items():
            _check_name(review, table, name)
            _check_column(review, ("columns", table, name), rule)


def _refuse(review: Review, path: KeyPath, cause: str, remedy: str) -> None:
    review.fault(path, cause, remedy)
    review.spoil(path)


def _check_word(review: Review, path: KeyPath) -> None:
    if keyword.iskeyword(path[-1]) or path[-1].lower() in ("true", "false"):
        _refuse(review, path, f"formulas use the word {quoted(path[-1])}", "Choose another name.")


def _check_unit(review: Review, path: KeyPath) -> None:
    unit = review.get(*path)
    if unit is not None and read_unit(unit) is None:
        remedy = "Join words with * and /, as in ton/MWh or MW*s. A pure number has the unit 1."
        _refuse(review, path, f"{quoted(unit)} cannot be read as a unit", remedy)


def _check_table(review: Review, name: str) -> None:
    path = ("tables", name)
    _check_word(review, path)
    taken = (*case_schema()["properties"], *_OWNERS, "case", "elements", *review.pass_names)
    if loose(name) in map(loose, taken):
        remedy = "Choose another name. To add to a case's own table, use `columns` alone."
        _refuse(review, path, f"the name {quoted(name)} is taken", remedy)
    elif review.get(*path, "key") in (*TIMING, *TIME):
        remedy = "Leave the key out: any table's rows may have a time, an end and a market."
        _refuse(review, (*path, "key"), f"{review.get(*path, 'key')} cannot be a key", remedy)
    elif not review.has(*path, "key") and not review.names("columns", name):
        remedy = f"Give it a key, or declare its columns under columns.{name}."
        _refuse(review, path, f"the table {name} has no columns", remedy)


def _check_name(review: Review, table: str, name: str) -> None:
    path = ("columns", table, name)
    _check_word(review, path)
    if table in EXTENSIBLE:
        taken = set(case_schema(table)["items"]["properties"])
    else:
        taken = {*TIMING, review.get("tables", table, "key") or "time"}
    if table == "resources":
        taken |= {*_names_of_resources(), *_OWNERS, *review.pass_names}
    decided = TABLES.get(EXTENSIBLE.get(table, ("",))[0], {})
    taken |= {*decided, *TIME, "member", "this"} | {
        other for other in review.names("columns", table) if other < name
    }
    if loose(name) in map(loose, taken):
        cause = f"{quoted(name)} already has a meaning for {table}"
        _refuse(review, path, cause, "Use it as it is, or give the new column another name.")


def _check_column(review: Review, path: KeyPath, rule: dict[str, Any]) -> None:
    kind, default = column_type(build(Column, rule)), rule.get("default")
    _check_unit(review, (*path, "unit"))
    for key in rule:
        if _KEYS_OF.get(key, kind) != kind:
            cause = f"`{key}` has no effect on a {kind} column"
            _refuse(review, (*path, key), cause, f"Remove it, or write `type: {_KEYS_OF[key]}`.")
    keyed = [name for name in review.names("tables") if review.has("tables", name, "key")]
    if rule.get("refers_to", "zones") not in (*REFERABLE, *keyed):
        cause = f"{quoted(rule['refers_to'])} is not a table with members"
        remedy = suggest(rule["refers_to"], [*REFERABLE, *keyed], "Tables")
        _refuse(review, (*path, "refers_to"), cause, remedy)
    if rule.get("minimum", -1e300) > rule.get("maximum", 1e300):
        _refuse(review, (*path, "minimum"), "the minimum is above the maximum", "Correct one.")
    if kind == "boolean" and rule["optional"]:
        cause = "a condition is true or false, and cannot be left blank"
        _refuse(review, (*path, "optional"), cause, "Give it `default: false`.")
    elif default is not None and (rule["optional"] or "refers_to" in rule):
        other = "optional" if rule["optional"] else "refers_to"
        _refuse(review, (*path, "default"), f"a default does not go with `{other}`", "Keep one.")
    elif default is not None and not _fits(default, kind, rule):
        cause = f"the default, {str(default).lower()}, is not a value that this {kind} column takes"
        remedy = "Correct it, or the column's type and bounds. Quote text that looks like a number."
        _refuse(review, (*path, "default"), cause, remedy)


def _fits(value: Any, kind: str, rule: dict[str, Any]) -> bool:
    if type(value) not in _FITS[kind] or value not in rule.get("choices", [value]):
        return False
    return kind != "number" or bool(
        rule.get("minimum", value) <= value <= rule.get("maximum", value)
    )
