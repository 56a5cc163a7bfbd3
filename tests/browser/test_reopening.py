"""A widget is live while its kernel has it, and otherwise a still picture with a hint."""

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect
from support.browser import KERNEL, WIDGET, Lecture, open_notebook

from scheduling_lib.classroom.lab import WIDGET_VIEW
from scheduling_lib.classroom.notebooks import refresh, trust

OURS = "import scheduling_lib as sl\nsl.reorder(sl.example('6.2.2'))"
HINT = "area => getComputedStyle(area, '::after').content"
SAVE = "jupyterapp.shell.currentWidget.context.save()"
SESSION = "jupyterapp.shell.currentWidget.sessionContext"


def write(path, *sources):
    nbformat.write(new_notebook(cells=list(map(new_code_cell, sources)), metadata=KERNEL), path)
    return path


def expect_a_still(page):
    area = page.locator(".jp-Cell-outputArea").first
    expect(page.locator(WIDGET)).to_have_count(0)
    expect(area.locator("img, svg").first).to_be_visible()
    assert "Run All Cells" in area.evaluate(HINT) and "Error" not in area.inner_text()


def expect_it_live(lecture):
    widget = lecture.page.locator(WIDGET)
    expect(widget).to_be_visible()
    assert lecture.move_a_control(widget) == 1
    assert lecture.page.locator(".jp-Cell-outputArea").first.evaluate(HINT) == "none"


def test_a_saved_widget_is_live_with_its_kernel_and_a_still_without(page, server, tmp_path):
    path = write(tmp_path / "reopened.ipynb", OURS, "import ipywidgets\nipywidgets.IntSlider()")
    lecture = Lecture(page, server, path)
    page.evaluate(SAVE)
    expect_it_live(lecture)
    ours, theirs = (cell.outputs[0].data for cell in nbformat.read(server.folder / path.name, 4).cells)
    assert WIDGET_VIEW not in ours and WIDGET_VIEW in theirs

    open_notebook(page, server, path.name)  # the kernel is still running
    expect_it_live(lecture)
    assert not page.evaluate("jupyterapp.shell.currentWidget.model.dirty")

    page.evaluate(f"{SESSION}.restartKernel()")
    expect_a_still(page)
    lecture.command("notebook:run-all-cells")
    expect_it_live(lecture)

    page.evaluate(SAVE)
    page.evaluate(f"{SESSION}.shutdown()")
    expect_a_still(page)
    open_notebook(page, server, path.name)  # with a new kernel
    lecture.settle()
    expect_a_still(page)
    lecture.close()


def test_a_committed_still_has_the_hint(page, server, monkeypatch):
    path = write(server.folder / "committed.ipynb", OURS)
    refresh(path)
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(server.folder.parent / "DATA"))
    trust(path)
    open_notebook(page, server, path.name)
    expect_a_still(page)
    page.evaluate(f"{SESSION}.shutdown()")
