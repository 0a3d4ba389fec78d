from pathlib import Path

import polars as pl

import tariffc

BUNDLED = Path(__file__).parents[2] / "examples" / "new-york-summer-day"


def test_a_loose_gap_leaves_no_overload_that_a_turbine_would_cure():
    # A few megawatts on the transmission curve cost less than 1% of this day, yet would price the
    # city above $2,000. Its idle turbines offer for a tenth of that.
    results = tariffc.run(BUNDLED, "nyiso/2016-base", market="da", gap=0.01)
    limits = results["shadow_prices"].filter(pl.col("kind").is_in(["line", "interface"]))
    assert limits["shadow_price"].max() > 0
    assert limits["shortage_mw"].max() == 0
