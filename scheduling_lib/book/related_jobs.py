"""Lecture 3.5: related jobs. Chapter 3, §5."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations

from ..model import Number, SingleMachine
from ..model.ratios import ratio

Time = Callable[[int], Number]  # t(k): what job k takes
Link = Callable[[int, int], Number]  # a(i, j): the price of the time from the end of i to the end of j
Start = tuple[Number, tuple[int, ...]]  # what is paid so far, and the order of the jobs done


def instalments(t: Time, a: Link, done: Collection[int], left: Collection[int]) -> dict[int, Number]:
    """(3.5.4): for each job k that is left, what it adds to put k next.

    >>> instalments({1: 1, 2: 2, 3: 4}.get, lambda i, j: 1, done=[1], left=[2, 3])
    {2: 6, 3: 6}
    """
    pull = {j: sum(a(i, j) for i in done) for j in left}
    return {k: sum(t(k) * pull[j] + a(k, j) * t(j) for j in left if j != k) for k in left}


def cheapest_starts(jobs: Collection[int], t: Time, a: Link) -> Iterator[Start]:
    """The recursion of §3.5.2. Yields the cheapest order of each set; the last is that of all jobs.

    >>> list(cheapest_starts([1, 2], {1: 1, 2: 2}.get, lambda i, j: 3))
    [(0, ()), (6, (1,)), (3, (2,)), (3, (2, 1))]
    """
    best: dict[frozenset[int], Start] = {frozenset(): (0, ())}
    for size in range(len(jobs) + 1):
        for done in map(frozenset, combinations(jobs, size)):
            cost, order = best.pop(done)
            yield cost, order
            for k, added in instalments(t, a, done, set(jobs) - done).items():
                start = cost + added, (*order, k)
                best[done | {k}] = min(start, best.get(done | {k}, start))


def from_both_ends(queue: Sequence[int]) -> tuple[int, ...]:
    """§3.5.2: the first of the queue goes first, the second last, and so on inwards.

    >>> from_both_ends([1, 2, 3, 4, 5])
    (1, 3, 5, 4, 2)
    """
    return *queue[::2], *reversed(queue[1::2])


def slow_and_cheap_first(problem: SingleMachine) -> list[int]:
    """§3.5.3: when finished jobs wait for the last, go by non-decreasing weight over time.

    >>> slow_and_cheap_first(SingleMachine(times=[1, 3], weights=[2, 2]))
    [2, 1]
    """
    return sorted(problem.jobs, key=lambda job: ratio(problem.weight(job), problem.time(job)))
