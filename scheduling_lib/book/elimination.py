"""Lecture 6.3: dropping a beginning because another is at least as good. Chapter 6, §3.

As in 6.2, a job is its row of times, and `free` holds the times at which a beginning leaves the machines.
"""

from collections.abc import Callable, Iterator, Mapping

from ..model import Number
from .flow_shop_search import Row, advance

Test = Callable[[Row, Row, Row], bool]


def no_later(first: Row, second: Row) -> bool:
    """The simple rule, §6.3.1: one beginning frees every machine no later than the other.

    >>> no_later((6, 10, 15), (6, 10, 18))
    True
    """
    return all(one <= other for one, other in zip(first, second, strict=True))


def delays(free: Row, a: Row, b: Row) -> tuple[Number, ...]:
    """Δ of (6.3.3): how much later b leaves each machine if a is put in ahead of it.

    >>> delays((0, 0), (1, 4), (2, 1))
    (1, 3)
    """
    with_a, without = advance(advance(free, a), b), advance(free, b)
    return tuple(late - early for late, early in zip(with_a, without, strict=True))


def theorem_3_1(free: Row, a: Row, b: Row) -> bool:
    """(6.3.4): the delay never falls from machine to machine, and never exceeds a's own time there.

    >>> theorem_3_1((0, 0), (1, 4), (2, 1))
    True
    """
    delay = delays(free, a, b)
    return all(delay[m - 1] <= delay[m] <= a[m] for m in range(1, len(a)))


def eliminate(free: Row, rows: Mapping[int, Row], test: Test) -> Iterator[tuple[int, int | None]]:
    """Yields each job b that could come next, with a job a that drops it, or with None. §6.3.2.

    >>> list(eliminate((0, 0), {1: (1, 2), 2: (1, 1)}, theorem_3_1))
    [(2, 1), (1, None)]
    """
    staying = sorted(rows)
    for b in sorted(rows, reverse=True):  # so that of two jobs that tie, the lower number stays
        rivals = (a for a in staying if a != b and test(free, rows[a], rows[b]))
        rival = next(rivals, None)
        if rival is not None:
            staying.remove(b)  # from now on it drops nobody
        yield b, rival
