"""The tour as a linear program, in five ways, and as a quadratic one: chapter 3, paragraph 4.2."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import permutations, product

from ...book import tour_models
from ...book.tours import Matrix
from ...model import Changeovers, InputError, Number, Recorder, Result, counted, exact, quote, require
from ...model.choices import one_of
from ...model.numbers import listed
from ...search import Clock, LinearModel
from ...search.linear import Solution, build_and_solve, finished_by
from .basics import coarse_matrix, cycles_of, entry_bound, finish, length, nearest_neighbour, whole_matrix
from .later.shortest import shortest_tour


def _distance(problem: Changeovers) -> Matrix:
    require(problem, Changeovers, "makespan")
    return problem.matrix


def assignment_model(problem: Changeovers) -> LinearModel:
    """(4.1), (4.3), (4.4): each city is left once and entered once. Separate loops are not ruled out."""
    return tour_models.assignment_model(_distance(problem))


def multiplying_model(problem: Changeovers, q: Number | None = None) -> LinearModel:
    """(4.6), (4.8), (4.9): a counter on the arcs is multiplied by q at each job (Mudrov).

    With a small q, its powers sink below the solver's tolerance and separate loops pass. So q is
    1 − 1/n unless given, which keeps qⁿ at a quarter or more.
    """
    q = 1 - Fraction(1, max(len(problem.jobs), 2)) if q is None else exact(q, "q")
    if not 0 < q < 1:
        raise InputError(f"q must lie strictly between 0 and 1, not {q}.")
    return tour_models.multiplying_model(_distance(problem), q)


def positions_model(problem: Changeovers, *, as_printed: bool = False) -> LinearModel:
    """(4.11)–(4.13), and unless `as_printed`, rows that have every city entered once and left once."""
    distance = _distance(problem)
    model, cities = LinearModel(), range(len(distance))
    arcs, places = list(permutations(cities, 2)), range(1, len(cities) + 1)
    for (i, j), k in product(arcs, places):  # x[i, j, k] = 1 makes i → j the k-th arc
        model.binary(("x", i, j, k), distance[i][j])
    model.row({("x", i, j, 1): 1 for i, j in arcs}, 1, 1)
    model.row({("x", 0, j, 1): 1 for j in cities[1:]}, 1, 1)
    for j, k in product(cities[1:], places[:-1]):  # a job entered by arc k is left by arc k + 1
        entering = {("x", i, j, k): 1 for i in cities if i != j}
        model.row(entering | {("x", j, i, k + 1): -1 for i in cities if i != j}, 0, 0)
    if not as_printed:  # the printed rows let a walk skip a city
        for i in cities:
            model.row({("x", i, j, k): 1 for j in cities if j != i for k in places}, 1, 1)
            model.row({("x", j, i, k): 1 for j in cities if j != i for k in places}, 1, 1)
    return model


MODELS: dict[str, Callable[[Changeovers], LinearModel]] = {
    "subsets": lambda problem: tour_models.subsets_model(_distance(problem)),
    "adding": lambda problem: tour_models.counter_model(
        _distance(problem), 1, Fraction(1, len(problem.jobs))
    ),
    "multiplying": multiplying_model,
    "numbering": lambda problem: tour_models.numbering_model(_distance(problem)),
    "positions": positions_model,
}


def chosen_arcs(solution: Solution) -> list[tuple[int, int]]:
    """The arcs that a solution in whole numbers uses; where they have places, in that order."""
    names = [
        n for n, value in solution.values.items() if isinstance(n, tuple) and n[0] == "x" and value > 0.5
    ]
    return [(name[1], name[2]) for name in sorted(names, key=lambda name: name[3:])]


def most_jobs(form: str) -> int:
    """Past this many, the model is too large to write out."""
    return {"subsets": 13, "positions": 30}.get(form, 60)


def tour_by_model(problem: Changeovers, form: str = "numbering", *, time_limit: float = 10) -> Result:
    """The shortest tour by one of the linear `MODELS` of §3.4.2, solved by HiGHS.

    Optimal if it ends within the time limit. Refuses a model too large to write out. Lengths
    too fine for the solver are rounded down for it, and `shortest_tour` ends the proof.

    >>> tour_by_model(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]]), "subsets").value
    13
    """
    require(problem, Changeovers, "makespan")
    one_of(MODELS, form, "form")
    if len(problem.jobs) > (most := most_jobs(form)):
        raise InputError(f"The {form} model stops at {most} jobs, and this problem has {len(problem.jobs)}.")
    matrix, unit = whole_matrix(problem)
    tour: Sequence[int] = nearest_neighbour(problem.matrix)
    bound, text = entry_bound(problem.matrix), "The solver was stopped before it found a tour."
    with Clock(time_limit) as clock:
        coarse, step, base = coarse_matrix(matrix, tour)
        model, solution = build_and_solve(lambda: MODELS[form](Changeovers(coarse.tolist())), clock)
        bound = max(bound, (base + solution.exact_bound() * step) * unit)
        loops = cycles_of(dict(chosen_arcs(solution)))
        if loops and len(loops[0]) == len(matrix):
            tour = min(loops[0], tour, key=lambda cities: length(problem.matrix, cities))
            size = f"{counted(len(model.variables), 'variable')} and {counted(len(model.rows), 'row')}"
            text = f"HiGHS worked on a model of {size}."
    result = finish(problem, tour, f"the {form} model, §3.4.2", bound, Recorder(), text)
    if result.optimal or clock.expired:
        return result
    return finished_by(shortest_tour(problem, time_limit=clock.left), result)


def quadratic_form(problem: Changeovers, x: Sequence[Sequence[Number]]) -> Number:
    """The value of (4.16), where x[i − 1][k − 1] is the share of job i in place k.

    >>> quadratic_form(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]]), [[0, 1], [1, 0]])
    13
    """
    distance, count = _distance(problem), len(problem.jobs)
    x = [[exact(share, "A share in x") for share in listed(row, "A row of x")] for row in listed(x, "x")]
    if len(x) != count or any(len(row) != count for row in x):
        raise InputError(f"x must have {count} rows of {count} numbers, not {quote(x)}.")
    ends = sum(distance[0][i] * x[i - 1][0] + distance[i][0] * x[i - 1][-1] for i in problem.jobs)
    pairs = product(permutations(problem.jobs, 2), range(count - 1))
    return ends + sum(distance[i][j] * x[i - 1][k] * x[j - 1][k + 1] for (i, j), k in pairs)
