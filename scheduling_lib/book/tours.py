"""Lecture 3.4: the shortest tour of the cities 0, 1, …, n, by three methods. Chapter 3, §4."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from math import inf
from typing import NamedTuple

from ..model import Number

Matrix = Sequence[Sequence[Number]]
Arc = tuple[int, int]
Tour = tuple[int, ...]  # from city 0, to which it returns
Cities = frozenset[int]


def shortest_paths(distance: Matrix) -> Iterator[dict[tuple[Cities, int], Number]]:
    """F(Q; k), the shortest path from 0 through all of Q to k, by (4.17). Yields the table as it grows.

    >>> list(shortest_paths([[0, 2, 9], [1, 0, 6], [7, 3, 0]]))[-1][frozenset({1, 2}), 0]
    13
    """
    jobs = frozenset(range(1, len(distance)))
    shortest = {(Cities(), k): distance[0][k] for k in jobs}
    for size in range(1, len(jobs) + 1):
        for through in map(frozenset, combinations(jobs, size)):
            arrival = {i: shortest[through - {i}, i] for i in through}
            for k in jobs - through or {0}:  # with no job left, go home
                shortest[through, k] = min(arrival[i] + distance[i][k] for i in through)
            yield shortest


def read_back(jobs: Cities, cost_via: Callable[[Cities, int, int], Number]) -> list[int]:
    """The order, from its end: which i gave the minimum? `cost_via(Q, i, k)` is the bracket of (4.17).

    >>> read_back(frozenset({1, 2}), lambda through, i, k: {1: 13, 2: 15}[i])
    [2, 1]
    """
    order = [0]
    while unplaced := jobs - set(order):
        order.insert(0, min(sorted(unplaced), key=lambda i: cost_via(unplaced, i, order[0])))
    return order[:-1]


class Branch(NamedTuple):
    """All tours that have the arcs `taken`, and none whose entry in the matrix is ∞."""

    matrix: dict[Arc, Number]  # from the cities still to be left, to those still to be entered
    taken: tuple[Arc, ...] = ()
    bound: Number = 0


def reduced(node: Branch) -> Branch:
    """Take the least entry off each row, then off each column, and add them to the bound: (4.18).

    >>> reduced(Branch({(1, 2): 4, (1, 3): 6, (4, 2): 1, (4, 3): 5})).bound
    7
    """
    matrix, bound = dict(node.matrix), node.bound
    for side in (0, 1):  # a row's arcs share their start, and a column's their end
        for city in {arc[side] for arc in matrix}:
            line = [arc for arc in matrix if arc[side] == city]
            least = min(matrix[arc] for arc in line)
            if least == inf:
                return Branch(node.matrix, node.taken, inf)  # no tour is left
            bound += least
            matrix |= {arc: matrix[arc] - least for arc in line}
    return Branch(matrix, node.taken, bound)


def penalty(node: Branch, i: int, j: int) -> Number:
    """Without i → j, the least that it costs to leave i and to enter j: §3.4.4.

    >>> penalty(Branch({(1, 2): 0, (1, 3): 2, (4, 2): 5, (4, 3): 0}), 1, 2)
    7
    """
    leave = min(entry for (a, b), entry in node.matrix.items() if a == i and b != j)
    enter = min(entry for (a, b), entry in node.matrix.items() if a != i and b == j)
    return leave + enter


def split(node: Branch, i: int, j: int) -> tuple[Branch, Branch]:
    """The tours with the zero i → j, and those without it: (4.19).

    >>> [child.bound for child in split(Branch({(0, 1): 0, (0, 2): 2, (3, 1): 5, (3, 2): 0}), 0, 1)]
    [0, 7]
    """
    matrix = {(a, b): entry for (a, b), entry in node.matrix.items() if a != i and b != j}
    taken = (*node.taken, (i, j))
    after, before = dict(taken), {b: a for a, b in taken}
    first, last = i, j  # the ends of the chain of taken arcs that holds i → j
    while first in before:
        first = before[first]
    while last in after:
        last = after[last]
    if len(matrix) > 1:  # only the last arc of all may close a loop
        matrix[last, first] = inf
    without = Branch(node.matrix | {(i, j): inf}, node.taken, node.bound)
    return reduced(Branch(matrix, taken, node.bound)), reduced(without)


def neighbours(tour: Tour, arcs: int, symmetric: bool) -> Iterator[Tour]:
    """The tours made by cutting two or three arcs, and joining the stretches in another way: §3.4.5.

    >>> list(neighbours((0, 1, 2), 3, symmetric=False))
    [(0, 2, 1)]
    """
    for cuts in combinations(range(1, len(tour) + 1), arcs):
        head, one, tail = tour[: cuts[0]], tour[cuts[0] : cuts[1]], tour[cuts[-1] :]
        if arcs == 2:
            yield head + one[::-1] + tail
        else:
            two = tour[cuts[1] : cuts[2]]
            yield head + two + one + tail
            if symmetric:  # only then can a stretch be turned round at no cost
                for middle in (two[::-1] + one, two + one[::-1], one[::-1] + two[::-1]):
                    yield head + middle + tail


def descend(
    tour: Tour, near: Callable[[Tour], Iterable[Tour]], length: Callable[[Tour], Number]
) -> Iterator[Tour]:
    """Move to the shortest of the tours `near` this one until none is shorter, §3.4.5. Yields each move.

    >>> list(descend((0, 2, 1), lambda tour: neighbours(tour, 3, False), lambda tour: tour[1]))
    [(0, 1, 2)]
    """
    while True:
        best = min(near(tour), key=length, default=tour)
        if length(best) >= length(tour):
            return
        tour = best
        yield tour
