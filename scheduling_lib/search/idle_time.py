"""An order starts each job as early as it can. If a penalty falls, waiting may pay, and no order shows that."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from ..model import OBJECTIVES, Number, OneStage, Penalty, Problem, Result, in_order, job_cost, value_of
from ..model.spans import floor_of, never_falls
from .orders import admissible_orders

ORDERED_JOBS = 7  # up to this many, the bound tries every order
BOUNDED_JOBS = 100  # a penalty's floor takes some milliseconds


def may_fall(problem: Problem, objective: str) -> Iterator[tuple[Number, int]]:
    """The penalties that count and are not proved never to fall, each as (soonest end, a job that has it)."""
    if not isinstance(problem, OneStage) or OBJECTIVES[objective].needs != "penalties":
        return
    soonest: dict[object, tuple[Number, int]] = {}
    for job, penalty in enumerate(problem.penalties, 1):
        if problem.weight(job) or not OBJECTIVES[objective].summed:
            key = penalty if isinstance(penalty, Penalty) else id(penalty)
            first = problem.release_date(job) + problem.time(job), job
            soonest[key] = min(first, soonest.get(key, first))
    yield from ((x, job) for x, job in soonest.values() if not never_falls(problem.penalties[job - 1], x))


def _bound(problem: OneStage, objective: str) -> Number:
    """True of all schedules: put under each penalty one that never falls, and waiting cannot pay."""
    if len(problem.jobs) > BOUNDED_JOBS:
        return -math.inf
    summed = OBJECTIVES[objective].summed
    soonest = {job: problem.release_date(job) + problem.time(job) for job in problem.jobs}
    floors = [
        cache(floor_of(penalty, soonest[job])) if problem.weight(job) or not summed else "0"
        for job, penalty in enumerate(problem.penalties, 1)
    ]
    relaxed = replace(problem, penalties=floors)
    if len(problem.jobs) <= ORDERED_JOBS:
        return min(value_of(in_order(relaxed, order), objective) for order in admissible_orders(relaxed))
    alone = map(job_cost(relaxed, objective), soonest, soonest.values())
    return sum(alone) if summed else max(alone)


def allowing_idle_time(result: Result, fall: str = "") -> Result:
    """Turn a claim about orders into one about all schedules. `fall` tells of a penalty seen to fall.

    >>> from scheduling_lib import SingleMachine, solve
    >>> solve(SingleMachine([2, 3], penalties=["abs(x - 8)", "abs(x - 12)"]), "total_penalty").headline
    'Total penalty 12, not proved optimal (lower bound 0)'
    """
    problem = result.problem
    _, job = next(may_fall(problem, result.objective), (0, 0))
    if not job or not isinstance(problem, OneStage):
        return result
    bound = -math.inf if result.bound is None else min(result.bound, _bound(problem, result.objective))
    claimed = replace(result, optimal=False, bound=None if bound == -math.inf else bound)
    if claimed.optimal:
        return claimed
    typed = isinstance(problem.penalties[job - 1], Penalty)
    doubt = "may fall" if typed else "is a Python function, which may fall; a formula could be checked"
    fall = fall or f"The penalty of job {problem.name(job)} {doubt}."
    best = "Best among" if result.optimal else "Best found among"
    note = f"{best} schedules that start each job as early as its order allows. {fall} So idle time may cost less."
    return replace(claimed, note=f"{note} {result.note}".strip())
