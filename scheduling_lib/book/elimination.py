"""Lecture 6.3: dropping a beginning because another is at least as good. Chapter 6, §3.

As in 6.2, a job is its row of times, and `free` holds the times at which a beginning leaves the machines.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..model import FlowShop, Number
from .flow_shop_search import Row, Start, advance

Test = Callable[[Row, Row, Row], bool]


def no_later(first: Row, second: Row) -> bool:
    """The simple rule, §6.3.1: one beginning frees every machine no later than the other.

    >>> no_later((6, 10, 15), (6, 10, 18))
    True
    """
    return all(one <= other for one, other in zip(first, second, strict=True))


def delays(free: Row, a: Row, b: Row) -> tuple[Number, ...]:
    """Δ of (3.3): how much later b leaves each machine if a is put in ahead of it.

    >>> delays((0, 0), (1, 4), (2, 1))
    (1, 3)
    """
    with_a, without = advance(advance(free, a), b), advance(free, b)
    return tuple(late - early for late, early in zip(with_a, without, strict=True))


def theorem_3_1(free: Row, a: Row, b: Row) -> bool:
    """(3.4): the delay never falls from machine to machine, and never exceeds a's own time there.

    >>> theorem_3_1((0, 0), (1, 4), (2, 1))
    True
    """
    delay = delays(free, a, b)
    return all(delay[m - 1] <= delay[m] <= a[m] for m in range(1, len(a)))


def theorem_3_2(free: Row, a: Row, b: Row) -> bool:
    """(3.14), which implies (3.4).

    >>> theorem_3_2((0, 0), (1, 4), (2, 1))
    True
    """
    sooner = no_later(advance(free, a)[:-1], advance(free, b)[:-1])
    return sooner and no_later(delays(free, a, b)[:-1], a[1:])


def eliminate(
    shop: FlowShop, start: Start, jobs: Iterable[int], tests: Sequence[Test] = (theorem_3_1,)
) -> Iterator[tuple[int, tuple[int, Test] | None]]:
    """Yields each job b that could follow `start`, with a job a and a test that drop it, or None, §6.3.2.

    >>> [b for b, rival in eliminate(FlowShop([[1, 2], [1, 1]]), Start((), (0, 0)), [1, 2]) if not rival]
    [1]
    """
    staying = {job: shop.times[job - 1] for job in jobs}
    for b in sorted(staying, reverse=True):  # so that of two jobs that tie, the lower number stays
        row = staying.pop(b)  # only a job that is still there may drop b, or twins would drop each other
        rivals = ((a, test) for test in tests for a in sorted(staying) if test(start.free, staying[a], row))
        rival = next(rivals, None)
        if rival is None:
            staying[b] = row
        yield b, rival
