"""Builds the whole site once, and reads it from its folder with the network off."""

import re
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect
from support.browser import ROOT
from support.notebooks import LECTURES, NOTEBOOKS, cells, tags

from scheduling_lib import InputError
from scheduling_lib.classroom.site.builder import build

pytestmark = pytest.mark.xdist_group("site")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return build(ROOT, tmp_path_factory.mktemp("built") / "site").parent


def page_of(site, notebook):
    return site / notebook.relative_to(ROOT).with_suffix(".html")


def test_every_link_and_picture_is_there(site):
    pages = {
        path: path.read_text(encoding="utf-8") for path in site.rglob("*.html") if "_static" not in path.parts
    }
    assert {page_of(site, notebook) for notebook in NOTEBOOKS} <= set(pages)
    for path, text in pages.items():
        assert not re.search(r'<(script|link|img)[^>]+(src|href)="(https?:)?//', text), path
        assert not re.search(r"<img(?![^>]*alt=\"[^\"])", text), path
        for target, anchor in re.findall(
            r'<\w+ [^>]*?\b(?:href|src)="(?!\w+:)([^"#?]*)[^"#]*#?([^"]*)"', text
        ):
            file = (path.parent / unquote(target)).resolve() if target else path
            assert file.exists(), f"{path.name} links to {target}"
            assert not anchor or f'id="{unquote(anchor)}"' in pages[file], f"{path.name}: {target}#{anchor}"


def test_every_stepper_of_a_lecture_is_one_on_the_site(site):
    for lecture in LECTURES:
        outputs = [output for cell in cells(lecture) if "widget" in tags(cell) for output in cell.outputs]
        steppers = sum(
            o.get("data", {}).get("text/plain", "").startswith(("<Steps", "<Explore")) for o in outputs
        )
        page = page_of(site, lecture).read_text(encoding="utf-8")
        assert page.count('class="stepper') >= steppers, lecture.name


def test_formulas_are_set_on_every_page_with_no_network(site, page):
    page.context.set_offline(True)
    failures = []
    page.on("requestfailed", lambda request: failures.append(request.url))
    for notebook in NOTEBOOKS:
        page.goto(page_of(site, notebook).as_uri(), wait_until="networkidle")
        if formulas := page.locator("article .math").count():
            expect(page.locator("article .math mjx-container").nth(formulas - 1)).to_be_attached()
        assert page.locator("mjx-merror").count() == 0, notebook.name
        assert not [text for text in page.locator("article p").all_inner_texts() if "$" in text], (
            notebook.name
        )
    assert failures == []


def test_stepping_through_the_five_by_three_tree(site, page):
    page.context.set_offline(True)
    page.goto((site / "index.html").as_uri())
    page.locator(".sidebar-tree").get_by_text("6.2 Branch and bound").click()
    stepper = page.locator(".stepper").first
    pictures = set()
    for number in range(1, 8):
        expect(stepper).to_contain_text(f"{number} of 7")
        pictures.add(stepper.locator(".scheduling-picture").inner_html())
        stepper.get_by_text("Next ▶").click()
    assert len(pictures) == 7
    expect(stepper).to_contain_text("below 29, so that is the optimum")
    stepper.locator("[data-key='tree1:node-0'] text").first.hover()
    expect(stepper.locator(".scheduling-tip")).to_contain_text("The root: bound")
    stepper.get_by_text("◀ Back").click()
    expect(stepper).to_contain_text("6 of 7")
    stepper.get_by_text("Play").click()
    expect(stepper).to_contain_text("7 of 7")
    expect(page.get_by_text("# Solution 1")).to_be_hidden()


def test_a_folder_of_other_things_is_never_replaced(tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    with pytest.raises(InputError, match="something other than a built site"):
        build(ROOT, tmp_path)
