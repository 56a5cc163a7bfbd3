"""A largest flow and a least cut (Ford and Fulkerson, 1956), which chapter 4, §2 takes as known.

A network gives each arc its capacity. A flow gives each arc an amount within that, and at every node but
the source and the sink, as much goes out as comes in. No two nodes have arcs both ways.
"""

from collections.abc import Hashable, Iterator
from itertools import pairwise

from ..model import Number

Amounts = dict[tuple[Hashable, Hashable], Number]  # a number for each arc
SOURCE, SINK = "in", "out"


def spare(capacity: Amounts, flow: Amounts) -> Amounts:
    """What more can be sent: along an arc, what it has left; against it, what it carries (1956).

    >>> spare({("in", "out"): 5}, {("in", "out"): 2})
    {('in', 'out'): 3, ('out', 'in'): 2}
    """
    along = {(u, v): capacity[u, v] - flow[u, v] for u, v in capacity if flow[u, v] < capacity[u, v]}
    against = {(v, u): flow[u, v] for u, v in capacity if flow[u, v] > 0}
    return along | against


def paths_from(start: Hashable, arcs: Amounts) -> dict[Hashable, list[Hashable]]:
    """A path to each node that these arcs reach, with the fewest arcs (Edmonds and Karp, 1972).

    >>> paths_from("a", {("a", "b"): 1, ("c", "b"): 1})
    {'a': ['a'], 'b': ['a', 'b']}
    """
    path_to, queue = {start: [start]}, [start]
    for node in queue:  # the queue grows as we go
        for u, v in arcs:
            if u == node and v not in path_to:
                path_to[v] = [*path_to[u], v]
                queue.append(v)
    return path_to


def augment(capacity: Amounts) -> Iterator[tuple[list[Hashable], Number, Amounts]]:
    """While a path to the sink has something to spare, send it (1956). Yields the path, amount and new flow.

    >>> [(path, amount) for path, amount, _ in augment({("in", "a"): 5, ("a", "out"): 3})]
    [(['in', 'a', 'out'], 3)]
    """
    flow: Amounts = dict.fromkeys(capacity, 0)
    while True:
        left = spare(capacity, flow)
        path = paths_from(SOURCE, left).get(SINK)
        if path is None:
            return
        amount = min(left[step] for step in pairwise(path))
        for u, v in pairwise(path):
            if (u, v) in capacity:
                flow[u, v] += amount
            else:
                flow[v, u] -= amount  # against an arc: take back what was sent before
        yield path, amount, flow.copy()


def least_cut(capacity: Amounts, flow: Amounts) -> tuple[set[Hashable], Amounts]:
    """The nodes that could still send more to the sink, and the arcs that enter them: a cut (1956).

    Those arcs are full and every flow must cross them, so no flow is larger.

    >>> least_cut({("in", "a"): 5, ("a", "out"): 3}, {("in", "a"): 3, ("a", "out"): 3})
    ({'out'}, {('a', 'out'): 3})
    """
    backwards = {(v, u): amount for (u, v), amount in spare(capacity, flow).items()}
    sink_side = set(paths_from(SINK, backwards))
    return sink_side, {(u, v): capacity[u, v] for u, v in capacity if u not in sink_side and v in sink_side}
