"""Controls for a `Lab`, with labels that are never cut off."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import ipywidgets as ui
import traitlets

from ...model import InputError, Problem
from ...model.views import as_html
from ...scenes.style import job_colour
from .screen import button, row, styled

MAX_JOBS = 500  # each job takes several parts of the page


def check_size(jobs: int, holder: str) -> None:
    if jobs > MAX_JOBS:
        raise InputError(f"{holder} holds {MAX_JOBS} jobs, and this problem has {jobs:,}.")


def _labelled(label: str) -> dict[str, Any]:
    """The page would typeset what stands between a plain label's dollar signs."""
    risky = "$" in label or "\\" in label
    # The page picks out formulas before it reads the markup, so the signs go as entities.
    text = as_html(label).replace("$", "&#36;").replace("\\", "&#92;") if risky else label
    return {"description": text, "description_allow_html": risky, "style": {"description_width": "initial"}}


def plain_label(text: str) -> ui.HTML:
    return styled(ui.HTML(as_html(text)), "label")


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> ui.Widget:
    """A slider of whole numbers, or of decimals if `step` is one."""
    kind = ui.IntSlider if isinstance(step, int) else ui.FloatSlider
    layout = {"width": f"{17 + len(label) / 2}em", "max_width": "100%"}
    return kind(
        value, min=low, max=high, step=step, continuous_update=False, layout=layout, **_labelled(label)
    )


def choice(label: str, options: Iterable[Any] | Mapping[str, Any], value: Any = None) -> ui.Dropdown:
    """A menu. A mapping gives the label of each value."""
    entries = list(options.items() if isinstance(options, Mapping) else options)
    menu = ui.Dropdown(options=entries, layout={"width": "auto"}, **_labelled(label))
    if value is not None:
        menu.value = value
    return menu


def switch(label: str, value: bool = False) -> ui.Checkbox:
    return ui.Checkbox(
        value, indent=False, layout={"width": "auto", "margin": "0.15em 0.7em"}, **_labelled(label)
    )


def entry(label: str, value: str, width: int = 300) -> ui.Text:
    """A line of text, read when the reader presses Enter or leaves it.

    It is `width` pixels wide in a notebook's usual type, and grows with the type.
    """
    layout = {"width": f"{width / 13:.1f}em", "max_width": "100%"}
    return ui.Text(value, continuous_update=False, layout=layout, **_labelled(label))


class Chip(ui.HTML):
    """A job's name on the job's colour."""

    def show(self, problem: Problem, job: int) -> None:
        self.value, self.tooltip = as_html(problem.name(job)), problem.name(job)
        self.style.background, self.style.text_color = job_colour(job), "black"
        styled(self, "chip")


class Compound(ui.VBox):
    """A control made of several. A subclass has a `value` property, and calls `changed`.

    Reading `value` may raise `InputError`.
    """

    edits = traitlets.Int(0)
    pixels = 34  # a released name; the page now measures the room itself

    def changed(self) -> None:
        self.edits += 1


class OrderControl(Compound):
    """The jobs in a row, with a button between each two neighbours that swaps them.

    In a `Lab`, the jobs of the chart can be dragged as well: those on `machines`, if it is given.
    """

    def __init__(
        self,
        problem: Problem,
        order: Iterable[int] | None = None,
        label: str = "Order",
        *,
        machines: Collection[object] | None = None,
    ) -> None:
        self.machines = machines
        self._problem, order = problem, tuple(problem.jobs if order is None else order)
        order = tuple(problem.job_number(job, "A job in the order") for job in order)
        check_size(len(order), "A row of jobs to reorder")
        letters = min(max((len(problem.name(job)) for job in order), default=0), 14)
        layout = ui.Layout(width=f"{1.8 + 0.6 * letters:.1f}em")  # all alike, so that no swap moves a button
        self._chips = [Chip(layout=layout) for _ in order]
        line: list[ui.Widget] = [plain_label(label)]
        for position, chip in enumerate(self._chips):
            line += [self._swapper(position), chip] if position else [chip]
        super().__init__([row(line)])
        styled(self, "order")
        self.value = order

    def _swapper(self, position: int) -> ui.Button:
        def swap() -> None:
            order = list(self.value)
            order[position - 1], order[position] = order[position], order[position - 1]
            self.value = tuple(order)

        return button("⇄", swap, f"Swap the jobs in places {position} and {position + 1}")

    @property
    def value(self) -> tuple[int, ...]:
        return self._order

    @value.setter
    def value(self, order: tuple[int, ...]) -> None:
        self._order = order
        for chip, job in zip(self._chips, order, strict=True):
            chip.show(self._problem, job)
        self.changed()
