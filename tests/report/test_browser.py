"""In Chromium, offline: picking zones, zooming, printing, and reading with scripts off."""

import re
import shutil

import pytest

from tariffc.report import render_run

from .. import made_up_prices as made_up

playwright = pytest.importorskip("playwright.sync_api")


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    names = ["chromium", "chromium-browser", "google-chrome"]
    if (path := next(filter(None, map(shutil.which, names)), None)) is None:
        pytest.skip("Chromium is not installed")
    file = tmp_path_factory.mktemp("report") / "report.html"
    file.write_text(render_run(made_up.results()), "utf-8")
    with playwright.sync_playwright() as driver:
        browser, faults = driver.chromium.launch(executable_path=path), []

        def open_page(**options):
            # The reader's own clock must not show.
            page = browser.new_context(offline=True, timezone_id="Asia/Tokyo", **options).new_page()
            page.on("pageerror", faults.append)
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda asked: asked.url == file.as_uri() or faults.append(asked.url))
            page.goto(file.as_uri())
            return page, page.locator("figure", has_text="Zonal LBMPs").first

        yield open_page
        browser.close()
    assert faults == []


def texts(chart, selector):
    return chart.locator(selector).all_text_contents()


def test_a_reader_picks_zones(opened):
    _, chart = opened()
    zones = texts(chart, ".legend li")
    assert len(zones) == 11 and sorted(texts(chart, ".plot path title")) == zones
    chart.get_by_role("button", name="K", exact=True).click()
    assert texts(chart, ".plot path title") == ["K"]
    # Zone K runs from 32.50 to 55.50, and the axis follows it.
    assert texts(chart, "text.y") == ["30", "35", "40", "45", "50", "55", "60"]
    chart.get_by_role("button", name="A", exact=True).press("Enter")
    assert sorted(texts(chart, ".plot path title")) == ["A", "K"]
    chart.get_by_role("button", name="Reset").click()
    assert len(texts(chart, ".plot path title")) == 11


def test_a_reader_zooms_in_time_and_prints_that(opened):
    page, chart = opened()
    chart.get_by_role("button", name="A", exact=True).click()
    box = chart.locator(".plot > svg").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 50)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 0.76, box["y"] + 50)
    page.mouse.up()
    assert texts(chart, "text.x")[-6:] == [f"{hour}:00" for hour in range(13, 19)]
    chart.get_by_role("button", name="Reset").click()
    chart.get_by_role("button", name="A", exact=True).click()
    chart.get_by_role("button", name="Zoom in").click()
    assert re.fullmatch(r"\w+ \d+ 06:00 to \w+ \d+ 18:00", texts(chart, ".controls span")[0])
    # Zone A is at 20 plus the hour, so its steps rise from 26 to 37, on an axis of 26 to 38.
    path = chart.locator(".plot path").get_attribute("d")
    heights = [float(each) for each in re.findall(r"[ V]([\d.]+)H", path)]
    assert [round(38 - 12 * height / 1000, 2) for height in heights] == list(range(26, 38))
    page.emulate_media(media="print")
    assert chart.locator(".legend li:visible").all_text_contents() == ["A"]
    assert chart.locator(".controls button:visible").count() == 0
    assert page.pdf().startswith(b"%PDF")


@pytest.mark.parametrize("scripts", [True, False])
def test_on_paper_or_with_scripts_off_each_zone_has_its_own_panel(opened, scripts):
    page, chart = opened(java_script_enabled=scripts)
    if scripts:
        assert chart.locator(".panels p:visible").count() == 0
        page.emulate_media(media="print")
    panels = chart.locator(".panels p:visible").all_text_contents()
    assert len(panels) == 11 and panels[-1] == "K 32.50 to 55.50"
    assert chart.locator(".plot path").count() == 11
    assert chart.locator(".controls:visible").count() == 0
