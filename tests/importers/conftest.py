"""Made-up sources. Their time series are written here, as rules are shorter than their rows."""

import shutil
from datetime import date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

FIXTURES = Path(__file__).parent / "fixtures"
DAYS = [date(2019, 3, 10), date(2019, 5, 29), date(2019, 7, 1), date(2019, 7, 2), date(2019, 11, 3)]
ZONES = ["WEST", "GENESE", "CENTRL", "NORTH", "MHK VL", "CAPITL", "HUD VL", "MILLWD", "DUNWOD"]
ZONES += ["N.Y.C.", "LONGIL"]


def write(path, header, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows), ""]))


@pytest.fixture
def fixtures(tmp_path):
    return shutil.copytree(FIXTURES, tmp_path / "sources")


@pytest.fixture
def edit():
    def replace(path, old, new):
        text = path.read_text()
        assert old in text
        path.write_text(text.replace(old, new, 1))
        return path

    return replace


@pytest.fixture
def nygrid(fixtures):
    """Each zone's load is 300 MW plus the hour, and the state generates 2,620 MW."""
    folder = fixtures / "nygrid" / "from_nyiso"
    hours = [(f"{day:%m/%d/%Y} {hour:02}:00:00", hour) for day in DAYS for hour in range(24)]
    output = {"Hydro": 950, "Wind": 50, "Nuclear": 540, "Other Renewables": 30, "Dual Fuel": 1050}
    days = [f"{day:%m/%d/%Y}" for day in DAYS]
    load = [(stamp, 300 + hour, zone) for stamp, hour in hours for zone in "ABCDEFGHIJK"]
    write(folder / "loadHourly_2019.csv", "TimeStamp,Load,ZoneID", load)
    mix = [(stamp, *pair) for stamp, _ in hours for pair in output.items()]
    write(folder / "fuelmixHourly_2019.csv", "TimeStamp,FuelCategory,GenMW", mix)
    weeks = [("03/05/2019", 5), ("05/21/2019", 9), ("05/28/2019", 3), ("06/25/2019", 15)]
    weeks += [("07/02/2019", 2), ("10/29/2019", 3)]
    prices = [(week, gas, gas, 12) for week, gas in weeks]
    write(folder / "fuelPriceWeekly_2019.csv", "TimeStamp,NG_F2I,NG_J,FO6_DSNY", prices)
    months = [
        (f"{m:02}/01/2019", 600 * h, 280 * h) for m, h in ((3, 744), (5, 744), (7, 744), (11, 720))
    ]
    write(folder / "hydroGenMonthly_2019.csv", "TimeStamp,rmnGen,stlGen", months)
    nuclear = [(day, 0.9, 540, "as filed") for day in days]
    write(folder / "nuclearGenDaily_2019.csv", "TimeStamp,LakesideCF,LakesideGen,Remarks", nuclear)
    return folder.parent


@pytest.fixture
def postings(tmp_path):
    """The day on which the clocks go back. Load rises by 1 MW every five minutes from 200."""
    zone = ZoneInfo("America/New_York")
    start = datetime.fromisoformat("2019-11-03T04:00Z")
    times = [(start + timedelta(minutes=5 * n)).astimezone(zone) for n in range(300)]
    actual = [
        (f"{time:%m/%d/%Y %H:%M:%S}", time.tzname(), name, 200 + n)
        for n, time in enumerate(times)
        for name in ZONES
    ]
    write(tmp_path / "postings/20191103pal.csv", "Time Stamp,Time Zone,Name,Load", actual)
    forecast = [(f"{time:%m/%d/%Y %H:%M}", *[250 + n] * 11) for n, time in enumerate(times[::12])]
    header = ",".join(["Time Stamp", *map(str.title, ZONES)])
    write(tmp_path / "postings/20191103isolf.csv", header, forecast)
    return tmp_path / "postings"


@pytest.fixture
def rts(fixtures):
    """Only wind has a real-time file."""
    folder = fixtures / "rts" / "series"
    days = [(day.year, day.month, day.day) for day in DAYS]

    def by_period(name, columns, periods, values):
        rows = [(*day, n + 1, *values(n)) for day in days for n in range(periods)]
        write(folder / name, f"Year,Month,Day,Period,{columns}", rows)

    by_period("DAY_AHEAD_Load.csv", "1,2,3", 24, lambda hour: (100, 100, 100 + 6 * hour))
    by_period("DAY_AHEAD_hydro.csv", "21_HYDRO_1", 24, lambda hour: (20 if hour else 0.4,))
    by_period("DAY_AHEAD_wind.csv", "32_WIND_1", 24, lambda hour: (60,))
    by_period("REAL_TIME_wind.csv", "32_WIND_1", 288, lambda period: (40 + period % 2,))
    by_period("DAY_AHEAD_spin.csv", "Spin_Up_R1,Spin_Up_R2,Spin_Up_R3", 24, lambda hour: (3, 4, 5))
    header = ",".join(["Year,Month,Day", *map(str, range(1, 25))])
    for product, mw in (("Flex_Up", 20), ("Reg_Up", 6), ("Reg_Down", 8)):
        write(folder / f"DAY_AHEAD_{product}.csv", header, [(*day, *[mw] * 24) for day in days])
    return folder.parent


@pytest.fixture
def rows():
    def matching(case, table, /, **where):
        return [r for r in case.tables[table] if all(r.get(k) == v for k, v in where.items())]

    return matching


@pytest.fixture
def steps(rows):
    def curve(case, resource, **where):
        return [(r["to_mw"], r["price"]) for r in rows(case, "offers", resource=resource, **where)]

    return curve
