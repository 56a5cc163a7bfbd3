"""Listing, counting and bounding the admissible orders. Chapter 2, paragraph 2.5."""

import math
from collections import Counter

from ..book import orders as book
from ..model import InputError
from ..search import Clock
from .later.large_orders import MAX_SUBSETS, count_by_masks
from .orders import PartialOrder, expect, shuffles, size_in_words

MAX_PLAIN = 12
MAX_LISTED = 10_000_000  # entries, over all the orders or orientations of a list


def bound_orders(order: PartialOrder) -> int:
    """An upper bound on the number of admissible orders: Theorem 2.2.3.

    An element with r predecessors cannot take any of the first r places of its component.
    """
    expect(order, PartialOrder)
    parts = order.components
    bound = shuffles([len(part) for part in parts])
    for part in parts:
        seated = 0
        for r, count in sorted(Counter(len(order.before[j]) for j in part).items(), reverse=True):
            bound *= math.perm(len(part) - r - seated, count)
            seated += count
    return bound


def count_orders(order: PartialOrder, *, time_limit: float = 10) -> int:
    """The number of admissible orders, without listing them: Theorem 2.2.3 and the recursion after it.

    >>> count_orders(PartialOrder(4, [(1, 3), (2, 3), (2, 4)]))
    5
    """
    expect(order, PartialOrder)
    count = 0
    with Clock(time_limit, "Counting") as clock:
        if order.size > MAX_PLAIN:
            count = count_by_masks(order, clock)
        elif not clock.expired:
            count = book.count_orders(order.before, frozenset(order.elements), {})
    if not count:
        raise InputError(
            f"The count was stopped; the limits are {MAX_SUBSETS:,} subsets and time_limit={time_limit}. "
            f"There are at most {size_in_words(bound_orders(order))} orders."
        )
    return count


def admissible_orders(order: PartialOrder) -> list[tuple[int, ...]]:
    """Every order of the elements that keeps the precedence, in dictionary order."""
    expect(order, PartialOrder)
    most = MAX_LISTED // order.size
    within_ranks = math.prod(math.factorial(len(layer)) for layer in order.ranks)
    count = within_ranks if within_ranks > most or bound_orders(order) <= most else count_orders(order)
    if count > most:
        raise InputError(f"There are {size_in_words(count)} orders or more; the list stops at {most:,}.")
    return book.admissible_orders(order.before)
