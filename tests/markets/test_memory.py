"""Real time lets go of each run as it ends, without waiting for the collector of cycles."""

import gc

import tariffc
from tariffc.case.offers import Offers
from tariffc.imports import paused_gc
from tariffc.markets.real_time.limits import DispatchLimits

from ..random_cases import random_case


def test_a_second_hour_keeps_no_more_runs_than_the_first():
    alive = {}

    def count(stage, minutes, _):
        if stage == "real time" and minutes % 60 == 0:
            kinds = [type(each) for each in gc.get_objects()]
            alive[minutes] = kinds.count(Offers), kinds.count(DispatchLimits)

    with paused_gc():
        tariffc.run(random_case(2), "nyiso/2020-fast-start", workers=1, progress=count)
    assert all(0 < later < first + 3 for first, later in zip(alive[60], alive[120], strict=True))
