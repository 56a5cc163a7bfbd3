"""Walking through the jobs without breaking their precedence."""

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush, heapreplace
from typing import Any

from .numbers import Number
from .problems import OneStage

Links = dict[int, list[int]]


def links(problem: OneStage, *, backward: bool = False) -> Links:
    """The jobs that directly follow each job or, if `backward`, that it directly follows."""
    found: Links = {job: [] for job in problem.jobs}
    for before, after in problem.precedence:
        found[after if backward else before].append(before if backward else after)
    return found


class Frontier:
    """The jobs free to go first or, if `backward`, last, as others are taken away."""

    def __init__(self, problem: OneStage, *, backward: bool = False) -> None:
        self._next = links(problem, backward=backward)
        self._waits = {job: len(jobs) for job, jobs in links(problem, backward=not backward).items()}
        self.free = {job for job, count in self._waits.items() if not count}

    def take(self, job: int) -> list[int]:
        """Take a free job away, and return those that this sets free."""
        self.free.remove(job)
        freed = []
        for other in self._next[job]:
            self._waits[other] -= 1
            if not self._waits[other]:
                freed.append(other)
        self.free.update(freed)
        return freed


def by_key(problem: OneStage, key: Callable[[int], Any] = int, *, backward: bool = False) -> list[int]:
    """Again and again, put first (or last) the free job with the least key."""
    if not problem.precedence:
        order = sorted(problem.jobs, key=key)
    else:
        frontier, order = Frontier(problem, backward=backward), []
        heap = [(key(job), job) for job in frontier.free]
        heapify(heap)
        while heap:
            order.append(heappop(heap)[1])
            for job in frontier.take(order[-1]):
                heappush(heap, (key(job), job))
    return order[::-1] if backward else order


def dispatch(problem: OneStage, key: Callable[[int], Any]) -> list[int]:
    """The order in which jobs start if a free machine takes the available job with the least key."""
    frontier, earlier = Frontier(problem), links(problem, backward=True)
    coming = sorted((problem.release_date(job), job) for job in frontier.free)
    available: list[tuple[Any, int]] = []
    free: list[Number] = [0 for _ in problem.machine_ids]
    ends: dict[int, Number] = {}
    now: Number = 0
    while coming or available:
        now = max(now, free[0], now if available else coming[0][0])
        while coming and coming[0][0] <= now:
            job = heappop(coming)[1]
            heappush(available, (key(job), job))
        job = heappop(available)[1]
        ends[job] = now + problem.time(job)
        heapreplace(free, ends[job])
        for freed in frontier.take(job):
            heappush(coming, (max(problem.release_date(freed), *(ends[k] for k in earlier[freed])), freed))
    return list(ends)


def earliest_starts(
    problem: OneStage, jobs: Iterable[int], earlier: Links, now: Number = 0
) -> dict[int, Number]:
    """When each of `jobs`, given in an admissible order, could start if it had the machine to itself."""
    starts: dict[int, Number] = {}
    for job in jobs:
        start = max(now, problem.release_date(job))
        for other in earlier[job]:
            if other in starts:
                start = max(start, starts[other] + problem.time(other))
        starts[job] = start
    return starts
