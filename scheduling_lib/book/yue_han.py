"""Yue and Han: when one of two neighbours may go first, on any number of machines. A job is its row of times.

Their Theorem 4 speaks of neighbours only, so the relation is no precedence: `swapped` uses it soundly.
"""

from collections.abc import Callable
from itertools import combinations

from ..model import FlowShop
from .flow_shop_search import Row

Order = tuple[int, ...]


def goes_ahead(i: Row, j: Row) -> bool:
    """Condition (18): Johnson's inequality holds for every pair of machines u < v.

    >>> goes_ahead((3, 30, 20), (5, 10, 6))
    True
    """
    return all(min(i[u], j[v]) <= min(j[u], i[v]) for u, v in combinations(range(len(i)), 2))


def nabeshima(i: Row, j: Row) -> bool:
    """Conditions (19) and (20): Johnson's inequality for each run of machines and that run moved by one.

    >>> nabeshima((3, 30, 20), (5, 10, 6))
    False
    """
    return all(
        min(sum(i[u:v]), sum(j[u + 1 : v + 1])) <= min(sum(j[u:v]), sum(i[u + 1 : v + 1]))
        for u, v in combinations(range(len(i)), 2)
    )


def swapped(shop: FlowShop, order: Order, is_kept: Callable[[Order], bool]) -> Order | None:
    """Theorem 4 in a search: the beginning (σ, i, j) for which (σ, j, i) may be dropped, or None.

    >>> swapped(FlowShop([[3, 30, 20], [5, 10, 6]]), (2, 1), is_kept=lambda order: True)
    (1, 2)
    """
    *sigma, j, i = order
    row_i, row_j = shop.times[i - 1], shop.times[j - 1]
    wins = goes_ahead(row_i, row_j) and (i < j or not goes_ahead(row_j, row_i))  # a tie: the lower number
    return (*sigma, i, j) if wins and is_kept((*sigma, i)) else None
