"""Peng and Tang (2010): first the fewest late jobs, then a second objective. `kept` is their set E."""

from collections.abc import Callable, Collection, Iterator
from heapq import heappop, heappush
from math import inf
from typing import Any

from ..model import Number, SingleMachine
from ..model.ratios import quotient
from .due_dates import by_due_date

Key = Callable[[int], Any]


def allowances(problem: SingleMachine, required: Collection[int]) -> dict[int, Number]:
    """For Sidney (1973). For each other job, by due date: how much other work, up to and with it, fits.

    >>> allowances(SingleMachine(times=[1, 3, 1], due=[3, 4, 9]), required={2})
    {1: 1, 3: 6}
    """
    slack: dict[int, Number] = {}  # a job's due date, less the required work up to it
    work: Number = 0
    for job in by_due_date(problem, problem.jobs):
        if job in required:
            work += problem.time(job)
        slack[job] = problem.due_date(job) - work
    least: Number = inf  # the least slack of the required jobs that come later
    for job in reversed(slack):
        slack[job] = min(slack[job], least)
        if job in required:
            least = slack[job]
    return {job: slack[job] for job in slack if job not in required}


def admit_and_drop(
    problem: SingleMachine, required: Collection[int], tie: Key = lambda job: 0
) -> Iterator[tuple[int, int | None]]:
    """Sidney's algorithm (1973). Yields each job that joins E, with the job dropped for it, if any.

    >>> list(admit_and_drop(SingleMachine(times=[2, 3, 1], due=[5, 5, 5]), required={2}))
    [(1, None), (3, 1)]
    """
    others: list[tuple[Number, Any, int]] = []  # a heap of the other jobs in E, with the longest on top
    work: Number = 0
    for job, allowance in allowances(problem, required).items():
        heappush(others, (-problem.time(job), tie(job), job))
        work += problem.time(job)
        longest = None
        if work > allowance:
            _, _, longest = heappop(others)
            work -= problem.time(longest)
        yield job, longest


def from_the_end(
    problem: SingleMachine, kept: Collection[int], algorithm: int, tie: Key = lambda job: 0
) -> Iterator[int]:
    """Algorithm 1 or 2. Yields the jobs from the end of the order.

    >>> problem = SingleMachine(times=[3, 1, 2], due=[9, 0, 0], weights=[9, 1, 1])
    >>> list(from_the_end(problem, {1}, algorithm=1)), list(from_the_end(problem, {1}, algorithm=2))
    ([3, 2, 1], [1, 3, 2])
    """

    def rank(job: int) -> tuple[Any, ...]:  # the least goes last; on a tie, the longest, then the highest
        free = algorithm == 2 and job in kept
        ratio = 0 if free else quotient(problem.time(job), problem.weight(job))
        return not free, -ratio, tie(job), -problem.time(job), -job

    waiting = by_due_date(problem, kept)  # the jobs of E that would be late in the last open place
    allowed = sorted((rank(job), job) for job in problem.jobs if job not in kept)  # a heap of L and M
    end = sum(problem.times)
    for _ in problem.jobs:
        while waiting and problem.due_date(waiting[-1]) >= end:
            job = waiting.pop()
            heappush(allowed, (rank(job), job))  # it joins M
        _, last = heappop(allowed)
        yield last
        end -= problem.time(last)
