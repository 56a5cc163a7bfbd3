"""The recursion over sets of cities: chapter 3, paragraph 4.3 (Bellman; Held and Karp, 1962)."""

from collections.abc import Callable

from ...book.tours import Cities, read_back, shortest_paths
from ...model import Changeovers, Gantt, InputError, Number, Recorder, Result, in_order, require, show
from ...search import Clock
from .basics import city_name, entry_bound, finish, nearest_neighbour, repeats, whole_matrix

PLAIN_JOBS = 6  # up to here, NumPy gains nothing
MAX_JOBS = 20
MAX_PYTHON_JOBS = 17  # a Python number takes many times the room of a NumPy one
Paths = dict[tuple[Cities, int], Number]
_BY_LAYERS = "recursion over sets, by layers, §3.4.3"
_STOPPED = "The recursion was stopped, so this tour just takes the nearest job each time."


def fits(problem: Changeovers) -> bool:
    """Whether the recursion by layers has room for this problem."""
    count = len(problem.jobs)
    return count <= MAX_PYTHON_JOBS or (count <= MAX_JOBS and whole_matrix(problem)[0].dtype != object)


def _refuse_beyond(problem: Changeovers, most: int) -> None:
    if (count := len(problem.jobs)) > most:
        raise InputError(
            f"{count} jobs need {count}·2^{count - 1} values, too many to keep; this recursion stops at "
            f"{most} jobs. solve(problem) takes any number."
        )


def path_lengths(problem: Changeovers, clock: Clock | None = None) -> Paths:
    """F[Q, k], the shortest path from 0 to k through all cities of Q, by (4.17).

    The shortest tour has length F[N, 0]; that entry is missing if the clock ran out.
    """
    require(problem, Changeovers, "makespan")
    _refuse_beyond(problem, MAX_PYTHON_JOBS)
    shortest: Paths = {}
    for table in (clock or Clock(None)).watch(shortest_paths(problem.matrix)):
        shortest = table
    return shortest


def tour_by_sets(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """The shortest tour by the recursion as the book gives it, one value at a time: §3.4.3.

    Optimal, in O(n² 2ⁿ). Refuses more than 17 jobs.

    >>> tour_by_sets(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).value
    13
    """
    return _by_sets(problem, "recursion over sets, §3.4.3", time_limit)


def tour_by_recursion(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """The shortest tour by (4.17), beyond six jobs with all sets of one size worked at once in NumPy.

    Optimal, in O(n² 2ⁿ). Refuses more than 20 jobs.

    >>> tour_by_recursion(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).order
    (2, 1)
    """
    require(problem, Changeovers, "makespan")
    if len(problem.jobs) <= PLAIN_JOBS:
        return _by_sets(problem, _BY_LAYERS, time_limit)
    return _by_layers(problem, "makespan", time_limit)


def completion_by_recursion(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """The least total completion time: (4.17), with each change counted once for every job it delays."""
    return _by_layers(problem, "total_completion", time_limit)


def _by_sets(problem: Changeovers, method: str, time_limit: float) -> Result:
    shortest: Paths = {}
    with Clock(time_limit) as clock:
        shortest = path_lengths(problem, clock)
    if (frozenset(problem.jobs), 0) not in shortest:
        return _stopped(problem, method, "makespan")
    return _trace_back(problem, lambda through, k: shortest[through, k], method, "makespan")


def _by_layers(problem: Changeovers, objective: str, time_limit: float) -> Result:
    from .later.layers import fill_table

    require(problem, Changeovers, objective)
    _refuse_beyond(problem, MAX_JOBS)
    matrix, unit = whole_matrix(problem)
    _refuse_beyond(problem, MAX_PYTHON_JOBS if matrix.dtype == object else MAX_JOBS)
    table = None
    with Clock(time_limit) as clock:
        table = fill_table(matrix, repeats(len(problem.jobs), objective), clock)
    if table is None:
        return _stopped(problem, _BY_LAYERS, objective)

    def shortest(through: Cities, k: int) -> Number:
        return int(table[k, sum(1 << i - 1 for i in through)]) * unit

    return _trace_back(problem, shortest, _BY_LAYERS, objective)


def _trace_back(
    problem: Changeovers, shortest: Callable[[Cities, int], Number], method: str, objective: str
) -> Result:
    jobs, counts = frozenset(problem.jobs), repeats(len(problem.jobs), objective)

    def bracket(through: Cities, i: int, k: int) -> Number:
        return shortest(through - {i}, i) + counts[len(through)] * problem.matrix[i][k]

    order = read_back(jobs, bracket)
    record, schedule = Recorder(), in_order(problem, order)
    for place, job, k in reversed(list(zip(problem.jobs, order, [*order[1:], 0], strict=True))):
        through, name = frozenset(order[:place]), problem.name(job)
        cost, path = shortest(through, k), shortest(through - {job}, job)
        text = (
            f"The best way through {{{problem.name_all(sorted(through))}}} to {city_name(problem, k)} costs "
            f"{show(cost)}: {show(path)} as far as job {name}, and {show(cost - path)} from there. "
            f"So job {name} takes place {place}."
        )
        record(text, Gantt(schedule, [job], order[: place - 1]), placed=job)
    text = f"Every place is filled: ({problem.name_all(order)})."
    return finish(problem, [0, *order], method, shortest(jobs, 0), record, text, objective)


def _stopped(problem: Changeovers, method: str, objective: str) -> Result:
    tour, bound = nearest_neighbour(problem.matrix), entry_bound(problem.matrix, objective)
    return finish(problem, tour, method, bound, Recorder(), _STOPPED, objective)
