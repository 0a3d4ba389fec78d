from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data folder ../shared/data is absent")
    return folder


def pytest_addoption(parser):
    parser.addoption("--audit", action="store_true", help="Audit each worked example's results.")
    parser.addoption("--columns", action="store_true", help="Change each column of a case too.")
