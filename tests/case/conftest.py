import pytest

FILES = {
    "case.yaml": """\
format: 1
start: 2017-07-19T00:00
hours: 2
reference_bus: "010"
tariff: nyiso/2016-base
buses: buses.csv
lines: lines.csv
resources: resources.csv
offers: offers.csv
load: load.csv
""",
    "buses.csv": "bus,zone\n010,A\nCôte,G\n",
    "lines.csv": "line,from_bus,to_bus,reactance,limit_mw\nL1,010,Côte,0.1,1175\n",
    "resources.csv": (
        "resource,bus,bid_mode,min_mw,uol_mw,fixed_block\n"
        "STEAM,010,self_flexible,20,200,\n"
        "GT,Côte,,,50,true\n"
    ),
    "offers.csv": "resource,to_mw,price\nSTEAM,100,-12.5\nSTEAM,200,30\nGT,50,1175\n",
    "load.csv": "zone,time,bid_mw\nG,2017-07-19T00:00,100\nG,2017-07-19T01:00,120.5\n",
}


@pytest.fixture
def case_folder(tmp_path):
    """Write a small sound case. Give a table's whole text, or an (old, new) edit to a file."""

    def write(**changes):
        files = dict(FILES)
        for name, change in changes.items():
            file = "case.yaml" if name == "case" else f"{name}.csv"
            if file not in files:
                files["case.yaml"] += f"{name}: {file}\n"
            if isinstance(change, tuple):
                assert change[0] in files[file]
                change = files[file].replace(*change)
            files[file] = change
        folder = tmp_path / "case"
        folder.mkdir(exist_ok=True)
        for file, text in files.items():
            (folder / file).write_text(text, encoding="utf-8")
        return folder

    return write
