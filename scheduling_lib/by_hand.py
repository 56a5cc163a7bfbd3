"""A reader's own run of a method: its record is replayed, and stops before each decision."""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

from .model import InputError, Number, Step, parse_number, quote, show
from .model.questions import Question, practising
from .model.random_problems import redrawn
from .search import Clock
from .solve import methods, solve

Run = Callable[[Any], Any]  # takes a problem, and returns something with steps
Script = list[Step | Question]

MOST_QUESTIONS = 150
MOST_DRAWS = 500
RUN_SECONDS = 5
TOO_LONG = "This run is too long to do by hand. Take a problem with fewer jobs."


class Reply(NamedTuple):
    right: bool
    text: str


def script_of(run: Run, problem: Any, choices: list[tuple[str, Hashable]]) -> Script:
    """The method's questions and steps, in the order in which a reader meets them."""
    with practising(choices), Clock(RUN_SECONDS, "Preparing") as clock:
        steps = run(problem).steps
        if clock.expired:  # a run that was cut short would end before the method does
            raise InputError(TOO_LONG)
        return [item for step in steps for item in (*step.questions, step)]
    raise KeyboardInterrupt


def questions_in(script: Script) -> list[Question]:
    return [item for item in script if isinstance(item, Question)]


def runs_of(problem: Any, objective: str, method: str | Run | None) -> Iterator[Run]:
    """The method given or named; if there is none, each that applies."""
    if callable(method):
        yield method
        return
    offered = methods(problem, objective) if method is None else []
    for name in offered or (method,):  # with none on offer, solve says what is
        yield partial(solve, objective=objective, method=name, time_limit=2 * RUN_SECONDS)


def near_enough(given: Number, right: Number) -> bool:
    """A number with no short decimal, such as 2/3, may be given to three digits."""
    if isinstance(right, float) or len(show(right).partition(".")[2]) > 3 or "/" in show(right):
        return math.isclose(given, right, rel_tol=0.005)
    return given == right


class Attempt:
    """`question` is the decision that waits, or None at the end. `told` holds the steps since the last."""

    def __init__(self, problem: Any, run: Run) -> None:
        self.problem, self.run = problem, run
        self.answered = self.unaided = 0
        self._choices: list[tuple[str, Hashable]] = []
        self._script = script_of(run, problem, self._choices)
        self._place, self._slipped = -1, False
        self._move_on()

    @property
    def questions(self) -> list[Question]:
        """All that this run asks, if every further tie goes the method's way."""
        return questions_in(self._script)

    @property
    def question(self) -> Question | None:
        return next(iter(questions_in(self._script[self._place :])), None)

    def answer(self, given: Any) -> Reply:
        """Judge an option or typed text. Only a right answer moves the run on."""
        question = self.question
        if question is None:
            raise InputError(f"The run is over, so {quote(given)} answers nothing.")
        given = _understood(question, given)
        if fault := _fault(question, given):
            self._slipped = True
            return Reply(False, fault)
        text = question.why if question.options else f"{show(question.answer)}. {question.why}"
        if question.tie and not self._follow(question, given):
            text += f" {question.options[question.answer]} is as good, and the run goes on with it."
        self.answered += 1
        self.unaided += not self._slipped
        self._move_on()
        return Reply(True, text)

    def reveal(self) -> str:
        """Take the method's own answer, and say it."""
        question, self._slipped = self.question, True
        assert question, "the run is over"
        text = self.answer(question.answer).text
        return f"{question.options[question.answer]}. {text}" if question.options else text

    def _follow(self, question: Question, choice: Hashable) -> bool:
        """Run the method again, with the tie broken the reader's way. Did it go that way?"""
        choices = [*self._choices, (question.tie, choice)]
        if choice != question.answer:
            script = script_of(self.run, self.problem, choices)
            past = [(q.text, q.answer) for q in questions_in(self._script[: self._place])]
            again = [(q.text, q.answer) for q in questions_in(script[: self._place + 1])]
            if again != [*past, (question.text, choice)]:
                return False
            self._script = script
        self._choices = choices
        return True

    def _move_on(self) -> None:
        self.told: list[Step] = []
        self._place, self._slipped = self._place + 1, False
        while self._place < len(self._script) and isinstance(step := self._script[self._place], Step):
            self.told.append(step)
            self._place += 1


def _understood(question: Question, given: Any) -> Any:
    if not question.options:
        return parse_number(given, "Your answer", negative=True) if isinstance(given, str) else given
    for option, label in question.options.items():
        if given == option or (isinstance(given, str) and _letters(given) == _letters(label)):
            return option
    raise InputError(f"{quote(given)} is not one of the choices: {'; '.join(question.options.values())}.")


def _letters(text: str) -> list[str]:
    return text.casefold().translate(str.maketrans("(){},", "     ")).split()


def _fault(question: Question, given: Any) -> str:
    if question.options:
        return question.faults.get(given, "")
    if near_enough(given, question.answer):
        return ""
    miss = f"{show(given)} is too {'high' if given > question.answer else 'low'}. {question.why}"
    return question.faults.get(given, miss)


def first_attempt(problem: Any, objective: str = "makespan", method: str | Run | None = None) -> Attempt:
    """A run of the method or, if none is named, of the first that has something to ask.

    >>> from scheduling_lib import example
    >>> attempt = first_attempt(example("3.3.4"), "late_jobs")
    >>> attempt.answer(2)
    Reply(right=False, text='Job 2 ends at 2 + 1 = 3, and is due at 5: it is on time.')
    """
    for run in runs_of(problem, objective, method):
        attempt = Attempt(problem, run)
        if len(attempt.questions) > MOST_QUESTIONS or not _whole(attempt._script):
            raise InputError(TOO_LONG)
        if attempt.question:
            return attempt
    who = (
        "No method has"
        if method is None
        else f"The method {quote(getattr(method, '__name__', method))} has no"
    )
    raise InputError(
        f"{who}{' a' * (method is None)} decision to put to you on this problem. Try other data."
    )


def _whole(script: Script) -> bool:
    return not any(isinstance(item, Step) and "left_out" in item.facts for item in script)


def new_attempt(like: Attempt, chance: Random, fresh: Callable[[Any, Random], Any] = redrawn) -> Attempt:
    """The same method on other data of the same size, with the hard step, and about as much to do."""
    size = len(like.questions)
    for _ in Clock(RUN_SECONDS).watch(range(MOST_DRAWS)):
        try:
            attempt = Attempt(fresh(like.problem, chance), like.run)
        except InputError:  # the method's conditions fail on these data
            continue
        asked = attempt.questions
        fair = size // 2 <= len(asked) <= min(2 * size + 4, MOST_QUESTIONS) and _whole(attempt._script)
        if fair and any(question.hard for question in asked) and attempt.problem != like.problem:
            return attempt
    raise InputError("No other data of this size turned up on which the hard step occurs. Try once more.")
