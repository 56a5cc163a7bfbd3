"""Controls for a `Lab`, with labels that are never cut off."""

from collections.abc import Iterable, Mapping
from typing import Any

import ipywidgets as ui
import traitlets

from ...figures.style import job_colour, shorten
from ...model import Problem
from ...model.views import as_html
from .screen import button

_WHOLE_LABEL = {"description_width": "initial"}


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> ui.Widget:
    """A slider of whole numbers, or of decimals if `step` is one."""
    kind = ui.IntSlider if isinstance(step, int) else ui.FloatSlider
    return kind(value, min=low, max=high, step=step, description=label, style=_WHOLE_LABEL,
                continuous_update=False, layout={"width": f"{230 + 7 * len(label)}px"})  # fmt: skip


def choice(label: str, options: Iterable[Any] | Mapping[str, Any], value: Any = None) -> ui.Dropdown:
    """A menu. A mapping gives the label of each value."""
    entries = list(options.items() if isinstance(options, Mapping) else options)
    menu = ui.Dropdown(options=entries, description=label, style=_WHOLE_LABEL, layout={"width": "auto"})
    if value is not None:
        menu.value = value
    return menu


def switch(label: str, value: bool = False) -> ui.Checkbox:
    return ui.Checkbox(value, description=label, indent=False, layout={"width": "auto", "margin": "2px 10px"})


def entry(label: str, value: str, width: int = 300) -> ui.Text:
    """A line of text, read when the reader presses Enter or leaves it."""
    return ui.Text(value, description=label, style=_WHOLE_LABEL, continuous_update=False,
                   layout={"width": f"{width}px"})  # fmt: skip


class Compound(ui.VBox):
    """A control made of several. A subclass has a `value` property, and calls `changed`.

    Reading `value` may raise `InputError`. `pixels` is the height that the control needs.
    """

    edits = traitlets.Int(0)
    pixels = 34

    def changed(self) -> None:
        self.edits += 1


class OrderControl(Compound):
    """The jobs in a row, with a button between each two neighbours that swaps them."""

    def __init__(self, problem: Problem, order: Iterable[int] | None = None, label: str = "Order") -> None:
        self._problem, order = problem, tuple(problem.jobs if order is None else order)
        self._chips = [ui.HTML(layout={"padding": "0 12px"}, style={"text_color": "black"}) for _ in order]
        line: list[ui.Widget] = [ui.Label(label)]
        for position, chip in enumerate(self._chips):
            line += [self._swapper(position), chip] if position else [chip]
        super().__init__([ui.HBox(line, layout={"flex_flow": "row wrap"})])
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
            chip.value = as_html(shorten(self._problem.name(job), 14))
            chip.style.background = job_colour(job)
        self.changed()
