"""The gate can fail: a wrong number, a changed picture, a lax check and a broken callback are all caught."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import nbformat
import pytest
from support.notebooks import ROOT

from scheduling_lib.classroom.notebooks import refresh

pytestmark = pytest.mark.xdist_group("gate")
SET_UP = """import ipywidgets as ui
import scheduling_lib as sl
from scheduling_lib.classroom import check_value
from scheduling_lib.model import Gantt
best = sl.solve(sl.example('6.2.2'))"""
PICTURE = "sl.show(Gantt(best.schedule, groups={1: 1}))"
SLIDER = "w = ui.IntSlider(5, max=10); w.observe(lambda c: 1 / (10 - c.new), 'value')\nui.VBox([w])"
BUTTON = "w = ui.Button(); w.on_click(lambda b: 1 / 0)\nui.VBox([w])"


def write(path, *cells):
    code = [nbformat.v4.new_code_cell(source, metadata={"tags": tags}) for source, *tags in cells]
    nbformat.write(nbformat.v4.new_notebook(cells=code), path)


@pytest.fixture(scope="module")
def failures(tmp_path_factory):
    """What one run of the gate says of each planted fault. Cells 1 and 2 are sound twins of 3 and 4."""
    folder = tmp_path_factory.mktemp("planted")
    lax = ("answer = None  # such as 7\ncheck_value(answer, 7)", "exercise")
    write(
        path := folder / "one.ipynb",
        [SET_UP],
        ["best"],
        [PICTURE],
        ["best"],
        [PICTURE],
        lax,
        (SLIDER, "widget"),
    )
    refresh(path)
    notebook = nbformat.read(path, 4)
    stored = notebook.cells[3].outputs[0].data
    stored["text/plain"] = stored["text/plain"].replace("Makespan 29", "Makespan 28")
    notebook.cells[4].source = PICTURE.replace(
        "{1: 1}", "{1: 2}"
    )  # a colour, which no text of the output tells
    notebook.cells[6].metadata.tags.append("nbval-ignore-output")
    nbformat.write(notebook, path)
    write(folder / "two.ipynb", (f"import ipywidgets as ui\n{BUTTON}", "widget", "nbval-ignore-output"))
    options = [
        "-c",
        ROOT / "pyproject.toml",
        "-p",
        "no:cacheprovider",
        "-p",
        "support.gate",
        "--junitxml=out.xml",
    ]
    variables = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests")])}
    subprocess.run([sys.executable, "-m", "pytest", *options, "."], cwd=folder, env=variables, check=False)
    cases = ElementTree.parse(folder / "out.xml").iter("testcase")
    return [(case.get("name"), fault.text) for case in cases for fault in case.iter("failure")]


def test_only_the_planted_faults_fail(failures):
    assert [name for name, _ in failures] == [
        "Cell 3",
        "Cell 4",
        "Cell 5, its placeholder",
        *["every control"] * 2,
    ]


def test_each_fails_for_its_own_reason(failures):
    reasons = ["Makespan 28", "mismatch", "check_value(answer, 7)", "ZeroDivisionError", "ZeroDivisionError"]
    for (name, text), reason in zip(failures, reasons, strict=True):
        assert reason in text, name
