import html
import json
import os
import re
import shutil
import subprocess
from dataclasses import replace

import polars as pl
import pytest

import tariffc
from tariffc.report import price_charts, render_audit, render_backcast, render_run

from .. import made_up_prices as made_up
from ..made_up_prices import changed, lbmp_lines, reserve_lines, save, stamps

SOLVE = {"name": "pass_1a", "status": "optimal", "objective": 1e3, "bound": 975.0, "seconds": 2.0}


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page.split("</style>")[1])).split())


def verdict(page):
    return re.search(r'(?s)<section class="verdict (\w+)".*?</section>', page)


@pytest.fixture(scope="module")
def results():
    run = made_up.results(markets=("da", "rt"), solves=[SOLVE])
    spans = run["lbmp"].select("market", "interval_start", "interval_end").head(3)
    settlement = spans.with_columns(
        party=pl.lit("J"),
        charge=pl.lit("energy"),
        amount=pl.Series([900.0, 300.0, -1500.0]),
        cite=pl.lit("4.2.6"),
    )
    rejected = pl.DataFrame({"resource": ["<i>Unit</i>"], "reason": ["above the cap"]})
    return replace(run, tables=run.tables | {"settlement": settlement, "rejected_bids": rejected})


@pytest.fixture(scope="module")
def pages(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("posted")
    days = stamps("2018-05-28") + stamps("2018-05-29")
    save(folder / "lbmp & more.csv", changed(lbmp_lines(days), "14:00", "N.Y.C.", 3, 0.05))
    save(folder / "reserves.csv", reserve_lines(shadow=(25, 0, 0, 0, 0, 0, 0, 0, 0)))
    save(folder / "pal.csv", ["Time Stamp,Name,PTID,Load", "05/29/2018 00:00,WEST,61752,5"])
    return {
        "run": render_run(results),
        "audit": render_audit(tariffc.audit(folder)),
        "backcast": render_backcast(tariffc.backcast(results, folder)),
    }


def test_the_run_report_shows_each_table(pages, results):
    text = words(pages["run"])
    # Zone K: energy 20 to 43, losses 2.50 and congestion 10.
    assert text.count("K 44.00 32.50 55.50 31.50 2.50 10.00") == 2
    assert (
        "to <J> line 24.00 9.00 9.00 0.0" in text
        and "Eastern 10-minute reserve 24.00 4.00 4.00 12.5" in text
    )
    assert "Day-ahead Energy $1,200 \N{MINUS SIGN}$1,500 \N{MINUS SIGN}$300 4.2.6" in text
    assert "<i>Unit</i> above the cap" in text and "<i>Unit" not in pages["run"]
    assert "Real-time shortages, at most: Eastern 10-minute reserve (12.5 MW)" in text
    assert "curve.step_2.price: 525" in text and "symbol for losses" in text
    assert results.case.hash in text and results.tariff.hash in text


def test_the_verdict_tells_of_a_time_limit_a_warning_and_a_finding(results):
    assert "cleared, with rejected bids" in verdict(render_run(results))[0]
    late = replace(
        results, info={"solves": [SOLVE | {"status": "time_limit"}], "warnings": ["Hm."]}
    )
    shown = verdict(render_run(late))
    assert (
        shown[1] == "warn" and "time limit, with a gap of 2.50%" in shown[0] and "Hm." in shown[0]
    )
    edited = replace(results, info=results.record, edited=("lbmp.csv",))
    audit = tariffc.audit(edited)
    assert verdict(render_run(edited, audit))[1] == verdict(render_audit(audit))[1] == "bad"


def test_the_audit_report_opens_with_the_finding(pages):
    page, text = pages["audit"], words(pages["audit"])
    assert verdict(page)[1] == "bad" and verdict(page).start() < page.index("<h2>")
    assert "1 finding at N.Y.C., in the interval from 2018-05-28 14:00 EDT" in verdict(page)[0]
    assert "34.00 34.05" in text and "lbmp & more.csv:164" in text
    assert "Statewide 30-minute reserve step_1 25.00 24" in text
    assert "Not checked: the files hold no prices of external zones" in text
    assert "actual load, not a price file" in text


def test_the_backcast_report_sets_the_run_beside_the_baseline(pages):
    assert "the previous day's prices miss by $24.00" in words(pages["backcast"])


def test_a_gap_between_days_stays_empty(results):
    rows = results["lbmp"].filter(market="da", location="A")[[0, 1, 5]]
    starts, end, series = price_charts.series_of(rows, "location", "lbmp")
    assert ([start.hour for start in starts], end.hour) == ([0, 1, 2, 5], 6)
    assert series == {"A": [20, 21, None, 25]}


def test_a_page_is_small_and_needs_nothing_else(pages):
    for page in pages.values():
        assert len(page) < 250_000
        assert not re.search(r'<link|src=|url\(|href="[^#]', page)


# Each report is laid out in frames as wide as a phone and a desktop, and measured there.
MEASURE = """<body><script>
const measured = {};
for (const [name, page] of Object.entries(PAGES)) for (const width of [360, 1200]) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.style.cssText = `width: ${width}px; height: 800px; border: 0`;
  const inner = frame.contentDocument;
  inner.write(page);
  inner.close();
  const boxes = (selector, root = inner) => [...root.querySelectorAll(selector)]
    .map(each => each.getBoundingClientRect()).filter(box => box.width);
  measured[`${name} ${width}`] = {
    overflow: inner.documentElement.scrollWidth - inner.documentElement.clientWidth,
    verdict: boxes("#verdict")[0].top,
    paths: boxes(".plot path").length,
    cut: boxes(".plot text").filter(box => box.left < 0 || box.right > width).length,
    collisions: [...inner.querySelectorAll(".plot")].flatMap(plot => boxes("text.x", plot)
      .filter((box, n, all) => n && box.left < all[n - 1].right)).length,
  };
}
document.body.textContent = JSON.stringify(measured);
</script>"""


def test_pages_fit_a_phone_and_a_desktop_in_chromium(pages, tmp_path):
    browser = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if browser is None:
        pytest.skip("Chromium is not installed")
    frame = tmp_path / "frames.html"
    frame.write_text(MEASURE.replace("PAGES", json.dumps(pages).replace("<", "\\u003c")))
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--dump-dom"]
    flags += [f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] if os.name == "posix" and os.geteuid() == 0 else []
    done = subprocess.run(
        [browser, *flags, frame.as_uri()], capture_output=True, text=True, timeout=120
    )
    if "<body" not in done.stdout:
        pytest.skip(f"Chromium does not start here: {done.stderr[-200:]}")
    measured = json.loads(re.search(r"<body>(\{.*\})", done.stdout)[1])
    assert len(measured) == 6
    for name, page in measured.items():
        assert (page["overflow"], page["cut"], page["collisions"]) == (0, 0, 0), name
        assert page["verdict"] < 250 and page["paths"] > 10, name


@pytest.mark.parametrize("table", ["lbmp", "reserve_prices", "shadow_prices"])
def test_a_folder_that_has_lost_a_table_still_gets_its_report(tmp_path, table):
    made_up.results().write(tmp_path)
    (tmp_path / f"{table}.csv").unlink()
    assert f"1 finding at {table}.csv" in words(render_audit(tariffc.audit(tmp_path)))
