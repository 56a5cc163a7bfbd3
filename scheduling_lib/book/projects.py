"""Lecture 1: the critical path of a project. Chapter 1, paragraph 3.2.

`time[j]` is how long job j takes, and an arc (i, j) says that j waits for i. The arcs are listed so that
all those into a job come before any out of it.
"""

from collections.abc import Mapping, Sequence

from ..model import Number

Times = Mapping[int, Number]
Arcs = Sequence[tuple[int, int]]


def earliest_starts(time: Times, arcs: Arcs) -> dict[int, Number]:
    """Each job starts when all before it have ended, §1.3.2. Arcs into a job come before those out of it.

    >>> earliest_starts({1: 2, 2: 5, 3: 1}, [(1, 3), (2, 3)])
    {1: 0, 2: 0, 3: 5}
    """
    start: dict[int, Number] = dict.fromkeys(time, 0)
    for i, j in arcs:
        start[j] = max(start[j], start[i] + time[i])
    return start


def latest_starts(time: Times, arcs: Arcs, length: Number) -> dict[int, Number]:
    """The same pass from the end: the last starts that still end the project at `length`, §1.3.2.

    >>> latest_starts({1: 2, 2: 5, 3: 1}, [(1, 3), (2, 3)], 6)
    {1: 3, 2: 0, 3: 5}
    """
    latest = {job: length - time[job] for job in time}
    for i, j in reversed(arcs):
        latest[i] = min(latest[i], latest[j] - time[i])
    return latest
