"""What a method returns: the answer, and the record of how it got there."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .by_machine import by_machine
from .conventions import conventions, one_order_matters
from .feasibility import check
from .measures import job_table
from .numbers import Number, listed, show, show_bound, show_value, tidy
from .objectives import objective_for, objective_words, value_of
from .problems import Problem
from .questions import Question, is_practice
from .schedule import Schedule, full_order, in_order
from .views import Table, Tree

T = TypeVar("T")


@dataclass(frozen=True)
class Step:
    """One step of a method: a sentence that says why, views to draw, and its numbers by name."""

    text: str
    views: tuple[object, ...] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)
    questions: tuple[Question, ...] = field(default=(), repr=False)  # put before the step, in practice


class Steps(tuple[Step, ...]):
    """The steps of one run. A notebook shows them as a table."""

    def facts(self, name: str) -> list[Any]:
        """One named fact, from each step that has it."""
        return [step.facts[name] for step in self if name in step.facts]

    def table(self) -> Table:
        return Table(("step", "what happens, and why"), [(i, s.text) for i, s in enumerate(self, 1)])

    def __repr__(self) -> str:
        return "\n".join(f"{number}. {step.text}" for number, step in enumerate(self, 1))

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class Recorder:
    """Collects steps up to a cap, which falls as `size`, the number of jobs, grows.

    Call it to add a step. In a loop, ask `if record:` first, so that a full record costs nothing.
    `if record.asking:`, a reader is running the method by hand: `ask` for each decision before telling it.
    """

    def __init__(self, size: int = 1) -> None:
        self._room = min(300, 20_000 // max(size, 1))
        self._steps: list[Step] = []
        self._questions: list[Question] = []
        self._cut, self._practice = False, is_practice()

    def __bool__(self) -> bool:
        self._cut = len(self._steps) >= self._room
        return not self._cut

    def __call__(self, text: str, *views: object, **facts: Any) -> None:
        if self:
            self._steps.append(self._step(text, views, facts))

    @property
    def asking(self) -> bool:
        return self._practice and len(self._steps) < self._room

    def ask(self, *questions: Question) -> None:
        """Put these to the reader before the next step."""
        self._questions += questions

    def _step(self, text: str, views: tuple[object, ...], facts: Mapping[str, Any]) -> Step:
        questions, self._questions = tuple(self._questions), []
        return Step(text, views, facts, questions)

    def finish(self, text: str, *views: object, **facts: Any) -> Steps:
        """All steps, ending with this one, which is always kept."""
        gap = Step("The record is full; the steps from here to the end are left out.", (), {"left_out": True})
        return Steps((*self._steps, *[gap] * self._cut, self._step(text, views, facts)))


@dataclass(frozen=True, repr=False)
class Result:
    """A schedule found feasible, with its value recomputed from the schedule itself.

    `bound` is a proved lower bound on the optimum, or None. `optimal` is True only where proved;
    a bound that meets the value is a proof. `note` qualifies the claim, where it needs it.
    `among` names the schedules that both speak of, where those are not all schedules.
    """

    schedule: Schedule
    objective: str
    method: str
    optimal: bool = False
    bound: Number | None = None
    steps: Steps = field(default=Steps())
    tree: Tree | None = None
    note: str = ""
    among: str = field(default="", kw_only=True)
    value: Number = field(init=False)

    def __post_init__(self) -> None:
        check(self.schedule)
        value = value_of(self.schedule, self.objective)
        met = self.bound == value
        if isinstance(value, float) and self.bound is not None:
            met = math.isclose(self.bound, value, rel_tol=1e-12)
        if self.bound is not None and not met and (self.optimal or self.bound > value):
            raise RuntimeError(f"{self.method} claims {self.bound}, but its schedule gives {value}.")
        object.__setattr__(self, "value", value)
        object.__setattr__(self, "steps", Steps(self.steps))
        if met or self.optimal:
            object.__setattr__(self, "optimal", True)
            object.__setattr__(self, "bound", value)
        elif self.bound is not None:
            object.__setattr__(self, "bound", tidy(self.bound))
        if not self.among and one_order_matters(self.problem, self.objective):
            object.__setattr__(self, "among", "schedules with one order")
        if self.bound is not None:
            unsaid = (text for text in conventions(self.schedule, self.objective) if text not in self.note)
            object.__setattr__(self, "note", " ".join([self.note, *unsaid]).strip())

    @property
    def problem(self) -> Problem:
        return self.schedule.problem

    @property
    def order(self) -> tuple[int, ...] | None:
        return self.schedule.order

    @property
    def headline(self) -> str:
        """The value, and how far it is proved."""
        words = objective_words(self.problem, self.objective).capitalize()
        stated, among = f"{words} {show(self.value)}", f" among {self.among}" * bool(self.among)
        if self.optimal:
            return f"{stated}, optimal{among}"
        if self.bound is None:
            return stated
        return f"{stated}, not proved optimal (lower bound {show_bound(self.bound)}{among})"

    def table(self) -> Table:
        """A row per job, then totals and means. Flow time runs from the job's release to its end."""
        return job_table(self.schedule)

    def __repr__(self) -> str:
        lines = [self.headline]
        if self.order:
            lines.append(f"Order: {self.problem.name_all(self.order[:40])}{', …' * (len(self.order) > 40)}")
        return "\n".join(filter(None, [*lines, f"Method: {self.method}", self.note]))


@dataclass(frozen=True, repr=False)
class Finding(Generic[T]):
    """An answer that is not a schedule, such as a count or a set of chains, with its steps."""

    value: T
    method: str
    steps: Steps = field(default=Steps())

    def __repr__(self) -> str:
        return f"{show_value(self.value)}\nMethod: {self.method}"


def evaluate(problem: Problem, order: Iterable[Any], objective: str = "makespan") -> Result:
    """The schedule and the cost of an order of your own, by job numbers or by names.

    Parallel machines and job shops also take an order for each machine: a list of lists, or a dict.

    >>> from scheduling_lib import SingleMachine
    >>> evaluate(SingleMachine(times=[3, 1], due=[2, 2]), [2, 1], "total_tardiness").value
    2
    """
    objective_for(problem, objective)
    given = order if isinstance(order, Mapping) else listed(order, "The order")
    if isinstance(given, Mapping) or any(isinstance(entry, list | tuple) for entry in given):
        return Result(by_machine(problem, given), objective, "the given orders")
    jobs = full_order(problem, given)
    return Result(in_order(problem, jobs), objective, "the given order")
