"""Small made-up days for the tests of studies."""

import yaml

SIMPLE = "generic/single-pass"


def day(number, load=100, hours=2, **more):
    """Consecutive cases of a few hours each. BASE costs $20 up to 150 MW, and PEAK then $50."""
    date, hour = divmod(number * hours, 24)
    return {
        "format": 1,
        "start": f"2020-01-{date + 1:02}T{hour:02}:00",
        "hours": hours,
        "tariff": SIMPLE,
        "buses": [{"bus": "B", "zone": "Z"}],
        "resources": [
            {"resource": "BASE", "bus": "B", "uol_mw": 150},
            {"resource": "PEAK", "bus": "B", "uol_mw": 100},
        ],
        "offers": [
            {"resource": "BASE", "to_mw": 150, "price": 20},
            {"resource": "PEAK", "to_mw": 100, "price": 50},
        ],
        "load": [{"zone": "Z", "bid_mw": load}],
    } | more


def write_days(folder, cases):
    for number, case in enumerate(cases):
        (folder / f"d{number}").mkdir(parents=True, exist_ok=True)
        (folder / f"d{number}" / "case.yaml").write_text(yaml.safe_dump(case))
    return folder
