"""The project's notebooks."""

import re
from functools import cache
from pathlib import Path

import nbformat

from scheduling_lib.classroom.notebooks import course_order

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = course_order(ROOT / "notebooks")
LECTURES = [path for path in NOTEBOOKS if path.parent.name[0].isdigit()]
SUCH_AS = re.compile(r"None  # such as (.+)")  # how an exercise shows the form of its answer


@cache
def cells(path):
    return nbformat.read(path, 4).cells


def tags(cell):
    return cell.metadata.get("tags", [])
