"""Lecture 3.4: a tour as a linear program, in four ways. Chapter 3, paragraph 4.2.

Cities are 0, 1, …, n, and x[i, j] = 1 puts the arc i → j into the tour. `model.row(terms, low, high)`
keeps a sum between two limits; its terms map each variable to its factor.
"""

from itertools import combinations, permutations

from ..model import Number
from ..search import LinearModel
from .tours import Matrix

TWINS = [[0, 1, 5, 5], [1, 0, 5, 5], [5, 5, 0, 1], [5, 5, 1, 0]]  # two loops cost 4, and a tour 12


def assignment_model(distance: Matrix) -> LinearModel:
    """Each city is left once and entered once: (4.1), (4.3), (4.4). Separate loops are not ruled out.

    >>> round(assignment_model(TWINS).solve().value)
    4
    """
    model, cities = LinearModel(), range(len(distance))
    for i, j in permutations(cities, 2):
        model.binary(("x", i, j), distance[i][j])
    for i in cities:
        model.row({("x", i, j): 1 for j in cities if j != i}, 1, 1)
        model.row({("x", j, i): 1 for j in cities if j != i}, 1, 1)
    return model


def subsets_model(distance: Matrix) -> LinearModel:
    """Any k cities, up to half of all, hold fewer than k arcs: (4.5), of Dantzig, Fulkerson and Johnson.

    >>> round(subsets_model(TWINS).solve().value)
    12
    """
    model, cities = assignment_model(distance), range(len(distance))
    for k in range(2, len(cities) // 2 + 1):
        for subset in combinations(cities, k):
            model.row({("x", i, j): 1 for i, j in permutations(subset, 2)}, high=k - 1)
    return model


def counter_model(distance: Matrix, q: Number, p: Number) -> LinearModel:
    """A counter y rides on the arcs, (4.6). At each job, y going out = q × y coming in + p.

    With q = 1 and p = 1/n this is the adding model (4.7), of Zalesky.

    >>> round(counter_model(TWINS, 1, 1 / 3).solve().value)
    12
    """
    model, cities = assignment_model(distance), range(len(distance))
    for i, j in permutations(cities, 2):
        model.variable(("y", i, j))
        model.row({("y", i, j): 1, ("x", i, j): -1}, high=0)
    for i in cities[1:]:
        leaving = {("y", i, j): 1 for j in cities if j != i}
        model.row(leaving | {("y", j, i): -q for j in cities if j != i}, p, p)
    return model


def multiplying_model(distance: Matrix, q: Number) -> LinearModel:
    """The counter leaves city 0 at 1, and must come home as qⁿ: (4.8), (4.9), of Mudrov.

    >>> round(multiplying_model(TWINS, 0.5).solve().value)
    12
    """
    model, jobs = counter_model(distance, q, 0), range(1, len(distance))
    model.row({("y", 0, j): 1 for j in jobs}, 1, 1)
    model.row({("y", j, 0): 1 for j in jobs}, q ** len(jobs), q ** len(jobs))
    return model


def numbering_model(distance: Matrix) -> LinearModel:
    """Each job's number z exceeds that of the job before it: (4.10), of Miller, Tucker and Zemlin.

    >>> round(numbering_model(TWINS).solve().value)
    12
    """
    model, jobs = assignment_model(distance), range(1, len(distance))
    for i in jobs:
        model.variable(("z", i))
    for i, j in permutations(jobs, 2):
        model.row({("z", i): 1, ("z", j): -1, ("x", i, j): len(jobs)}, high=len(jobs) - 1)
    return model
