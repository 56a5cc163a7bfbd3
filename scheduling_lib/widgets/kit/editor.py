"""A grid in which the reader edits a problem's numbers, and adds and removes jobs."""

from collections.abc import Callable
from functools import partial

import ipywidgets as ui

from ...model import InputError, Number, Problem, show
from .controls import Chip, Compound, check_size, plain_label
from .screen import button, styled
from .sheets import UNUSED, Sheet, Spot

MAX_CELLS = 1_000


class ProblemEditor(Compound):
    """A column per job, as the book prints its tables. `most` limits how many jobs can be added.

    Its parts stay, and only their text changes, so that a quick second click finds its button alive.
    """

    def __init__(self, problem: Problem, most: int = 100) -> None:
        self._most, self._filling = most, False
        self._add = button("+ job", partial(self._reshape, Sheet.added), "Add a copy of the last job")
        self._grid = styled(ui.GridBox(layout={"grid_auto_flow": "column"}), "grid")
        self._parts: dict[tuple[object, ...], ui.Widget] = {}
        super().__init__([self._grid])
        styled(self, "editor")
        self.value = problem

    @property
    def value(self) -> Problem:
        return self._sheet.read([[cell.value for cell in column] for column in self.cells])

    @value.setter
    def value(self, problem: Problem) -> None:
        check_size(len(getattr(problem, "jobs", ())), "The editor")
        sheet = Sheet(problem)
        size = len(sheet.columns) * len(sheet.labels)
        if size > MAX_CELLS:
            raise InputError(f"The editor holds {MAX_CELLS:,} cells, and this problem has {size:,}.")
        self._sheet, self._filling = sheet, True
        self._fill(sheet)
        self._filling = False
        self.changed()

    def enter(self, sheet: Sheet, spot: Spot, value: Number) -> None:
        """Change one number of the sheet, as if the reader had typed it."""
        words = sheet.columns[spot.column][spot.row].split(" ")
        words[spot.word] = show(value)
        self.cells[spot.column][spot.row].value = " ".join(words)

    def _fill(self, sheet: Sheet) -> None:
        spare, self._parts = self._parts, {}

        def part(make: Callable[[], ui.Widget], *key: object) -> ui.Widget:
            self._parts[key] = spare.pop(key, None) or make()
            return self._parts[key]

        longest = max(len(text) for column in sheet.columns for text in column)
        width = min(max(4.4, 2 + 0.62 * longest, 8 if sheet.problem.names else 0), 30)
        for row, text in enumerate(sheet.labels):
            part(partial(plain_label, text), "label", row, text)
        self.cells = []
        for job, column in zip(sheet.jobs, sheet.columns, strict=True):
            heading = part(partial(self._heading, job), "heading", job)
            if job:
                chip, remove = heading.children
                chip.show(sheet.problem, job)
                remove.disabled = len(sheet.problem.jobs) == 1
            self.cells.append([part(self._cell, "cell", job, row) for row in range(len(column))])
            for cell, text in zip(self.cells[-1], column, strict=True):
                cell.value, cell.disabled = text, text == UNUSED
        self._add.disabled = len(sheet.problem.jobs) >= self._most
        self._grid.layout.grid_template_rows = f"repeat({len(sheet.labels) + 1}, auto)"
        self._grid.layout.grid_template_columns = f"max-content repeat({len(self.cells)}, {width:.1f}em)"
        self._grid.children = [self._add, *self._parts.values()]  # in the corner, where it never moves
        for retired in spare.values():
            for widget in (retired, *getattr(retired, "children", ())):
                widget.close()

    def _cell(self) -> ui.Text:
        cell = ui.Text(continuous_update=False, layout={"width": "auto", "min_width": "0"})
        cell.observe(lambda _: None if self._filling else self.changed(), "value")
        return cell

    def _heading(self, job: int) -> ui.Widget:
        if not job:
            return plain_label("idle")
        remove = button("×", partial(self._reshape, lambda sheet: sheet.removed(job)), f"Remove job {job}")
        return styled(ui.HBox([Chip(), remove]), "heading")

    def _reshape(self, change: Callable[[Sheet], Problem]) -> None:
        try:
            changed = change(Sheet(self.value))
            if len(changed.jobs) <= max(self._most, len(self._sheet.problem.jobs)):  # despite a late click
                self.value = changed
        except InputError:
            self.changed()  # keeps the bad entry in sight, and has its message shown again
