"""A run loads only what it uses."""

import subprocess
import sys

SCRIPT = """
import gc, sys, tariffc
from tariffc.importers import import_pglib_uc
tariffc.run({
    "format": 1,
    "start": "2018-04-01T00:00",
    "buses": [{"bus": "A", "zone": "A"}],
    "resources": [
        {"resource": "G", "bus": "A", "uol_mw": 100, "response_rate": 9, "reserve_bid": 0}
    ],
    "offers": [{"resource": "G", "to_mw": 100, "price": 20}],
    "load": [{"zone": "A", "time": "2018-04-01T00:00", "bid_mw": 50}],
})
assert gc.isenabled()
print(*{"scipy.linalg", "tariffc.importers.nyiso_bids"} & set(sys.modules))
"""


def test_a_single_bus_needs_no_linear_algebra_and_an_importer_no_other():
    ended = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (ended.returncode, ended.stdout.strip()) == (0, ""), ended.stderr
