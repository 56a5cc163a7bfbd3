"""Lecture 7.1: the networks made from the mixed graph of a job shop. Chapter 7, §1.

An arc is a pair (tail, head). A network is a dict from each arc to its length, and ends in the node R.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any

from ..model import Number

END = "R"
Arc = tuple[Any, Any]


def along_the_arcs(arcs: Collection[Arc]) -> list[Any]:
    """The nodes, each after all that lead to it, §7.1.3. Those on or behind a cycle never get their turn.

    >>> along_the_arcs(["bc", "ab"]), along_the_arcs(["ab", "bc", "cb"])
    (['a', 'b', 'c'], ['a'])
    """
    heads: dict[Any, list[Any]] = {node: [] for arc in arcs for node in arc}
    for tail, head in arcs:
        heads[tail].append(head)
    waits_for = Counter(head for _, head in arcs)
    order = [node for node in heads if waits_for[node] == 0]
    for node in order:  # the list grows as we go
        for head in heads[node]:
            waits_for[head] -= 1
            if waits_for[head] == 0:
                order.append(head)
    return order


def earliest_starts(network: Mapping[Arc, Number]) -> tuple[dict[Any, Number], list[Any]]:
    """The longest path to each node of a network without cycles, and a critical path to R: §7.1.3.

    >>> earliest_starts({("a", "b"): 3, ("a", "R"): 3, ("b", "R"): 2})
    ({'a': 0, 'b': 3, 'R': 5}, ['a', 'b', 'R'])
    """
    tails: dict[Any, list[Any]] = {node: [] for node in along_the_arcs(network)}
    for tail, head in network:
        tails[head].append(tail)
    starts: dict[Any, Number] = {}
    held_up_by = {}
    for node in tails:
        arrivals = {tail: starts[tail] + network[tail, node] for tail in tails[node]}
        starts[node] = max(arrivals.values(), default=0)
        if arrivals:
            held_up_by[node] = max(arrivals, key=lambda tail: arrivals[tail])
    path = [END]
    while path[-1] in held_up_by:
        path.append(held_up_by[path[-1]])
    return starts, path[::-1]


def from_the_front(
    operations: Collection[Any], arcs: Sequence[Arc], edges: Sequence[Arc], turn: Callable[[Any], Any]
) -> Iterator[tuple[Any, list[Arc]]]:
    """Orient the edges with no cycle, §7.1.5. Yields each operation struck off, and the arcs that it gains.

    >>> list(from_the_front("abc", [("b", "a")], [("a", "c")], turn="abc".index))
    [('b', []), ('a', [('a', 'c')]), ('c', [])]
    """
    listed = set(operations)
    while listed:
        following = {head for tail, head in arcs if tail in listed}
        chosen = min(listed - following, key=turn)  # any of these would do
        listed.remove(chosen)
        rivals = [j if i == chosen else i for i, j in edges if chosen in (i, j)]
        yield chosen, [(chosen, rival) for rival in rivals if rival in listed]
