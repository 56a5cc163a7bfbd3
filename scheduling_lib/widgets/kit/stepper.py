"""Replays the steps that a method recorded."""

from collections.abc import Sequence
from typing import Any, Self

import ipywidgets as ui

from ...model import InputError, Step, quote, whole
from .screen import Exhibit, Frame, Screen, button, row, styled

PLAY_MILLISECONDS = 2500
_MEASURED = 12  # about so many steps are laid out to find the tallest


class Stepper(Exhibit):
    """Back, next, play, pause and a slider, over a list of steps. Its still is step `kept`, or the last."""

    def __init__(
        self, steps: Sequence[Step], *, reserve: int = 0, pace: int = PLAY_MILLISECONDS, kept: int = 0
    ) -> None:
        self.steps: Sequence[Step] = ()
        self._frames: dict[int, Frame] = {}
        self.screen = Screen(reserve)
        self.slider = ui.IntSlider(
            1, min=1, max=1, description="Step", readout=False, style={"description_width": "initial"}
        )
        self._play = ui.Play(1, min=1, max=1, interval=pace, show_repeat=False)
        self._link = ui.jslink((self._play, "value"), (self.slider, "value"))
        self._count = styled(ui.Label(), "count")
        back = button("◀ Back", lambda: self.go(self.slider.value - 1))
        forward = button("Next ▶", lambda: self.go(self.slider.value + 1))
        self.bar = styled(row([back, forward, self._play, self.slider, self._count]), "steps")
        super().__init__("Steps", [self.bar, self.screen])
        self.load(steps)
        self._kept = kept
        self.slider.observe(lambda _: self._show(), "value")

    def load(self, steps: Sequence[Step], *, at_end: bool = False) -> None:
        """Replace the steps. If the first picture cannot be drawn, the old ones stay."""
        number = len(steps) if at_end else 1
        frame = self.screen.render([steps[number - 1]])
        self.screen.make_room([*steps[:: len(steps) // _MEASURED + 1], steps[-1]])
        self.screen.opened = set()
        self.screen.show(steps[number - 1].text, frame)
        self.steps, self._frames, self._kept = steps, {number: frame}, 0
        self._play.playing = False
        with self.slider.hold_trait_notifications():
            self.slider.max, self.slider.value = len(steps), number
        with self._play.hold_trait_notifications():
            self._play.max, self._play.value = len(steps), number
        self._count.value = f"{number} of {len(steps)}"

    def go(self, number: int) -> None:
        self.slider.value = min(max(number, 1), len(self.steps))

    def at(self, number: int) -> Self:
        """Open on this step, and store it as the still. They count from 1, or from -1 for the last."""
        count = len(self.steps)
        number = whole(
            number, "The step to open on", -count if isinstance(number, int) and number < 0 else 1, count
        )
        self.opens_on = self._kept = self.slider.value = self._play.value = number % (count + 1)
        return self

    def frame(self, number: int) -> Frame:
        if number not in self._frames:
            self._frames[number] = self.screen.render([self.steps[number - 1]])
        return self._frames[number]

    def _show(self) -> None:
        number = self.slider.value
        self._count.value = f"{number} of {len(self.steps)}"
        self.screen.show(self.steps[number - 1].text, self.frame(number))

    def still(self) -> tuple[str, Frame]:
        number = self._kept or len(self.steps)
        return self.steps[number - 1].text, self.frame(number)

    def stills(self) -> list[tuple[str, Frame]]:
        return [(step.text, self.frame(number)) for number, step in enumerate(self.steps, 1)]


def step_through(result: Any, *, at: int | None = None) -> Stepper:
    """Play, pause and step back through a result's steps, with the reason for each.

    With `at`, it opens on that step, and a saved notebook shows that step instead of the last.
    """
    steps = getattr(result, "steps", result)
    if not isinstance(steps, Sequence) or not steps or not all(isinstance(step, Step) for step in steps):
        raise InputError(f"There are no steps to show in {quote(result)}. Give it what solve returns.")
    return Stepper(steps) if at is None else Stepper(steps).at(at)
