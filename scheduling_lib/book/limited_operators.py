"""Lecture 8.2: forbidden gaps, states, the best walk and cycle, and the movements. Chapter 8, §2.

All jobs are alike. `least` is the book's t, the least gap that the machines allow. A job's age is how long
ago it started. States are numbered, and `arcs[i][j]` is the gap that leads from state i to state j.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

from ..model import Number, TransferLine
from ..search import LinearModel
from .unlimited_operators import Arc, Transfer

Interval = tuple[Number, Number]  # open at both ends
Ages = tuple[int, ...]  # youngest first
Arcs = Sequence[Mapping[int, int]]
Walk = tuple[Any, Any]  # its length, and the walk without its last arc
Operator = tuple[int, Number]  # the machine that it last took a job off, or 0; and when it is free, or 0
State = tuple[Operator, ...]


def clash_intervals(line: TransferLine, tasks: Sequence[Transfer]) -> dict[Arc, Interval]:
    """Formula (8.2.3): the gaps at which transfer a of a job and transfer b of a later one are incomparable.

    >>> clash_intervals(TransferLine([[1, 1]], travel=1), [Transfer(1, 1, 3, 1, 1, 1)])
    {(1, 1): (-3, 3)}
    """
    return {
        (a.machine, b.machine): (
            a.start - b.end - line.empty_run(b.machine, a.machine),
            a.end - b.start + line.empty_run(a.machine, b.machine),
        )
        for a, b in product(tasks, repeat=2)
    }


def explore(
    admit: Callable[[Sequence[int]], bool], least: int, horizon: int
) -> Iterator[tuple[list[Ages], Arcs]]:
    """The graph of states, §8.2.5, as it grows. Jobs `horizon` apart never clash.

    >>> list(explore(lambda ages: 3 not in ages, 2, 5))[-1]
    ([(0,), (0, 2)], [{1: 2, 0: 4}, {1: 2, 0: 4}])
    """
    states: list[Ages] = [(0,)]
    number = {states[0]: 0}
    arcs: list[dict[int, int]] = []
    for state in states:  # the list grows as we go
        arcs.append({})
        for gap in range(least, horizon + 1):
            yield states, arcs  # so that the caller can give up on a graph that grows too large
            ages = [age + gap for age in state]
            if admit(ages):  # conditions 1 and 2
                after = (0, *(age for age in ages if age + least < horizon))  # older jobs are forgotten
                if after not in number:
                    number[after] = len(states)
                    states.append(after)
                arcs[-1].setdefault(number[after], gap)  # of the gaps to one state, the least will do
                if after == (0,):
                    break  # longer gaps lead there too


def one_more_arc(arcs: Any, shortest: Mapping[Any, Walk]) -> dict[Any, Walk]:
    """From the shortest walk to each state, the shortest with one more arc. Serves §8.2.4 and §8.2.6.

    >>> one_more_arc([{0: 4, 1: 2}, {0: 4}], {0: (0, None)})
    {0: (4, (0, None)), 1: (2, (0, None))}
    """
    reached: dict[Any, Walk] = {}
    for state, walk in shortest.items():
        for after, length in arcs[state].items():
            total = walk[0] + length  # a walk is a pair: its length, and the walk without its last arc
            if after not in reached or total < reached[after][0]:
                reached[after] = (total, walk)
    return reached


def overlays(fits: Callable[[list[int]], bool], least: int, period: int) -> Iterator[list[int]]:
    """The most primitive processes that fit in a period, §8.2.3. Yields the starts in hand at each trial.

    >>> max(overlays(lambda starts: 2 not in starts, 2, 8), key=len)
    [0, 3, 5]
    """
    starts, trial, most = [0], least, 1
    while starts:
        room = period - trial
        if room < max(least, 1) or (least and len(starts) + room // least <= most):
            starts, trial = starts[:-1], starts[-1] + 1  # no gain this way: move the last process on
        elif fits([*starts, trial]):
            starts, trial = [*starts, trial], trial + least
            most = max(most, len(starts))
        else:
            trial += 1
        yield starts


def density_model(arcs: Arcs) -> LinearModel:
    """The linear program (8.2.7)–(8.2.9). An arc's length is its gap, and its mass is one job.

    >>> cycle_in(density_model([{0: 4, 1: 2}, {0: 4}]).solve(relaxed=True).values) in ([0, 1], [1, 0])
    True
    """
    model = LinearModel()
    balance: list[dict[Arc, int]] = [{} for _ in arcs]
    lengths = {(i, j): gap for i, leaving in enumerate(arcs) for j, gap in leaving.items()}
    for i, j in lengths:
        model.variable((i, j), cost=-1)  # the solver minimises
        if i != j:
            balance[i][i, j], balance[j][i, j] = 1, -1
    for terms in balance:
        model.row(terms, 0, 0)
    longest = max(lengths.values())  # as the unit of length, it keeps the numbers near 1
    model.row({arc: Fraction(gap, longest) for arc, gap in lengths.items()}, 1, 1)
    return model


def cycle_in(x: Mapping[Any, float]) -> list[int]:
    """A densest cycle, from a solution of (8.2.7)–(8.2.9): follow the arcs most used until a state repeats.

    >>> cycle_in({(0, 1): 0, (1, 1): 0.2})
    [1]
    """
    by_use = sorted(x, key=lambda arc: x[arc])
    successor, states = dict(by_use), [by_use[-1][0]]  # of the arcs from one state, the last stays
    while successor[states[-1]] not in states:
        states.append(successor[states[-1]])
    return states[states.index(successor[states[-1]]) :]


def moves(
    line: TransferLine, crew: State, task: Transfer, longest_run: Number
) -> Iterator[tuple[Operator, Number, State]]:
    """The arcs of §8.2.6: each operator who can get to the transfer in time, its run, and the state after.

    >>> list(moves(TransferLine([[1, 1]]), ((0, 0), (1, 5)), Transfer(4, 1, 6, 2, 2, 1), 0))
    [((0, 0), 0, ((1, 5), (1, 6)))]
    """
    long_ago = task.start - longest_run  # who was free by then is in time for anything, and counts as 0
    for last, free in dict.fromkeys(crew):  # of operators that are alike, one
        run = line.empty_run(last, task.machine) if last else 0
        if free + run <= task.start:
            others = list(crew)
            others.remove((last, free))
            after = [(m, f if f > long_ago else 0) for m, f in others] + [(task.machine, task.end)]
            yield (last, free), run, tuple(sorted(after))
