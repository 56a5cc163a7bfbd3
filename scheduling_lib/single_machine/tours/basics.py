"""What the tour methods share. A tour is a list of cities that starts with 0 and returns to it."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...model import Changeovers, Number, Recorder, Result, in_order
from ...model.numbers import common_denominator
from ...search.linear import TRUSTED, grain

Array = NDArray[Any]
Arc = tuple[int, int]


def arcs_of(tour: Sequence[int]) -> list[Arc]:
    return list(zip(tour, (*tour[1:], tour[0]), strict=True))


def length(matrix: Sequence[Sequence[Number]], tour: Sequence[int]) -> Number:
    return sum(matrix[i][j] for i, j in arcs_of(tour))


def cycles_of(successor: Mapping[int, int]) -> list[tuple[int, ...]]:
    """The loops of an assignment, each from its lowest city.

    >>> cycles_of({0: 2, 1: 3, 2: 0, 3: 1})
    [(0, 2), (1, 3)]
    """
    unseen, cycles = dict(successor), []
    for city in sorted(successor):
        cycle = []
        while city in unseen:
            cycle.append(city)
            city = unseen.pop(city)
        if cycle:
            cycles.append(tuple(cycle))
    return cycles


def city_name(problem: Changeovers, city: int) -> str:
    return problem.name(city) if city else "0"


def whole_matrix(problem: Changeovers) -> tuple[Array, Fraction]:
    """The matrix in whole units, and the unit. Where a sum could overflow, the entries are Python's."""
    rows: Any = problem.matrix
    matrix, scale = np.array(rows), 1
    if matrix.dtype != np.int64:
        scale = common_denominator(entry for row in rows for entry in row)
        matrix = np.array([[x.numerator * (scale // x.denominator) for x in row] for row in rows], object)
    fits = int(matrix.max()) * len(matrix) ** 2 < 2**60
    return matrix.astype(np.int64 if fits else object), Fraction(1, scale)


def coarse_matrix(matrix: Array, tour: Sequence[int]) -> tuple[Array, int, int]:
    """Small whole lengths that the solver can be trusted with, their `step`, and a `base`.

    A tour that measures k by them is at least base + k × step long. Arcs far longer than any of
    the good `tour` are cut down, so that a huge "forbidden" entry does not make the steps coarse.
    """
    arcs = ~np.eye(len(matrix), dtype=bool)
    if matrix[arcs].max() <= TRUSTED:
        return np.where(arcs, matrix, 0).astype(np.int64), 1, 0
    least = int(matrix[arcs].min())
    longest = max(int(matrix[arc]) for arc in arcs_of(tour)) - least
    above = np.where(arcs, matrix - least, 0)
    above = np.minimum(above, min(max(2 * longest, TRUSTED), int(above.max())))
    step = int(grain([int(np.gcd.reduce(above, axis=None))], int(above.max())))
    return (above // step).astype(np.int64), step, least * len(matrix)


def nearest_neighbour(matrix: Array) -> list[int]:
    """Always go to the nearest city not yet seen."""
    tour, unseen = [0], np.arange(1, len(matrix))
    while len(unseen):
        nearest = matrix[tour[-1], unseen].argmin()
        tour.append(int(unseen[nearest]))
        unseen = np.delete(unseen, nearest)
    return tour


def finish(
    problem: Changeovers, tour: Sequence[int], method: str, bound: Number | None, record: Recorder,
    text: str, objective: str = "makespan",
) -> Result:  # fmt: skip
    """The result for a tour, which may be listed from any city, with a last step that shows it."""
    home = tour.index(0)
    schedule = in_order(problem, (*tour[home + 1 :], *tour[:home]))
    steps = record.finish(text, schedule, tour=(0, *(schedule.order or ())))
    return Result(schedule, objective, method, False, bound, steps)
