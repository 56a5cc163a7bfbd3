"""Lecture 8.1: the lags, the tour with repeated visits, and the fewest operators. Chapter 8, §1.

A plan says how often each arc (i, j) is taken, and `limits` how often some of them may be.
The cheapest plan is a transportation problem, which the book leaves to known methods: see transfers/plans.py.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..model import Number, TransferLine
from .chains import antichain, augmenting_paths, chains

Row = Sequence[Number]
Arc = tuple[int, int]
Plan = dict[Arc, int]


def exits(line: TransferLine, kind: int = 1) -> list[Number]:
    """z₁ … z_M: how long after its start a job of this type leaves each machine, §8.1.1.

    >>> exits(TransferLine(times=[[1, 4]], transfers=[[2]]))
    [1, 7]
    """
    legs = zip(line.times[kind - 1], (0, *line.transfers[kind - 1]), strict=True)
    return list(accumulate(time + carried for time, carried in legs))


def lag(leaves: Row, enters: Row, resets: Row) -> Number:
    """Formula (8.1.2). By machine: one job leaves at z, the next enters at z − t, and θ lies between.

    >>> lag(leaves=[1, 5], enters=[0, 3], resets=[0, 0])
    2
    """
    return max(out + reset - into for out, into, reset in zip(leaves, enters, resets, strict=True))


def pieces(plan: Plan, tie: Callable[[Arc], int] = lambda arc: 0) -> list[list[Arc]]:
    """The arcs of each connected piece, the piece with the fewest first. One piece is a tour, §8.1.3.

    >>> pieces({(0, 1): 1, (1, 0): 1, (2, 2): 8})
    [[(2, 2)], [(0, 1), (1, 0)]]
    """
    piece = {i: {i} for i, _ in plan}
    for i, j in plan:
        if j not in piece[i]:
            joined = piece[i] | piece[j]
            piece |= dict.fromkeys(joined, joined)
    arcs: dict[int, list[Arc]] = {}
    for i, j in sorted(plan):
        arcs.setdefault(min(piece[i]), []).append((i, j))
    return sorted(arcs.values(), key=lambda part: (len(part), min(map(tie, part))))


def branches(plan: Plan, limits: Plan, tie: Callable[[Arc], int] = lambda arc: 0) -> dict[Arc, Plan]:
    """A tour takes some arc of the smallest piece less often. The limits of a child for each, §8.1.3.

    >>> branches({(0, 1): 1, (1, 0): 1, (2, 2): 8}, {})
    {(2, 2): {(2, 2): 7}}
    """
    return {arc: limits | {arc: plan[arc] - 1} for arc in pieces(plan, tie)[0]}


def walk(plan: Plan, start: int = 0) -> list[int]:
    """The tour of a connected plan, §8.1.3: go on until stuck, then back up to an unused arc (Hierholzer).

    >>> walk({(0, 1): 1, (1, 0): 1, (1, 1): 2})
    [0, 1, 1, 1, 0]
    """
    leaving: dict[int, list[int]] = {}
    for (i, j), count in sorted(plan.items(), reverse=True):
        leaving.setdefault(i, []).extend([j] * count)
    path, circuit = [start], []
    while path:
        if leaving[path[-1]]:
            path.append(leaving[path[-1]].pop())
        else:
            circuit.append(path.pop())
    return circuit[::-1]


class Transfer(NamedTuple):
    """The job in `place` of the order is carried off `machine`. The book's `number` is (M−1)(p−1) + L."""

    start: Number
    machine: int
    end: Number
    number: int
    place: int
    kind: int


def may_follow(line: TransferLine, first: Transfer, second: Transfer) -> bool:
    """Formula (8.1.9): one operator can make `second` straight after `first`.

    >>> may_follow(TransferLine([[1] * 3], travel=2), Transfer(1, 1, 2, 1, 1, 1), Transfer(3, 2, 4, 2, 1, 1))
    False
    """
    return second.start >= first.end + line.empty_run(first.machine, second.machine)


def fewest_routes(
    line: TransferLine, tasks: Sequence[Transfer]
) -> tuple[list[list[Transfer]], list[Transfer]]:
    """The routes are the chains of a largest matching, and an antichain proves them fewest: §8.1.4.

    >>> tasks = [Transfer(t, 1, t + 2, t, t, 1) for t in (1, 2, 3)]
    >>> routes, proof = fewest_routes(TransferLine([[1, 1]]), tasks)
    >>> [[task.number for task in route] for route in routes], len(proof)
    ([[1, 3], [2]], 2)
    """
    places = range(len(tasks))  # the transfers come in order of time
    before = {j: [i for i in range(j) if may_follow(line, tasks[i], tasks[j])] for j in places}
    successor = dict(link for path in augmenting_paths(before) for link in path)
    routes = [[tasks[k] for k in chain] for chain in chains(before, successor)]
    return routes, [tasks[k] for k in sorted(antichain(before, successor))]
