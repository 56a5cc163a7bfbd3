"""A largest matching by SciPy, and the count of admissible orders with bit masks."""

import math

from ...model import InputError
from ...search import Clock
from ...search.bits import members
from ..orders import PartialOrder, shuffles, size_in_words

MAX_SUBSETS = 200_000


def most_links(order: PartialOrder) -> dict[int, int]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    earlier: list[int] = []
    starts = [0, 0]
    for element in order.elements:
        earlier += sorted(order.before[element])
        starts.append(len(earlier))
    matrix = csr_array(([True] * len(earlier), earlier, starts), shape=(order.size + 1, order.size + 1))
    linked = maximum_bipartite_matching(matrix, perm_type="column").tolist()
    return {first: second for second, first in enumerate(linked) if first > 0}


class _Subsets:
    """Subsets of an order, as bit masks, and the smaller ones that their counts come from."""

    def __init__(self, order: PartialOrder) -> None:
        self.before, self.after = [0] * (order.size + 1), [0] * (order.size + 1)
        arcs = sorted(order.pairs, key=lambda pair: order.rank[pair[0]])
        for i, j in arcs:
            self.before[j] |= self.before[i] | 1 << i
        for i, j in reversed(arcs):
            self.after[i] |= self.after[j] | 1 << j

    def components(self, subset: int) -> list[int]:
        parts = []
        while subset:
            part = fresh = subset & -subset
            while fresh and part != subset:
                near = 0
                for k in members(fresh):
                    near |= self.before[k] | self.after[k]
                fresh = near & subset & ~part
                part |= fresh
            parts.append(part)
            subset ^= part
        return parts

    def without_an_end(self, subset: int) -> list[int]:
        """The subset less each minimal element in turn, or each maximal one if those are fewer."""
        sides = ([k for k in members(subset) if not side[k] & subset] for side in (self.before, self.after))
        ends = min(sides, key=len)
        if 2 ** len(ends) > MAX_SUBSETS:
            raise InputError(
                f"A connected part has {len(ends)} or more elements free at each end, so the count may "
                f"need {size_in_words(2 ** len(ends))} subsets; the limit is {MAX_SUBSETS:,}. "
                "bound_orders gives an upper bound."
            )
        return [subset ^ 1 << k for k in ends]


def count_by_masks(order: PartialOrder, clock: Clock) -> int:
    """The number of admissible orders, or 0 if time or room runs out first."""
    subsets, everything = _Subsets(order), 2 ** (order.size + 1) - 2
    known = {1 << k: 1 for k in order.elements}
    waiting = [everything]  # a stack of our own, as a long order would overflow Python's
    while everything not in known and len(known) <= MAX_SUBSETS and not clock.expired:
        subset = waiting.pop()
        if subset in known:
            continue
        parts = subsets.components(subset)
        smaller = parts if len(parts) > 1 else subsets.without_an_end(subset)
        if missing := [part for part in smaller if part not in known]:
            waiting += [subset, *missing]
        elif len(parts) > 1:
            within = math.prod(known[part] for part in parts)
            known[subset] = shuffles([part.bit_count() for part in parts]) * within
        else:
            known[subset] = sum(known[rest] for rest in smaller)
    return known.get(everything, 0)
