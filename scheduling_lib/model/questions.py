"""What a method asks a reader who runs it by hand, and how it follows the reader among equal choices."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from .numbers import Number, show
from .problems import Problem

Choices = Sequence[tuple[str, Hashable]]
_choices: ContextVar[Choices | None] = ContextVar("choices", default=None)


@dataclass(frozen=True)
class Question:
    """One decision of a method. The reader picks one of `options` or, if there are none, types a number.

    Of the options, all but those in `faults` are right. A wrong number gets its entry in `faults`, or else
    `why`, which for a number is therefore the arithmetic without its result.
    """

    text: str
    answer: Any  # what the method itself took
    why: str
    views: Sequence[object] = ()  # the state before the decision
    options: Mapping[Any, str] = field(default_factory=dict)  # each with its label
    faults: Mapping[Any, str] = field(default_factory=dict)
    clicks: str = ""  # what an option is in the picture: job, operation, node, vertex, arc or cell
    tie: str = ""  # if the run goes on from this choice, the name under which `tie_break` learns it
    hard: bool = False  # the step that the lecture is about; a new problem must have one


def job_question(
    problem: Problem, text: str, answer: int | None, why: str, fault: Callable[[int], str], *views: object,
    among: Iterable[int] | None = None, tie: str = "", hard: bool = False,
) -> Question:  # fmt: skip
    """Which job? `fault(job)` says why a job is wrong, or is empty if the method allows it."""
    options = {job: problem.name(job) for job in (problem.jobs if among is None else among)}
    faults = {job: reason for job in options if (reason := fault(job))}
    return Question(text, answer, why, views, options, faults, "job", tie, hard)


def yes_or_no(text: str, answer: bool, why: str, *views: object, hard: bool = False) -> Question:
    return Question(text, answer, why, views, {True: "Yes", False: "No"}, {not answer: why}, hard=hard)


def added(values: Iterable[Number]) -> str:
    """A sum written out: '4 + 1 + 8'."""
    return " + ".join(map(show, values)).replace("+ -", "− ") or "0"


@contextmanager
def practising(choices: Choices = ()) -> Iterator[None]:
    """Methods run inside record their questions, and break ties as these earlier answers did."""
    token = _choices.set(choices)
    try:
        yield
    finally:
        _choices.reset(token)


def is_practice() -> bool:
    return _choices.get() is not None


def tie_break(name: str) -> Callable[[Any], int]:
    """A `tie` for the book's functions: the reader's choices go first, in the order in which they were made.

    Outside practice it is 0 for all. It suits choices that are used up, as a job is once it is placed.
    """
    chosen = [choice for tie, choice in _choices.get() or () if tie == name]
    places = {choice: place for place, choice in enumerate(chosen, -len(chosen))}
    return lambda choice: places.get(choice, 0)
