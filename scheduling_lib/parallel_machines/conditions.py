"""The cases of §4.2.2, in which a few inequalities decide whether all deadlines can be met."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..book import deadlines as book
from ..model import InputError, Number, ParallelMachines, require, show
from .pieces import require_preemptive

MAX_TERMS = 5_000_000
Formulas = dict[str, Iterable[book.Condition]]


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
        "a": {"2.5": alone, "2.6": book.one_deadline(problem)} if one_deadline else {},
        "b": {"2.7": alone, "2.8": everything} if one_deadline and together else {},
        "c": {"2.14": alone, "2.15": book.one_release(problem)} if together else {},
    }
    if problem.machines == 1:
        queue = sorted(problem.jobs, key=problem.due_date)
        cases["d"] = _one_machine(problem)
        cases["e"] = {"2.19": book.nested_windows(problem, queue)} if together else {}
    return {case: _tightest(formulas) for case, formulas in cases.items() if formulas}


def _tightest(formulas: Formulas) -> Inequality:
    rows = (Inequality(formula, *row) for formula, conditions in formulas.items() for row in conditions)
    return min(rows, key=lambda row: row.right - row.left)


def _one_machine(problem: ParallelMachines) -> Formulas:
    """Nothing, unless the release dates only fall, or only rise, along the order of deadlines."""
    for sign, formula, conditions in ((-1, "2.17", book.nested_windows), (1, "2.18", book.staggered_windows)):
        queue = sorted(problem.jobs, key=lambda k: (problem.due_date(k), sign * problem.release_date(k)))
        if all(sign * a <= sign * b for a, b in pairwise(map(problem.release_date, queue))):
            return {formula: conditions(problem, queue)}
    return {}
