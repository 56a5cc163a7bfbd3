"""The reader's turn: one widget that puts any method's questions, and judges the answers."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

import ipywidgets as ui

from ..by_hand import Attempt, Run, first_attempt, new_attempt
from ..model import Schedule, Step, counted
from ..model.random_problems import redrawn
from .kit.screen import Exhibit, Frame, Message, Screen, button, row, sentence, styled, table_html

MOST_BUTTONS = 16  # for the last options, where "It is over" stands; others are clicked or typed


class Practice(Exhibit):
    """`attempt` is the run so far, and `problem` its data."""

    def __init__(self, attempt: Attempt, fresh: Callable[[Any, Random], Any], seed: int | None) -> None:
        self._fresh, self._chance = fresh, Random(seed)
        self.message, self.screen = Message(), Screen()
        self._data, self._reply = styled(ui.HTML(), "data"), styled(ui.HTML(), "reply")
        self._count = styled(ui.Label(), "count")
        guarded = self.message.guarding
        # The buttons outlive each question, so that a quick click never meets a closed one.
        self._options = [button("", guarded(partial(self._press, place))) for place in range(MOST_BUTTONS)]
        self.entry = ui.Text(placeholder="Type, then Enter", continuous_update=False, layout={"width": "9em"})
        self.entry.observe(guarded(self._typed), "value")
        self._reveal = button("Show me", guarded(self._give_up), "See the answer, and go on")
        self._again = button("Start again", guarded(lambda: self._begin(Attempt(self.problem, attempt.run))))
        draw = guarded(lambda: self._begin(new_attempt(attempt, self._chance, self._fresh)))
        self._new = button("New problem", draw, "Other data of the same size")
        controls = row([self.entry, *self._options, self._reveal, self._again, self._new, self._count])
        super().__init__("Your turn", [self._data, self.screen, controls, self.message, self._reply])
        styled(self, "practice")
        self._begin(attempt)

    @property
    def problem(self) -> Any:
        return self.attempt.problem

    def answer(self, given: Any) -> None:
        """Judge an option or typed text, as a click or Enter does."""
        right, text = self.attempt.answer(given)
        if right:
            self._present(f"✓ {text}", "right")
        else:
            self._say(f"✗ {text} Try again.", "wrong")

    def _begin(self, attempt: Attempt) -> None:
        self.attempt = attempt
        # A schedule that is being mended is in the chart, and its table would soon be out of date.
        listed = hasattr(self.problem, "table") and not isinstance(self.problem, Schedule)
        self._data.value = table_html(self.problem.table()) if listed else ""
        self.screen.make_room([Step("", tuple(question.views)) for question in attempt.questions[::-4]])
        self._present("", "right")

    def _press(self, place: int) -> None:
        options = list(self.attempt.question.options)[-MOST_BUTTONS:] if self.attempt.question else []
        if place < len(options):
            self.answer(options[place])

    def _typed(self) -> None:
        if self.entry.value.strip():
            self.answer(self.entry.value)  # if it cannot be read, it stays to be mended
            self.entry.value = ""

    def _give_up(self) -> None:
        if self.attempt.question:
            self._present(f"The answer: {self.attempt.reveal()}", "shown")

    def _say(self, reply: str, tone: str, told: str = "") -> None:
        self._reply.value = f'<div class="scheduling-{tone}">{sentence(reply)}</div>{sentence(told)}'

    def _present(self, reply: str, tone: str) -> None:
        attempt, question = self.attempt, self.attempt.question
        labels = list(question.options.values())[-MOST_BUTTONS:] if question else []
        for place, option in enumerate(self._options):
            if place < len(labels):
                option.description = labels[place]
            option.layout.display = None if place < len(labels) else "none"
        self.entry.disabled = self._reveal.disabled = question is None
        self._count.value = f"{attempt.unaided} of {attempt.answered} at the first try" * bool(
            attempt.answered
        )
        self._say(reply, tone, " ".join(step.text for step in attempt.told))
        if question:
            text, views = question.text, question.views
        else:
            text, views = f"Done, after {counted(attempt.answered, 'decision')}.", attempt.told[-1].views
        self.screen.show(text, self.screen.render(views) if views else Frame())
        if question and question.clicks:
            self.screen.on_click(question.clicks, self._clicked, question.options)
        else:
            self.screen.on_click()

    def _clicked(self, option: Any) -> None:
        self.message.guarding(partial(self.answer, option))()

    def still(self) -> tuple[str, Frame]:
        if not self.screen.frame.height and hasattr(self.problem, "table"):  # a question with no picture
            return self.screen.text, self.screen.render([self.problem.table()])
        return self.screen.text, self.screen.frame


def practice(
    problem: Any,
    objective: str = "makespan",
    method: str | Run | None = None,
    *,
    fresh: Callable[[Any, Random], Any] = redrawn,
    seed: int | None = None,
) -> Practice:
    """Run a method by hand: it stops before each decision, and you click or type what it must do.

    `method` is one of `methods(problem, objective)`, or a function from the data to something with steps;
    left out, it is the first with a decision to ask for. "New problem" tries `fresh(problem, chance)` until
    the hard step occurs. With a `seed`, everybody gets the same new problems.
    """
    return Practice(first_attempt(problem, objective, method), fresh, seed)
