"""Validate against the JSON Schema, and put its findings in an analyst's words."""

import json
from functools import lru_cache
from typing import Any

from jsonschema import Draft202012Validator, FormatChecker, ValidationError

from ...errors import Fault
from ...files.values import nearest, quoted
from ...files.zones import zone_names
from ..names import suggest
from ..reading import read_clock, read_date
from ..schema import HEADER, Schema, child_schema, revision_schema, schema_at
from ..tree import Entry, KeyPath, dotted
from .review import Review

_TYPES = {
    "object": "a block of `name: value` lines",
    "array": "a list such as [a, b]",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}
_BOUNDS = {
    "minimum": "at least",
    "maximum": "at most",
    "exclusiveMinimum": "above",
    "exclusiveMaximum": "below",
}


_FORMATS = {
    "date": (read_date, "a date, written as 2024-01-31"),
    "time-of-day": (read_clock, "a time of day, written as 07:00"),
    "time-zone": (lambda name: name in zone_names(), "an IANA time zone, such as Europe/Paris"),
}


def _format_checker() -> FormatChecker:
    checker = FormatChecker(())
    for name, (read, _) in _FORMATS.items():

        def holds(value: object, read: Any = read) -> bool:
            return not isinstance(value, str) or bool(read(value))

        checker.checks(name)(holds)
    return checker


def check_header(header: Entry) -> list[Fault]:
    review = Review(header)
    version = review.get("format")
    if version is None:
        review.fault((), "the revision does not give its format", "Begin it with `format: 1`.")
    elif isinstance(version, int) and version > 1:
        cause = f"this revision has format {version}, and this tariffc reads format 1"
        return [header.children["format"].origin.fault(cause, "Upgrade tariffc.")]
    known = revision_schema()["properties"]
    _check(review, {"properties": {name: known[name] for name in HEADER}})
    for _, block in header.walk():
        for name, repeal in block.repeals.items():
            cause = f"'{name}' is never inherited, so it cannot be repealed"
            review.faults.append(repeal.origin.fault(cause, "Leave it out."))
    return review.faults


def _validator(schema: Schema) -> Draft202012Validator:
    return Draft202012Validator(schema, format_checker=_format_checker())


@lru_cache(maxsize=256)
def _is_valid(section: str, as_json: str) -> bool:
    return _validator(schema_at([section])).is_valid(json.loads(as_json))


def check_structure(review: Review) -> None:
    # Revisions share most of their sections, so each is validated once.
    valid = {name: True for name, part in review.rules.items() if _is_valid(name, json.dumps(part))}
    _check(review, {**revision_schema(), "properties": revision_schema()["properties"] | valid})


def _check(review: Review, schema: Schema) -> None:
    for error in _validator(schema).iter_errors(review.rules):
        path = tuple(name for name in error.absolute_path if isinstance(name, str))
        if error.validator == "required":
            _report_missing(review, path, error)
        elif "propertyNames" in error.schema_path:
            remedy = "Use letters, digits and underscores, and begin with a letter."
            review.fault(
                (*path, error.instance), f"{quoted(error.instance)} cannot be a name", remedy
            )
            review.spoil((*path, error.instance))
        else:
            cause, remedy = _explain(path, error)
            if error.validator == "type" and isinstance(error.instance, str):
                guess = nearest(error.instance, review.names("parameters"))
                remedy = f"Did you mean the parameter '{guess}'? {remedy}" if guess else remedy
            review.fault(path, cause, remedy)
            review.spoil(path)


def _report_missing(review: Review, path: KeyPath, error: Any) -> None:
    missing = [name for name in error.validator_value if name not in error.instance]
    cause = f"{dotted(path) or 'the revision'} has no {', '.join(map(quoted, missing))}"
    parts = {name: child_schema(error.schema, name) or {} for name in missing}
    remedy = "\n  ".join(
        f"Add {name}: {part.get('description', '')}" for name, part in parts.items()
    )
    if not path:
        remedy = "To change an existing tariff, name it with `extends:`. `tariffc list` shows them."
    elif hint := mistyped(review, path):
        remedy = f"{hint}\n  {remedy}"
    review.fault((*path, missing[0]), cause, remedy)
    for name in missing:
        review.spoil((*path, name))


def mistyped(review: Review, path: KeyPath) -> str:
    """A hint for a block that an overlay added, and may have meant to change."""
    *_, parent, entry = review.tree.trail(path)
    older = [n for n, other in parent.children.items() if other.origin.layer < entry.origin.layer]
    guess = nearest(path[-1], older)
    return f"This adds a new entry. Did you mean to change '{guess}'?" if guess else ""


def _shown(value: Any) -> str:
    if isinstance(value, dict | list):
        return "a block" if isinstance(value, dict) else "a list"
    return quoted(value) if isinstance(value, str) else str(value).lower()


def _explain(path: KeyPath, error: ValidationError) -> tuple[str, str]:
    key, found = quoted(path[-1]) if path else "the revision", _shown(error.instance)
    schema: Any = error.schema
    wanted: Any = error.validator_value
    about = schema.get("description", "")
    if error.instance is None:
        return f"{key} has no value", "Give it one, remove the line, or write `repealed`."
    match error.validator:
        case "type":
            kinds = " or ".join(
                _TYPES.get(t, t) for t in ([wanted] if isinstance(wanted, str) else wanted)
            )
            kinds = "a formula" if "x-formula" in schema else kinds
            unit = f" Its unit, {schema['x-unit']}, is not written." if "x-unit" in schema else ""
            return f"{key} must be {kinds}, not {found}", about + unit
        case "enum":
            choices = [str(choice) for choice in wanted]
            return f"{key} cannot be {found}", suggest(str(error.instance), choices, "Choices")
        case str(bound) if bound in _BOUNDS:
            return f"{key} must be {_BOUNDS[bound]} {wanted:,}, not {found}", about
        case "format":
            return f"{key} must be {_FORMATS[wanted][1]}, not {found}", about
        case "pattern":
            return f"{key} cannot be {found}", f"{about} It must match {wanted}".strip()
        case "uniqueItems":
            return f"{key} lists an item twice", "List each once."
        case "minItems" | "minProperties" if wanted == 1:
            return f"{key} is empty", f"Give it at least one entry. {about}".strip()
    return f"{key} is not valid: {error.message[:200]}", about
