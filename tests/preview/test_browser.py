"""The dossier and the preview in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import mxrules as api
from mxrules.shipped import shipped
from mxrules.standalone.starter import example_names
from tests.programmes import TASK, edit, write

CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium is on the PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser):
    """A page that must end its test with no console error, having asked for nothing remote."""
    page, wrong = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and wrong.append(message.text))
    page.on("pageerror", wrong.append)
    local = ("file:", "data:", "http://127.0.0.1:")
    page.on("request", lambda request: request.url.startswith(local) or wrong.append(request.url))
    yield page
    page.close()
    assert wrong == []


@pytest.fixture(scope="module")
def many_tasks(tmp_path_factory):
    """The first page of 150 tasks, whose intervals sort otherwise as text than as figures."""
    folder = tmp_path_factory.mktemp("many")
    tasks = [
        TASK | {"id": f"T{n}", "title": "Flap" if n % 50 else "Rudder", "interval": f"{n * 90} FH"}
        for n in range(150, 0, -1)
    ]
    dossier = api.render(api.review(api.load(write(folder / "p", tasks))), folder / "o", "html")
    return (dossier / "index.html").as_uri()


def shown(page):
    return page.locator("table.searchable tbody tr:visible td:first-child").all_inner_texts()


def unfold(page, address):
    page.goto(address)
    assert shown(page) == []
    page.get_by_text("Tasks that stay as they are").click()


def test_a_column_sorts_by_its_figures_both_ways(page, many_tasks):
    unfold(page, many_tasks)
    page.get_by_role("button", name="Today").click()
    assert shown(page)[:3] == ["T1", "T2", "T3"]
    page.get_by_role("button", name="Today").click()
    assert shown(page)[:2] == ["T150", "T149"]


def test_search_reaches_the_rows_that_are_not_yet_shown(page, many_tasks):
    unfold(page, many_tasks)
    assert len(shown(page)) == 100
    page.get_by_role("searchbox").fill("rudder KEEP")
    assert shown(page) == ["T150", "T100", "T50"]
    page.get_by_role("searchbox").fill("")
    page.get_by_role("button", name="Show all").click()
    assert len(shown(page)) == 150


def test_every_row_is_there_in_print_and_without_javascript(page, browser, many_tasks):
    page.goto(many_tasks)
    page.emulate_media(media="print")
    assert len(shown(page)) == 150
    plain = browser.new_page(java_script_enabled=False)
    unfold(plain, many_tasks)
    assert len(shown(plain)) == 150
    plain.close()


def test_links_lead_to_a_task_its_annexes_and_back(page, many_tasks):
    unfold(page, many_tasks)
    for link, heading in (("T149", "Task T149"), ("Decision graphs",) * 2, ("Summary", "Test")):
        page.get_by_role("link", name=link, exact=True).click()
        expect(page.locator("h1")).to_have_text(heading)


@pytest.mark.parametrize("name", example_names())
def test_an_examples_pages_load_cleanly_and_fit_a_phone(page, tmp_path, name):
    out = api.render(api.review(api.load(shipped("examples") / name)), tmp_path / "o", "html")
    page.set_viewport_size({"width": 380, "height": 800})
    tasks = sorted(out.glob("tasks/*.html"))
    for path in sorted(set(out.rglob("*.html")) - set(tasks[4:])):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 380, path.name


def test_the_preview_reloads_on_a_save_and_on_an_error(page, preview, example):
    folder = example("b737-aileron")
    page.goto(preview(folder).address + "tasks/27-011-00-01.html")
    expect(page.locator(".answer").first).to_contain_text("to 20,800 FH")
    edit(folder / "rules/operator.yaml", "10%", "20")
    expect(page.locator("pre")).to_contain_text("rules/operator.yaml:7:12", timeout=30_000)
    edit(folder / "rules/operator.yaml", "major: 20", "major: 20%")
    expect(page.locator(".answer").first).to_contain_text("to 24,000 FH", timeout=30_000)
    expect(page.locator("main")).to_contain_text("It changed 1 recommendation")
