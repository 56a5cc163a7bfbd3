"""All the orders of a few jobs."""

import math
from collections.abc import Iterator
from itertools import permutations

from ..model import InputError, Problem

MAX_JOBS = 10


def admissible_orders(problem: Problem) -> Iterator[tuple[int, ...]]:
    """Every order that keeps the precedence."""
    count = len(problem.jobs)
    if count > MAX_JOBS:
        size = f"{count}! ≈ 10^{math.lgamma(count + 1) / math.log(10):.0f}"
        raise InputError(f"{count} jobs have {size} orders; exhaustive search stops at {MAX_JOBS} jobs.")
    arcs = getattr(problem, "precedence", ())
    orders = permutations(problem.jobs)
    return (order for order in orders if all(order.index(i) < order.index(j) for i, j in arcs))
