"""Local search, two or three arcs at a time: chapter 3, paragraph 4.5."""

from collections.abc import Iterable
from functools import partial
from itertools import combinations

from ...book.tours import Arc, Tour, descend, neighbours
from ...model import Changeovers, Gantt, InputError, Recorder, Result, in_order, require, show, whole
from ...model.schedule import full_order
from ...search import Clock
from .basics import arcs_of, city_name, finish, length


def asymmetry(problem: Changeovers) -> Arc | None:
    """A pair of cities whose distance depends on the direction, if there is one."""
    matrix = problem.matrix
    return next(
        ((i, j) for i, j in combinations(range(len(matrix)), 2) if matrix[i][j] != matrix[j][i]), None
    )


def local_search(
    problem: Changeovers, arcs: int = 3, start: Iterable[int] | None = None, *, time_limit: float = 10
) -> Result:
    """Move to the shortest neighbour until none is shorter: §3.4.5 (Croes, 1958; Lin, 1965).

    Starts from the order `start`, or 1, 2, …, n. Ends at a local optimum, and proves nothing.
    `arcs=2` turns a stretch round, so it refuses a matrix that is not symmetric.

    >>> local_search(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).order
    (2, 1)
    """
    symmetric = _check(problem, arcs)
    tour = (0, *full_order(problem, problem.jobs if start is None else start))
    link = "–" if symmetric else "→"
    record, measure = Recorder(len(tour)), partial(length, problem.matrix)
    first = measure(tour)

    def chart(tour: Tour) -> Gantt:
        return Gantt(in_order(problem, tour[1:]), horizon=first)

    def names(changed: list[Arc]) -> str:
        return ", ".join(link.join(city_name(problem, city) for city in arc) for arc in changed)

    def near(tour: Tour) -> Iterable[Tour]:
        return clock.watch(neighbours(tour, arcs, symmetric))

    record(f"The first tour has length {show(first)}.", chart(tour), tour=tour)
    with Clock(time_limit) as clock:
        for better in descend(tour, near, measure):
            if record:
                removed, added = _only_in(tour, better, symmetric), _only_in(better, tour, symmetric)
                change = f"The best change, {names(added)} in place of {names(removed)}"
                text = f"{change}, takes {show(measure(tour))} down to {show(measure(better))}."
                record(text, chart(better), tour=better, removed=removed, added=added)
            tour = better
    text = f"No change of {arcs} arcs shortens the tour, so it is a local optimum."
    text = "The search was stopped before it had tried every change." if clock.expired else text
    return finish(problem, tour, f"changing {arcs} arcs, §3.4.5", None, record, text)


def _only_in(one: Tour, other: Tour, symmetric: bool) -> list[Arc]:
    shared = {*arcs_of(other), *(arcs_of(other[::-1]) if symmetric else ())}
    return [arc for arc in arcs_of(one) if arc not in shared]


def _check(problem: Changeovers, arcs: int) -> bool:
    require(problem, Changeovers, "makespan")
    pair = asymmetry(problem)
    if whole(arcs, "arcs", 2, 3) == 2 and pair:
        (i, j), matrix = pair, problem.matrix
        raise InputError(
            f"Changing two arcs needs a symmetric matrix, but row {i}, column {j} has {show(matrix[i][j])} "
            f"and row {j}, column {i} has {show(matrix[j][i])}. Use arcs=3."
        )
    return pair is None
