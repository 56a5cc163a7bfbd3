"""Any penalties, precedence and release dates, by recursion over closed sets: chapter 3, paragraph 7.3.

A set of jobs is closed if it holds all that must precede any of them.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import groupby, islice

from ..book.general_penalties import Row, least_costs, may_go_last, read_backwards
from ..model import InputError, Number, Recorder, Result, SingleMachine, Table, counted, in_order, show
from ..model.numbers import ticks
from ..model.precedence import by_key, links
from ..model.questions import Question, added
from ..search import Clock
from .costs import Costs
from .later.first_orders import first_order
from .later.set_masks import best_by_masks

MAX_SETS = 2**20
MAX_JOBS = 1_000
PLAIN_JOBS = 10  # past this, and with release dates, the sets are bit masks
PRICED_ENDS = 20_000  # times at which each penalty formula can be worked out in advance
ARRAY_SETS = 2**13  # past this many, NumPy pays
RECORDED_SETS = 100  # of each size
TABLE_ROWS = 12


def count_closed_sets(problem: SingleMachine, limit: float = math.inf) -> int:
    """How many closed sets there are, the empty one included; or some count past `limit`.

    >>> count_closed_sets(SingleMachine(times=[1, 1, 1], precedence=[(1, 2)]))
    6
    """
    later = links(problem)
    ways = Counter({0: 1})  # the choices so far, by the jobs to come that they rule out
    for job in by_key(problem):
        bit, successors = 1 << job, sum(1 << other for other in later[job])
        before, ways = ways, Counter()
        for barred, count in before.items():
            ways[barred & ~bit | successors] += count
            if not barred & bit:
                ways[barred] += count
        if ways.total() > limit:
            break
    return ways.total()


def fits(problem: SingleMachine, sets: int = MAX_SETS) -> bool:
    """Whether the recursion would visit at most this many sets."""
    return len(problem.jobs) <= MAX_JOBS and count_closed_sets(problem, sets) <= sets


def in_arrays(problem: SingleMachine) -> bool:
    """Whether there is room for all subsets, and each has one time at which it ends."""
    if len(problem.jobs) >= MAX_SETS.bit_length() or any(problem.release):
        return False
    return not problem.penalties or sum(ticks(problem.times)[0]) <= PRICED_ENDS


def require_room(problem: SingleMachine) -> int:
    """How many closed sets there are. Refuses a problem that has too many."""
    if (count := len(problem.jobs)) > MAX_JOBS:
        raise InputError(f"The problem has {count:,} jobs; the recursion stops at {MAX_JOBS:,}.")
    if (sets := count_closed_sets(problem, MAX_SETS)) > MAX_SETS:
        size = f"at least {sets:,}" if problem.precedence else f"2^{count}"
        raise InputError(
            f"These {count} jobs have {size} closed sets; the recursion stops at {MAX_SETS:,}, to "
            "fit in memory. solve(problem, objective) looks for another method."
        )
    return sets


def closed_set_recursion(
    problem: SingleMachine, objective: str = "total_penalty", *, time_limit: float = 10
) -> Result:
    """Find the best order of every closed set, smallest first: formula (7.6) of §3.7.3.

    Takes any objective, weights, precedence, release dates and penalties, also falling ones. Optimal
    among orders if it ends within the time limit. Refuses more than 2^20 sets (20 free jobs).

    >>> from scheduling_lib import example
    >>> closed_set_recursion(example("3.7.4")).order
    (5, 4, 6, 2, 3, 1)
    """
    costs, method = Costs(problem, objective), "recursion over closed sets, §3.7.3"
    sets, record = require_room(problem), Recorder(len(problem.jobs))
    layers = [[Row(frozenset(), 0, costs.nothing, ())]]
    text = f"There are {sets:,} closed sets. The empty one ends at time 0, with no penalty paid."
    record(text, _table(problem, layers[0]), rows=layers[0])

    def tell(count: int, rows: Iterable[Row]) -> None:
        by_set = islice(groupby(rows, lambda row: row.jobs), RECORDED_SETS) if record else ()
        layers.append(shown := [row for _, ways in by_set for row in ways])
        if record.asking and len(layers) > 2 and len(layers[-2]) < RECORDED_SETS and not any(problem.release):
            record.ask(_least_cost(costs, *layers[-2:]))
        text = f"{counted(count, 'closed set')} of {counted(len(layers) - 1, 'job')}. In each, try every "
        text += "job that may go last, after the best order of the others."
        record(text, _table(problem, shown), rows=shown)

    best, run = None, _best_by_sets
    if in_arrays(problem) and sets > ARRAY_SETS:
        from .later.set_arrays import best_by_arrays as run  # only now, as it loads NumPy
    elif len(problem.jobs) > PLAIN_JOBS or any(problem.release):
        run = best_by_masks
    with Clock(time_limit) as clock:
        best = run(costs, clock, tell)
    order, bound = best or first_order(costs, Clock(0))
    text = f"The whole set costs {show(bound)}. The last jobs, read backwards, give the order."
    if not best:
        text = (
            f"The recursion was stopped at sets of {counted(len(layers) - 1, 'job')}; a quick rule gave this."
        )
    return costs.result(order, method, bound, record.finish(text, in_order(problem, order)))


def _best_by_sets(
    costs: Costs, clock: Clock, tell: Callable[[int, Iterable[Row]], None]
) -> tuple[list[int], Number] | None:
    rows: list[Row] = []
    found = clock.watch(least_costs(costs.problem, costs.of, costs.add, costs.nothing))
    for _, same_size in groupby(found, lambda row: len(row.jobs)):
        rows += (layer := sorted(same_size, key=lambda row: sorted(row.jobs, reverse=True)))
        if clock.expired:
            return None
        tell(len(layer), layer)
    whole = rows and len(rows[-1].jobs) == len(costs.problem.jobs)
    return (read_backwards(rows), rows[-1].value) if whole else None


def _table(problem: SingleMachine, rows: list[Row]) -> Table:
    lines: list[list[object]] = [
        [f"{{{problem.name_all(sorted(jobs))}}}", end, value, " or ".join(map(problem.name, lasts))]
        for jobs, end, value, lasts in rows[:TABLE_ROWS]
    ]
    columns = ("set Q", "ends at", "least cost F(Q)", "last job")
    return Table(columns, lines + [["…"] * 4] * (len(rows) > TABLE_ROWS))


def _least_cost(costs: Costs, smaller: list[Row], layer: list[Row]) -> Question:
    """(7.6) for the set of this layer that has the most jobs to try last."""
    problem = costs.problem
    row = max(layer, key=lambda row: len(may_go_last(problem, row.jobs)))
    parts = {min(row.jobs - part.jobs): part for part in smaller if part.jobs < row.jobs}
    sums, faults = [], {}
    for job, part in parts.items():
        own = costs.of(job, row.end)
        both = added([part.value, own]) if costs.summed else f"max({show(part.value)}, {show(own)})"
        sums.append(f"job {problem.name(job)} last gives {both}")
        if (value := costs.add(part.value, own)) > row.value:
            faults[value] = f"Putting {sums[-1]}, but another job does better there."
    why = f"The set ends at {show(row.end)}. Take the least: {'; '.join(sums)}."
    text = f"What is the least cost of the set {{{problem.name_all(sorted(row.jobs))}}}?"
    views = [_table(problem, list(parts.values()))]
    return Question(text, row.value, why, views, faults=faults, hard=bool(faults))
