"""Lecture 6.4: flow shops whose times form a peak or a valley. Chapter 6, §4."""

from heapq import nsmallest

from ..model import FlowShop, Number
from .johnson import Tie, weight


def lighter(shop: FlowShop, low: int, high: int) -> bool:
    """low ⊨ high, §6.4.1: no job takes longer on machine `low` than any other job takes on `high`.

    >>> lighter(FlowShop([[4, 3], [1, 5]]), 1, 2)
    True
    """
    times = shop.times
    quickest = nsmallest(2, range(len(times)), key=lambda j: times[j][high - 1])  # no other j need be tried
    return all(job[low - 1] <= times[j][high - 1] for j in quickest for i, job in enumerate(times) if i != j)


def c1_weights(problem: FlowShop, ceiling: Number | None = None) -> list[tuple[Number, Number, Number]]:
    """(α, β, ω) for each job, §6.4.1. Any `ceiling` above every min(β, α + β) sorts the jobs alike.

    >>> c1_weights(FlowShop([[9, 1, 8], [5, 2, 6]]), 100)
    [(1, 9, 91), (-1, 8, -93)]
    """
    pairs = [(job[0] - job[-1], sum(job[1:])) for job in problem.times]
    top = max(beta for _, beta in pairs) + 1 if ceiling is None else ceiling
    return [(alpha, beta, weight(alpha + beta, beta, top)) for alpha, beta in pairs]


def c1_order(problem: FlowShop) -> list[int]:
    """The jobs by rising ω: Johnson's rule on the two invented machines, §6.4.1.

    >>> c1_order(FlowShop([[9, 1, 8], [5, 2, 6]]))
    [2, 1]
    """
    weights = c1_weights(problem)
    return sorted(problem.jobs, key=lambda job: weights[job - 1][2])


def c2_order(problem: FlowShop, peak: int, tie: Tie = lambda job: 0) -> list[int]:
    """First and last go the two different jobs with the least run-in v plus run-out w, (6.4.8).

    >>> c2_order(FlowShop([[3, 9, 2], [1, 7, 1], [2, 8, 4]]), peak=2)
    [2, 3, 1]
    """
    v = {job: sum(times[: peak - 1]) for job, times in enumerate(problem.times, 1)}
    w = {job: sum(times[peak:]) for job, times in enumerate(problem.times, 1)}
    jobs = sorted(problem.jobs, key=tie)
    firsts, lasts = nsmallest(2, jobs, key=lambda job: v[job]), nsmallest(2, jobs, key=lambda job: w[job])
    pairs = [(first, last) for first in sorted(firsts, key=tie) for last in lasts if first != last]
    first, last = min(pairs, key=lambda pair: v[pair[0]] + w[pair[1]], default=(1, 1))  # if n = 1
    return sorted(problem.jobs, key=lambda job: (job != first, job == last))  # the rest stay in between
