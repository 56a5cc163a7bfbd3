"""Lecture 3.2: which of two neighbours goes first, and when one sort is enough. Chapter 3, §2."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..model import Number
from ..model.ratios import ratio


def difference(
    phi: Callable[[int, Number], Number], t: Callable[[int], Number], i: int, j: int, start: Number
) -> Number:
    """R_ij of (3.2.3). Job k takes t(k), and costs phi(k, x) if it ends at x.

    >>> difference(lambda k, x: x, {1: 1, 2: 4}.get, 1, 2, start=0)
    -3
    """
    both_end = start + t(i) + t(j)
    i_first = phi(i, start + t(i)) + phi(j, both_end)
    j_first = phi(j, start + t(j)) + phi(i, both_end)
    return i_first - j_first


def linear_priority(a: Number, t: Number) -> Number:
    """Theorem 3.2.3 (a): ω of a job that takes t > 0, with the penalty a·x + b.

    >>> linear_priority(a=9, t=6)
    Fraction(3, 2)
    """
    return a / Fraction(t)


def exponential_priority(cost: Number, rise: Number) -> Number:
    """Theorem 3.2.3 (b), as −1/ω. For a job that takes t > 0, cost = a·exp(αt) and rise = exp(αt) − 1.

    >>> exponential_priority(cost=3 * 2**2, rise=2**2 - 1)  # the penalty 3·2^x, and t = 2
    Fraction(4, 1)
    """
    return cost / Fraction(rise)


def common_priority(t: Number) -> Number:
    """Theorem 3.2.3 (c): ω when all jobs have one penalty, up to a constant.

    >>> common_priority(6)
    -6
    """
    return -t


def by_priority(jobs: Iterable[int], omega: Callable[[int], Any]) -> list[int]:
    """Theorem 3.2.3: the order of non-increasing ω. Equals stay as they are listed.

    >>> by_priority([1, 2, 3], {1: 1.5, 2: 1, 3: 2}.get)
    [3, 1, 2]
    """
    return sorted(jobs, key=omega, reverse=True)


def cheap_risks_first(operations: Mapping[int, tuple[Number, Number]]) -> list[int]:
    """§3.2.6: operations (u, p), each with its cost and its risk of a reject, go by non-decreasing u / p.

    >>> cheap_risks_first({1: (8, 0), 2: (1, Fraction(1, 2))})
    [2, 1]
    """
    return sorted(operations, key=lambda k: ratio(*operations[k]))
