"""Lecture 6.2: bounds on every order that begins a given way, and the branching. Chapter 6, §2.

A job is its row of times, one for each machine. `free` holds the times at which the machines are through
with the jobs placed so far, and `rest` the rows of the jobs still to place.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..model import FlowShop, Number
from .branching import Node

Row = Sequence[Number]
Terms = Callable[[Row, Sequence[Row]], list[Number]]


def advance(free: Row, times: Row) -> tuple[Number, ...]:
    """When each machine is free after one more job: (6.2.2)–(6.2.4), a job at a time.

    >>> advance((2, 10, 14), (4, 4, 9))
    (6, 14, 23)
    """
    ends = []
    end: Number = 0
    for ready, time in zip(free, times, strict=True):
        end = max(end, ready) + time  # the job has left the machine before, and this one is free
        ends.append(end)
    return tuple(ends)


def machine_terms(free: Row, rest: Sequence[Row]) -> list[Number]:
    """The lines of (6.2.5). Each machine does all its remaining work, and the last job then runs out.

    >>> machine_terms((5, 13, 14), [(4, 4, 9), (7, 1, 4), (2, 8, 4), (3, 5, 1)])
    [26, 32, 32]
    """
    terms = []
    for m, ready in enumerate(free):
        work = sum(job[m] for job in rest)
        run_out = min(sum(job[m + 1 :]) for job in rest)
        terms.append(ready + work + run_out)
    return terms


def job_terms(free: Row, rest: Sequence[Row]) -> list[Number]:
    """The lines of (6.2.6). One job goes all the way; each other is before it here or after it at the end.

    >>> job_terms((5, 13, 14), [(4, 4, 9), (7, 1, 4), (2, 8, 4), (3, 5, 1)])
    [29, 32, 32]
    """
    terms = []
    for m, ready in enumerate(free):
        shares = [min(job[m], job[-1]) for job in rest]
        own = max(sum(job[m:]) - share for job, share in zip(rest, shares, strict=True))
        terms.append(ready + own + sum(shares))
    return terms


class Start(NamedTuple):
    """The beginning σ of an order, and when it leaves each machine free."""

    order: tuple[int, ...]
    free: Row


def start_node(shop: FlowShop, start: Start, terms: Terms = machine_terms) -> Node:
    """All orders that begin this way, with their bound γ(σ): the largest of the terms, §6.2.1.

    >>> start_node(FlowShop([[1, 4], [2, 1]]), Start((), (0, 0))).bound
    5
    """
    placed = set(start.order)
    rest = [shop.times[job - 1] for job in shop.jobs if job not in placed]
    if not rest:
        return Node(start, start.free[-1], complete=True)
    return Node(start, max(terms(start.free, rest)), complete=False)


def longer_starts(shop: FlowShop, start: Start, terms: Terms = machine_terms) -> Iterator[Node]:
    """The children of a beginning: one for each job that could come next, §6.2.1.

    >>> from scheduling_lib import example
    >>> from scheduling_lib.book.branching import branch_and_bound
    >>> shop = example("6.2.2")
    >>> root = start_node(shop, Start((), (0, 0, 0)))
    >>> *_, best = branch_and_bound(root, lambda start: longer_starts(shop, start))
    >>> best.state.order, best.bound
    ((4, 2, 1, 3, 5), 29)
    """
    for job in shop.jobs:
        if job not in start.order:
            child = Start((*start.order, job), advance(start.free, shop.times[job - 1]))
            yield start_node(shop, child, terms)
