"""Print pip constraints that hold each dependency to the lowest version in pyproject.toml."""

import re
import sys
import tomllib
from pathlib import Path

# Their lowest versions have no wheels for a later Python, on which pip is left to choose.
LAST_PYTHON = {"numpy": (3, 12), "scipy": (3, 12), "pyyaml": (3, 12)}

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
for requirement in project["project"]["dependencies"]:
    bounded = re.fullmatch(r"([\w-]+)>=([\d.]+)", requirement)
    if bounded is None:
        sys.exit(f"pyproject.toml gives {requirement} no lowest version")
    if sys.version_info[:2] <= LAST_PYTHON.get(bounded[1], sys.version_info[:2]):
        print(f"{bounded[1]}=={bounded[2]}")
