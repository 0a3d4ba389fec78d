"""What each verb gives for a revision and a case, less what only repeats the input."""

import json
from functools import cache, wraps
from pathlib import Path
from tempfile import TemporaryDirectory

import tariffc
from tariffc.errors import InputError, TariffcError
from tariffc.files.yaml_reader import parse_yaml
from tariffc.postings.writer import posted_files
from tariffc.rules import load_inline
from tariffc.settlement import settle

from ..made_up_prices import lbmp_lines, save, stamps

_ECHOES = {
    "cite",
    "unit",
    "file",
    "line",
    "treatment",
    "pricing_treatment",
    "pricing_adder",
    "bid_price",
}


def _shared(function):
    """A cache for arguments that are plain data."""
    cached = cache(lambda text: function(*json.loads(text)))
    return wraps(function)(lambda *arguments: cached(json.dumps(arguments)))


@_shared
def outcome(verb, whole, options):
    """The verb's output by name, or a `refusal`."""
    case = whole.pop("case")
    try:
        return _VERBS[verb](case, whole, **options)
    except InputError as error:
        return {"refusal": " ".join(fault.cause for fault in error.faults)}
    except TariffcError as error:
        return {"refusal": str(error)}


@_shared
def _tariff(revision):
    with TemporaryDirectory() as folder:
        # A scene writes out the revision that it extends under `parent`.
        if parent := revision.pop("parent", None):
            Path(folder, "parent.yaml").write_text(json.dumps(parent), encoding="utf-8")
        return load_inline(parse_yaml(json.dumps(revision), f"{folder}/witness.yaml", []))


@_shared
def _stored(case, revision):
    return tariffc.run(case, _tariff(revision))


def _without(revision, section):
    return {name: rules for name, rules in revision.items() if name != section}


def _rows(tables):
    return {
        name: [column.to_list() for column in table.get_columns() if column.name not in _ECHOES]
        for name, table in tables.items()
    }


def _run(case, revision, **options):
    results = tariffc.run(case, _tariff(revision), **options)
    return _rows(results.tables) | {"warnings": results.info["warnings"]}


def _own_tariff(case, _):
    return _rows(tariffc.run(case).tables)


def _settle(case, revision):
    results = _stored(case, _without(revision, "settlement"))
    tables, warnings = settle(results.tables, results.case, _tariff(revision))
    return _rows(tables) | {"warnings": warnings}


def _export(case, revision):
    return posted_files(_stored(case, revision))


def _audit(case, revision):
    found = tariffc.audit(_stored(case, _without(revision, "audit")), _tariff(revision))
    return _rows({"findings": found.findings.drop("detail")})


def _uplift(case, revision):
    results = _stored(case, _without(revision, "postings"))
    found = tariffc.uplift(results, _tariff(revision), invoiced=results.case.start.date())
    return _rows(found.tables) | {"warnings": found.warnings}


def _backcast(case, revision):
    with TemporaryDirectory() as folder:
        posted = save(Path(folder, "lbmp.csv"), lbmp_lines(stamps(case["start"][:10])))
        return _rows({"scores": tariffc.backcast(_stored(case, revision), posted).scores})


def _sre(case, revision):
    found = tariffc.sre(case, _tariff(revision))
    return _rows({"days": found.days, "long_starts": found.long_starts})


def _net_benefits(case, revision):
    gas = {"reference_gas": 3, "study_gas": 4}
    found = tariffc.net_benefits(case, month="2019-05", tariff=_tariff(revision), **gas)
    return {"floor": found.floor, "mw": round(found.mw, 3), "post_by": found.post_by}


_VERBS = {
    "run": _run,
    "own_tariff": _own_tariff,
    "settle": _settle,
    "export": _export,
    "audit": _audit,
    "uplift": _uplift,
    "backcast": _backcast,
    "sre": _sre,
    "net_benefits": _net_benefits,
}
