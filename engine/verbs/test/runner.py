"""Clear an example's case once under each of its tariffs, and judge its expectations."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from ...case import case_tariff, load_case
from ...errors import Fault, InputError, TariffcError
from ...files.values import quoted
from ...files.yaml_reader import Node
from ...results import Results
from ...rules import Tariff, load_inline, load_tariff
from ...settlement.monthly import UPLIFT_TABLES, uplift
from .example import Example, entries, find_examples, items
from .expectations import differences

_T = TypeVar("_T")


@dataclass(frozen=True)
class Outcome:
    """`failures` are expectations that do not hold; `faults` are mistakes in the example."""

    example: Example
    failures: tuple[Fault, ...] = ()
    faults: tuple[Fault, ...] = ()

    @property
    def passed(self) -> bool:
        return not self.failures and not self.faults

    def __str__(self) -> str:
        verdict = "invalid" if self.faults else "FAILED" if self.failures else "ok"
        details = "\n".join(map(str, self.faults + self.failures)).splitlines()
        title = f"{verdict:<7} {self.example.name} [{', '.join(self.example.cites)}]"
        return "\n        ".join([title, *details])


def test(*paths: str | Path) -> list[Outcome]:
    """Run every worked example in the files and folders."""
    return [run_example(example) for example in find_examples(paths)]


test.__test__ = False  # type: ignore[attr-defined]  # or pytest runs it wherever it is imported


def run_example(example: Example) -> Outcome:
    groups: dict[str, tuple[Node | None, list[Node]]] = {}
    for expectation in example.expect:
        tariff = entries(expectation).get("tariff", example.tariff)
        groups.setdefault(repr(tariff and tariff.data()), (tariff, []))[1].append(expectation)
    failures: list[Fault] = []
    faults: list[Fault] = []
    tariffs = {key: _attempt(_tariff, example, node) for key, (node, _) in groups.items()}
    loaded = [rules for rules in tariffs.values() if isinstance(rules, Tariff)]
    for key, (tariff, expectations) in groups.items():
        rules = tariffs[key]
        outcome = _attempt(_clear, example, rules, loaded) if isinstance(rules, Tariff) else rules
        under = f"under {tariff.value}, " if tariff and isinstance(tariff.value, str) else ""
        for expectation in expectations:
            try:
                failures += [expectation.fault(under + d) for d in _judge(expectation, outcome)]
            except InputError as error:
                faults += error.faults
            except TariffcError as error:
                failures.append(expectation.fault(f"{under}the market did not clear: {error}"))
                break
    return Outcome(example, tuple(failures), tuple(dict.fromkeys(faults)))


def _attempt(work: Callable[..., _T], *arguments: Any) -> _T | TariffcError:
    try:
        return work(*arguments)
    except TariffcError as error:
        return error


def _source(example: Example) -> Path | Node:
    case = example.case
    return Path(case.file).parent / case.value if isinstance(case.value, str) else case


def _tariff(example: Example, node: Node | None) -> Tariff:
    if node is None:
        return case_tariff(_source(example))
    if not isinstance(node.value, str):
        return load_inline(node)
    beside = Path(node.file).parent / node.value
    return load_tariff(beside if os.path.exists(beside) else node.value)


def _clear(example: Example, tariff: Tariff, alongside: list[Tariff]) -> Results:
    from ..run import run

    case = load_case(_source(example), tariff, alongside=alongside)
    return run(case, tariff, market=example.market)


def _judge(expectation: Node, outcome: Results | TariffcError) -> Iterator[str]:
    keys = entries(expectation)
    if "error" in keys:
        yield from _unsaid(keys["error"], "an error", _errors(outcome))
    elif isinstance(outcome, TariffcError):
        raise outcome
    elif "warning" in keys:
        warnings = [*map(str, outcome.info.get("warnings", ())), *outcome.case.warnings]
        yield from _unsaid(keys["warning"], "a warning", list(dict.fromkeys(warnings)))
    else:
        posted = str(keys["table"].value).removesuffix(".csv") in UPLIFT_TABLES
        yield from differences(expectation, (uplift(outcome) if posted else outcome).tables)


def _errors(outcome: Results | TariffcError) -> list[str]:
    if isinstance(outcome, InputError):
        # The file's name is left out, or an example could pass on the words in it.
        return [f"{fault.cause} {fault.remedy}".strip() for fault in outcome.faults]
    return [str(outcome)] if isinstance(outcome, TariffcError) else []


def _unsaid(node: Node, what: str, messages: list[str]) -> Iterator[str]:
    phrases = [str(item.value) for item in items(node)]
    if not any(all(_flat(p) in _flat(message) for p in phrases) for message in messages):
        found = "".join(f"\n  {message}" for message in messages) or " none"
        yield f"expected {what} that says {' and '.join(map(quoted, phrases))}; found{found}"


def _flat(text: str) -> str:
    return " ".join(text.casefold().split())
