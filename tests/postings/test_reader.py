import io
import zipfile
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tariffc
from tariffc.errors import InputError
from tariffc.postings import read_postings, sources
from tariffc.report import render_audit

from ..made_up_prices import EASTERN, lbmp_lines, reserve_lines, save, stamps

ONE = {"CAPITL": 61757}


@pytest.fixture
def read(tmp_path):
    return lambda lines, name="prices.csv": read_postings([save(tmp_path / name, lines)])


def clocks(column):
    return [moment.strftime("%H:%M:%S%z") for moment in column]


def test_congestion_takes_the_tariffs_sign(read):
    row = read(lbmp_lines(points=ONE)).lbmp.row(0, named=True)
    assert (row["lbmp"], row["energy"], row["losses"], row["congestion"]) == (28.75, 20, 1.75, 7)
    assert (row["market"], row["interval_start"].hour, row["interval_end"].hour) == ("da", 0, 1)


def test_a_real_time_stamp_ends_what_the_one_before_began(read):
    midnight = datetime(2018, 5, 29, tzinfo=EASTERN)
    times = [midnight + timedelta(seconds=s) for s in (260, 300, 900, 7200)]
    lbmp = read(lbmp_lines(times, "rt", ONE)).lbmp
    assert set(lbmp["market"]) == {"rt"}
    assert [c[:8] for c in clocks(lbmp["interval_start"])] == [
        "00:00:00", "00:04:20", "00:05:00", "01:55:00",
    ]  # fmt: skip


@pytest.mark.parametrize(("day", "hours"), [("2018-11-04", 25), ("2018-03-11", 23)])
@pytest.mark.parametrize(("market", "minutes"), [("da", 60), ("rt", 5)])
def test_the_days_when_the_clocks_change(read, day, hours, market, minutes):
    times = stamps(day, market)
    for table in (
        read(lbmp_lines(times, market)).lbmp,
        read(reserve_lines(times, market)).reserves,
    ):
        assert table["interval_start"].n_unique() == hours * 60 // minutes
        assert set((table["interval_end"] - table["interval_start"]).dt.total_minutes()) == {
            minutes
        }


def test_a_repeated_hour_that_order_cannot_settle_is_refused(read):
    lines = lbmp_lines(stamps("2018-11-04"), points=ONE)
    with pytest.raises(InputError, match=r"prices.csv:3.*01:00 happens twice"):
        read(lines[:3] + lines[4:])


def test_old_headers_bare_files_and_oasis_exports(read):
    header, *rows = lbmp_lines(points=ONE)
    expected = read([header, *rows]).lbmp.drop("line")
    oasis = (
        "Eastern Date Hour,Zone Name,Zone PTID,DAM Zonal LBMP,DAM Zonal Losses,DAM Zonal Congestion"
    )
    for lines in ([header.removesuffix("r)"), *rows], rows, [oasis, *rows]):
        assert read(lines).lbmp.drop("line").equals(expected)


def test_a_later_version_replaces_an_earlier_one(read):
    header = "RTD End Time Stamp,Zone Name,Zone PTID,RTD Zonal LBMP,RTD Zonal Losses,"
    header += "RTD Zonal Congestion,RTD Zonal Price Version"
    row = "2018/05/29 01:00:00,WEST,61752,{},0,0,{}"
    postings = read([header, row.format(31, 2), row.format(30, 1)])
    assert postings.lbmp.select("market", "lbmp").rows() == [("rt", 31)]
    assert "1 rows that a later version replaces" in postings.files[0].content


def test_hourly_real_time_averages_are_not_taken_for_day_ahead_prices(read):
    assert set(read(lbmp_lines(), "20180529rtlbmp_zone.csv").lbmp["market"]) == {"rt_hourly"}


def test_a_file_saved_by_a_european_spreadsheet(read, tmp_path):
    lines = lbmp_lines(points=ONE)
    saved = [line.replace(",", ";").replace(".", ",") + ";;" for line in lines]
    text = "\r\n".join(["Prices for May", "", saved[0].upper(), *saved[1:]])
    (tmp_path / "saved.csv").write_bytes(text.encode("utf-16"))
    assert (
        read_postings([tmp_path / "saved.csv"])
        .lbmp.drop("line")
        .equals(read(lines).lbmp.drop("line"))
    )


def test_every_bad_cell_is_named_at_once(read):
    lines = lbmp_lines(points=ONE)
    lines[2] = lines[2].replace("29.75", "n/a")
    lines[5] = lines[5].replace("1.75", "")
    with pytest.raises(InputError) as error:
        read(lines)
    assert [(f.line, f.column[:8]) for f in error.value.faults] == [
        (3, "LBMP ($/"),
        (6, "Marginal"),
    ]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([line.rsplit(",", 1)[0] for line in lbmp_lines()], "Congestion .* is missing"),
        ([lbmp_lines()[0], "05/29/2018 00:00,WEST,61752,1e12,0,0"], "too large to be a price"),
        (["a,b", "1,2"], "not a posted price file"),
        ([], "empty"),
        (lbmp_lines()[:1], "a price file with no rows"),
        (
            ["Time Stamp,Name,PTID,Load", "05/29/2018 00:00,WEST,61752,5"],
            "actual load, not a price",
        ),
    ],
)
def test_what_holds_no_prices_is_refused(read, lines, message):
    with pytest.raises(InputError, match=message):
        read(lines)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def test_folders_and_zips_are_opened_and_other_files_listed(tmp_path):
    day = "\n".join(lbmp_lines(points=ONE))
    month = zipped({"a.csv": day, "__MACOSX/._a.csv": b"\0"})
    (tmp_path / "year.zip").write_bytes(zipped({"may.zip": month}))
    (tmp_path / "notes.pdf").write_bytes(b"\0")
    save(tmp_path / "deep" / "other.csv", ["a,b", "1,2"])
    files = read_postings([tmp_path, tmp_path / "year.zip"]).files
    assert [(file.name.removeprefix(str(tmp_path)), file.rows) for file in files] == [
        ("/deep/other.csv", 0), ("/notes.pdf", 0), ("/year.zip/may.zip/a.csv", 24),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({"a.csv": "0" * 2**21}), "expands more than 200 times"),
        (zipped({f"{n}.csv": "" for n in range(11)}), "more than 10 files"),
        (zipped({"a.csv": "0" * 2**22}), "expands to more than 3 MB"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": "1"})})}), "nested more than 2 deep"),
        (zipped({"a.csv": "1"}, zipfile.ZIP_BZIP2), "other than deflate"),
        (zipped({"a.csv": "1"})[:-30], "damaged or cut short"),
    ],
    ids=range(6),
)
def test_archives_past_the_limits_are_refused(tmp_path, monkeypatch, data, message):
    monkeypatch.setattr(sources, "MAX_MEMBERS", 10)
    monkeypatch.setattr(sources, "MAX_EXPANDED_BYTES", 3 * 2**20)
    (tmp_path / "a.zip").write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_postings([tmp_path / "a.zip"])


CELLS = [
    "",
    "0",
    "-1e308",
    "1e15",
    "x",
    "61762",
    "EST",
    "Name",
    "11/04/2018 01:00",
    "1/1/2150 0:07",
    '"',
    "a,b",
]
SAMPLES = [lbmp_lines(stamps()[:2]), reserve_lines(stamps(market="rt")[:2], "rt")]


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.sampled_from(SAMPLES),
    st.integers(1, 23),
    st.lists(st.tuples(st.integers(0, 22), st.integers(0, 7), st.sampled_from(CELLS)), max_size=2),
)
def test_a_damaged_file_gives_a_report_or_our_own_error(tmp_path_factory, lines, kept, edits):
    rows = [line.split(",") for line in lines[:kept]]
    for row, column, text in edits:
        rows[row % kept][column % len(rows[0])] = text
    path = save(tmp_path_factory.getbasetemp() / "damaged.csv", [",".join(row) for row in rows])
    try:
        audit = tariffc.audit(path)
    except InputError as error:
        assert "damaged.csv" in str(error)
    else:
        assert audit.summary in render_audit(audit)
