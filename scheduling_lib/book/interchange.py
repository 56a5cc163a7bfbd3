"""Lecture 2.4: orders found by comparing neighbours. Chapter 2, §4."""

from collections.abc import Callable, Iterator, Sequence

from ..model import Number

Numbers = Sequence[Number]  # that of element k stands at k − 1


def swaps(order: Sequence[int], priority: Callable[[int], Number]) -> Iterator[tuple[int, int, list[int]]]:
    """The interchange argument, §2.4.2: swap neighbours i, j until the priorities no longer fall.

    >>> list(swaps([3, 1, 2], lambda k: k))
    [(3, 1, [1, 3, 2]), (3, 2, [1, 2, 3])]
    """
    line, k = list(order), 1
    while k < len(line):
        i, j = line[k - 1], line[k]
        if priority(i) > priority(j):
            line[k - 1], line[k] = j, i
            yield i, j, line.copy()
            k = max(k - 1, 1)  # j may have further to go
        else:
            k += 1


def least_products(alpha: Numbers, beta: Numbers) -> list[int]:
    """Theorem 2.4.1: the element with the largest β goes to the place with the least α, and so on.

    >>> least_products([1, 2, 3], [5, 9, 7])
    [2, 3, 1]
    """
    numbers = range(1, len(alpha) + 1)
    places = sorted(numbers, key=lambda k: alpha[k - 1])
    elements = sorted(numbers, key=lambda k: -beta[k - 1])
    return [element for _, element in sorted(zip(places, elements, strict=True))]


def least_peak(alpha: Numbers, beta: Numbers, tie: Callable[[int], int] = lambda k: 0) -> dict[int, Number]:
    """Theorem 2.4.2: the elements by non-decreasing ω, each with its ω of (2.4.8).

    >>> least_peak([3, 0, -2], [1, 1, 3])
    {3: -1, 2: 0, 1: 1}
    """
    lows = [min(a + b, b) for a, b in zip(alpha, beta, strict=True)]
    big = max(lows) + 1  # M
    signs = [(a > 0) - (a < 0) for a in alpha]
    omega = {k + 1: signs[k] * (big - lows[k]) for k in range(len(alpha))}
    return {k: omega[k] for k in sorted(omega, key=lambda k: (omega[k], tie(k)))}
