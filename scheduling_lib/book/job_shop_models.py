"""Lecture 7.4: three integer models of the job shop, for schedules that end by a horizon. Chapter 7, §4.

Operations are numbered from 0, and operation i takes `time[i]`. `arcs` and `edges` are those of the mixed graph.
"""

from collections.abc import Hashable, Sequence

from ..model import Number
from ..search import LinearModel

Pairs = Sequence[tuple[int, int]]


def manne(time: Sequence[Number], arcs: Pairs, edges: Pairs, horizon: Number) -> LinearModel:
    """Starts x and choices y: (7.4.1), (7.4.3), with B = horizon. `arcs` include those into R.

    >>> round(manne([3, 2], [(0, 2), (1, 2)], [(0, 1)], 9).solve().value)
    5
    """
    model, end = LinearModel(), len(time)  # the number after the last is R, the end of all work
    for i in range(end):
        model.variable(("x", i), low=0)
    model.variable(("x", end), cost=1, high=horizon)
    for i, j in arcs:  # (7.4.1)
        model.row({("x", j): 1, ("x", i): -1}, low=time[i])
    for i, j in edges:  # (7.4.3)
        model.binary(("y", i, j))
        gap = {("x", j): 1, ("x", i): -1, ("y", i, j): -horizon}
        model.row(gap, low=time[i] - horizon)
        model.row(gap, high=-time[j])
    return model


def bowman(time: Sequence[int], arcs: Pairs, edges: Pairs, horizon: int) -> LinearModel:
    """x[i, θ] says that operation i runs in period θ: (7.4.4)–(7.4.7) (Bowman, 1959).

    >>> [bool(bowman([3, 2], [], [(0, 1)], horizon).solve().values) for horizon in (4, 5)]
    [False, True]
    """
    model, periods = LinearModel(), range(1, horizon + 1)
    for i in range(len(time)):
        for period in periods:
            model.binary((i, period))
        model.row({(i, period): 1 for period in periods}, time[i], time[i])  # (7.4.4)
        for now in periods[:-2]:  # (7.4.5)
            later = {(i, period): 1 for period in periods[now + 1 :]}
            model.row({(i, now): time[i], (i, now + 1): -time[i], **later}, high=time[i])
    for now in periods:
        for i, j in edges:  # (7.4.6)
            model.row({(i, now): 1, (j, now): 1}, high=1)
        for i, j in arcs:  # (7.4.7), for the first period too
            model.row({(j, now): time[i], **{(i, period): -1 for period in range(1, now)}}, high=0)
    return model


def lurie(time: Sequence[int], arcs: Pairs, edges: Pairs, horizon: int) -> LinearModel:
    """z[i, θ] says that operation i starts in period θ: (7.4.8)–(7.4.11) (Lurie, 1962).

    >>> [bool(lurie([3, 2], [(0, 1)], [], horizon).solve().values) for horizon in (4, 5)]
    [False, True]
    """
    model, periods = LinearModel(), range(1, horizon + 1)

    def starts(i: int, first: int, last: int, sign: int = 1) -> dict[Hashable, int]:
        return {(i, period): sign for period in range(max(first, 1), last + 1)}

    for i in range(len(time)):
        for period in periods:  # we have no node R, so this limit keeps the end within the horizon
            model.variable((i, period), high=int(period + time[i] - 1 <= horizon), integer=True)
        model.row(starts(i, 1, horizon), 1, 1)  # (7.4.8)
    for now in periods:
        for i, j in arcs:  # (7.4.9) and (7.4.10)
            model.row(starts(j, 1, now) | starts(i, 1, now - time[i], -1), high=0)
        for i, j in edges:  # (7.4.11)
            model.row(starts(i, now - time[i] + 1, now) | starts(j, now - time[j] + 1, now), high=1)
    return model
