"""Each mistake gives exactly one fault, with its file, line, column, cause and remedy."""

# ruff: noqa: E501

from pathlib import Path

import pytest

from tariffc.case import load_case
from tariffc.errors import InputError


def unit(**cells):
    """The resources table, with further cells for STEAM."""
    values, blanks = ",".join(map(str, cells.values())), "," * len(cells)
    return f"resource,bus,uol_mw,{','.join(cells)}\nSTEAM,010,200,{values}\nGT,010,50{blanks}\n"


def day(hours):
    rows = "".join(f"G,2017-07-19 {hour}:00,100,100\n" for hour in hours)
    return {"case": ("hours: 2\n", ""), "load": "zone,time,bid_mw,actual_mw\n" + rows}


def trade(row):
    header = "transaction,proxy,direction,mw,price,to_proxy,time\n"
    return {"proxies": "proxy,bus\nHQ_GEN_WHEEL,010\n", "transactions": header + row}


# fmt: off
MISTAKES = [
    ({"resources": unit(remarks="old")}, "resources.csv:1:remarks", "begin its name with _"),
    ({"transmission_owners": "owner,share\nEast,60\nWest,40\nTotal,100\n"}, "transmission_owners.csv:4:owner", "sum of the other rows"),
    ({"resources": ("uol_mw", "uol")}, "resources.csv:1:uol", "Did you mean 'uol_mw'"),
    ({"lines": "line,from_bus,to_bus\nL1,010,Côte\n"}, "lines.csv:1:reactance", "needs the column"),
    ({"buses": ("bus,zone\n", "")}, "buses.csv:1:None", "not a header"),
    ({"resources": ("GT,Côte", "GT,Cote")}, "resources.csv:3:bus", "Did you mean 'Côte'"),
    ({"resources": ("true\n", "true\nGT,010,,,5,\n")}, "resources.csv:4:resource", "on line 3"),
    ({"resources": (",50,", ",,")}, "resources.csv:3:uol_mw", "is empty"),
    ({"resources": (",200,", ",inf,")}, "resources.csv:2:uol_mw", "not a finite number"),
    ({"resources": (",200,", ",1e30,")}, "resources.csv:2:uol_mw", "past the limit"),
    ({"resources": (",20,", ",220,")}, "resources.csv:2:min_mw", "above the uol_mw of 200"),
    ({"resources": ("self_flexible", "self_flex")}, "resources.csv:2:bid_mode", "'self_flexible'"),
    ({"resources": ("true", "maybe")}, "resources.csv:3:fixed_block", "neither true nor false"),
    ({"resources": unit(kind="storage")}, "resources.csv:2:max_mwh", "needs max_mwh"),
    ({"resources": unit(max_mwh=5)}, "resources.csv:2:max_mwh", "stores no energy"),
    ({"resources": unit(charge_efficiency=85)}, "resources.csv:2:charge_efficiency", "at most 1"),
    ({"resources": unit(response_rate=-1)}, "resources.csv:2:response_rate", "at least 0"),
    ({"resources": unit(rate_2_from_mw=9)}, "resources.csv:2:response_rate_2", "needs"),
    ({"resources": unit(initial_mw=9, initial_hours=-2)}, "resources.csv:2:initial_mw", "off line"),
    ({"resources": unit(initial_mw=0, initial_hours=2, min_mw=5)}, "resources.csv:2:initial_mw", "on line"),
    ({"resources": unit(initial_mw=201)}, "resources.csv:2:initial_mw", "between 0 and 200"),
    ({"resources": unit(initial_hours=0)}, "resources.csv:2:initial_hours", "neither"),
    ({"bids": "resource,uol_mw\nSTEAM,10\nGT,0\n"}, "bids.csv:2:uol_mw", "min_mw of 20"),
    ({"lines": ("0.1", "0")}, "lines.csv:2:reactance", "must not be 0"),
    ({"lines": ("Côte", "010")}, "lines.csv:2:to_bus", "both ends"),
    ({"interfaces": "interface\nWest\n"}, "interfaces.csv:2:interface", "has no lines"),
    ({"contingencies": "contingency,line\nC,L11\n"}, "contingencies.csv:2:line", "mean 'L1'"),
    ({"buses": ("010,A", "010,WETS")}, "buses.csv:2:zone", "not in the tariff's zones"),
    ({"buses": "bus,zone,load_weight\n010,A,\nCôte,G,0\n"}, "load.csv:2:zone", "adds up to 0"),
    ({"load": "zone,bid_mw\nN.Y.C.,5\n"}, "load.csv:2:zone", "Add 'J' there"),
    ({"load": ("120.5", "NaN")}, "load.csv:3:bid_mw", "not a finite number"),
    ({"load": ("T01:00", "T00:00")}, "load.csv:3:zone", "appears twice"),
    ({"load": ("T00:00", "T02:00")}, "load.csv:3:time", "no bid_mw from the start"),
    ({"load": ("07-19", "06-19")}, "load.csv:3:time", "before the case starts"),
    ({"load": "zone,bid_mw\nG,\n"}, "load.csv:2:bid_mw", "has no bid_mw"),
    ({"lines": ""}, "lines.csv:None:None", "is empty"),
    ({"load": "zone,bid_mw,actual_mw\nA,1,1\nG,1,\n"}, "load.csv:3:actual_mw", "other zones have"),
    (day([*range(13), *range(14, 24)]), "load.csv:14:time", "hour beginning 2017-07-19T13:00"),
    (day(range(23)), "load.csv:24:time", "hour beginning 2017-07-19T23:00"),
    (day(range(1, 25)), "load.csv:2:time", "when its hour begins"),
    ({"offers": ("STEAM,200", "STEAM,100")}, "offers.csv:3:to_mw", "not above the 100 on line 2"),
    ({"offers": ("GT,", "GT1,")}, "offers.csv:4:resource", "Did you mean 'GT'"),
    ({"offers": ("1175", "1,175")}, "offers.csv:4:None", "no heading"),
    ({"outages": "line,resource,start\nL1,GT,0:00\n"}, "outages.csv:2:line", "exactly one"),
    ({"outages": "line,start,end\nL1,1:00,0:00\n"}, "outages.csv:2:end", "not after the start"),
    ({"reserve_targets": "requirement,mw\nnyca_spn,1\n"}, "reserve_targets.csv:2:requirement", "'nyca_spin'"),
    ({"proxies": "proxy,bus\nHQ_GEN_WHEL,010\n"}, "proxies.csv:2:proxy", "'HQ_GEN_WHEEL'"),
    ({"corrective_actions": "time,mode\n0:10,pickup\n"}, "corrective_actions.csv:2:mode", "reserve_pickup"),
    ({"corrective_actions": "time,mode,area\n0:10,reserve_pickup,eest\n"}, "corrective_actions.csv:2:area", "'east'"),
    ({"instructions": "resource,action,start\nGT,at_most,0:00\n"}, "instructions.csv:2:mw", "needs mw"),
    (trade("T,HQ_GEN_WHEEL,wheel,1,1"), "transactions.csv:2:to_proxy", "needs a to_proxy"),
    (trade("GT,HQ_GEN_WHEEL,import,1,1"), "transactions.csv:2:transaction", "also a name in resources"),
    (trade("T,23651,import,1,1\nT,23651,export,1,1,,1:00"), "transactions.csv:3:direction", "another direction"),
    ({"case": ("T00:00", "T00:30")}, "case.yaml:2:None", "not on the hour"),
    ({"case": ("2017-07-19T00:00", "2019-11-03T01:00")}, "case.yaml:2:None", "happens twice"),
    ({"case": "format: 2\nnovelty: 1\n"}, "case.yaml:1:None", "Upgrade tariffc"),
    ({"case": ("format: 1\n", "")}, "case.yaml:None:None", "has no format"),
    ({"case": ("hours: 2", "hours: 1e9")}, "case.yaml:3:None", "at most 744"),
    ({"case": ("hours: 2", "time_zone: Eastern")}, "case.yaml:3:None", "no time zone"),
    ({"case": ('"010"', "10")}, "case.yaml:4:None", "Did you mean '010'"),
    ({"case": ("2016-base", "2016-bas")}, "case.yaml:5:None", "2016-base"),
    ({"case": ("nyiso/2016-base", "../rules.yaml")}, "case.yaml:5:None", "outside the case's folder"),
    ({"case": ("buses:", "busses:")}, "case.yaml:6:None", "Did you mean 'buses'"),
    ({"case": ("buses.csv", "bus.csv")}, "case.yaml:6:None", "Did you mean 'buses.csv'"),
    ({"case": ("load.csv", "../load.csv")}, "case.yaml:10:None", "outside the case's folder"),
    ({"case": ("load.csv", "\n  - {zone: G, bid_mw: 1,200}")}, "case.yaml:11:200", "put quotes"),
    ({"case": ("load.csv", "{zone: G}")}, "case.yaml:10:None", "not a table"),
]
# fmt: on


def faults(folder):
    with pytest.raises(InputError) as caught:
        load_case(folder)
    return caught.value.faults


@pytest.mark.parametrize(("changes", "place", "words"), MISTAKES, ids=[m[1] for m in MISTAKES])
def test_mistake(case_folder, changes, place, words):
    (fault,) = faults(case_folder(**changes))
    assert f"{Path(fault.file).name}:{fault.line}:{fault.column}" == place
    assert words in str(fault) and fault.remedy


def test_every_mistake_is_reported_at_once(case_folder):
    folder = case_folder(
        case=("hours: 2", "hours: 2\ncolour: red"),
        lines=("0.1", "0"),
        resources=("STEAM,010,self_flexible,20", "STEAM,011,selfish,220"),
        load=("120.5", "NaN"),
    )
    columns = [fault.column for fault in faults(folder)]
    assert columns == [None, "reactance", "bid_mode", "bus", "min_mw", "bid_mw"]


def test_a_column_that_is_all_wrong_is_counted(case_folder):
    offers = "resource,to_mw,price\n" + "".join(f"U{n},1,1\n" for n in range(100))
    found = faults(case_folder(offers=offers))
    assert (len(found), found[-1].cause) == (22, "and 79 more faults")


def test_a_link_cannot_lead_out_of_the_folder(case_folder, tmp_path):
    folder = case_folder()
    (folder / "load.csv").rename(tmp_path / "load.csv")
    (folder / "load.csv").symlink_to(tmp_path / "load.csv")
    assert "outside the case's folder" in faults(folder)[0].cause
