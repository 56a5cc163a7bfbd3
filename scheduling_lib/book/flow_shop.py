"""Lecture 6.1: what an order costs on a line of machines, under three sets of rules. Chapter 6, §1."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from ..model import FlowShop, Number
from .johnson import Tie, delays

Cell = tuple[int, int]  # a place in the order and a machine, both from 1


def cell_ends(shop: FlowShop, order: Sequence[int]) -> dict[Cell, Number]:
    """When each operation ends. It waits for the cell to its left and for the cell above it, §6.1.2.

    >>> cell_ends(FlowShop([[2, 4], [3, 1]]), [1, 2])
    {(1, 1): 2, (1, 2): 6, (2, 1): 5, (2, 2): 7}
    """
    ends: dict[Cell, Number] = {}
    for place, job in enumerate(order, 1):
        for machine, time in enumerate(shop.times[job - 1], 1):
            left, above = ends.get((place - 1, machine), 0), ends.get((place, machine - 1), 0)
            ends[place, machine] = max(left, above) + time
    return ends


def staircase(ends: Mapping[Cell, Number], tie: Tie = lambda cell: 0) -> list[Cell]:
    """A longest path of (6.1.1). From the last cell, step back to whichever neighbour ended later.

    >>> staircase({(1, 1): 2, (1, 2): 6, (2, 1): 5, (2, 2): 7})
    [(1, 1), (1, 2), (2, 2)]
    """
    path = [max(ends)]
    while path[-1] != (1, 1):
        place, machine = path[-1]
        awaited = [cell for cell in [(place - 1, machine), (place, machine - 1)] if cell in ends]
        path.append(max(awaited, key=lambda cell: (ends[cell], -tie(cell))))
    return path[::-1]


def no_idle_openings(shop: FlowShop, order: Sequence[int]) -> list[Number]:
    """When each machine starts if it may not stop. The delays between neighbours add up, (6.1.2).

    >>> no_idle_openings(FlowShop([[1, 1, 5], [5, 1, 1]]), [1, 2])
    [0, 5, 6]
    """
    openings: list[Number] = [0]
    for m in range(shop.machines - 1):
        pairs = {job: shop.times[job - 1][m : m + 2] for job in order}
        openings.append(openings[-1] + max(delays(pairs, order)))
    return openings


def no_wait_distances(shop: FlowShop) -> Iterator[list[Number]]:
    """The rows of l in (6.1.3), from city 0 on: j must not reach any machine before i has left it.

    >>> list(no_wait_distances(FlowShop([[1, 4], [2, 1]])))
    [[0, 0, 0], [5, 4, 3], [3, 2, 2]]
    """
    reaches = [[0, *accumulate(row)] for row in shop.times]  # each machine, from the job's own start
    yield [0] * (len(reaches) + 1)  # setting out is free
    for i in reaches:  # a job leaves machine m as it reaches m + 1
        onwards = [max(i[m + 1] - j[m] for m in range(shop.machines)) for j in reaches]
        yield [i[-1], *onwards]  # the way back is i's whole time
