"""Lecture 4.3: whole jobs on parallel machines, with one due date or of one length. Chapter 4, §3."""

from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heapreplace
from itertools import combinations, zip_longest
from math import inf
from typing import NamedTuple

from ..model import Number, Operation, ParallelMachines
from .orders import Sets

Loads = tuple[Number, ...]  # of the machines, least first
Slot = tuple[int, ...]  # one job, or two


def shortest_first(problem: ParallelMachines, ready: Sequence[Number]) -> Iterator[Operation]:
    """Corollary 2: the shortest job left goes to the machine that is free first.

    >>> [(op.job, op.machine) for op in shortest_first(ParallelMachines([3, 1, 2], machines=2), [0, 0])]
    [(2, 1), (3, 2), (1, 1)]
    """
    free = sorted(zip(ready, range(1, problem.machines + 1), strict=True))  # a heap
    for job in sorted(problem.jobs, key=problem.time):
        start, machine = free[0]
        heapreplace(free, (start + problem.time(job), machine))
        yield Operation(job, machine, start, start + problem.time(job))


class Member(NamedTuple):
    """A schedule of the class S(μ), given by the starts of the μ shortest jobs, and its Z(μ)."""

    starts: tuple[Number, ...]
    overhang: Number


def busier(problem: ParallelMachines, mu: int) -> int:
    """c(μ) of (4.3.1): how many machines get one more of the other jobs than the rest do.

    >>> busier(ParallelMachines([1] * 8, machines=3), 3)
    2
    """
    others = len(problem.jobs) - mu
    return others % problem.machines if others else problem.machines


def overhang(problem: ParallelMachines, mu: int, loads: Sequence[Number]) -> Number:
    """Z(μ) of (4.3.1), where the μ shortest jobs give the machines these sorted loads.

    >>> overhang(ParallelMachines([4, 6, 7], due=[3] * 3, machines=2), 2, [4, 6])
    1
    """
    return sum(max(load - problem.due[0], 0) for load in loads[: busier(problem, mu)])


def members(problem: ParallelMachines, seen: set[tuple[int, Loads]]) -> Iterator[Member | None]:
    """Theorem 4.3.1: the next shortest job goes to any machine that is free before D. None means 'not yet'.

    >>> list(filter(None, members(ParallelMachines([1, 4, 6], due=[3] * 3, machines=2), set())))
    [Member(starts=(0, 0, 1), overhang=5), Member(starts=(0, 1, 0), overhang=5)]
    """
    times, due = sorted(problem.times), problem.due[0]
    starts: list[Number] = []
    loads: Loads = (0,) * problem.machines
    untried: list[tuple[int, Loads, Number]] = []  # so many jobs placed, their loads, the next job's start
    while True:
        mu = len(starts)
        if (mu, loads) not in seen:  # the same loads have the same future
            seen.add((mu, loads))
            if mu == len(times) or loads[0] >= due:
                yield Member(tuple(starts), overhang(problem, mu, loads))
            else:
                untried += [(mu, loads, load) for load in sorted(set(loads), reverse=True) if load < due]
                yield None
        if not untried:
            return
        mu, loads, start = untried.pop()
        machine = loads.index(start)
        starts[mu:] = [start]
        loads = tuple(sorted([*loads[:machine], start + times[mu], *loads[machine + 1 :]]))


def improvements(found: Iterable[Member | None]) -> Iterator[Member]:
    """Theorem 4.3.2: only a member that lowers its class's Z is worth pricing. The cheapest is optimal.

    >>> [member.overhang for member in improvements(Member((0,), z) for z in (4, 5, 2))]
    [4, 2]
    """
    least: dict[int, Number] = {}
    for member in found:
        if member and member.overhang < least.get(len(member.starts), inf):
            least[len(member.starts)] = member.overhang
            yield member


def dealt(problem: ParallelMachines, member: Member) -> Iterator[Operation]:
    """A member's whole schedule, by Theorem 4.3.1: the other jobs follow, each on the machine free first.

    >>> [op.machine for op in dealt(ParallelMachines([1, 4, 6], machines=2), Member((0, 1), 0))]
    [1, 1, 2]
    """
    free: list[tuple[Number, int]] = [(0, machine) for machine in range(1, problem.machines + 1)]
    for job, wanted in zip_longest(sorted(problem.jobs, key=problem.time), member.starts, fillvalue=0):
        start, machine = free.pop(bisect_left(free, (wanted, 0)))  # the first that is free from `wanted` on
        insort(free, (start + problem.time(job), machine))
        yield Operation(job, machine, start, start + problem.time(job))


# Unit jobs on two machines, paragraph 3.2. `before[j]` holds all jobs that must precede j.


def compatible(before: Sets, i: int, j: int) -> bool:
    """The edges of §4.3.2: two jobs may share a slot if neither must wait for the other.

    >>> compatible({1: set(), 2: {1}, 3: set()}, 2, 3)
    True
    """
    return i != j and i not in before[j] and j not in before[i]


def situations(before: Sets, mate: dict[int, int], left: set[int]) -> Iterator[tuple[str, Slot]]:
    """The ways to fill the last slot without losing a pair. By Theorem 4.3.4 there is always one.

    >>> list(situations({1: set(), 2: {1}, 3: set(), 4: {3}}, {1: 4, 4: 1, 2: 3, 3: 2}, {1, 2, 3, 4}))
    [('c', (2, 4))]
    """
    last = sorted(left.difference(*(before[job] for job in left)))  # these may go last
    for i in last:
        if i not in mate:
            yield "a", (i,)
    pairs = list(combinations([i for i in last if i in mate], 2))
    for i, k in pairs:
        if mate[i] == k:
            yield "b", (i, k)
    for i, k in pairs:
        if mate[i] != k and compatible(before, mate[i], mate[k]):
            yield "c", (i, k)


def fill_from_the_end(
    before: Sets, mate: dict[int, int], tie: Callable[[Slot], int] = lambda slot: 0
) -> Iterator[tuple[str, Slot]]:
    """Theorem 4.3.4: yields the slots, the last one first. It repairs `mate` as it goes.

    >>> list(fill_from_the_end({1: set(), 2: {1}, 3: set(), 4: {3}}, {1: 4, 4: 1, 2: 3, 3: 2}))
    [('c', (2, 4)), ('b', (1, 3))]
    """
    left = set(before)
    while left:
        situation, slot = min(situations(before, mate, left), key=lambda way: tie(way[1]))
        if situation == "c":  # their partners become a pair
            i, k = slot
            mate[mate[i]], mate[mate[k]] = mate[k], mate[i]
        left -= set(slot)
        yield situation, slot
