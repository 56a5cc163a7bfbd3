"""When one of two neighbours may go first: Yue and Han's extension of Johnson's rule to m machines.

A job is given as its row of times. Their Theorem 4 speaks of neighbours only, so the relation is
no precedence: `branch_and_bound(problem, rules=["neighbours"])` uses it soundly.
"""

from itertools import combinations

from ..book.flow_shop_search import Row, advance
from ..model import FlowShop, Number, require


def goes_ahead(i: Row, j: Row) -> bool:
    """Condition (18): Johnson's inequality holds for every pair of machines u < v."""
    return all(min(i[u], j[v]) <= min(j[u], i[v]) for u, v in combinations(range(len(i)), 2))


def nabeshima(i: Row, j: Row) -> bool:
    """Conditions (19) and (20): Johnson's inequality for each run of machines and that run moved by one."""
    return all(
        min(sum(i[u:v]), sum(j[u + 1 : v + 1])) <= min(sum(j[u:v]), sum(i[u + 1 : v + 1]))
        for u, v in combinations(range(len(i)), 2)
    )


def crossing(i: Row, j: Row, u: int, v: int) -> Number:
    """d of (10): the largest feasible sum from i on machine u to j on machine v, counted from 0."""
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
