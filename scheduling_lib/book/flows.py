"""Lecture 4.2: deadlines as a flow. Chapter 4, §2, which takes Ford and Fulkerson's method as known.

A network gives each arc its capacity. A flow gives each arc an amount within that, and at every node but
the source and the sink, as much goes out as comes in. No two nodes have arcs both ways.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise

from ..model import Number, Operation

Amounts = dict[tuple[Hashable, Hashable], Number]  # a number for each arc
Window = tuple[Number, Number]  # from a job's release to its deadline
SOURCE, SINK = "in", "out"


def network(times: Sequence[Number], windows: Sequence[Window], machines: int) -> Amounts:
    """The capacities of §4.2.1. All deadlines can be met if a flow fills the arcs into the sink.

    >>> network([2], [(0, 3)], machines=2)
    {('in', (0, 3)): 6, ((0, 3), 1): 3, (1, 'out'): 2}
    """
    stretches = list(pairwise(sorted({date for window in windows for date in window})))
    capacity: Amounts = {(SOURCE, (start, end)): machines * (end - start) for start, end in stretches}
    for job, (release, deadline) in enumerate(windows, 1):
        for start, end in stretches:
            if release <= start and end <= deadline:
                capacity[(start, end), job] = end - start  # a job uses one machine at a time
        capacity[job, SINK] = times[job - 1]
    return capacity


def paths_from(start: Hashable, spare: Amounts) -> dict[Hashable, list[Hashable]]:
    """A shortest path to each node that steps with something to spare can reach (Edmonds and Karp, 1972).

    >>> paths_from("a", {("a", "b"): 1, ("c", "b"): 1})
    {'a': ['a'], 'b': ['a', 'b']}
    """
    path_to, queue = {start: [start]}, [start]
    for node in queue:  # the queue grows as we go
        for u, v in spare:
            if u == node and spare[u, v] > 0 and v not in path_to:
                path_to[v] = [*path_to[u], v]
                queue.append(v)
    return path_to


def augment(capacity: Amounts) -> Iterator[tuple[list[Hashable], Number, Amounts]]:
    """While a path to the sink has something to spare, send it: §4.2.1. Yields path, amount and new flow.

    >>> [(path, amount) for path, amount, _ in augment({("in", "a"): 5, ("a", "out"): 3})]
    [(['in', 'a', 'out'], 3)]
    """
    spare = capacity | {(v, u): 0 for u, v in capacity}  # along each arc, and against it
    while path := paths_from(SOURCE, spare).get(SINK):
        amount = min(spare[step] for step in pairwise(path))
        for u, v in pairwise(path):
            spare[u, v] -= amount
            spare[v, u] += amount  # what is sent can be taken back
        yield path, amount, {(u, v): spare[v, u] for u, v in capacity}


def least_cut(capacity: Amounts, flow: Amounts) -> tuple[set[Hashable], Amounts]:
    """The nodes that could still send more to the sink, and the arcs that enter them: a cut, §4.2.1.

    Those arcs are full and every flow must cross them, so no flow is larger.

    >>> least_cut({("in", "a"): 5, ("a", "out"): 3}, {("in", "a"): 3, ("a", "out"): 3})
    ({'out'}, {('a', 'out'): 3})
    """
    backwards = {(v, u): capacity[u, v] - flow[u, v] for u, v in capacity} | flow  # each step, turned round
    sink_side = set(paths_from(SINK, backwards))
    return sink_side, {(u, v): capacity[u, v] for u, v in capacity if u not in sink_side and v in sink_side}


def wrap(shares: Mapping[int, Number], start: Number, end: Number) -> Iterator[Operation]:
    """Fill machine after machine from `start` to `end`; a job that overhangs goes on with the next.

    McNaughton's rule (1959), as §4.2 uses it.

    >>> [tuple(piece) for piece in wrap({1: 2, 2: 2}, 0, 3)]  # job, machine, start, end
    [(1, 1, 0, 2), (2, 1, 2, 3), (2, 2, 0, 1)]
    """
    machine, now = 1, start
    for job, left in shares.items():
        while left > 0:
            piece = min(left, end - now)
            yield Operation(job, machine, now, now + piece)
            left -= piece
            machine, now = (machine + 1, start) if now + piece == end else (machine, now + piece)
