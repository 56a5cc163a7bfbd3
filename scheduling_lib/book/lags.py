"""Lecture 5.2: two machines with lags and overlap. Chapter 5, §2."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from ..model import Number
from .johnson import A, B, Pairs, delays, johnson_order


class Shop(Protocol):
    """What these methods read of a `LagShop`. A side is A or B."""

    @property
    def jobs(self) -> range: ...
    @property
    def pairwise_gaps(self) -> Sequence[bool]: ...  # for each side: does δ depend on the later job?
    def time(self, job: int, side: int) -> Number: ...  # t
    def lag(self, job: int) -> Number: ...  # ξ
    def opening(self, job: int, side: int) -> Number: ...  # τ
    def gap(self, job: int, later: int, side: int) -> Number: ...  # δ


def starts(problem: Shop, order: Sequence[int], on_a: dict[int, Number] | None = None) -> dict[int, Number]:
    """The earliest starts on A or, given those, on B: each is the latest of its limits, §5.2.1.

    >>> from scheduling_lib import example
    >>> starts(example("5.2.3"), [2, 1], on_a={1: 0, 2: 3})
    {2: 5, 1: 8}
    """
    side = A if on_a is None else B
    found: dict[int, Number] = {}
    for place, job in enumerate(order):
        # A gap that is the same for every later job binds only the next one.
        earlier = order[0 if problem.pairwise_gaps[side] else max(place - 1, 0) : place]
        arrival = 0 if on_a is None else on_a[job] + problem.lag(job)
        spaced = (found[k] + problem.gap(k, job, side) for k in earlier)
        found[job] = max(problem.opening(job, side), arrival, *spaced)
    return found


def stand_in(shop: Shop, job: int) -> tuple[Number, Number]:
    """The times of a plain job that holds B up just as much, §5.2.4. Johnson's rule sorts these.

    >>> from scheduling_lib import example
    >>> stand_in(example("5.2.3"), 1)
    (8, 7)
    """
    return shop.lag(job), shop.lag(job) - shop.gap(job, job, A) + shop.time(job, B)


def as_one_job(pairs: Pairs, group: Sequence[int]) -> tuple[list[int], tuple[Number, Number]]:
    """A group's own order, and the stand-in of the whole, whose lag is Δ, §5.2.5. Johnson's rule sorts these.

    >>> as_one_job({1: (5, 1), 2: (1, 3)}, [1, 2])
    ([2, 1], (3, 1))
    """
    order = johnson_order({job: pairs[job] for job in group})
    lag = max(delays(pairs, order))
    return order, (lag, lag - sum(pairs[job][A] - pairs[job][B] for job in order))


def candidates(shop: Shop) -> Iterator[tuple[list[int], Number]]:
    """Each job first and the rest by weight, with the makespan, §5.2.6. The least is the best single order.

    >>> from scheduling_lib import example
    >>> min(candidates(example("5.2.7")), key=lambda candidate: candidate[1])[0]
    [5, 2, 1, 3, 4]
    """
    pairs = {job: stand_in(shop, job) for job in shop.jobs}
    by_weight, work = johnson_order(pairs), sum(shop.time(job, B) for job in shop.jobs)
    for first in shop.jobs:
        order = [first, *(job for job in by_weight if job != first)]
        yield order, shop.opening(first, A) + max(delays(pairs, order)) + work  # (5.2.14)
