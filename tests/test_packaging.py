"""A wheel holds what pyproject.toml lists, which an editable install would never show."""

import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and path.name[0] != ".")
    return {path for path in found if "__pycache__" not in path.parts}


def test_every_package_is_listed():
    found = {
        ".".join([package, *path.parent.relative_to(ROOT / folder).parts])
        for package, folder in SETUP["package-dir"].items()
        for path in (ROOT / folder).rglob("*.py")
    }
    assert found == set(SETUP["packages"])


@pytest.mark.parametrize("package", SETUP["package-dir"])
def test_every_data_file_is_listed(package):
    folder = ROOT / SETUP["package-dir"][package]
    data = {path for path in files_in(folder) if path.suffix != ".py"}
    listed = {path for pattern in SETUP["package-data"][package] for path in folder.glob(pattern)}
    assert data and data - listed == set()


def test_the_package_is_marked_as_typed():
    assert (ROOT / "engine/py.typed").is_file() and "py.typed" in SETUP["package-data"]["tariffc"]
