"""One visit to the site, with every outside request blocked. Python starts once, so the tests share a page."""

import re

import pytest
from playwright.sync_api import expect
from support.browser import ON_THE_SLIDE, PATIENCE, WIDGET, chromium_page
from support.live import block_all_but, served

pytestmark = pytest.mark.xdist_group("site")
PANEL = "jupyterapp.shell.currentWidget"
KEPT = f"jupyterapp.serviceManager.contents.get({PANEL}.context.path, {{content: true}}).then(JSON.stringify)"
NO_NUMPY = "This needs NumPy, which your browser could not download."


@pytest.fixture(scope="module")
def page(site):
    """From the first page to exercise 1 of 6.2, live."""
    with served(site) as address, chromium_page() as opened:
        opened.refused = block_all_but(address, opened)
        opened.goto(address)
        opened.locator(".sidebar-tree").get_by_text("6.2 Branch and bound").click()
        opened.get_by_text("Check your answer live").first.click()
        expect(opened.locator(".jp-Cell.jp-mod-active")).to_contain_text("my_lines = None")
        opened.stored = opened.locator(".jp-OutputArea-output").first.text_content()
        expect(opened.locator(WIDGET)).to_have_count(4, timeout=2 * PATIENCE)
        expect(opened.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
        opened.wait_for_function(f"!{PANEL}.model.dirty", polling=200)
        opened.kept = opened.evaluate(KEPT)
        yield opened


def command(page, name):
    page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)


def enter(cell, code):
    cell.locator(".cm-content").click()
    expect(cell.page.locator(".jp-Notebook.jp-mod-editMode")).to_be_attached()
    cell.locator(".cm-content").fill(code)
    cell.page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea-output")


def run_at_the_end(page, code):
    page.evaluate(f"{PANEL}.content.activeCellIndex = {PANEL}.content.widgets.length - 1")
    command(page, "notebook:insert-cell-below")
    return enter(page.locator(".jp-Cell").last, code)


def test_the_link_leads_to_an_exercise_that_checks_its_answer(page):
    cell = page.locator(".jp-Cell.jp-mod-active")
    expect(cell).to_be_in_viewport()
    expect(enter(cell, "check_1([26, 30, 27])")).to_contain_text("✗ Not yet. For line B, 30 is too low.")
    expect(enter(cell, "check_1([26, 31, 27])")).to_have_text("✓ Right.")


def test_stored_outputs_show_properly_before_python_has_started(page):
    assert "machine A" in page.stored and "," not in page.stored


def test_only_running_a_notebook_keeps_no_copy_that_would_hide_an_update(page):
    assert "my_lines" in page.kept and NO_NUMPY not in page.kept


def test_84_and_29_are_computed_in_the_browser(page):
    values = 'sl.solve(sl.example("3.3.8"), "total_tardiness").value, sl.solve(shop).value'
    expect(run_at_the_end(page, f"import sys; print(sys.platform, {values})")).to_have_text(
        "emscripten 84 29"
    )


def test_a_bar_is_dragged(page):
    widget = page.locator(WIDGET).first
    widget.locator("[data-key$=':bar-1-2']").hover()
    page.mouse.down()
    onto = widget.locator("[data-key$=':bar-3-2']").bounding_box()
    page.mouse.move(onto["x"] + onto["width"] / 2, onto["y"] + onto["height"] / 2, steps=3)
    page.mouse.up()
    expect(widget).to_contain_text("for the order (2, 3, 1, 4, 5)")


def test_practice_judges_a_step(page):
    widget = page.locator(WIDGET).nth(2)
    for bound, reply in [(20, "Try again"), (38, "What is the bound of (2)?")]:
        expect(widget.locator("input")).to_have_value("")
        widget.locator("input").fill(str(bound))
        widget.locator("input").press("Enter")
        expect(widget).to_contain_text(reply)


def test_what_cannot_be_downloaded_gets_a_sentence_and_no_traceback(page):
    expect(page.locator(".jp-Cell", has_text="large.headline").locator(".jp-OutputArea")).to_have_text(
        NO_NUMPY
    )
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(run_at_the_end(page, "import numpy")).to_have_text(NO_NUMPY)
    expect(run_at_the_end(page, "large.value")).to_contain_text(
        "builds on a cell that sets large and needs NumPy"
    )
    expect(run_at_the_end(page, "never_set")).to_contain_text("NameError")
    assert page.refused and all(re.search(r"/pyodide/.*\.whl$", address) for address in page.refused)


def test_a_package_that_the_library_imports_late_comes_from_the_site(page):
    code = 'sl.save(shop.table(), "/tmp/shop.xlsx"); print(sl.read("/tmp/shop.xlsx").times == shop.times)'
    expect(run_at_the_end(page, code)).to_have_text("True")


def test_the_clicker_moves_the_slides(page):
    page.evaluate(f"{PANEL}.content.activeCellIndex = 0")
    command(page, "deck:start")
    expect(page.locator(".jp-Cell").first).to_have_class(ON_THE_SLIDE)
    page.keyboard.press("PageDown")
    expect(page.locator(f".jp-deck-mod-visible {WIDGET}")).to_be_in_viewport()
    expect(page.locator(".jp-deck-mod-visible .cm-content:visible")).to_have_count(0)
    command(page, "deck:stop")


def test_an_edit_outlives_a_reload_without_being_saved_by_hand(page):
    expect(run_at_the_end(page, "'my own ' + 'words'")).to_have_text("'my own words'")
    page.wait_for_function(f"!{PANEL}.model.dirty", polling=200)
    page.reload()
    expect(page.locator(".jp-Cell").last).to_contain_text("'my own ' + 'words'")
    expect(page.locator(".scheduling-has-still")).to_have_count(4)  # until Python has started again
    assert "model not found" not in page.locator(".jp-Notebook").inner_text()
