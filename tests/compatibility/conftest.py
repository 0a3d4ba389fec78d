import shutil
from pathlib import Path

import pytest

import tariffc


def unpacked(name, tmp_path_factory):
    """A copy of the stored files, with each zip unpacked as a folder."""
    folder = shutil.copytree(Path(__file__).parent / name, tmp_path_factory.mktemp("stored") / name)
    for archive in folder.glob("*.zip"):
        shutil.unpack_archive(archive, folder / archive.stem)
    return folder


@pytest.fixture(scope="session")
def format_1(tmp_path_factory):
    return unpacked("format-1", tmp_path_factory)


@pytest.fixture(scope="session")
def declared(tmp_path_factory):
    return unpacked("format-1-declared", tmp_path_factory)


@pytest.fixture(scope="session")
def cleared_again(format_1):
    return tariffc.run(format_1 / "case", format_1 / "revision.yaml", advisory=True)
