"""Lecture 4.3: whole jobs on parallel machines, with one due date or of one length. Chapter 4, §3."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heapreplace
from itertools import combinations
from math import inf

from ..model import Number, Operation, ParallelMachines
from .orders import Sets

Times = tuple[Number, ...]
Member = tuple[Times, Times]  # the starts of the μ shortest jobs, and the machines' loads, least first
Slot = tuple[int, ...]  # one job, or two


def shortest_first(problem: ParallelMachines, ready: Sequence[Number]) -> Iterator[Operation]:
    """Corollary 2 of §4.3.1: the shortest job left goes to the machine that is free first.

    >>> [(op.job, op.machine) for op in shortest_first(ParallelMachines([3, 1, 2], machines=2), [0, 0])]
    [(2, 1), (3, 2), (1, 1)]
    """
    free = sorted(zip(ready, range(1, problem.machines + 1), strict=True))  # a heap
    for job in sorted(problem.jobs, key=problem.time):
        start, machine = free[0]
        heapreplace(free, (start + problem.time(job), machine))
        yield Operation(job, machine, start, start + problem.time(job))


def members(problem: ParallelMachines, loads: Times, starts: Times = ()) -> Iterator[Member]:
    """Theorem 4.3.1: the next shortest job goes to any machine that is free before D, while there is one.

    >>> list(members(ParallelMachines([1, 4, 6], due=[3] * 3, machines=2), (0, 0)))
    [((0, 0, 1), (4, 7)), ((0, 1, 0), (5, 6))]
    """
    mu, times, due = len(starts), sorted(problem.times), problem.due[0]
    if mu == len(times) or loads[0] >= due:
        yield starts, loads
        return
    for machine, load in enumerate(loads):
        if load < due and load not in loads[:machine]:  # machines with equal loads are alike
            grown = sorted([*loads[:machine], load + times[mu], *loads[machine + 1 :]])
            yield from members(problem, tuple(grown), (*starts, load))


def overhang(problem: ParallelMachines, mu: int, loads: Times) -> tuple[int, Number]:
    """c and Z of Theorem 4.3.2, where the μ shortest jobs give the machines these sorted loads.

    >>> overhang(ParallelMachines([4, 6, 7], due=[3] * 3, machines=2), 2, (4, 6))
    (1, 1)
    """
    others = len(problem.jobs) - mu
    c = others % problem.machines if others else problem.machines
    return c, sum(max(load - problem.due[0], 0) for load in loads[:c])


def improvements(problem: ParallelMachines, found: Iterable[Member]) -> Iterator[Member]:
    """Theorem 4.3.2: only a member that lowers its class's Z is worth pricing. The cheapest is optimal.

    >>> list(improvements(ParallelMachines([2], due=[1], machines=1), [((0,), (2,))] * 2))
    [((0,), (2,))]
    """
    least: dict[int, Number] = {}  # for each μ
    for starts, loads in found:
        _, z = overhang(problem, len(starts), loads)
        if z < least.get(len(starts), inf):
            least[len(starts)] = z
            yield starts, loads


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
    pairs = list(combinations([i for i in last if i in mate], 2))
    yield from (("a", (i,)) for i in last if i not in mate)
    yield from (("b", (i, k)) for i, k in pairs if mate[i] == k)
    yield from (("c", (i, k)) for i, k in pairs if mate[i] != k and compatible(before, mate[i], mate[k]))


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
