"""A grid in which the reader edits a problem's numbers, and adds and removes jobs."""

from collections.abc import Callable
from functools import partial

import ipywidgets as ui

from ...figures.style import job_colour, shorten
from ...model import InputError, Problem
from ...model.views import as_html
from .controls import Compound
from .screen import button
from .sheets import Sheet, sheet

MAX_CELLS = 1_000


class ProblemEditor(Compound):
    """A column per job, as the book prints its tables. `most` limits how many jobs can be added."""

    def __init__(self, problem: Problem, most: int = 100) -> None:
        super().__init__(layout={"overflow": "auto"})
        self._most = most
        self._parts: list[ui.Widget] = []
        self.value = problem

    @property
    def value(self) -> Problem:
        return self._sheet.read([[cell.value for cell in column] for column in self.cells])

    @value.setter
    def value(self, problem: Problem) -> None:
        grid = sheet(problem)
        size = len(grid.columns) * len(grid.labels)
        if size > MAX_CELLS:
            raise InputError(f"The editor holds {MAX_CELLS:,} cells, and this problem has {size:,}.")
        self._sheet = grid
        self.pixels = 32 * (len(grid.labels) + 1)
        self._build(problem, grid)
        self.changed()

    def _build(self, problem: Problem, grid: Sheet) -> None:
        self.cells = [[self._cell(text) for text in column] for column in grid.columns]
        parts = [ui.Label(label) for label in ("job", *grid.labels)]
        # A matrix has a first column, for the idle state, that belongs to no job.
        for job, column in enumerate(self.cells, 1 + len(problem.jobs) - len(self.cells)):
            parts += [self._heading(problem, job), *column]
        add = button("+ job", partial(self._reshape, lambda grid: grid.added()), "Add a copy of the last job")
        add.disabled = len(problem.jobs) >= self._most
        layout = {
            "grid_auto_flow": "column",
            "grid_template_rows": f"repeat({len(grid.labels) + 1}, 32px)",
            "grid_template_columns": f"max-content repeat({len(self.cells)}, {grid.width + 4}px) max-content",
        }
        retired, self._parts = self._parts, [*parts, add, ui.GridBox([*parts, add], layout=layout)]
        self.children = self._parts[-1:]
        for part in reversed(retired):
            part.close()

    def _cell(self, text: str) -> ui.Text:
        cell = ui.Text(text, continuous_update=False, layout={"width": "auto", "min_width": "0"})
        cell.observe(lambda _: self.changed(), "value")
        return cell

    def _heading(self, problem: Problem, job: int) -> ui.Widget:
        if not job:
            return ui.Label("idle")
        name = as_html(shorten(problem.name(job), self._sheet.width // 18))
        style = {"background": job_colour(job), "text_color": "black"}
        chip = ui.HTML(name, tooltip=problem.name(job), style=style, layout={"flex": "1", "padding": "0 5px"})
        remove = button("×", partial(self._reshape, lambda grid: grid.removed(job)), f"Remove job {job}")
        remove.layout.padding, remove.layout.margin, chip.layout.margin = (
            "0 5px",
            "2px 2px 2px 0",
            "2px 0 2px 2px",
        )
        remove.disabled = len(problem.jobs) == 1
        return ui.HBox([chip, remove], layout={"overflow": "hidden"})

    def _reshape(self, change: Callable[[Sheet], Problem]) -> None:
        try:
            self.value = change(sheet(self.value))
        except InputError:
            self.changed()  # keeps the bad entry in sight, and has its message shown again
