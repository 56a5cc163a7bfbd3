"""Tables, and a path through the matrix of a flow shop's times."""

from itertools import accumulate
from typing import TYPE_CHECKING

from ..model import Table, show
from .charts import margin_for, row_names
from .shapes import Box, Scene, Shape, Text, badge, badge_size, line
from .style import FONT, SMALL, WIDTH, fitted, job_role, text_width

if TYPE_CHECKING:
    from ..flow_shop.paths import MatrixPath

ROW = 30


def table(view: Table) -> list[Scene]:
    cells = [[fitted(cell, 560) for cell in row] for row in view.cells(rows=20, columns=20)]
    widths = [1.06 * max(map(text_width, column)) + 24 for column in zip(*cells, strict=True)]
    width = max(WIDTH, sum(widths) + 20)
    edges = list(accumulate(widths, initial=(width - sum(widths)) / 2))
    top = 38 if view.title else 6
    shapes = [Shape([Text(width / 2, 19, fitted(view.title, 0.9 * width), FONT, bold=True)])] * bool(
        view.title
    )
    shapes.append(Shape([line((edges[0], top + ROW), (edges[-1], top + ROW))], "muted"))
    for i, row in enumerate(cells, -1):
        for j, cell in enumerate(row):
            y, marked = top + ROW * (i + 1), (i, j) in view.marked
            box = [Box(edges[j], y, widths[j], ROW, stroke="muted")] * marked
            text = Text(
                edges[j] + widths[j] / 2, y + ROW / 2, cell, FONT, "label" if marked else "ink", bold=i < 0
            )
            words = f"{row[0]}, {cells[0][j]}: {cell}" if j else cell
            meaning = (f"cell-{i}-{j}", words, {"cell": (i, j)}) if i >= 0 else ()
            shapes += [Shape([*box, text], "marked" if marked else "paper", *meaning)] * bool(cell or marked)
    alt = f"Table{': ' + view.title if view.title else ''}, with columns {', '.join(cells[0])}."
    return [Scene("table", shapes, top + ROW * len(cells) + 10, alt, width=width)]


def matrix_path(path: "MatrixPath") -> list[Scene]:
    return [staircase(path)]


def staircase(path: "MatrixPath") -> Scene:
    """The times, a column per job in the path's order, with the path as a line through its cells."""
    problem, order, cells = path.problem, path.order, set(path.cells)
    machines = list(map(problem.machine_name, problem.machine_ids))
    least = max(badge_size(show(time))[0] for row in problem.times for time in row) + 14
    step = max(least, min(120, (WIDTH - 2 * margin_for(machines)) / len(order)))
    width = max(WIDTH, step * len(order) + 2 * margin_for(machines))
    left = (width - step * len(order)) / 2
    steps = ((left + step * (place - 0.5), 10 + 50 * machine) for place, machine in path.cells)
    shapes = [row_names(machines, left, 60, 50), Shape([line(*steps, weight=5)], "alert", "path")]
    for place, job in enumerate(order, 1):
        x, name = left + step * (place - 0.5), problem.name(job)
        title = fitted("job " * (step > 70) + name, step - 6, SMALL)
        shapes.append(Shape([Text(x, 20, title)], "ink", f"name-{job}", f"job {name}", {"job": job}))
        for machine, time in enumerate(problem.times[job - 1], 1):
            role = job_role(job) if (place, machine) in cells else "paper"
            words = f"job {name} on machine {machines[machine - 1]}: {show(time)}"
            meaning = {"cell": (machine - 1, place - 1), "job": job, "machine": machine}
            parts = badge(x, 10 + 50 * machine, show(time), role)
            shapes.append(Shape(parts, role, f"cell-{job}-{machine}", words, meaning))
    alt = f"The matrix of times, with a path of length {show(path.length)} from top left to bottom right."
    return Scene("matrix", shapes, 40 + 50 * problem.machines, alt, width=width)
