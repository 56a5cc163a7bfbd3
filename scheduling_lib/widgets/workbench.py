"""From a reader's own data to a solved, explained and saved schedule."""

from functools import partial
from pathlib import Path

import ipywidgets as ui

from ..model import Problem, Result, Table, TransferLine
from ..saving import file_bytes
from ..search.clock import searches_end_within
from ..solve import compare_methods, methods, solvable_objectives, solve
from .general import told_steps
from .kit.controls import choice
from .kit.lab import SEARCH_SECONDS
from .kit.screen import Exhibit, Frame, Message, button, download_link, row, sentence, table_html
from .kit.stepper import Stepper
from .problem_source import ProblemSource

_SAVED_AS = (
    "schedule.xlsx",
    "schedule.csv",
    "jobs.xlsx",
    "chart.png",
    "chart.svg",
    "chart.pdf",
    "problem.json",
)
_MOST_TELLING = ("total_penalty", "total_tardiness", "makespan")
_SCROLLS = {"max_height": "260px", "overflow": "auto"}


class Workbench(Exhibit):
    """`problem` and `result` are the last good ones, for use in cells of your own."""

    def __init__(self, text: str) -> None:
        self.source, self.message = ProblemSource(text), Message()
        self.warnings = Message()
        self.objective, self.method = choice("Objective", []), choice("Method", [])
        self._notes, self._data, self._comparison = ui.HTML(), ui.HTML(layout=_SCROLLS), ui.HTML()
        self._jobs = ui.HTML(layout=_SCROLLS)
        self._file, self.link = choice("Save as", list(_SAVED_AS)), ui.HTML()
        self._stepper: Stepper | None = None
        self._load()
        guarded = partial(self.message.guarding, aftermath="Below is the last good result.")
        compare = button("Compare all methods", guarded(self._compare_all))
        saving = row([self._file, button("Make the file", guarded(self._offer)), self.link])
        top = [
            self.source,
            self.message,
            self.warnings,
            self._notes,
            self._data,
            row([self.objective, self.method, compare]),
        ]
        super().__init__("Your problem", [*top, self._comparison, self._stepper, self._jobs, saving])
        self.source.observe(guarded(self._load), "edits")
        self.objective.observe(guarded(lambda: self._solve(self.problem, self.objective.value)), "value")
        self.method.observe(guarded(self._switch_method), "value")

    @property
    def problem(self) -> Problem:
        return self.result.problem

    def _load(self) -> None:
        reading = self.source.reading()
        offered = solvable_objectives(reading.problem)
        objective = next((name for name in _MOST_TELLING if name in offered), "makespan")
        self._solve(reading.problem, objective)
        self.objective.options, self.objective.value = offered, objective
        self.warnings.say("\n".join(reading.warnings))
        self._notes.value = sentence(" ".join(reading.notes))
        self._data.value = table_html(reading.problem.table())

    def _switch_method(self) -> None:
        self._solve(self.problem, self.result.objective, self.method.value)

    def _solve(self, problem: Problem, objective: str, method: str | None = None) -> None:
        with searches_end_within(SEARCH_SECONDS):
            result = solve(problem, objective, method=method)
        steps = told_steps(result)
        self._stepper = self._stepper or Stepper(steps[-1:])
        self._stepper.load(steps, at_end=True)
        self.result: Result = result
        self._jobs.value, self.link.value = table_html(self._job_table()), ""
        if method is None:
            self.method.options, self.method.index = methods(problem, objective), 0
            self._comparison.value = ""

    def _job_table(self) -> Table:
        by_type = isinstance(self.problem, TransferLine)  # its rows are not single jobs
        return self.result.schedule.table() if by_type else self.result.table()

    def _compare_all(self) -> None:
        table = compare_methods(self.problem, self.result.objective, time_limit=SEARCH_SECONDS)
        self._comparison.value = table_html(table)

    def _offer(self) -> None:
        name = self._file.value
        thing = self._job_table() if name.startswith("jobs") else self.result
        self.link.value = download_link(name, file_bytes(thing, Path(name).suffix))

    def still(self) -> tuple[str, Frame]:
        assert self._stepper
        return self._stepper.still()
