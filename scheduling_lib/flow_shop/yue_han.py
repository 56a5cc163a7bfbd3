"""Yue and Han's relation between neighbours. `branch_and_bound(problem, rules=["neighbours"])` uses it."""

from ..book.flow_shop_search import Row, advance
from ..book.yue_han import goes_ahead, nabeshima  # noqa: F401 (released here)
from ..model import FlowShop, Number, require


def crossing(i: Row, j: Row, u: int, v: int) -> Number:
    """d of (10): the largest feasible sum from i on machine u to j on machine v, counted from 0.

    >>> crossing((3, 30, 20), (5, 10, 6), 0, 2)
    59
    """
    first, second = i[u : v + 1], j[u : v + 1]
    return advance(advance([0] * len(first), first), second)[-1]


def neighbour_relation(problem: FlowShop) -> list[tuple[int, int]]:
    """Every pair (i, j) that meets (18): wherever j stands just before i, swapping them loses nothing.

    >>> from scheduling_lib import example
    >>> neighbour_relation(example("yue-han.2"))
    [(1, 4), (1, 5), (2, 5), (6, 5)]
    """
    require(problem, FlowShop, "makespan")
    jobs = list(enumerate(problem.times, 1))
    return [(i, j) for i, first in jobs for j, second in jobs if i != j and goes_ahead(first, second)]
