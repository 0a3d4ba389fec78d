from tariffc import load_tariff
from tariffc.importers import ImportedCase
from tariffc.importers.bid_rules import meet_bid_rules


def conformed(prices):
    case = ImportedCase({})
    case.add("resources", resource="U", uol_mw=10.04 * len(prices))
    for step, price in enumerate(prices, 1):
        case.add("offers", resource="U", to_mw=10.04 * step, price=price)
    meet_bid_rules(case, load_tariff("nyiso/2016-base"))
    return case


def test_prices_rise_within_the_cap(steps):
    case = conformed([-1500, 30, 20, 2000])
    assert steps(case, "U") == [(10, -1000), (30.1, 30), (40.2, 1000)]
    assert "U from -1500 to -1000; U from 20 to 30; U from 2000 to 1000" in case.notes[0]


def test_steps_past_the_eleventh_join_it(steps):
    case = conformed(range(1, 14))
    assert [price for _, price in steps(case, "U")] == [*range(1, 11), 13]
    assert steps(case, "U")[-1][0] == case.tables["resources"][0]["uol_mw"]
