import shutil
from pathlib import Path

import pytest

import tariffc

STORED = Path(__file__).parent / "format-1"


@pytest.fixture(scope="session")
def format_1(tmp_path_factory):
    """A copy of the stored files, with each zip unpacked as a folder."""
    folder = shutil.copytree(STORED, tmp_path_factory.mktemp("stored") / "format-1")
    for archive in folder.glob("*.zip"):
        shutil.unpack_archive(archive, folder / archive.stem)
    return folder


@pytest.fixture(scope="session")
def cleared_again(format_1):
    return tariffc.run(format_1 / "case", format_1 / "revision.yaml", advisory=True)
