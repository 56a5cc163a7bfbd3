"""Running a method by hand, in JupyterLab."""

import nbformat
import pytest
from playwright.sync_api import expect
from support.browser import WIDGET, Lecture

import scheduling_lib as sl
from scheduling_lib.flow_shop import lower_bound


@pytest.fixture
def open_widget(page, server, tmp_path):
    lectures = []

    def opened(code):
        path = tmp_path / f"{tmp_path.name}.ipynb"
        cells = [nbformat.v4.new_code_cell(f"import scheduling_lib as sl\n{code}")]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
        page.set_viewport_size({"width": 1280, "height": 1100})
        lectures.append(Lecture(page, server, path))
        return page.locator(WIDGET)

    yield opened
    lectures[0].close()


def type_in(widget, text):
    entry = widget.locator("input")
    expect(entry).to_have_value("")
    entry.fill(str(text))
    entry.press("Enter")


def test_jobs_are_dropped_by_clicks_and_a_wrong_one_gets_its_reason(open_widget):
    widget = open_widget('sl.practice(sl.example("3.3.4"), "late_jobs")')
    widget.get_by_role("button", name="2", exact=True).click()
    expect(widget).to_contain_text("Job 2 ends at 2 + 1 = 3, and is due at 5: it is on time.")
    type_in(widget, 3)
    for job, reply in [(1, "Dropping job 1 frees 2, not 4"), (3, "4 is the longest")]:
        widget.locator(f"[data-key$=':bar-{job}-1']").click()
        expect(widget).to_contain_text(reply)
    widget.get_by_text("Show me").click()
    expect(widget).to_contain_text("Job 6 is late. Which job is dropped?")
    widget.get_by_role("button", name="6", exact=True).click()  # the method itself takes job 4
    expect(widget).to_contain_text("Job 6 is the longest of those")
    expect(widget).to_contain_text("Done, after 4 decisions.")
    data = widget.locator(".scheduling-data")
    before = data.text_content()
    widget.get_by_text("New problem").click()
    expect(data).not_to_have_text(before)
    expect(widget).to_contain_text("Which is the first late one?")


def test_the_tree_of_five_jobs_grows_by_ones_own_choices(open_widget):
    shop, widget = sl.example("6.2.2"), open_widget('sl.practice(sl.example("6.2.2"))')
    caption, made = widget.locator(".scheduling-caption"), [()]
    for start in [(), (4,), (4, 3), (4, 2), (4, 2, 1), (4, 2, 1, 3)]:  # the book never takes (4, 3)
        if start:
            expect(caption).to_contain_text("Which node")
            widget.locator(f"[data-key$=':node-{made.index(start)}']").click()
        for child in [(*start, job) for job in shop.jobs if job not in start]:
            expect(caption).to_contain_text(str(child).replace(",)", ")"))
            if child == (4, 2, 3):
                type_in(widget, 23)
                expect(widget).to_contain_text("Try again")
            type_in(widget, lower_bound(shop, child))
            made.append(child)
    expect(caption).to_contain_text("Which node")
    widget.get_by_role("button", name="It is over").click()
    expect(widget).to_contain_text("so that is the optimum (19 nodes made, 6 expanded)")
