"""The product has the public API that api.yaml lists: no less, and no more."""

import inspect
from functools import reduce
from pathlib import Path
from typing import get_args, get_origin

import pytest
import typer
import yaml

import tariffc
from tariffc import importers, report
from tariffc.case.schema import header_keys, layouts
from tariffc.cli import app
from tariffc.errors import Fault

PROMISED = yaml.safe_load((Path(__file__).parent / "api.yaml").read_text("utf-8"))
RULE = "Nothing may be removed, renamed or reordered. List what you add in api.yaml."


def exported():
    names = {name: getattr(tariffc, name) for name in tariffc.__all__}
    for module in (importers, report):
        prefix = module.__name__.removeprefix("tariffc.")
        names |= {f"{prefix}.{name}": getattr(module, name) for name in module.__all__}
    return names


def signature(function):
    """Its parameters and their defaults, without their types."""
    parameters = [
        each.replace(
            annotation=each.empty, default=... if inspect.isroutine(each.default) else each.default
        )
        for each in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(parameters))[1:-1].replace("Ellipsis", "...")


def functions():
    return {name: signature(each) for name, each in exported().items() if inspect.isroutine(each)}


def commands(command, name="tariffc"):
    words = [
        max(each.opts, key=len) if each.param_type_name == "option" else each.metavar
        for each in command.params
    ]
    inner = (commands(c, f"{name} {n}") for n, c in getattr(command, "commands", {}).items())
    return reduce(dict.__or__, inner, {name: " ".join(words)})


def columns(tables):
    return {name: " ".join(table.columns) for name, table in tables.items()}


def case_columns():
    return {"header": " ".join(header_keys())} | columns(layouts())


def other_tables(results, stored):
    study = tariffc.open_study(stored / "study")
    same = tariffc.impact(results.tariff, results.tariff, results.case, market="da")
    tables = {f"impact/{name}": table for name, table in same.tables.items()}
    tables |= {"study/runs": study.runs, "study/prices": study.prices}
    return columns(tables | {"audit/findings": tariffc.audit(study.results("d0")).findings})


def test_functions():
    assert functions() == PROMISED["functions"], RULE


def test_commands():
    assert commands(typer.main.get_command(app)) == PROMISED["commands"], RULE


def test_case_columns():
    assert case_columns() == PROMISED["case"], RULE


def test_result_columns(cleared_again):
    assert columns(cleared_again.tables) == PROMISED["results"], RULE
    assert set(PROMISED["run.json"].split()) <= set(cleared_again.record), RULE


def test_other_columns(cleared_again, format_1):
    assert other_tables(cleared_again, format_1) == PROMISED["other tables"], RULE


def classes():
    """Those that are exported, and those that an exported function returns."""
    found = [Fault]
    for each in exported().values():
        kind = inspect.signature(each).return_annotation if inspect.isroutine(each) else each
        found += get_args(kind) if get_origin(kind) else [kind]
    ours = (kind for kind in found if getattr(kind, "__module__", "").startswith("tariffc"))
    return {kind.__name__: kind for kind in ours}


def test_classes():
    assert classes().keys() == PROMISED["classes"].keys(), RULE
    exported_classes = {name for name, each in exported().items() if inspect.isclass(each)}
    assert exported_classes == set(PROMISED["exported classes"].split()), RULE


@pytest.mark.parametrize("name", PROMISED["classes"])
def test_members(name):
    kind = classes()[name]
    has = {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}
    if kind is tariffc.InputError:
        has |= vars(kind(Fault("a cause"))).keys()
    methods = {m for m in has if inspect.isfunction(getattr(kind, m, None))}
    has |= {f"{m}({signature(getattr(kind, m))})".replace("self, ", "") for m in methods}
    has |= {member.replace("(self)", "()") for member in has}
    assert set(PROMISED["classes"][name]) - has == set(), RULE
