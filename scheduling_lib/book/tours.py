"""Lecture 3.4: the shortest tour by recursion, by reduced matrices and by local search. Chapter 3, §4.

Cities are 0, 1, …, n. A tour lists them from city 0, and returns there.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, product
from math import inf

from ..model import Number

Matrix = Sequence[Sequence[Number]]
Arc = tuple[int, int]
Tour = tuple[int, ...]
Cities = frozenset[int]
SMALL = [[0, 2, 9], [1, 0, 6], [7, 3, 0]]  # for the examples


def length(distance: Matrix, tour: Sequence[int]) -> Number:
    """The sum of the tour's arcs, §3.4.1.

    >>> length(SMALL, (0, 2, 1))
    13
    """
    return sum(distance[i][j] for i, j in pairwise((*tour, tour[0])))


def shortest_paths(distance: Matrix) -> Iterator[dict[tuple[Cities, int], Number]]:
    """F(Q; k), the shortest path from 0 through all of Q to k, by (4.17). Yields the table as it grows.

    >>> list(shortest_paths(SMALL))[-1][frozenset({1, 2}), 0]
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


def read_back(jobs: Cities, bracket: Callable[[Cities, int, int], Number]) -> list[int]:
    """The order, from its end: which i gave the minimum? `bracket(Q, i, k)` is the bracket of (4.17).

    >>> shortest = list(shortest_paths(SMALL))[-1]
    >>> read_back(frozenset({1, 2}), lambda through, i, k: shortest[through - {i}, i] + SMALL[i][k])
    [2, 1]
    """
    order: list[int] = []
    k = 0
    while jobs:
        _, k = min((bracket(jobs, i, k), i) for i in jobs)
        order.insert(0, k)
        jobs -= {k}
    return order


@dataclass(frozen=True)
class Node:
    """All tours that have the arcs `taken`, and none whose entry in the matrix is ∞."""

    rows: list[int]  # the cities still to be left
    columns: list[int]  # the cities still to be entered
    matrix: dict[Arc, Number]
    taken: tuple[Arc, ...] = ()
    bound: Number = 0


def reduced(node: Node) -> Node:
    """Take the least entry off each row, then off each column, and add them to the bound: (4.18).

    >>> reduced(Node([1], [2, 3], {(1, 2): 4, (1, 3): 6})).bound
    6
    """
    matrix, bound = dict(node.matrix), node.bound
    rows = [[(i, j) for j in node.columns] for i in node.rows]
    columns = [[(i, j) for i in node.rows] for j in node.columns]
    for line in rows + columns:
        least = min(matrix[arc] for arc in line)
        if least == inf:
            return replace(node, bound=inf)  # no tour is left
        bound += least
        for arc in line:
            matrix[arc] -= least
    return replace(node, matrix=matrix, bound=bound)


def all_tours(distance: Matrix) -> Node:
    """The root of the search, §3.4.4. No city may follow itself.

    >>> all_tours(SMALL).bound
    11
    """
    cities = list(range(len(distance)))
    matrix = {(i, j): inf if i == j else distance[i][j] for i, j in product(cities, cities)}
    return reduced(Node(cities, cities, matrix))


def detours(node: Node, i: int, j: int) -> tuple[Number, Number]:
    """Without i → j, the least that it costs to leave i, and to enter j: §3.4.4.

    >>> detours(all_tours(SMALL), 1, 0)
    (0, 4)
    """
    leave = min((node.matrix[i, k] for k in node.columns if k != j), default=inf)
    enter = min((node.matrix[k, j] for k in node.rows if k != i), default=inf)
    return leave, enter


def dearest_zero(node: Node, tie: Callable[[Arc], int] = lambda arc: 0) -> tuple[Arc, Number]:
    """The arc to branch on: the zero that costs most to do without. And that cost, §3.4.4.

    >>> dearest_zero(all_tours(SMALL))
    ((1, 0), 4)
    """
    cost = {arc: sum(detours(node, *arc)) for arc in node.matrix if node.matrix[arc] == 0}
    arc = min(cost, key=lambda arc: (-cost[arc], tie(arc)))
    return arc, cost[arc]


def taking(node: Node, arc: Arc) -> Node:
    """The tours with this zero: strike out its row and column, and ban the arc that closes a loop, §3.4.4.

    >>> taking(all_tours(SMALL), (1, 0)).taken
    ((1, 0), (0, 2), (2, 1))
    """
    rows, columns = [i for i in node.rows if i != arc[0]], [j for j in node.columns if j != arc[1]]
    matrix = {(i, j): node.matrix[i, j] for i in rows for j in columns}
    taken = (*node.taken, arc)
    successor = dict(taken)
    if len(rows) > 1:  # only the last arc of all may close a loop
        for start in columns:
            end = start
            while end in successor:
                end = successor[end]
            matrix[end, start] = inf
    child = reduced(Node(rows, columns, matrix, taken, node.bound))
    if len(rows) in (1, 2) and child.bound < inf:  # the last two arcs leave no choice
        return taking(child, dearest_zero(child)[0])
    return child


def banning(node: Node, arc: Arc) -> Node:
    """The tours without this arc: put ∞ in its place, and reduce again, (4.19).

    >>> banning(all_tours(SMALL), (1, 0)).bound
    15
    """
    return reduced(replace(node, matrix=node.matrix | {arc: inf}))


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


def descend(distance: Matrix, tour: Tour, arcs: int, symmetric: bool) -> Iterator[tuple[Tour, Tour]]:
    """Move to the shortest neighbour until none is shorter, §3.4.5. Yields the tour, and the best in sight.

    >>> list(descend(SMALL, (0, 1, 2), 3, symmetric=False))[-1]
    ((0, 2, 1), (0, 2, 1))
    """
    while True:
        best, least = tour, length(distance, tour)
        for other in neighbours(tour, arcs, symmetric):
            if (value := length(distance, other)) < least:
                best, least = other, value
            yield tour, best
        if best == tour:
            return
        tour = best
