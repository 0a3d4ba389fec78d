"""Run worked examples: small cases whose results were derived by hand."""

from .example import Example, find_examples, read_examples
from .runner import Outcome, run_example, test

__all__ = ["Example", "Outcome", "find_examples", "read_examples", "run_example", "test"]
