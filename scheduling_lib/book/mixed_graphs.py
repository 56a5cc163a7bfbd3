"""Lecture 2.3: the orientations of a mixed graph that have no cycle. Chapter 2, §3."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise, product
from math import prod

from .orders import Pair, closure, components, predecessors, ranks, reduction

Pairs = Sequence[Pair]


def mark(edges: Pairs, sequence: Iterable[int]) -> Iterator[tuple[int, list[Pair]]]:
    """Mark the nodes in an admissible order, §2.3.2. Yields each, with its open edges turned away from it.

    >>> list(mark([(1, 3), (2, 3)], [1, 3, 2]))
    [(1, [(1, 3)]), (3, [(3, 2)]), (2, [])]
    """
    for node in sequence:
        yield node, [(node, j if i == node else i) for i, j in edges if node in (i, j)]
        edges = [edge for edge in edges if node not in edge]  # those still open


def lower_bound(nodes: Collection[int], arcs: Pairs, edges: Pairs, depth: int) -> int:
    """(2.3.2) at depth 0. Depth 1 adds (2.3.4) for each reversible edge, and more depth bounds those again.

    >>> [lower_bound([1, 2, 3, 4], [(1, 2), (3, 4)], [(1, 3), (2, 4), (1, 4)], depth) for depth in (0, 1)]
    [4, 5]
    """
    rank = ranks(predecessors(nodes, arcs))
    within = [(i, j) for i, j in edges if rank[i] == rank[j]]
    forward = {(i, j) if rank[i] < rank[j] else (j, i) for i, j in edges if rank[i] != rank[j]}
    pieces = list(components(nodes, within))
    total: int = prod(2 ** (len(piece) - 1) for piece in pieces)
    if depth == 0:
        return total
    direct = predecessors(nodes, [*arcs, *forward])
    for i, j in forward & set(reduction(direct, closure(direct))):  # the only path from i to j
        untouched = [p for p in pieces if not {i, j} & p and not rank[i] < rank[min(p)] < rank[j]]
        term = prod(2 ** (len(piece) - 1) for piece in untouched)
        if depth > 1:
            term = max(term, lower_bound(nodes, [*arcs, *(forward - {(i, j)}), (j, i)], within, depth - 1))
        total += term
    return total


def possible_cycles(links: Pairs) -> Iterator[list[Pair]]:
    """List 1 of §2.3.4: each cycle of three links or more. `links` has the arcs, and each edge both ways.

    >>> list(possible_cycles([(1, 2), (2, 3), (1, 3), (3, 1)]))
    [[(1, 2), (2, 3), (3, 1)]]
    """
    paths = [[i, j] for i, j in links if i < j]  # a cycle is found from its least node
    while paths:
        path = paths.pop()
        if len(path) > 2 and (path[-1], path[0]) in links:
            yield list(pairwise([*path, path[0]]))
        paths += [[*path, j] for i, j in links if i == path[-1] and j > path[0] and j not in path]


def strike_out(cycles: set[frozenset[Pair]], fixed: Pairs = ()) -> Iterator[tuple[Pairs, Pairs]]:
    """§2.3.4. A cycle is the set of choices that it still needs. Yields each case that is struck out.

    >>> list(strike_out({frozenset([(3, 1)]), frozenset([(1, 3), (3, 2)])}))
    [((), ((3, 1),)), ([(1, 3)], ((3, 2),))]
    """
    if cycles:
        fewest, uses = min(map(len, cycles)), Counter(frozenset(arc) for needs in cycles for arc in needs)
        shortest = sorted(sorted(needs) for needs in cycles if len(needs) == fewest)
        choices = max(shortest, key=lambda needs: sum(uses[frozenset(arc)] for arc in needs))
        closing, *other_cases = product(*[[(i, j), (j, i)] for i, j in choices])
        yield fixed, closing  # with u edges still open, 2^u orientations go
        for case in other_cases:
            against = {(j, i) for i, j in case}
            possible = {needs - set(case) for needs in cycles if not needs & against}
            yield from strike_out(possible, [*fixed, *case])


def walk(nodes: Collection[int], arcs: Pairs, here: Pairs, goal: Collection[Pair]) -> Iterator[Pairs]:
    """Theorem 2.3.1: flip a wrong arc of least span, again and again. Yields each orientation reached.

    >>> list(walk([1, 2, 3], [(1, 2)], [(1, 3), (2, 3)], [(3, 1), (3, 2)]))
    [[(1, 3), (3, 2)], [(3, 1), (3, 2)]]
    """
    while wrong := [arc for arc in here if arc not in goal]:
        rank = ranks(predecessors(nodes, [*arcs, *here]))
        i, j = min(wrong, key=lambda arc: rank[arc[1]] - rank[arc[0]])
        here = [(j, i) if arc == (i, j) else arc for arc in here]
        yield here
