"""report.html in a real browser."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

import crosstie
from samples.kit import BarSet, Design, Part, box, straight

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">'B1'"
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def design(beams):
    made = Design()
    for number, (name, storey, cover) in enumerate(beams):
        y, z = 1500 * number, 3000 * len(storey)
        made.parts.append(Part(name, "IfcBeam", [box((0, y, z), (4000, y + 400, z + 600))], storey))
        if cover:
            made.bars.append(
                BarSet(name + " bar", "D25", straight((99, y + 99, z + cover + 12.7), (3901, y + 99, z + cover + 12.7)))
            )
    return made


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="module")
def opened(browser, export):
    def open_report(beams, **options):
        model = export(design(beams))
        crosstie.check(model, out=model.parent, select="rc.cover", **options)
        page = browser.new_context(offline=True).new_page()
        page.problems = []
        page.on("pageerror", page.problems.append)
        page.on("request", lambda request: request.url.startswith("file:") or page.problems.append(request.url))
        page.goto((model.parent / "report.html").as_uri())
        return page

    return open_report


BEAMS = [(HOSTILE, "<i>2F", 20), ("B2", "3F", 35), ("B3", "3F", 45), ("B4", "3F", None)]


def titles(page):
    return page.locator("#list h3").all_text_contents()


def test_failures_come_first_with_drawing_clause_and_remedy_and_names_stay_text(opened):
    page = opened(BEAMS)
    assert titles(page) == [f"<i>2F {HOSTILE}: cover 20 mm, needs 40 mm", "3F B2: cover 35 mm, needs 40 mm"]
    first = page.locator("#list article").first
    assert sorted(first.locator("svg text").all_text_contents()) == ["20 mm", "400 mm", "600 mm"]
    assert first.locator("svg .fault").count() == 1
    for words in ("tw-rc-2023 20.5.1.3", "by 20 mm", "db = 25.4"):
        assert words in first.inner_text()
    assert "bars.ifc" in page.locator("#unchecked pre").inner_text()
    assert page.locator("h2").all_text_contents()[-2:] == ["Assumptions", "For a person to confirm"]
    assert (page.locator("img, i").count(), page.problems) == (0, [])


def test_filters_search_and_plan(opened):
    page = opened(BEAMS)
    page.select_option("[name=severity]", "normal")
    assert titles(page) == ["3F B2: cover 35 mm, needs 40 mm"]
    page.click("#clear")
    page.select_option("[name=storey]", "3F")
    assert len(titles(page)) == 3
    page.fill("[name=search]", "b3 COVER")
    assert titles(page) == ["3F B3: cover 45 mm, needs 40 mm"]
    assert [page.locator(f"#plans path.{verdict}").count() for verdict in ("fail", "pass", "not_checked")] == [2, 1, 1]
    page.click("#plans path.not_checked")
    assert [title[:5] for title in titles(page)] == ["3F B4"]


def test_a_long_list_is_built_a_screenful_at_a_time_and_printed_whole(opened):
    page = opened([(f"B{number}", "2F", None) for number in range(130)])
    assert len(titles(page)) == 40
    page.click("#more")
    assert len(titles(page)) == 80
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(titles(page)) == 130


def test_in_chinese(opened):
    page = opened(BEAMS[1:], lang="zh-TW")
    assert titles(page) == ["3F B2：保護層 35 mm，至少須 40 mm"]
    assert page.locator("html").get_attribute("lang") == "zh-TW"
