"""Lecture 3.7: any penalties and any precedence. Chapter 3, §7.

Job k costs `cost(k, x)` if it ends at x. Where `add` is max, it is the largest cost that counts, not the total.
"""

import operator
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from ..model import Number, SingleMachine
from ..model.precedence import Frontier

Cost = Callable[[int, Number], Number]
Add = Callable[[Number, Number], Number]


def cheapest_last(
    problem: SingleMachine, tie: Callable[[int], int] = lambda job: 0
) -> Iterator[tuple[int, Number, dict[int, Number]]]:
    """The least maximum penalty, §3.7.1. Yields from the end: each job, its end, and the prices there.

    >>> next(cheapest_last(SingleMachine(times=[1, 2], penalties=["2x", "x"])))
    (2, 3, {1: 6, 2: 3})
    """
    frontier = Frontier(problem, backward=True)  # its free jobs are those that no open job waits for
    end = sum(problem.times)
    while frontier.free:
        prices = {job: problem.penalty(job, end) for job in sorted(frontier.free)}
        cheapest = min(sorted(prices, key=tie), key=prices.__getitem__)
        yield cheapest, end, prices
        frontier.take(cheapest)
        end -= problem.time(cheapest)


def may_go_first(problem: SingleMachine, jobs: Collection[int]) -> list[int]:
    """Those of the jobs that wait for no other of them, §3.7.3.

    >>> may_go_first(SingleMachine(times=[1, 1, 1], precedence=[(1, 2), (2, 3)]), {2, 3})
    [2]
    """
    return sorted(set(jobs) - {after for before, after in problem.precedence if before in jobs})


def may_go_last(problem: SingleMachine, jobs: Collection[int]) -> list[int]:
    """Those of the jobs that no other of them waits for, §3.7.3.

    >>> may_go_last(SingleMachine(times=[1, 1, 1], precedence=[(1, 2), (2, 3)]), {1, 2})
    [2]
    """
    return sorted(set(jobs) - {before for before, after in problem.precedence if after in jobs})


class Row(NamedTuple):
    """A line of Table 3.7.4: a closed set, when it ends, its least cost F, and the last jobs that give it."""

    jobs: frozenset[int]
    end: Number
    value: Number
    lasts: tuple[int, ...]


def least_costs(
    problem: SingleMachine, cost: Cost, add: Add = operator.add, nothing: Number = 0
) -> Iterator[Row]:
    """The recursion (7.6). Yields a row for each closed set, the smallest sets first.

    >>> *_, last = least_costs(SingleMachine(times=[3, 1]), lambda job, end: end)
    >>> last
    Row(jobs=frozenset({1, 2}), end=4, value=5, lasts=(1,))
    """
    everything = frozenset(problem.jobs)
    least: dict[frozenset[int], Number] = {frozenset(): nothing}  # F
    closed = set(least)
    for _ in problem.jobs:
        closed = {done | {k} for done in closed for k in may_go_first(problem, everything - done)}
        for jobs in closed:
            end = sum(map(problem.time, jobs))
            options = {k: add(least[jobs - {k}], cost(k, end)) for k in may_go_last(problem, jobs)}
            least[jobs] = min(options.values())
            yield Row(jobs, end, least[jobs], tuple(k for k in options if options[k] == least[jobs]))


def read_backwards(rows: Iterable[Row]) -> list[int]:
    """The best order, §3.7.3: the last job of the whole set, before it that of the rest, and so on.

    >>> read_backwards(least_costs(SingleMachine(times=[3, 1]), lambda job, end: end))
    [2, 1]
    """
    last = {row.jobs: row.lasts[0] for row in rows}
    jobs, order = max(last, key=len), []
    while jobs:
        order.append(last[jobs])
        jobs -= {last[jobs]}
    return order[::-1]


class Start(NamedTuple):
    """A node: the beginning of an order, when it ends, and what it has cost."""

    order: tuple[int, ...]
    end: Number
    value: Number


def longer_starts(
    problem: SingleMachine, start: Start, cost: Cost, add: Add = operator.add, rising: bool = True
) -> Iterator[Start]:
    """The children of a node, §3.7.5. If costs never fall, wait for no job while another fits in the wait.

    >>> list(longer_starts(SingleMachine(times=[2, 1], release=[0, 2]), Start((), 0, 0), lambda k, x: x))
    [Start(order=(1,), end=2, value=2)]
    """
    free = may_go_first(problem, set(problem.jobs) - set(start.order))
    end = {k: max(start.end, problem.release_date(k)) + problem.time(k) for k in free}
    quickest = min(free, key=end.__getitem__)
    for k in free:
        if k == quickest or problem.release_date(k) < end[quickest] or not rising:
            yield Start((*start.order, k), end[k], add(start.value, cost(k, end[k])))
