"""Lecture 3.6: linear and exponential penalties when the jobs form out-trees. Chapter 3, §6.

`children[k]` are the jobs that wait directly for job k, and `omega(jobs)` is the priority of a run of jobs.
An in-tree is read from its end (paragraph 6.4): turn the arcs and the runs round, and negate ω.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import TopologicalSorter

from ..model import Number

Children = Mapping[int, list[int]]
Group = tuple[int, ...]
Omega = Callable[[Group], Number]
Tie = Callable[[int], int | tuple[int, ...]]


def as_one_job(
    run: Iterable[tuple[Number, Number]], growth: Callable[[Number], Number] | None = None
) -> tuple[Number, Number]:
    """(3.6.3), (3.6.4): a run of jobs (t, a) has the ω of one job, with this time and weight.

    For exponential penalties `growth(x)` is exp(αx), and a weight is what the job or run costs from time 0.

    >>> as_one_job([(1, 2), (2, 4)]), as_one_job([(1, 2), (2, 4)], lambda x: 2**x)
    ((3, 6), (3, 10))
    """
    (time, weight), *others = run
    for t, a in others:
        weight += growth(time) * a if growth else a
        time += t
    return time, weight


def waiting_for(children: Children, group: Group) -> list[int]:
    """The jobs outside the group that wait directly for one inside it.

    They are the candidates for gluing, in §3.6.

    >>> waiting_for({1: [2, 4], 2: [3], 3: [], 4: []}, (1, 2))
    [4, 3]
    """
    return [child for job in group for child in children[job] if child not in group]


def glue(children: Children, omega: Omega, tie: Tie = int) -> Iterator[tuple[Group, Group]]:
    """Stage 1. Yields each group with the one glued to it next, or with () once it is final.

    The algorithm of §3.6.

    >>> list(glue({1: [2], 2: []}, lambda jobs: sum(jobs) / len(jobs)))
    [((2,), ()), ((1,), (2,)), ((1, 2), ())]
    """
    sigma: dict[int, Group] = {}  # the group that begins with each job
    for k in TopologicalSorter(children).static_order():  # each job after its children
        sigma[k] = (k,)
        while waiting := sorted(waiting_for(children, sigma[k]), key=tie):
            best = max((sigma[job] for job in waiting), key=omega)
            if omega(best) <= omega(sigma[k]):
                break
            yield sigma[k], best
            sigma[k] += best
        yield sigma[k], ()


def take_groups(
    children: Children, sigma: Mapping[int, Group], omega: Omega, tie: Tie = int
) -> Iterator[Group]:
    """Stage 2: of the groups that are free to go next, take the one with the highest ω.

    The algorithm of §3.6.

    >>> list(take_groups({1: [], 2: [1]}, {1: (1,), 2: (2,)}, lambda jobs: 1))  # a plain sort could fail
    [(2,), (1,)]
    """
    free = set(children).difference(*children.values())  # the roots
    while free:
        best = max((sigma[job] for job in sorted(free, key=tie)), key=omega)
        yield best
        free.remove(best[0])
        free.update(waiting_for(children, best))
