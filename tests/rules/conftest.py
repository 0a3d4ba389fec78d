import textwrap

import pytest

from tariffc.errors import InputError
from tariffc.rules import load_tariff


@pytest.fixture(scope="session")
def base():
    return load_tariff("nyiso/2016-base")


@pytest.fixture
def overlay(tmp_path, monkeypatch):
    """Write an overlay in the working folder and load it. Its own text begins on line 3."""
    monkeypatch.chdir(tmp_path)

    def load(text, extends="nyiso/2016-base", name="mine.yaml"):
        body = textwrap.dedent(text).lstrip("\n")
        (tmp_path / name).write_text(f"format: 1\nextends: {extends}\n{body}\n", "utf-8")
        return load_tariff(name)

    return load


@pytest.fixture
def refusal(overlay):
    """The faults of an overlay that must be refused."""

    def faults(text, **options):
        with pytest.raises(InputError) as caught:
            overlay(text, **options)
        return [str(fault) for fault in caught.value.faults]

    return faults
