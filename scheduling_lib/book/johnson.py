"""Lecture 5.1: Johnson's rule and Jackson's. Chapter 5, §1."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..model import JobShop, Number
from ..model.problems import Machine

A, B = 0, 1
Pairs = Mapping[int, Sequence[Number]]  # for each job, its times on A and on B
Tie = Callable[[Any], int]


def delays(pairs: Pairs, order: Iterable[int]) -> list[Number]:
    """Δ for each place. The largest, (5.1.2), is the earliest start from which B never has to stop.

    >>> delays({1: (3, 1), 2: (1, 2)}, [1, 2])
    [3, 3]
    """
    found: list[Number] = []
    lead: Number = 0  # the time on A, less the time on B, of the jobs so far
    for job in order:
        a, b = pairs[job]
        found.append(lead + a)
        lead += a - b
    return found


def from_both_ends(pairs: Pairs, tie: Tie = lambda cell: 0) -> Iterator[tuple[int, int]]:
    """The first algorithm, §5.1.2. Yields (job, A) for the first free place, and (job, B) for the last.

    >>> list(from_both_ends({1: (3, 2), 2: (1, 2)})) == [(2, A), (1, B)]
    True
    """
    cells = [(job, machine) for job in pairs for machine in (A, B)]
    cells.sort(key=lambda cell: (pairs[cell[0]][cell[1]], tie(cell)))  # the least time first
    placed = set()
    for job, machine in cells:
        if job not in placed:
            placed.add(job)
            yield job, machine


def weight(a: Number, b: Number, big: Number) -> Number:
    """ω of (5.1.9). `big` is M: anything above the smaller time of every job.

    >>> weight(1, 2, 10), weight(4, 4, 10), weight(3, 2, 10)
    (-9, 0, 8)
    """
    sign = (a > b) - (a < b)
    return sign * (big - min(a, b))


def johnson_order(pairs: Pairs, tie: Tie = lambda job: 0) -> list[int]:
    """The second algorithm, §5.1.2: the jobs by non-decreasing weight. The times may be negative.

    >>> johnson_order({1: (3, 1), 2: (1, 2), 3: (2, 4)})
    [2, 3, 1]
    """
    big = 1 + max(map(min, pairs.values()), default=0)
    return sorted(sorted(pairs, key=tie), key=lambda job: weight(pairs[job][A], pairs[job][B], big))


def jackson_orders(shop: JobShop) -> dict[Machine, list[list[int]]]:
    """Theorem 5.1.2: a machine serves the jobs that go on, then its own, then those that come to it.

    >>> jackson_orders(JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)], [("A", 2)]]))
    {'A': [[1], [3], [2]], 'B': [[2], [], [1]]}
    """
    leaving, own = {}, {}
    for machine in shop.machine_ids:
        routes = {job: route for job, route in enumerate(shop.routes, 1) if route[0][0] == machine}
        onward = {job: [time for _, time in route] for job, route in routes.items() if len(route) == 2}
        leaving[machine] = johnson_order(onward)
        own[machine] = [job for job in routes if job not in onward]
    orders = {}
    for machine in shop.machine_ids:
        coming = [job for other in leaving if other != machine for job in leaving[other]]
        orders[machine] = [leaving[machine], own[machine], coming]
    return orders
