"""Controls joined to a picture: the frame of every widget that lets the reader change something."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

import ipywidgets as ui

from ...model import InputError, Problem, Step
from ...model.errors import NotFetched
from ...search.clock import searches_end_within
from .canvas import Handle
from .controls import Compound, OrderControl
from .drags import hint_for, job_handles, time_handles
from .editor import ProblemEditor
from .screen import Exhibit, Frame, Message, Screen, button, row
from .stepper import Stepper

SEARCH_SECONDS = 0.9


class Lab(Exhibit):
    """Calls `view` with the controls' values, by name, whenever one of them changes.

    `view` returns a `Step` (a sentence and views) or, for a stepper, a list of steps. If it raises
    `InputError`, the message appears and the last good picture stays. Its searches stop within a
    second. `problem` is the last good value of the control of that name.

    With an `OrderControl` the chart's jobs can be dragged, and with a `ProblemEditor` its times and dates.
    """

    def __init__(self, title: str, view: Callable[..., Step | Sequence[Step]], **controls: ui.Widget) -> None:
        self.controls = controls
        self.values = self._read()
        self._view, self._initial = view, self.values
        self.message = Message()
        self.refresh = self.message.guarding(self._update, "The picture shows the last good data.")
        self.reset = self.message.guarding(self._restore)
        wide = [control for control in controls.values() if isinstance(control, Compound)]
        small = [control for control in controls.values() if control not in wide]
        shown = self._compute(self.values)
        self.stepper = None if isinstance(shown, Step) else Stepper(shown[-1:])
        self.screen = self.stepper.screen if self.stepper else Screen()
        self.screen.offers["drags"] = self._handles
        self._present(shown)
        self.opens_on = len(self.stepper.steps) if self.stepper else 1
        self.bar = row([*small, button("Reset", self.reset, "Back to the starting data")])
        super().__init__(title, [*wide, self.bar, self.message, self.stepper or self.screen])
        for control in controls.values():
            control.observe(self.refresh, "edits" if isinstance(control, Compound) else "value")

    @property
    def problem(self) -> Problem:
        """The problem as edited, to solve or save in a cell of your own."""
        if "problem" not in self.values:
            raise AttributeError(f"The widget {self.title!r} edits no problem; its settings are in .values.")
        return self.values["problem"]

    def at(self, number: int) -> Self:
        """Open on this step, and store it as the still, as `Stepper.at` does."""
        if not self.stepper:
            raise InputError(f"The widget {self.title!r} has no steps, so it cannot open on step {number}.")
        self.opens_on = self.stepper.at(number).opens_on
        return self

    def _handles(self, frame: Frame) -> Iterable[tuple[str, Handle]]:
        handles: dict[str, Handle] = {}
        for name, control in self.controls.items():
            if isinstance(control, OrderControl):
                handles |= job_handles(control, self.values[name], frame)
            elif isinstance(control, ProblemEditor):
                handles = dict(time_handles(control, self.values[name], frame)) | handles
        self.screen.hint.value = hint_for(handles.values())
        return handles.items()

    def _read(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def _compute(self, values: dict[str, Any]) -> Step | Sequence[Step]:
        with searches_end_within(SEARCH_SECONDS):
            return self._view(**values)

    def _present(self, shown: Step | Sequence[Step]) -> None:
        if self.stepper:
            self.stepper.load([shown] if isinstance(shown, Step) else shown, at_end=True)
        else:
            assert isinstance(shown, Step), "a view that began with one Step must keep to one"
            self.screen.opened = set()
            self.screen.show(shown.text, self.screen.render([shown]))

    def _update(self) -> None:
        values = self._read()
        shown = self._compute(values)
        before, self.values = self.values, values  # the new picture's handles go by them
        try:
            self._present(shown)
        except (InputError, NotFetched):
            self.values = before
            raise

    def _restore(self) -> None:
        for name, control in self.controls.items():
            control.value = self._initial[name]
        self._update()

    def still(self) -> tuple[str, Frame]:
        return self.screen.text, self.screen.frame

    def stills(self) -> list[tuple[str, Frame]]:
        return self.stepper.stills() if self.stepper else [self.still()]
