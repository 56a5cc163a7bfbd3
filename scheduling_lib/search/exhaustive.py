"""Try every order."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Generic, TypeVar

from ..model import InputError, Number, Problem, Recorder, Result, counted, in_order, show, value_of
from ..model.objectives import objective_for
from ..model.schedule import Gantt
from .clock import Clock
from .idle_time import allowing_idle_time
from .orders import MAX_JOBS, admissible_orders

T = TypeVar("T")


class Trials(Generic[T]):
    """The `best` choice so far and its cost, `least`. `finished` says that every choice was tried.

    >>> trials = Trials(5, abs)
    >>> list(trials.improvements([7, -3, 3, 1], Clock(None))), trials.finished
    ([-3, 1], True)
    """

    def __init__(self, first: T, cost: Callable[[T], Number]) -> None:
        self.best, self.least, self.cost = first, cost(first), cost
        self.tried, self.finished = 1, False

    def improvements(self, choices: Iterable[T], clock: Clock) -> Iterator[T]:
        """Try the choices until the time is up, and yield each that beats all before it."""
        for choice in choices:
            if clock.expired:
                return
            self.tried += 1
            if (value := self.cost(choice)) < self.least:
                self.best, self.least = choice, value
                yield choice
        self.finished = True


def all_orders(problem: Problem, objective: str = "makespan") -> dict[tuple[int, ...], Number]:
    """The value of every order that keeps the precedence. Refuses more than 9 jobs.

    >>> from scheduling_lib import SingleMachine
    >>> all_orders(SingleMachine(times=[3, 1]), "total_completion")
    {(1, 2): 7, (2, 1): 5}
    """
    objective_for(problem, objective)
    if len(problem.jobs) == MAX_JOBS:
        raise InputError(f"{MAX_JOBS} jobs have {math.factorial(MAX_JOBS):,} orders, too many to list.")
    return {order: value_of(in_order(problem, order), objective) for order in admissible_orders(problem)}


def exhaustive_search(problem: Problem, objective: str = "makespan", *, time_limit: float = 10) -> Result:
    """The best of all orders, each job starting as early as it can. Refuses more than 10 jobs."""
    objective_for(problem, objective)
    if getattr(problem, "preemptive", False):
        raise InputError("Orders of whole jobs cannot honour preemptive=True.")
    schedules = (in_order(problem, order) for order in admissible_orders(problem))
    record = Recorder(len(problem.jobs))
    trials = Trials(next(schedules), lambda schedule: value_of(schedule, objective))
    record(f"The first order gives {show(trials.least)}.", Gantt(trials.best))
    with Clock(time_limit) as clock:
        for better in trials.improvements(schedules, clock):
            record(
                f"Order number {trials.tried:,} gives {show(trials.least)}, the best so far.", Gantt(better)
            )
    text = f"Of {counted(trials.tried, 'order')} tried, none gives less than {show(trials.least)}."
    steps = record.finish(text, trials.best)
    doubt = problem.beyond_one_order(objective)
    proved = trials.finished and not doubt
    return allowing_idle_time(
        Result(trials.best, objective, "exhaustive search", proved, steps=steps, note=doubt)
    )
