"""Replays the steps that a method recorded."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as ui

from ...model import InputError, Step, quote
from .screen import Exhibit, Frame, Screen, button, row

PLAY_MILLISECONDS = 2500


class Stepper(Exhibit):
    """Back, next, play, pause and a slider, over a list of steps."""

    def __init__(
        self, steps: Sequence[Step], *, reserve: int = 230, pace: int = PLAY_MILLISECONDS, kept: int = 0
    ) -> None:
        self._kept = kept
        self.steps: Sequence[Step] = ()
        self._frames: dict[int, Frame] = {}
        self.screen = Screen(reserve)
        self.slider = ui.IntSlider(1, min=1, max=1, description="Step", style={"description_width": "40px"})
        self._play = ui.Play(1, min=1, max=1, interval=pace, show_repeat=False)
        self._link = ui.jslink((self._play, "value"), (self.slider, "value"))
        self._count = ui.Label()
        back = button("◀ Back", lambda: self.go(self.slider.value - 1))
        forward = button("Next ▶", lambda: self.go(self.slider.value + 1))
        self.slider.readout = False
        self.bar = row([back, forward, self._play, self.slider, self._count])
        super().__init__("Steps", [self.bar, self.screen])
        self.load(steps)
        self._prepare(2)
        self.slider.observe(self._moved, "value")

    def load(self, steps: Sequence[Step], *, at_end: bool = False) -> None:
        """Replace the steps. If the first picture cannot be drawn, nothing changes."""
        number = len(steps) if at_end else 1
        frame = self.screen.render([steps[number - 1]])
        self.steps, self._frames = steps, {number: frame}
        self.screen.make_room([*steps[:: len(steps) // 4 + 1], steps[-1]])
        self._play.playing = False
        with self.slider.hold_trait_notifications():
            self.slider.max, self.slider.value = len(steps), number
        with self._play.hold_trait_notifications():
            self._play.max, self._play.value = len(steps), number
        self._show()

    def go(self, number: int) -> None:
        self.slider.value = min(max(number, 1), len(self.steps))

    def frame(self, number: int) -> Frame:
        if number not in self._frames:
            self._frames[number] = self.screen.render([self.steps[number - 1]])
        return self._frames[number]

    def _moved(self, change: Any) -> None:
        self._show()
        if abs(change.new - change.old) == 1:
            self._prepare(2 * change.new - change.old)

    def _prepare(self, number: int) -> None:
        """Draw the step that is likely to come next, while the reader is still looking at this one."""
        if 1 <= number <= len(self.steps):
            self.frame(number)

    def _show(self) -> None:
        number = self.slider.value
        self._count.value = f"{number} of {len(self.steps)}"
        step = self.steps[number - 1]
        self.screen.show(step.text, self.frame(number))

    def still(self) -> tuple[str, Frame]:
        number = self._kept or len(self.steps)
        return self.steps[number - 1].text, self.frame(number)

    def stills(self) -> list[tuple[str, Frame]]:
        return [(step.text, self.frame(number)) for number, step in enumerate(self.steps, 1)]


def step_through(result: Any) -> Stepper:
    """Play, pause and step back through a result's steps, with the reason for each."""
    steps = getattr(result, "steps", result)
    if not isinstance(steps, Sequence) or not steps or not all(isinstance(step, Step) for step in steps):
        raise InputError(f"There are no steps to show in {quote(result)}. Give it what solve returns.")
    return Stepper(steps)
