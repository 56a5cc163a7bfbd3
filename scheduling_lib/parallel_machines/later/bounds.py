"""Lower bounds for whole jobs on machines that become free at given times."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from graphlib import TopologicalSorter
from heapq import heapreplace
from itertools import accumulate

from ...model import OBJECTIVES, Number, ParallelMachines, job_cost
from ...model.numbers import common_denominator, tidy
from ...model.precedence import links


def _unit(numbers: Iterable[Number]) -> Number:
    return tidy(Fraction(1, common_denominator(numbers)))


def _levels(free: Sequence[Number], works: Iterable[Number]) -> Iterator[tuple[Number, int]]:
    """For each growing amount of work, poured like water over the machines: its level, as a quotient."""
    used, floor = 1, free[0]
    for work in works:
        while used < len(free) and floor + work > used * free[used]:
            used, floor = used + 1, floor + free[used]
        yield floor + work, used


class Bounds:
    """Call it with the jobs left, the sorted times at which machines are free, and the ends so far."""

    def __init__(self, problem: ParallelMachines, objective: str) -> None:
        self.problem, self.objective = problem, objective
        self.cost, self.summed = job_cost(problem, objective), OBJECTIVES[objective].summed
        self.due = [0, *(problem.due if OBJECTIVES[objective].needs else [0] * len(problem.jobs))]
        self.time = [0, *problem.times]
        self.unit = _unit([*problem.times, *problem.release])  # every end is a multiple of it
        self.cost_unit = self.unit * _unit(problem.weights)
        self.earlier = links(problem, backward=True)
        self.admissible = list(
            TopologicalSorter(self.earlier).static_order() if problem.precedence else problem.jobs
        )
        # A job must end soon enough to leave its followers their time.
        self.urgency = self.due.copy()
        for job in reversed(self.admissible):
            for before in self.earlier[job]:
                self.urgency[before] = min(self.urgency[before], self.urgency[job] - self.time[job])
        ratio = {
            job: Fraction(self.time[job]) / problem.weight(job) if problem.weight(job) else math.inf
            for job in (problem.jobs if self.summed else ())
        }
        ranked = sorted(ratio, key=ratio.__getitem__)
        self.rank = {job: place for place, job in enumerate(ranked)}

    def start(self, job: int, free: Number, ends: Mapping[int, Number]) -> Number:
        return max(free, self.problem.release_date(job), *map(ends.__getitem__, self.earlier[job]))

    def __call__(self, left: Sequence[int], free: Sequence[Number], ends: Mapping[int, Number]) -> Number:
        """The least that the jobs left can cost. They are listed in an admissible order."""
        soonest = dict(ends)
        for job in left:
            soonest[job] = self.start(job, free[0], soonest) + self.time[job]
        alone = [self.cost(job, soonest[job]) for job in left]
        first = min(soonest[job] - self.time[job] for job in left)
        free = [max(time, first) for time in free]
        if not self.summed:
            queue = sorted(left, key=self.urgency.__getitem__)
            pairs = zip(self._ends(free, queue), queue, strict=True)
            return max(*alone, *(end - self.urgency[job] for end, job in pairs))
        if self.objective == "late_jobs":
            return sum(alone)
        weight = self.problem.weight
        together = self._completion(left, free) - sum(weight(job) * self.due[job] for job in left)
        if self.objective == "total_tardiness":
            dues = sorted(self.due[job] for job in left)
            matched = zip(self._ends(free, sorted(left, key=self.time.__getitem__)), dues, strict=True)
            together = max(together, min(map(weight, left)) * sum(max(end - due, 0) for end, due in matched))
        return max(sum(alone), together)

    def _ends(self, free: Sequence[Number], queue: Sequence[int]) -> Iterator[Number]:
        """For each k, the soonest that the first k jobs of the queue can all be done."""
        for total, used in _levels(free, accumulate(self.time[job] for job in queue)):
            yield -(-total // (used * self.unit)) * self.unit

    def _completion(self, left: Sequence[int], free: Sequence[Number]) -> Number:
        """A bound on the weighted total completion time."""
        queue, weight = sorted(left, key=self.rank.__getitem__), self.problem.weight
        if "weights" not in self.problem.features:  # Corollary 2 of Theorem 4.3.1
            heap = list(free)
            total: Number = 0
            for job in queue:
                total += (end := heap[0] + self.time[job])
                heapreplace(heap, end)
            return total
        # A job ends half its time after the middle of its service, and pouring makes the middles soonest.
        works = accumulate((self.time[job] for job in queue), initial=0)
        fine = 16  # levels are rounded down to this part of a unit
        levels = [fine * total // (used * self.unit) * self.unit for total, used in _levels(free, works)]
        doubled = sum(
            weight(job) * (levels[k] + levels[k + 1] + fine * self.time[job]) for k, job in enumerate(queue)
        )
        return -(-doubled // (2 * fine * self.cost_unit)) * self.cost_unit
