"""The cases of §4.2.2, in which a few inequalities decide whether all deadlines can be met."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from ..model import InputError, Number, ParallelMachines, require, show
from .pieces import require_preemptive

MAX_TERMS = 5_000_000
Condition = tuple[list[int], Number, Number]  # some jobs, and two numbers: the first may not be the larger
Formulas = dict[str, Iterable[Condition]]


class Inequality(NamedTuple):
    """One of the book's inequalities, for one set of jobs: it asks that left ≤ right."""

    formula: str
    jobs: Sequence[int]
    left: Number
    right: Number

    @property
    def holds(self) -> bool:
        return self.left <= self.right

    def __str__(self) -> str:
        return f"({self.formula}): {show(self.left)} {'≤' if self.holds else '>'} {show(self.right)}"


def special_cases(problem: ParallelMachines) -> dict[str, Inequality]:
    """For each of the cases (a) to (e) that applies, its tightest inequality: §4.2.2.

    All deadlines can be met exactly when that inequality holds. Cases (a) and (c) list every set
    of M jobs, as the book does, so large problems are refused: `meet_deadlines` takes them.

    >>> problem = ParallelMachines(times=[2, 2, 3], due=[3, 3, 3], machines=2, preemptive=True)
    >>> print(special_cases(problem)["b"])
    (2.8): 7 > 6
    """
    require_preemptive(problem)
    require(problem, ParallelMachines, "max_lateness", "release")
    count = len(problem.jobs)
    if count * math.comb(count, max(problem.machines, 2)) > MAX_TERMS:
        raise InputError(
            f"{count:,} jobs with machines={problem.machines} give too many inequalities to list. "
            "meet_deadlines(problem) needs none."
        )
    one_deadline, together = len(set(problem.due)) == 1, not any(problem.release)
    alone = [
        ([job], problem.release_date(job) + problem.time(job), problem.due_date(job)) for job in problem.jobs
    ]
    everything = [(list(problem.jobs), sum(problem.times), problem.due[0] * problem.machines)]
    cases: dict[str, Formulas] = {
        "a": {"2.5": alone, "2.6": _one_deadline(problem)} if one_deadline else {},
        "b": {"2.7": alone, "2.8": everything} if one_deadline and together else {},
        "c": {"2.14": alone, "2.15": _one_release(problem)} if together else {},
    }
    if problem.machines == 1:
        queue = sorted(problem.jobs, key=problem.due_date)
        cases["d"] = _one_machine(problem)
        cases["e"] = {"2.19": _nested_windows(problem, queue)} if together else {}
    return {case: _tightest(formulas) for case, formulas in cases.items() if formulas}


def _tightest(formulas: Formulas) -> Inequality:
    rows = (Inequality(formula, *row) for formula, conditions in formulas.items() for row in conditions)
    return min(rows, key=lambda row: row.right - row.left)


def _one_machine(problem: ParallelMachines) -> Formulas:
    """Nothing, unless the release dates only fall, or only rise, along the order of deadlines."""
    for sign, formula, conditions in ((-1, "2.17", _nested_windows), (1, "2.18", _staggered_windows)):
        queue = sorted(problem.jobs, key=lambda k: (problem.due_date(k), sign * problem.release_date(k)))
        if all(sign * a <= sign * b for a, b in pairwise(map(problem.release_date, queue))):
            return {formula: conditions(problem, queue)}
    return {}


def _one_deadline(problem: ParallelMachines) -> Iterator[Condition]:
    """Case (a), (4.2.6): any M jobs open the machines, and all that are released later follow."""
    queue = sorted(problem.jobs, key=problem.release_date)
    for places in combinations(range(len(queue)), problem.machines):
        openers = [queue[place] for place in places]
        jobs = openers + queue[places[-1] + 1 :]
        needed = sum(map(problem.release_date, openers)) + sum(map(problem.time, jobs))
        yield jobs, needed, problem.machines * problem.due[0]


def _one_release(problem: ParallelMachines) -> Iterator[Condition]:
    """Case (c), (4.2.15): any M jobs close the machines, and all that are due earlier come before."""
    queue = sorted(problem.jobs, key=problem.due_date)
    for places in combinations(range(len(queue)), problem.machines):
        closers = [queue[place] for place in places]
        jobs = queue[: places[0]] + closers
        yield jobs, sum(map(problem.time, jobs)), sum(map(problem.due_date, closers))


def _nested_windows(problem: ParallelMachines, queue: list[int]) -> Iterator[Condition]:
    """One machine, (4.2.17) and (4.2.19): each window of the queue holds those before it, and so their work."""
    for count, job in enumerate(queue, 1):
        jobs = queue[:count]
        yield jobs, problem.release_date(job) + sum(map(problem.time, jobs)), problem.due_date(job)


def _staggered_windows(problem: ParallelMachines, queue: list[int]) -> Iterator[Condition]:
    """One machine, (4.2.18): releases and deadlines both rise along the queue, and each run of jobs must fit."""
    for first, stop in combinations(range(len(queue) + 1), 2):
        jobs = queue[first:stop]
        yield jobs, sum(map(problem.time, jobs)), problem.due_date(jobs[-1]) - problem.release_date(jobs[0])
