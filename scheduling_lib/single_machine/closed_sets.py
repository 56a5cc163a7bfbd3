"""Any penalties, precedence and release dates, by recursion over closed sets: chapter 3, paragraph 7.3.

A set of jobs is closed if it holds all that must precede any of them. Sets are bit masks here.
"""

import math
from collections import Counter
from typing import NamedTuple

from ..model import InputError, Number, Recorder, Result, SingleMachine, Table, counted, in_order, show
from ..model.precedence import by_key, links
from ..search import Clock
from .costs import Costs
from .later.first_orders import first_order

MAX_SETS = 2**20
MAX_JOBS = 1_000
MAX_WAYS = 1_800_000  # tried in one layer, besides a set's first; release dates can give it many
TABLE_ROWS = 12
_COLUMNS = ("set Q", "ends at", "least cost F(Q)", "last job")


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


class _Way(NamedTuple):
    """The cheapest way to run a set so that it ends at a given time. `lasts` are the jobs that tie."""

    value: Number
    lasts: tuple[int, ...] = ()
    before: "_Way | None" = None


Layer = dict[int, dict[Number, _Way]]  # by set, then by the time at which the set ends


class Row(NamedTuple):
    """A line of the book's Table 3.7.4."""

    jobs: frozenset[int]
    end: Number
    value: Number
    lasts: tuple[int, ...]


def _keep(ways: dict[Number, _Way], end: Number, value: Number, job: int, before: _Way) -> None:
    rival = ways.get(end)
    if rival is None or value < rival.value:
        ways[end] = _Way(value, (job,), before)
    elif value == rival.value and job not in rival.lasts:
        lasts = tuple(sorted((job, *rival.lasts)))
        ways[end] = _Way(value, lasts, before if job == lasts[0] else rival.before)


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
    costs = Costs(problem, objective)
    table = _Layers(costs)
    needs = {job: sum(1 << other for other in costs.earlier[job]) for job in problem.jobs}
    with Clock(time_limit) as clock:
        for _ in problem.jobs:
            larger: Layer = {}
            for done, ways in table.layer.items():
                if clock.expired or table.full(ways):
                    return table.result()
                for job, needed in needs.items():
                    if not done >> job & 1 and done & needed == needed:
                        grown = larger.setdefault(done | 1 << job, {})
                        for free, way in ways.items():
                            end = costs.end(job, free)
                            _keep(grown, end, costs.add(way.value, costs.of(job, end)), job, way)
            table.advance(larger)
    return table.result()


class _Layers:
    """The latest layer of `closed_set_recursion`, and its record."""

    def __init__(self, costs: Costs) -> None:
        problem, count = costs.problem, len(costs.problem.jobs)
        sets = require_room(problem)
        self.costs, self.record = costs, Recorder(count)
        self.layer: Layer = {0: {0: _Way(costs.nothing)}}
        self.size = self.made = 0
        empty = Row(frozenset(), 0, costs.nothing, ())
        text = f"There are {sets:,} closed sets. The empty one ends at time 0, with no penalty paid."
        self.record(text, Table(_COLUMNS, [["{}", 0, costs.nothing, ""]]), rows=[empty])

    def full(self, ways: dict[Number, _Way]) -> bool:
        """Count what these ways may add to the next layer; each can be reached from many sets."""
        self.made += (len(ways) - 1) * (len(self.costs.problem.jobs) - self.size)
        return self.made > MAX_WAYS

    def advance(self, layer: Layer) -> None:
        if self.costs.trend.rising:  # then a way that ends later is of use only if it is cheaper
            for ways in layer.values():
                least: Number = math.inf
                for end in sorted(ways):
                    if ways[end].value < least:
                        least = ways[end].value
                    else:
                        del ways[end]
        self.layer, self.size, self.made = layer, self.size + 1, 0
        if self.record:
            self._tell()

    def _tell(self) -> None:
        problem, rows = self.costs.problem, []
        for done in sorted(self.layer)[:100]:
            jobs = frozenset(job for job in problem.jobs if done >> job & 1)
            rows += [Row(jobs, end, way.value, way.lasts) for end, way in sorted(self.layer[done].items())]
        lines: list[list[object]] = [
            [f"{{{problem.name_all(sorted(jobs))}}}", end, value, " or ".join(map(problem.name, lasts))]
            for jobs, end, value, lasts in rows[:TABLE_ROWS]
        ]
        table = Table(
            _COLUMNS,
            lines + [["…"] * 4] * (len(rows) > TABLE_ROWS),
        )
        self.record(
            f"{counted(len(self.layer), 'closed set')} of {counted(self.size, 'job')}. In each, try every "
            "job that may go last, after the best order of the others.",
            table,
            rows=rows,
        )

    def result(self) -> Result:
        costs, method = self.costs, "recursion over closed sets, §3.7.3"
        if self.size < len(costs.problem.jobs):
            order, bound = first_order(costs, Clock(0))
            text = (
                f"The recursion was stopped at sets of {counted(self.size, 'job')}; a quick rule gave this."
            )
            return costs.result(
                order, method, bound, self.record.finish(text, in_order(costs.problem, order))
            )
        [ways] = self.layer.values()
        way = best = min(ways.values(), key=lambda way: way.value)
        order = []
        while way.before:
            order.insert(0, way.lasts[0])
            way = way.before
        text = f"The whole set costs {show(best.value)}. The last jobs, read backwards, give the order."
        return costs.result(
            order, method, best.value, self.record.finish(text, in_order(costs.problem, order))
        )
