"""The web app, driven in Chromium, gives the same numbers as the command."""

import re
import shutil
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support import browser
from support.paths import EXAMPLES

from bondline.joints import template, template_types

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)>"
PATIENCE = 240_000  # ms, as the first answer may wait for the compiler


@pytest.fixture(scope="module")
def chromium():
    if not shutil.which("chromium"):
        pytest.skip("Chromium is not installed")
    with browser.chromium() as chromium:
        yield chromium


@pytest.fixture
def page(chromium, address):
    """Open the web app, which must raise no error and request nothing from any other host."""
    page, faults = chromium.new_page(viewport={"width": 1280, "height": 900}), []
    page.set_default_timeout(PATIENCE)
    expect.set_options(timeout=PATIENCE)
    page.on("pageerror", faults.append)
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on(
        "request", lambda request: request.url.startswith((address, "data:", "blob:")) or faults.append(request.url)
    )
    page.goto(address)
    expect(page.locator("#picker")).to_be_visible()  # if it opened later, it would block the form
    yield page
    page.close()
    assert faults == []


def field(page, key):
    return page.locator(f"[id='{key}']")


def answer(page):
    expect(page.locator("#verdict")).to_contain_text(browser.ANSWERED, timeout=PATIENCE)
    expect(page.locator("#report")).to_be_enabled(timeout=PATIENCE)
    return page.inner_text("#verdict")


def open_file(page, *paths):
    page.set_input_files("#opened", paths)
    expect(page.locator("#name")).to_have_value(Path(paths[0]).name)
    return answer(page)


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    download.value.save_as(download.value.suggested_filename)
    return Path(download.value.suggested_filename)


def headline(cli, *words):
    return cli(*words).out.splitlines()[0]


def test_the_web_app_shows_the_same_headline_as_the_command(page, cli):
    Path("lap.toml").write_text(template("single-lap").text, encoding="utf-8")
    expect(page.locator("#joints button")).to_have_count(len(template_types()))
    page.get_by_role("button", name="single-lap").first.click()
    assert answer(page) == headline(cli, "run", "lap.toml")
    drawing = page.get_attribute("#drawing", "src")
    field(page, "joint.overlap").fill("20")
    assert answer(page) == headline(cli, "run", "lap.toml", "--set", "joint.overlap=20")
    expect(page.locator("#drawing")).not_to_have_attribute("src", drawing or "")
    page.check("[value=us]")
    assert answer(page) == headline(cli, "run", "lap.toml", "--set", "joint.overlap=20", "--units", "us")
    expect(field(page, "joint.overlap")).to_have_value("0.787402")

    box = page.locator("#answer .charts > div").nth(2).bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 0.65 * box["height"])
    expect(page.locator(".hovertext")).to_contain_text("psi")


def test_a_bad_value_shows_an_error_beside_its_field_until_it_is_corrected(page):
    before = open_file(page, EXAMPLES / "bracket.toml")
    thickness = field(page, "adhesive.thickness").input_value()
    field(page, "adhesive.thickness").fill("3 MPa")
    expect(field(page, "adhesive.thickness-error")).to_contain_text("needs a length")
    expect(page.locator("#answer")).to_be_empty()
    expect(page.locator("#report")).to_be_disabled()
    field(page, "adhesive.thickness").fill(thickness)
    assert answer(page) == before
    expect(field(page, "adhesive.thickness-error")).to_be_hidden()


def test_size_sweep_and_compare(page, cli):
    before = open_file(page, EXAMPLES / "bracket.toml")
    page.click("#pin")
    page.click("#size")
    sized = headline(cli, "size", "examples/bracket.toml", "--for", "joint.overlap")
    expect(page.locator("#study strong")).to_have_text(sized)
    page.get_by_role("button", name=re.compile(r"Use \d")).click()
    assert re.search(r"a margin of \+0\.[0-2] %", answer(page))
    page.click("#pin")
    expect(page.locator("#pins th")).to_have_text(["File", "joint.overlap", "Result", "", ""])
    for key, value in {"#start": "20", "#end": "30", "#count": "2"}.items():
        page.fill(key, value)
    page.click("#sweep")
    swept = headline(cli, "sweep", "examples/bracket.toml", "--vary", "joint.overlap=20,30", "--jobs", 1)
    expect(page.locator("#study strong")).to_have_text(swept)
    page.get_by_role("button", name="Restore").first.click()
    assert answer(page) == before
    expect(page.locator("#study")).to_be_empty()


def test_a_lab_file_becomes_the_adhesive_and_the_saved_files_give_the_same_answer(page, cli):
    open_file(page, EXAMPLES / "lap-coupon.toml")
    page.set_input_files("#chosen", EXAMPLES / "lab" / "tensile-1.csv")
    page.get_by_role("button", name="Use as the adhesive").click()
    expect(field(page, "adhesive.material")).to_have_value("tensile-1.toml")
    shown = answer(page)
    material = downloaded(page, "Download tensile-1.toml")
    page.get_by_text("What the file does not say").click()
    page.fill("[name=width]", "20")
    page.keyboard.press("Tab")
    assert downloaded(page, "Download tensile-1-v2.toml").read_text() != material.read_text()
    joint = downloaded(page, "Save")
    assert headline(cli, "run", joint) == shown
    comments = [re.findall("#.*", file.read_text(encoding="utf-8")) for file in (joint, EXAMPLES / joint.name)]
    assert comments[0] == comments[1]
    page.reload()
    assert open_file(page, joint, material) == shown


def test_reopening_a_material_file_changes_only_that_browser_tab(chromium, cli):
    """The joint file may name the material file in any folder."""
    Path("mat").mkdir()
    glue = "E = 1850\nnu = 0.33\ntensile_strength = 21\nGIIc = 4\nshear_strength = "
    Path("mat/glue.toml").write_text(f"{glue}18")
    Path("a.toml").write_text((EXAMPLES / "bracket.toml").read_text().replace("Araldite 2015", "mat/glue.toml"))
    with browser.served("a.toml") as address:
        pages = [chromium.new_page() for _ in range(2)]
        for page in pages:
            page.goto(address)
            before = answer(page)
        Path("mat/glue.toml").write_text(f"{glue}6")
        pages[1].set_input_files("#opened", "mat/glue.toml")
        expect(pages[1].locator("#verdict")).to_have_text(headline(cli, "run", "a.toml"))
        assert answer(pages[0]) == before != answer(pages[1])
        assert before in downloaded(pages[0], "Download report").read_text(encoding="utf-8")
        for page in pages:
            page.close()


def test_numbers_take_the_unit_beside_them_even_in_a_list_or_an_emptied_field(page, cli):
    open_file(page, EXAMPLES / "bracket.toml")
    field(page, "load.force").fill("")
    field(page, "joint.width").fill("30")
    answer(page)
    field(page, "load.force").fill("2")
    assert "against 2.00 kN" in answer(page)
    page.check("[value=us]")
    answer(page)
    page.get_by_role("group", name="Adhesive", exact=True).get_by_text("More", exact=True).click()
    field(page, "adhesive.temperature_table.temperature").fill("[32, 212]")
    table = tomllib.loads(downloaded(page, "Save").read_text(encoding="utf-8"))["adhesive"]["temperature_table"]
    assert table == {"temperature": ["32 °F", "212 °F"]}


def test_the_report_is_downloaded_and_markup_in_the_input_is_escaped(page, cli):
    open_file(page, EXAMPLES / "bracket.toml")
    field(page, "adhesive.material").fill(MARKUP)
    expect(field(page, "adhesive.material-error")).to_contain_text(MARKUP)
    field(page, "adhesive.material").fill("Araldite 2015")
    page.get_by_text("Project, for the report").click()
    field(page, "project.title").fill(MARKUP)
    shown = answer(page)
    report = downloaded(page, "Download report").read_text(encoding="utf-8")
    assert shown in report and "&lt;img src=x" in report and MARKUP not in report


def test_an_outdated_result_is_hidden_and_a_long_job_can_be_cancelled(page):
    open_file(page, EXAMPLES / "bracket.toml")
    at_once = """(input) => {
        input.value = 31;
        input.dispatchEvent(new Event("input"));
        return [verdict.textContent, getComputedStyle(answer).visibility, report.disabled];
    }"""
    assert field(page, "joint.overlap").evaluate(at_once) == ["Working…", "hidden", True]
    shown = answer(page)
    field(page, "joint.overlap").fill("")
    field(page, "joint.overlap").press_sequentially("31", delay=45)  # so that 3 mm is being solved
    assert answer(page) == shown

    page.fill("#count", "200")
    page.click("#sweep")
    expect(page.locator("#step")).to_contain_text("of 200")
    page.click("#cancel")
    expect(page.locator("#study")).to_have_text("Cancelled.")
    field(page, "joint.overlap").fill("32")
    assert answer(page) != shown


def test_the_web_app_works_by_keyboard_at_a_width_of_800_pixels(page):
    def tab_to(selector):
        for _ in range(60):
            if page.locator(selector).first.evaluate("(element) => element === document.activeElement"):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    page.set_viewport_size({"width": 800, "height": 900})
    tab_to("#joints button:has-text('double-lap')")
    page.keyboard.press("Enter")
    before = answer(page)
    tab_to("[id='joint.overlap']")
    page.keyboard.type("18")
    assert answer(page) != before
    tab_to("#pin")
    page.keyboard.press("Space")
    expect(page.locator("#pins tbody tr")).to_have_count(1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 800


def test_the_form_works_while_the_solver_compiles(chromium, tmp_path):
    with browser.served(EXAMPLES / "bracket.toml", NUMBA_CACHE_DIR=str(tmp_path)) as address:
        page = chromium.new_page()
        page.goto(address)
        expect(page.locator("#step")).to_contain_text("Compiling", timeout=PATIENCE)
        field(page, "joint.overlap").fill("-1")
        expect(field(page, "joint.overlap-error")).to_be_visible(timeout=PATIENCE)
        field(page, "joint.overlap").fill("33")
        expect(page.locator("#drawing")).to_be_visible(timeout=PATIENCE)
        assert page.inner_text("#verdict") == "Working…"
        page.close()
