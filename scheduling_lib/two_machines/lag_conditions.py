"""When lags still allow one order on both machines: chapter 5, paragraphs 2.2 and 2.3."""

from collections.abc import Callable, Iterable, Iterator
from heapq import nsmallest
from itertools import permutations

from ..book.johnson import A, B
from ..model import Number, require, show
from .lag_shop import LagShop

LAG_CONDITION = "ξ(k) − ξ(l) ≤ δA"


def one_order_test(problem: LagShop) -> dict[str, str]:
    """The conditions of Theorem 5.2.1, each with its first breach in words, or "" if it holds.

    If all hold, machine B gains nothing from an order other than A's.

    >>> {rule: why for rule, why in one_order_test(LagShop([(3, 2), (3, 3)], [8, 2])).items() if why}
    {'ξ(k) − ξ(l) ≤ δA': 'jobs 1, 2: 6 > 3'}
    """
    require(problem, LagShop, "makespan")
    time, lag, opening, gap = problem.time, problem.lag, problem.opening, problem.gap

    def breach(cases: Iterable[tuple[int, ...]], sides: Callable[..., tuple[Number, Number]]) -> str:
        for jobs in cases:
            low, high = sides(*jobs)
            if low > high:
                return f"job{'s' * (len(jobs) > 1)} {problem.name_all(jobs)}: {show(low)} > {show(high)}"
        return ""

    def pairs(side: int, worst: Callable[[int], Number] = lambda job: 0) -> Iterator[tuple[int, int]]:
        # Where the gap does not depend on the later job, only its worst two choices need a look.
        later = problem.jobs if problem.pairwise_gaps[side] else nsmallest(2, problem.jobs, key=worst)
        return ((k, j) for k in problem.jobs for j in later if j != k)

    def triangle(side: int) -> str:
        triples = permutations(problem.jobs, 3) if problem.pairwise_gaps[side] else ()
        return breach(triples, lambda k, r, j: (gap(k, j, side), gap(k, r, side) + gap(r, j, side)))

    each = [(job,) for job in problem.jobs]
    return {
        "(2.1) triangle rule for δA": triangle(A),
        "(2.1) τ(l,A) − τ(k,A) ≤ δA": breach(
            pairs(A, lambda j: -opening(j, A)), lambda k, j: (opening(j, A) - opening(k, A), gap(k, j, A))
        ),
        "(2.3) triangle rule for δB": triangle(B),
        "(2.3) τ(k,B) − τ(k,A) ≤ ξ(k)": breach(each, lambda k: (opening(k, B) - opening(k, A), lag(k))),
        "(2.6) t(k,A) − t(k,B) ≤ ξ(k)": breach(each, lambda k: (time(k, A) - time(k, B), lag(k))),
        "(2.6) t(k,B) − t(l,B) ≤ δB": breach(
            pairs(B, lambda j: time(j, B)), lambda k, j: (time(k, B) - time(j, B), gap(k, j, B))
        ),
        "δB = t(k,B)": breach(pairs(B), lambda k, j: (max(both := (gap(k, j, B), time(k, B))), min(both))),
        LAG_CONDITION: breach(pairs(A, lag), lambda k, j: (lag(k) - lag(j), gap(k, j, A))),
    }


def formula_obstacle(problem: LagShop) -> str:
    """What keeps (5.2.14) from being the makespan of every single order, or ""."""
    require(problem, LagShop, "makespan")
    if any(problem.pairwise_gaps):
        return "gaps_a and gaps_b must have one number for each job, not a row"
    needed = {rule: why for rule, why in one_order_test(problem).items() if rule != LAG_CONDITION}
    return next((f"{rule} fails at {why}" for rule, why in needed.items() if why), "")
