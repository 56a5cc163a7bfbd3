"""What a schedule costs."""

from collections.abc import Callable, Iterable
from functools import singledispatch
from typing import Any, NamedTuple

from .choices import one_of
from .errors import InputError, quote
from .numbers import Number, tidy
from .problems import Changeovers, Dated, OneStage, Problem
from .schedule import Schedule


class Objective(NamedTuple):
    """A cost for each job, from the time it ends; summed with weights, or else the largest."""

    words: str
    cost: Callable[[Any, int, Number], Number]
    summed: bool
    needs: str = ""  # the field of the problem that the cost reads


OBJECTIVES = {
    "makespan": Objective("makespan", lambda p, job, end: end, False),
    "total_completion": Objective("total completion time", lambda p, job, end: end, True),
    "total_tardiness": Objective(
        "total tardiness", lambda p, job, end: max(end - p.due_date(job), 0), True, "due"
    ),
    "late_jobs": Objective("late jobs", lambda p, job, end: int(end > p.due_date(job)), True, "due"),
    "max_lateness": Objective("maximum lateness", lambda p, job, end: end - p.due_date(job), False, "due"),
    "total_penalty": Objective("total penalty", OneStage.penalty, True, "penalties"),
    "max_penalty": Objective("maximum penalty", OneStage.penalty, False, "penalties"),
}


def objective_for(problem: Problem, objective: str) -> Objective:
    """The named objective, checked to be known and to have its data in this problem."""
    if not isinstance(problem, Problem):
        raise InputError(f"Expected a problem, such as SingleMachine(times=[3, 1]), not {quote(problem)}.")
    one_of(OBJECTIVES, objective, "objective")
    needs = OBJECTIVES[objective].needs
    if needs and not getattr(problem, needs, None):
        kind = type(problem).__name__
        raise InputError(f"The objective {objective!r} needs {needs}=, which this {kind} has not got.")
    return OBJECTIVES[objective]


def objective_words(problem: Problem, objective: str) -> str:
    """The objective's name in a sentence."""
    if isinstance(problem, Changeovers) and objective == "makespan":
        return "tour length"
    weighted = OBJECTIVES[objective].summed and "weights" in getattr(problem, "features", ())
    return "weighted " * weighted + OBJECTIVES[objective].words


def job_cost(problem: Dated, objective: str) -> Callable[[int, Number], Number]:
    """cost(job, end) under the objective, with the job's weight where it is a sum."""
    rule = objective_for(problem, objective)
    if rule.summed:
        return lambda job, end: problem.weight(job) * rule.cost(problem, job, end)
    return lambda job, end: rule.cost(problem, job, end)


def value_of(schedule: Schedule, objective: str) -> Number:
    """The objective's value over the jobs that the schedule holds."""
    objective_for(schedule.problem, objective)
    return tidy(measure(schedule.problem, schedule, objective))


@singledispatch
def measure(problem: Problem, schedule: Schedule, objective: str) -> Number:
    return _combine(objective, schedule.ends.values())


@measure.register
def _measure_dated(problem: Dated, schedule: Schedule, objective: str) -> Number:
    cost = job_cost(problem, objective)
    whole_jobs = ((op.job, op.end) for op in schedule.operations)  # spares a long schedule one more table
    unbroken = isinstance(problem, OneStage) and not getattr(problem, "preemptive", False)
    ends = whole_jobs if unbroken else schedule.ends.items()
    return _combine(objective, (cost(job, end) for job, end in ends))


@measure.register
def _measure_tour(problem: Changeovers, schedule: Schedule, objective: str) -> Number:
    if objective != "makespan":
        return _combine(objective, schedule.ends.values())
    last = sorted(schedule.operations, key=lambda op: (op.start, op.end))[-1]
    return last.end + problem.matrix[last.job][0]


def _combine(objective: str, costs: Iterable[Number]) -> Number:
    return sum(costs) if OBJECTIVES[objective].summed else max(costs, default=0)
