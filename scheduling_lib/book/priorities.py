"""Lecture 3.2: which of two neighbours goes first, and when one sort is enough. Chapter 3, §2."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..model import Number
from ..model.ratios import ratio


def difference(
    phi: Callable[[int, Number], Number], t: Callable[[int], Number], i: int, j: int, start: Number
) -> Number:
    """R_ij of (2.3). Job k takes t(k), and costs phi(k, x) if it ends at x.

    >>> difference(lambda k, x: x, {1: 1, 2: 4}.get, 1, 2, start=0)
    -3
    """
    both_end = start + t(i) + t(j)
    i_first = phi(i, start + t(i)) + phi(j, both_end)
    j_first = phi(j, start + t(j)) + phi(i, both_end)
    return i_first - j_first


def turning_point(a_i: Number, a_j: Number, t_i: Number, t_j: Number) -> Number | None:
    """t₀ of (2.6), where R_ij changes sign for the penalties a·x²; None if R_ij is constant.

    >>> turning_point(a_i=9, a_j=5, t_i=2, t_j=1)
    Fraction(5, 2)
    """
    slope = 2 * (a_i * t_j - a_j * t_i)
    at_zero = 2 * t_i * t_j * (a_j - a_i) + a_j * t_i**2 - a_i * t_j**2
    return Fraction(at_zero) / slope if slope else None


def linear_priority(a: Number, t: Number) -> Number:
    """Theorem 2.3 (a): ω of a job that takes t > 0, with the penalty a·x + b.

    >>> linear_priority(a=9, t=6)
    Fraction(3, 2)
    """
    return a / Fraction(t)


def exponential_priority(cost: Number, rise: Number) -> Number:
    """Theorem 2.3 (b), as −1/ω. For a job that takes t > 0, cost = a·exp(αt) and rise = exp(αt) − 1.

    >>> exponential_priority(cost=3 * 2**2, rise=2**2 - 1)  # the penalty 3·2^x, and t = 2
    Fraction(4, 1)
    """
    return cost / Fraction(rise)


def common_priority(t: Number) -> Number:
    """Theorem 2.3 (c): ω when all jobs have one penalty, up to a constant.

    >>> common_priority(6)
    -6
    """
    return -t


def by_priority(jobs: Iterable[int], omega: Callable[[int], Any]) -> list[int]:
    """Theorem 2.3: the order of non-increasing ω. Equals stay as they are listed.

    >>> by_priority([1, 2, 3], {1: 1.5, 2: 1, 3: 2}.get)
    [3, 1, 2]
    """
    return sorted(jobs, key=omega, reverse=True)


# Operations with rejects. Each has a cost u, and spoils the piece with the chance p.


def mean_cost(operations: Iterable[tuple[Number, Number]]) -> Number:
    """(2.14): what one good piece costs if the operations (u, p) go in this order.

    >>> mean_cost([(1, Fraction(1, 2)), (8, 0)])
    Fraction(10, 1)
    """
    cost: Number = 0
    for u, p in operations:
        cost = (cost + u) / Fraction(1 - p)  # all the work so far is repeated until this one succeeds
    return cost


def cheap_risks_first(operations: Mapping[int, tuple[Number, Number]]) -> list[int]:
    """§3.2.6, example 3: by non-decreasing u / p.

    >>> cheap_risks_first({1: (8, 0), 2: (1, Fraction(1, 2))})
    [2, 1]
    """
    return sorted(operations, key=lambda k: ratio(*operations[k]))
