"""Branch and bound for whole jobs, where none of the chapter's special cases holds."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...best_first import BestFirst
from ...model import ParallelMachines, Recorder, Result, Schedule, in_order, require, value_of
from ...model.errors import InputError, quote
from ...model.numbers import Number, show
from ...model.precedence import dispatch
from ...search import Clock
from .balance import balanced
from .bounds import Bounds

SEARCHED = ("makespan", "max_lateness", "total_completion", "total_tardiness", "late_jobs")
MAX_SEARCHED = 100  # with more jobs, no search would get far enough to matter
MAX_NUMBERS = 5_000_000  # how many numbers the search may remember


class _Partial(NamedTuple):
    left: tuple[int, ...]
    free: tuple[Number, ...]
    ends: dict[int, Number]  # in the order of placing
    cost: Number


def keeps_jobs_whole(problem: ParallelMachines, objective: str) -> bool:
    """Whether interruptions are forbidden or, by Theorem 4.1.2, of no use."""
    return not problem.preemptive or (objective == "total_completion" and problem.features <= {"weights"})


def branch_and_bound(
    problem: ParallelMachines, objective: str = "makespan", *, time_limit: float = 10
) -> Result:
    """Place whole jobs one by one, under any weights, release dates and precedence.

    Where the best order on each machine is known, a branch is the next job's machine; otherwise it
    is the next job, for the machine that is free first. Exact, and exponential at worst. When
    stopped, or with more than 100 jobs, it returns its best schedule and a bound.

    >>> branch_and_bound(ParallelMachines(times=[3, 3, 2, 2, 2], machines=2)).value
    6
    """
    require(problem, ParallelMachines, objective, "weights", "release", "precedence")
    if objective not in SEARCHED:
        raise InputError(f"This method takes {', '.join(SEARCHED)}; not {quote(objective)}.")
    if not keeps_jobs_whole(problem, objective):
        raise InputError("This method keeps jobs whole, so it cannot honour preemptive=True.")
    clock, bounds, record = Clock(time_limit), Bounds(problem, objective), Recorder(len(problem.jobs))
    queue, known = _queue(bounds)
    idle = (0,) * min(problem.machines, len(queue))
    root = _Partial(tuple(queue if known else bounds.admissible), idle, {}, 0 if bounds.summed else -math.inf)
    place = {job: index for index, job in enumerate(queue)}
    best = in_order(problem, dispatch(problem, place.__getitem__))
    tree = BestFirst(root, bounds(root.left, idle, {}), clock)
    tree.offer(root, value_of(best, objective))
    record(f"A list rule gives {show(tree.value)}, and the first bound is {show(tree.root.bound)}.", best)
    with clock:
        for order in _guesses(bounds, queue, clock) if not tree.proved else ():
            schedule = in_order(problem, order)
            if (value := value_of(schedule, objective)) < tree.value:
                best = schedule
                tree.offer(root, value)
                record(f"Rearranging the list gives {show(value)}.", best)
        if len(queue) <= MAX_SEARCHED:
            _search(tree, bounds, known)
    if tree.best and not tree.best.left:
        best = _schedule(problem, tree.best)
    note = "By Theorem 4.1.2, interruptions would not help." * problem.preemptive
    method = f"branch and bound over {'assignments to machines' if known else 'lists of jobs'}"
    return tree.result(record, best, objective, method, best, note=note)


def _queue(bounds: Bounds) -> tuple[list[int], bool]:
    """The jobs by a rule of thumb, and whether some optimum keeps that order on every machine."""
    problem, objective = bounds.problem, bounds.objective
    plain = problem.features <= {"weights"}
    if objective == "total_completion":
        return list(bounds.rank), plain
    if objective == "makespan" and not plain and not problem.precedence:
        return sorted(problem.jobs, key=lambda job: (problem.release_date(job), -problem.time(job))), True
    if bounds.summed:
        return sorted(bounds.rank, key=bounds.urgency.__getitem__), False
    return sorted(problem.jobs, key=lambda job: (bounds.urgency[job], -problem.time(job))), plain


def _guesses(bounds: Bounds, queue: list[int], clock: Clock) -> Iterator[list[int]]:
    """Further orders that are worth a try before the search."""
    problem = bounds.problem
    if bounds.objective == "makespan" and problem.features <= {"weights"}:
        yield balanced(problem, clock)
    elif not clock.expired:
        yield dispatch(problem, lambda job: bounds.urgency[job] - problem.time(job))
        if bounds.summed and not clock.expired:
            yield dispatch(problem, bounds.rank.__getitem__)


def _search(tree: BestFirst[_Partial], bounds: Bounds, known: bool) -> None:
    problem = bounds.problem
    combine = sum if bounds.summed else max
    cheapest: dict[object, Number] = {}
    for state in tree:
        for job, machine in _moves(state, bounds, known):
            end = bounds.start(job, state.free[machine], state.ends) + problem.time(job)
            left = tuple(other for other in state.left if other != job)
            free = tuple(sorted((*state.free[:machine], end, *state.free[machine + 1 :])))
            cost = combine((state.cost, bounds.cost(job, end)))
            child = _Partial(left, free, {**state.ends, job: end}, cost)
            # A job not placed yet holds nobody up.
            waits = (bounds.start(other, free[0], defaultdict(int, child.ends)) for other in left)
            # All that the future depends on: two states alike in this differ only in their cost so far.
            future = (len(left) if known else left, free, tuple(waits if problem.precedence else ()))
            if cheapest.get(future, math.inf) <= child.cost:
                continue
            if len(cheapest) * (2 * len(problem.jobs) + 10) < MAX_NUMBERS:
                cheapest[future] = child.cost
            bound = combine((child.cost, bounds(left, free, child.ends))) if left else child.cost
            label = f"{problem.name(job)} at {show(end - problem.time(job))}"
            floor = tree.current.bound if tree.current and left else bound
            tree.add(child, label, max(bound, floor), complete=not left, job=job)


def _moves(state: _Partial, bounds: Bounds, known: bool) -> list[tuple[int, int]]:
    if known:
        return [(state.left[0], state.free.index(time)) for time in dict.fromkeys(state.free)]
    return [(job, 0) for job in state.left if all(before in state.ends for before in bounds.earlier[job])]


def _schedule(problem: ParallelMachines, state: _Partial) -> Schedule:
    """Listing the jobs by their starts gives a schedule in which none ends later."""
    by_start = sorted(state.ends, key=lambda job: (state.ends[job] - problem.time(job), state.ends[job]))
    return in_order(problem, by_start)
