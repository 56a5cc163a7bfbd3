"""What the tour methods share. A tour is a list of cities that starts with 0 and returns to it."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...book.tours import Arc, Matrix
from ...model import Changeovers, Number, Recorder, Result, Schedule, in_order
from ...model.numbers import ticks
from ...search.linear import TRUSTED, grain

Array = Any  # NumPy's, which loads only when a method needs it


def arcs_of(tour: Sequence[int]) -> list[Arc]:
    return list(zip(tour, (*tour[1:], tour[0]), strict=True))


def length(distance: Matrix, tour: Sequence[int]) -> Number:
    return sum(distance[i][j] for i, j in arcs_of(tour))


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


def whole_matrix(problem: Changeovers) -> tuple[Array, Number]:
    """The matrix in whole units, and the unit. Where a sum could overflow, the entries are Python's."""
    import numpy as np

    matrix = np.array(problem.matrix)
    unit: Number = 1
    if matrix.dtype != np.int64:
        entries, unit = ticks(entry for row in problem.matrix for entry in row)
        matrix = np.array(entries, object).reshape(matrix.shape)
    fits = int(matrix.max()) * len(matrix) ** 2 < 2**60
    return matrix.astype(np.int64 if fits else object), unit


def coarse_matrix(matrix: Array, tour: Sequence[int]) -> tuple[Array, int, int]:
    """Small whole lengths that the solver can be trusted with, their `step`, and a `base`.

    A tour that measures k by them is at least base + k × step long. Arcs far longer than any of
    the good `tour` are cut down, so that a huge "forbidden" entry does not make the steps coarse.
    """
    import numpy as np

    arcs = ~np.eye(len(matrix), dtype=bool)
    if matrix[arcs].max() <= TRUSTED:
        return np.where(arcs, matrix, 0).astype(np.int64), 1, 0
    least = int(matrix[arcs].min())
    longest = max(int(matrix[arc]) for arc in arcs_of(tour)) - least
    above = np.where(arcs, matrix - least, 0)
    above = np.minimum(above, min(max(2 * longest, TRUSTED), int(above.max())))
    step = int(grain([int(np.gcd.reduce(above, axis=None))], int(above.max())))
    return (above // step).astype(np.int64), step, least * len(matrix)


def nearest_neighbour(distance: Matrix) -> list[int]:
    """Always go to the nearest city not yet seen."""
    tour, unseen = [0], list(range(1, len(distance)))
    while unseen:
        tour.append(min(unseen, key=distance[tour[-1]].__getitem__))
        unseen.remove(tour[-1])
    return tour


def repeats(count: int, objective: str) -> Sequence[int]:
    """How often the first, second, … arc of a tour counts in the objective."""
    return [1] * (count + 1) if objective == "makespan" else range(count, -1, -1)


def entry_bound(distance: Matrix, objective: str = "makespan") -> Number:
    """Every city must be entered, at best by its cheapest arc, and the cheapest of those first."""
    home, *entries = (min(into[:j] + into[j + 1 :]) for j, into in enumerate(zip(*distance, strict=True)))
    counts = repeats(len(entries), objective)
    return sum(times * entry for times, entry in zip(counts, [*sorted(entries), home], strict=True))


def schedule_of(problem: Changeovers, tour: Sequence[int]) -> Schedule:
    """The tour may be listed from any city."""
    home = tour.index(0)
    return in_order(problem, (*tour[home + 1 :], *tour[:home]))


def finish(
    problem: Changeovers, tour: Sequence[int], method: str, bound: Number | None, record: Recorder,
    text: str, objective: str = "makespan",
) -> Result:  # fmt: skip
    """The result for a tour, with a last step that shows it."""
    schedule = schedule_of(problem, tour)
    steps = record.finish(text, schedule, tour=(0, *(schedule.order or ())))
    return Result(schedule, objective, method, False, bound, steps)
