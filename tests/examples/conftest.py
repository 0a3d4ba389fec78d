"""Collect each worked example below this folder as a test of its own."""

from functools import partial

import pytest

import tariffc
from tariffc.errors import InputError
from tariffc.verbs import run as verb
from tariffc.verbs.test import read_examples, run_example


def pytest_collect_file(parent, file_path):
    if file_path.suffix == ".yaml":
        return ExampleFile.from_parent(parent, path=file_path)


def run_and_audit(run, *arguments, **options):
    results = run(*arguments, **options)
    if findings := tariffc.audit(results).findings.head(5).to_dicts():
        pytest.fail("\n".join(map(str, findings)), pytrace=False)
    return results


class ExampleFile(pytest.File):
    def collect(self):
        try:
            examples = read_examples(self.path, skip_others=True)
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for example in examples:
            yield ExampleTest.from_parent(self, name=example.name, example=example)


class ExampleTest(pytest.Item):
    def __init__(self, *, example, **keywords):
        super().__init__(**keywords)
        self.example = example

    def runtest(self):
        with pytest.MonkeyPatch.context() as patch:
            if self.config.getoption("audit"):
                patch.setattr(verb, "run", partial(run_and_audit, verb.run))
            outcome = run_example(self.example)
        if not outcome.passed:
            pytest.fail(str(outcome), pytrace=False)

    def reportinfo(self):
        return self.path, self.example.line - 1, self.name
