"""The gate can fail: a wrong number, a changed picture and a broken callback are all caught."""

import re
import subprocess
import sys

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from support.notebooks import ROOT, drive_widgets

from scheduling_lib.classroom.notebooks import refresh


def scratch(folder, source):
    path = folder / "scratch.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), path)
    return path


def nbval(path):
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "-p", "no:cacheprovider", path]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def test_a_wrong_number_fails(tmp_path):
    path = scratch(tmp_path, "import scheduling_lib as sl\nsl.solve(sl.example('6.2.2'))")
    refresh(path)
    assert nbval(path).returncode == 0
    path.write_bytes(path.read_bytes().replace(b"Makespan 29", b"Makespan 28"))
    planted = nbval(path)
    assert planted.returncode == 1 and "Makespan 28" in planted.stdout


def test_a_changed_picture_fails(tmp_path):
    """The code now gives job 1 the colour of job 2, which no text of the output tells."""
    source = "import scheduling_lib as sl\nfrom scheduling_lib.model import Gantt\n"
    source += "sl.show(Gantt(sl.solve(sl.example('6.2.2')).schedule, groups={1: 1}))"
    path = scratch(tmp_path, source)
    refresh(path)
    assert nbval(path).returncode == 0
    path.write_bytes(path.read_bytes().replace(b"groups={1: 1}", b"groups={1: 2}"))
    planted = nbval(path)
    assert planted.returncode == 1 and re.search(r"mismatch '(image/svg.xml|text/html)'", planted.stdout)


@pytest.mark.parametrize(
    "wiring",
    [
        "w = ui.IntSlider(5, max=10); w.observe(lambda c: 1 / (10 - c.new), 'value')",
        "w = ui.Button(); w.on_click(lambda b: 1 / 0)",
    ],
)
def test_a_broken_callback_fails(tmp_path, wiring):
    with pytest.raises(CellExecutionError, match="ZeroDivisionError"):
        drive_widgets(scratch(tmp_path, f"import ipywidgets as ui\n{wiring}\nui.VBox([w])"), tmp_path)
