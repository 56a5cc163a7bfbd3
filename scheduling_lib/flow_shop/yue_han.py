"""Yue and Han's relation between neighbours. `branch_and_bound(problem, rules=["neighbours"])` uses it."""

from ..book.yue_han import crossing, goes_ahead, nabeshima  # noqa: F401 (released here)
from ..model import FlowShop, require


def neighbour_relation(problem: FlowShop) -> list[tuple[int, int]]:
    """Every pair (i, j) that meets (18): wherever j stands just before i, swapping them loses nothing.

    >>> from scheduling_lib import example
    >>> neighbour_relation(example("yue-han.2"))
    [(1, 4), (1, 5), (2, 5), (6, 5)]
    """
    require(problem, FlowShop, "makespan")
    jobs = list(enumerate(problem.times, 1))
    return [(i, j) for i, first in jobs for j, second in jobs if i != j and goes_ahead(first, second)]
