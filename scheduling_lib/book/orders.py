"""Lecture 2.2: partial orders. Chapter 2, §1 and §2. The fewest chains are in `chains`.

`direct[j]` holds the elements with an arc to j, and `before[j]` all that precede j, by one arc or several.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from math import comb

Pair = tuple[int, int]
Sets = Mapping[int, frozenset[int]]


def predecessors(elements: Iterable[int], arcs: Iterable[Pair]) -> Sets:
    """The graph of §2.1 as `direct`: for each element, the tails of the arcs that enter it.

    >>> predecessors([1, 2], [(1, 2)])
    {1: frozenset(), 2: frozenset({1})}
    """
    tails: dict[int, list[int]] = {j: [] for j in elements}
    for i, j in arcs:
        tails[j].append(i)
    return {j: frozenset(tails[j]) for j in tails}


def ranks(direct: Sets) -> dict[int, int]:
    """Rank 1 is the minimal elements; take them away, and repeat, §2.1. A cycle gets no rank.

    >>> ranks(predecessors([1, 2, 3], [(2, 1)]))
    {2: 1, 3: 1, 1: 2}
    """
    rank: dict[int, int] = {}
    left, number = set(direct), 1
    while minimal := sorted(j for j in left if left.isdisjoint(direct[j])):
        rank |= dict.fromkeys(minimal, number)
        left, number = left - set(minimal), number + 1
    return rank


def closure(direct: Sets) -> Sets:
    """`before`: an element inherits all that precede its direct predecessors, §2.2.1.

    >>> closure(predecessors([1, 2, 3], [(1, 2), (2, 3)]))[3]
    frozenset({1, 2})
    """
    rank = ranks(direct)
    before: dict[int, frozenset[int]] = {}
    for j in rank:
        before[j] = frozenset()
        for i in sorted(direct[j], key=rank.__getitem__, reverse=True):
            if i not in before[j]:  # otherwise it has nothing to add
                before[j] |= before[i] | {i}
    return before


def reduction(direct: Sets, before: Sets) -> list[Pair]:
    """The arcs with no element between their ends, §2.2.1.

    >>> direct = predecessors([1, 2, 3], [(1, 2), (2, 3), (1, 3)])
    >>> reduction(direct, closure(direct))
    [(1, 2), (2, 3)]
    """
    return sorted((i, j) for j in direct for i in direct[j] if not any(i in before[k] for k in direct[j]))


def components(elements: Collection[int], links: Collection[Pair]) -> Iterator[frozenset[int]]:
    """The connected pieces, if directions are ignored, §2.1.

    >>> list(components([1, 2, 3], [(3, 1)]))
    [frozenset({1, 3}), frozenset({2})]
    """
    near = predecessors(elements, [*links, *((j, i) for i, j in links)])
    left = set(elements)
    while left:
        part = [min(left)]
        left.remove(part[0])
        for element in part:  # the part grows as we go
            part += near[element] & left
            left -= near[element]
        yield frozenset(part)


def admissible_orders(before: Sets) -> list[tuple[int, ...]]:
    """Lengthen every beginning by every element whose predecessors are all in it, §2.2.5.

    >>> admissible_orders(predecessors([1, 2, 3], [(1, 3)]))
    [(1, 2, 3), (1, 3, 2), (2, 1, 3)]
    """
    beginnings: list[tuple[int, ...]] = [()]
    for _ in before:
        longer = []
        for done in beginnings:
            taken = set(done)
            longer += [(*done, j) for j in sorted(before) if j not in taken and before[j] <= taken]
        beginnings = longer
    return beginnings


def count_orders(before: Sets, rest: frozenset[int], known: dict[frozenset[int], int]) -> int:
    """The admissible orders of `rest`, by Theorem 2.2.3: split off a component, or ask who goes first.

    >>> count_orders(predecessors([1, 2, 3], [(1, 3)]), frozenset([1, 2, 3]), {})
    3
    """
    if len(rest) <= 1:
        return 1
    if rest not in known:
        part = next(components(rest, [(i, j) for j in rest for i in before[j] & rest]))
        if part == rest:
            known[rest] = sum(count_orders(before, rest - {j}, known) for j in rest if not before[j] & rest)
        else:
            apart = count_orders(before, part, known) * count_orders(before, rest - part, known)
            known[rest] = comb(len(rest), len(part)) * apart
    return known[rest]
