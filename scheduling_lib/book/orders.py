"""Lecture 2.2: partial orders. Chapter 2, §1 and §2. The fewest chains are in `chains`.

`direct[j]` holds the elements with an arc to j, and `before[j]` all that precede j, by one arc or several.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from math import factorial, perm, prod

from ..search import LinearModel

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


def transport_model(before: Sets) -> LinearModel:
    """The model (2.2.1)–(2.2.4). Variable (i, j) is 1 if j follows i in a chain; 0 stands for 'nobody'.

    >>> list(transport_model(predecessors([1, 2], [(1, 2)])).variables)
    [(0, 0), (0, 1), (1, 0), (0, 2), (2, 0), (1, 2)]
    """
    model, everyone = LinearModel(), [0, *sorted(before)]
    model.variable((0, 0), cost=-1)  # counts the links, of which we want the most
    for k in sorted(before):
        model.variable((0, k))
        model.variable((k, 0))
    for pair in sorted((i, j) for j in before for i in before[j]):  # a pair with c = −∞ gets no variable
        model.variable(pair)
    for k in everyone:
        supply = 1 if k else len(before)
        model.row({(k, j): 1 for j in everyone if (k, j) in model.variables}, supply, supply)
        model.row({(i, k): 1 for i in everyone if (i, k) in model.variables}, supply, supply)
    return model


def ready(before: Sets, done: Iterable[int]) -> list[int]:
    """The elements that may come next: all their predecessors are done, §2.2.5.

    >>> ready(predecessors([1, 2, 3], [(1, 2), (2, 3)]), [1])
    [2]
    """
    taken = set(done)
    return [j for j in sorted(before) if j not in taken and before[j] <= taken]


def admissible_orders(before: Sets) -> list[tuple[int, ...]]:
    """Lengthen every beginning by every element that is ready, §2.2.5.

    >>> admissible_orders(predecessors([1, 2, 3], [(1, 3)]))
    [(1, 2, 3), (1, 3, 2), (2, 1, 3)]
    """
    beginnings: list[tuple[int, ...]] = [()]
    for _ in before:
        beginnings = [(*done, j) for done in beginnings for j in ready(before, done)]
    return beginnings


def shuffles(sizes: Collection[int]) -> int:
    """In how many ways sequences of these lengths can be interleaved: n! / (n₁! n₂! …) of Theorem 2.2.3.

    >>> shuffles([5, 4])
    126
    """
    return factorial(sum(sizes)) // prod(map(factorial, sizes))


def count_orders(before: Sets, rest: frozenset[int], known: dict[frozenset[int], int]) -> int:
    """The admissible orders of `rest`, by Theorem 2.2.3: split it into components, or ask who goes first.

    >>> count_orders(predecessors([1, 2, 3], [(1, 3)]), frozenset([1, 2, 3]), {})
    3
    """
    if rest not in known:
        parts = list(components(rest, [(i, j) for j in rest for i in before[j] & rest]))
        if len(parts) == 1:
            known[rest] = sum(count_orders(before, rest - {j}, known) for j in rest if not before[j] & rest)
        else:
            known[rest] = shuffles([len(p) for p in parts]) * prod(
                count_orders(before, p, known) for p in parts
            )
    return known[rest]


def bound_orders(before: Sets, parts: Collection[frozenset[int]]) -> int:
    """The bound of Theorem 2.2.3: r predecessors keep an element out of its component's first r places.

    >>> bound_orders(predecessors([1, 2, 3], [(1, 3)]), [frozenset([1, 3]), frozenset([2])])
    3
    """
    bound = shuffles([len(part) for part in parts])
    for part in parts:
        seated = 0
        for r, count in sorted(Counter(len(before[j]) for j in part).items(), reverse=True):
            bound *= perm(len(part) - r - seated, count)
            seated += count
    return bound
