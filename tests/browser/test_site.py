"""The site's pages, read from their folder with the network off. WHOLE_SITE=1 checks every notebook's."""

import os
import re
from time import time
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect
from support.browser import ROOT
from support.live import BRANCH_AND_BOUND, ON_THE_SITE
from support.notebooks import NOTEBOOKS, cells, tags

from scheduling_lib import InputError
from scheduling_lib.classroom.site.builder import build, is_current
from scheduling_lib.classroom.site.links import for_the_site
from scheduling_lib.classroom.site.server import server_for

pytestmark = pytest.mark.xdist_group("site")


def page_of(site, notebook):
    return site / notebook.relative_to(ROOT).with_suffix(".html")


def test_every_link_and_picture_is_there(site):
    ours = (path for path in site.rglob("*.html") if not {"_static", "live"} & set(path.parts))
    pages = {path: path.read_text(encoding="utf-8") for path in ours}
    assert {page_of(site, notebook) for notebook in ON_THE_SITE} <= set(pages)
    left_out = {page_of(site, notebook) for notebook in NOTEBOOKS if notebook not in ON_THE_SITE}
    for path, text in pages.items():
        assert not re.search(r'<(script|link|img)[^>]+(src|href)="(https?:)?//', text), path
        assert not re.search(r"<img(?![^>]*alt=\"[^\"])", text), path
        for target, anchor in re.findall(
            r'<\w+ [^>]*?\b(?:href|src)="(?!\w+:)([^"#?]*)[^"#]*#?([^"]*)"', text
        ):
            file = (path.parent / unquote(target)).resolve() if target else path
            if file in left_out:
                continue
            assert file.exists(), f"{path.name} links to {target}"
            assert not anchor or f'id="{unquote(anchor)}"' in pages[file], f"{path.name}: {target}#{anchor}"


@pytest.mark.parametrize(
    ("link", "turned"),
    [
        ("[a](../errata.ipynb#Right-as-printed)", "[a](../errata.html#right-as-printed)"),
        ("[a](#Subject-index)", "[a](#subject-index)"),
        ("[a](6.2_x.ipynb#cell-id=Cell_9)", "[a](6.2_x.html#cell-id=Cell_9)"),
        ("[a](../scheduling_lib/files/headings.toml)", "a"),
        ("[a](https://example.org/b.md#C)", "[a](https://example.org/b.md#C)"),
    ],
)
def test_links_are_turned_to_pages(link, turned):
    assert for_the_site(link) == turned


def test_every_stepper_of_a_lecture_is_one_on_the_site(site):
    for lecture in ON_THE_SITE:
        outputs = [output for cell in cells(lecture) if "widget" in tags(cell) for output in cell.outputs]
        steppers = sum(
            o.get("data", {}).get("text/plain", "").startswith(("<Steps", "<Explore")) for o in outputs
        )
        page = page_of(site, lecture).read_text(encoding="utf-8")
        assert page.count('class="stepper') >= steppers, lecture.name


def test_each_page_links_to_its_notebook_unchanged(site):
    for notebook in ON_THE_SITE:
        name, text = (
            notebook.relative_to(ROOT).as_posix(),
            page_of(site, notebook).read_text(encoding="utf-8"),
        )
        assert f"live/lab/index.html?path={name}&amp;" in text and f'live/files/{name}"' in text
        assert (site / "live/files" / name).read_bytes() == notebook.read_bytes()


def test_every_page_fits_a_laptop_and_sets_its_formulas_with_no_network(site, page):
    page.context.set_offline(True)
    page.set_viewport_size({"width": 1366, "height": 768})
    failures = []
    page.on("requestfailed", lambda request: failures.append(request.url))
    for notebook in ON_THE_SITE:
        page.goto(page_of(site, notebook).as_uri(), wait_until="networkidle")
        if formulas := page.locator("article .math").count():
            expect(page.locator("article .math mjx-container").nth(formulas - 1)).to_be_attached()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), notebook.name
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
    notes = page.locator(".to-notebook").all_inner_texts()
    assert f"A still picture. Move it in the notebook {BRANCH_AND_BOUND.name}." in notes
    expect(page.locator("a.live:visible")).to_have_count(0)  # they would lead to a blank page


def test_on_paper_a_lecture_has_the_whole_tree_and_no_answers(site, page):
    page.goto(page_of(site, BRANCH_AND_BOUND).as_uri())
    page.locator("article details").evaluate_all("folds => folds.forEach(fold => fold.open = true)")
    answers = ["# Solution 1", "# A usual slip in 2", "✓ Right.", "The job bound needs 39", "No line falls"]
    on_screen = page.locator("article").inner_text()
    page.emulate_media(media="print")
    on_paper = page.locator("article").inner_text()
    assert [text for text in answers if text in on_screen and text not in on_paper] == answers
    assert "work out the three lines" in on_paper and "Next ▶" not in on_paper
    tree = page.locator(".on-paper").first
    expect(tree.locator("svg").first).to_be_visible()
    assert tree.locator("[data-key*=':node-']").count() == 16


def test_serving_builds_again_only_after_a_change(tmp_path):
    for age, name in [(20, "README.md"), (20, "notebooks/a.ipynb"), (10, "site/.buildinfo")]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time() - age,) * 2)
    assert is_current(tmp_path, tmp_path / "site") and not is_current(tmp_path, tmp_path / "elsewhere")
    (tmp_path / "notebooks/a.ipynb").touch()
    assert not is_current(tmp_path, tmp_path / "site")


def test_the_server_keeps_to_loopback_and_passes_over_a_port_in_use(tmp_path):
    with server_for(tmp_path, (0,)) as first, server_for(tmp_path, (first.server_port, 0)) as second:
        assert second.server_address[0] == "127.0.0.1" and second.server_port != first.server_port


def test_a_folder_of_other_things_is_never_replaced(tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    with pytest.raises(InputError, match="something other than a built site"):
        build(ROOT, tmp_path)
