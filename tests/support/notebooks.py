"""The project's notebooks, and the widget half of the gate."""

import re
from pathlib import Path

import nbformat

from scheduling_lib.classroom.notebooks import WIDGET_VIEW, course_order, run

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = course_order(ROOT / "notebooks")
LECTURES = [path for path in NOTEBOOKS if path.parent.name[0].isdigit()]
SUCH_AS = re.compile(r"None  # such as (.+)")  # how an exercise shows the form of its answer


def cells(path):
    return nbformat.read(path, 4).cells


def tags(cell):
    return cell.metadata.get("tags", [])


def drive_widgets(path, folder):
    """Run All in `folder`, then work every control. Returns the indices of the cells with a widget.

    On the way each exercise is answered with its own "such as", which must be judged wrong.
    """
    notebook = nbformat.read(path, 4)
    tried = [cell for cell in notebook.cells if "exercise" in tags(cell) and SUCH_AS.search(cell.source)]
    tried *= any("slip" in tags(cell) for cell in notebook.cells)
    for cell in tried:
        cell.source = SUCH_AS.sub(r"\1", cell.source)
    driver = str(Path(__file__).with_name("driver.py"))
    notebook.cells.append(
        nbformat.v4.new_code_cell(f"__import__('runpy').run_path({driver!r})['drive_all']()")
    )
    *ran, last = run(notebook, folder).cells
    for cell in tried:
        assert cell.outputs[-1].data["text/plain"].startswith("✗"), cell.source
    problems = [o for o in last.outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert not problems, problems
    shown = [
        i for i, c in enumerate(ran) if any(WIDGET_VIEW in o.get("data", {}) for o in c.get("outputs", ()))
    ]
    assert int(last.outputs[-1].data["text/plain"]) >= len(shown), "a widget has no control that moves"
    return shown
