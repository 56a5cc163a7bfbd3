"""Lower bounds on one machine, for every objective. Each drops a rule that makes the problem hard."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import accumulate, pairwise

from ...book.general_penalties import Cost, may_go_last
from ...model import Number, SingleMachine
from ...model.precedence import earliest_starts
from ...model.ratios import ratio
from ...search import Clock
from ..costs import Costs

Starts = Mapping[int, Number]


def lower_bound(costs: Costs, jobs: Sequence[int], now: Number = 0) -> Number:
    """The least that `jobs`, given in an admissible order, can cost from `now` on. O(n log n)."""
    problem = costs.problem
    if not jobs:
        return costs.nothing
    starts = earliest_starts(problem, jobs, costs.earlier, now)
    bound = one_must_be_last(problem, starts, costs.floor, costs.summed)
    if bound != bound:  # ∞ − ∞: nothing is known of some penalty
        return -math.inf
    if costs.objective in _SHARPER:
        bound = max(bound, _SHARPER[costs.objective](problem, starts))
    return bound


def one_must_be_last(problem: SingleMachine, earliest: Starts, cost: Cost, total: bool = True) -> Number:
    """A bound for §3.7.5 on the jobs left, each with its earliest start: all go next, but one goes last.

    >>> one_must_be_last(SingleMachine(times=[3, 1]), {1: 0, 2: 0}, lambda job, end: end)
    5
    """
    finish: Number = 0  # the soonest that all the work can be done
    for k in sorted(earliest, key=earliest.__getitem__):
        finish = max(finish, earliest[k]) + problem.time(k)
    if_next = {k: cost(k, earliest[k] + problem.time(k)) for k in earliest}
    if_last = {k: cost(k, finish) for k in may_go_last(problem, earliest)}
    if total:
        return sum(if_next.values()) + min(if_last[k] - if_next[k] for k in if_last)
    return max(*if_next.values(), min(if_last.values()))


def _interrupted(
    problem: SingleMachine, starts: Starts, rank: Mapping[int, int]
) -> Iterable[tuple[int, Number, Number]]:
    """The pieces (job, start, end) if the released job of least rank may always take the machine."""
    arrivals = sorted(starts, key=starts.__getitem__, reverse=True)
    waiting: list[tuple[int, int, Number]] = []
    now: Number = 0
    while arrivals or waiting:
        now = now if waiting else starts[arrivals[-1]]
        while arrivals and starts[arrivals[-1]] <= now:
            job = arrivals.pop()
            heappush(waiting, (rank[job], job, problem.time(job)))
        _, job, left = heappop(waiting)
        end = min(now + left, starts[arrivals[-1]]) if arrivals else now + left
        yield job, now, end
        if end < now + left:
            heappush(waiting, (rank[job], job, now + left - end))
        now = end


def _ranks(jobs: Iterable[int]) -> dict[int, int]:
    return {job: place for place, job in enumerate(jobs)}


def _least_weighted_ends(problem: SingleMachine, starts: Starts, weights: Mapping[int, Number]) -> Number:
    """Smith's rule with interruptions. A job ends at least half its time after its pieces' mean time."""
    rank = _ranks(sorted(starts, key=lambda job: ratio(weights[job], problem.time(job)), reverse=True))
    moments: dict[int, Number] = dict.fromkeys(starts, 0)
    for job, start, end in _interrupted(problem, starts, rank):
        moments[job] += end * end - start * start
    total: Number = 0
    for job, moment in moments.items():
        time = problem.time(job)
        top, bottom = weights[job] * (moment + time * time), 2 * time
        if not time:
            total += weights[job] * starts[job]
        else:  # rounding a split job's share down keeps the denominators from piling up
            total += top // bottom if not top % bottom else Fraction(int(1024 * top // bottom), 1024)
    return total


def _rounded_up(problem: SingleMachine, bound: Number, *data: Sequence[Number]) -> Number:
    whole = all(type(value) is int for values in (problem.weights, *data) for value in values)
    return math.ceil(bound) if whole else bound


def _completion(problem: SingleMachine, starts: Starts) -> Number:
    bound = _least_weighted_ends(problem, starts, {job: problem.weight(job) for job in starts})
    return _rounded_up(problem, bound, problem.times, problem.release)


def _tardiness(problem: SingleMachine, starts: Starts) -> Number:
    """The earliest possible ends and the due dates, paired off in order, at the least weight."""
    _, *ends = accumulate(sorted(map(problem.time, starts)), initial=min(starts.values()))
    dues = sorted(map(problem.due_date, starts))
    paired = min(map(problem.weight, starts)) * sum(max(a - b, 0) for a, b in zip(ends, dues, strict=True))
    lateness = _completion(problem, starts) - sum(problem.weight(k) * problem.due_date(k) for k in starts)
    return max(paired, lateness)


def _late_jobs(problem: SingleMachine, starts: Starts) -> Number:
    """A job may be given up in part, for that part of its fine. The cheapest time goes first."""
    kept: list[tuple[tuple[float, Number], int, Number]] = []
    now, fines = min(starts.values()), Fraction(0)
    for job in sorted(starts, key=problem.due_date):
        time, due = problem.time(job), problem.due_date(job)
        if starts[job] + time > due:
            fines += Fraction(problem.weight(job))
        elif time:
            heappush(kept, (ratio(problem.weight(job), time), job, time))
            now += time
            while now > due:
                rate, cheapest, left = heappop(kept)
                cut = min(left, now - due)
                now, fines = now - cut, fines + Fraction(rate[1] * cut)
                if cut < left:
                    heappush(kept, (rate, cheapest, left - cut))
    return _rounded_up(problem, fines)


def _lateness(problem: SingleMachine, starts: Starts) -> Number:
    """The due-date rule with interruptions. A job falls due early enough for those that wait for it."""
    due = {job: problem.due_date(job) for job in starts}
    place = _ranks(starts)
    arcs = (arc for arc in problem.precedence if arc[0] in place)
    for before, after in sorted(arcs, key=lambda arc: -place[arc[1]]):
        due[before] = min(due[before], due[after] - problem.time(after))
    pieces = _interrupted(problem, starts, _ranks(sorted(starts, key=due.__getitem__)))
    return max(end - due[job] for job, _, end in pieces)


_SHARPER = {
    "total_completion": _completion,
    "total_tardiness": _tardiness,
    "late_jobs": _late_jobs,
    "max_lateness": _lateness,
}


def overdue_weight(costs: Costs, slices: int = 60) -> Number:
    """A bound on weighted tardiness, which is the weight overdue at each moment, summed over time.

    Of the work due by the start of a slice of time, some cannot be done by its end. At best that is
    the work of least weight per unit.
    """
    problem = costs.problem
    data = [(problem.due_date(job), problem.time(job), problem.weight(job)) for job in problem.jobs]
    data = sorted((row for row in data if row[1]), key=lambda row: ratio(row[2], row[1]))
    work, total = sum(problem.times), Fraction(0)
    for start, end in pairwise(work * k // slices for k in range(slices + 1)):
        overdue = [row for row in data if row[0] <= start]
        left: Number = sum(time for _, time, _ in overdue) - end
        weight_left: Number = 0
        for _, time, weight in overdue:
            if left < time:
                weight_left += Fraction(weight * max(left, 0)) / time
                break
            left, weight_left = left - time, weight_left + weight
        total += Fraction(weight_left * (end - start))
    return _rounded_up(problem, total, problem.times, problem.release, problem.due)


def priced_tardiness(costs: Costs, clock: Clock) -> tuple[Number, list[int]]:
    """A bound on weighted tardiness, and the order that goes with it.

    For any price u from 0 to a job's weight, u times its lateness is at most its cost, and Smith's
    rule minimises that sum. Floats tune the prices; the bound at the best of them is exact.
    """
    import numpy as np

    problem = costs.problem
    times, due = np.array(problem.times, float), np.array(problem.due, float)
    weights = np.array(problem.weights or [1] * len(times), float)
    shares = best = np.full(len(times), 0.5)
    highest, lateness = -math.inf, np.empty(len(times))
    for turn in range(120):
        order = np.argsort(-shares * weights / np.maximum(times, 1e-100), kind="stable")
        lateness[order] = np.cumsum(times[order]) - due[order]
        if (value := (shares * weights * lateness).sum()) > highest:
            highest, best = value, shares
        if clock.expired:
            break
        shares = np.minimum(shares * (1 + 0.5 * 0.96**turn) ** np.sign(lateness), 1)
    prices = {job: problem.weight(job) * int(best[job - 1] * 2**30) for job in problem.jobs}
    starts = earliest_starts(problem, costs.admissible, costs.earlier)
    priced_dues = sum(prices[job] * problem.due_date(job) for job in prices)
    total = _least_weighted_ends(problem, starts, prices) - priced_dues
    bound = _rounded_up(problem, Fraction(total) / 2**30, problem.times, problem.release, problem.due)
    return bound, (np.argsort(-best * weights / np.maximum(times, 1e-100), kind="stable") + 1).tolist()
