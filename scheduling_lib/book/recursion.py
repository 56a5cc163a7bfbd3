"""Lecture 2.5: one recursion for every cost that is built up along an order. Chapter 2, §5.

A `rule` is a `combinatorics.Recurrence`: F(0) is `rule.start`, and F(k) is `rule.step(F(k − 1), Ω)`.
`rule.following(order)` lists the elements that may come next.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import combinations
from math import inf
from typing import Any, NamedTuple

from ..model import Number, show_value

Rule = Any


class Neighbourhood(NamedTuple):
    """Ω around place k: the last s elements up to k, the set of those before them, and the next t."""

    earlier: frozenset[int]
    recent: tuple[int, ...]
    coming: tuple[int, ...]

    def __str__(self) -> str:
        ahead = ["|", *self.coming] if self.coming else []
        return " ".join(map(str, [show_value(self.earlier), *self.recent, *ahead]))


class Partial(NamedTuple):
    """The start of an order, with its value so far."""

    value: Number
    order: tuple[int, ...]


def over_subsets(n: int, step: Callable[[Number, Neighbourhood], Number], start: Number = 0) -> Partial:
    """(2.5.11) for s = 1 and t = 0: the best order of a set is that of all but one, and then that one.

    >>> over_subsets(3, lambda f, at: f + at.recent[0] * len(at.earlier))
    Partial(value=4, order=(3, 2, 1))
    """
    best = {frozenset[int](): Partial(start, ())}
    for size in range(1, n + 1):
        for done in map(frozenset, combinations(range(1, n + 1), size)):
            offered = []
            for last in done:
                value, order = best[done - {last}]
                offered.append(
                    Partial(step(value, Neighbourhood(done - {last}, (last,), ())), (*order, last))
                )
            best[done] = min(offered)
    return best[frozenset(range(1, n + 1))]


def neighbourhood(order: Sequence[int], k: int, s: int, t: int) -> Neighbourhood:
    """The (s, t)-neighbourhood of place k, counted from 1, §2.5.1.

    >>> print(neighbourhood((5, 1, 4, 2, 3), k=4, s=2, t=1))
    {1, 5} 4 2 | 3
    """
    cut = max(k - s, 0)
    return Neighbourhood(frozenset(order[:cut]), tuple(order[cut:k]), tuple(order[k : k + t]))


def state(rule: Rule, order: Sequence[int], k: int) -> Hashable:
    """All that the stages after k can see of this order: its (s − 1, t)-neighbourhood, §2.5.3.

    >>> from scheduling_lib.combinatorics import Recurrence
    >>> print(state(Recurrence(4, max, s=2), (3, 1, 2), 3))
    {1, 3} 2
    """
    if k == rule.size:
        return ()  # there is no future to tell orders apart
    seen = neighbourhood(order, max(k, 0), rule.s - 1, rule.t)
    return (rule.summary(seen.earlier), seen.recent, seen.coming) if rule.summary else seen


def offers(rule: Rule, layer: Iterable[Partial], k: int) -> Iterator[Partial]:
    """Stage k: lengthen each order that was kept, in every way, and price it by (2.5.1).

    >>> from scheduling_lib.combinatorics import Recurrence
    >>> list(offers(Recurrence(2, lambda f, at: f + 5), [Partial(1, (2,))], 2))
    [Partial(value=6, order=(2, 1))]
    """
    for value, order in layer:
        whole = len(order) == rule.size  # orders run t places ahead of k, so they are whole early
        for longer in [order] if whole else [(*order, element) for element in rule.following(order)]:
            if k < 1:  # F(1) has to see t places ahead, so the first t stages only choose
                yield Partial(value, longer)
            else:
                yield Partial(rule.step(value, neighbourhood(longer, k, rule.s, rule.t)), longer)


def merge(rule: Rule, offered: Iterable[Partial], k: int, best: dict[Hashable, Partial]) -> None:
    """Of the orders that reach one state, keep only the cheapest: (2.5.11).

    >>> from scheduling_lib.combinatorics import Recurrence
    >>> merge(Recurrence(3, max), [Partial(7, (1, 2)), Partial(4, (2, 1))], 2, best := {})
    >>> list(best.values())
    [Partial(value=4, order=(2, 1))]
    """
    for offer in offered:
        reached = state(rule, offer.order, k)
        if offer.value < (best[reached].value if reached in best else inf):
            best[reached] = offer


def recursion(
    rule: Rule, layer: list[Partial], done: int
) -> Iterator[tuple[int, list[Partial], dict[Hashable, Partial]]]:
    """The loop of §2.5.3. To begin, `layer` is the empty order and `done` is −t. Yields after each order.

    >>> from scheduling_lib.combinatorics import Recurrence
    >>> rule = Recurrence(3, lambda f, at: f + at.recent[0] * len(at.earlier))
    >>> *_, (k, offered, best) = recursion(rule, [Partial(0, ())], 0)
    >>> best
    {(): Partial(value=4, order=(3, 2, 1))}
    """
    for k in range(done + 1, rule.size + 1):
        best: dict[Hashable, Partial] = {}
        for partial in layer:
            offered = list(offers(rule, [partial], k))
            merge(rule, offered, k, best)
            yield k, offered, best
        layer = list(best.values())  # after the last stage, this is the optimum alone


def add_arc(lengths: Sequence[Sequence[Number]], total: Number, around: Neighbourhood) -> Number:
    """The step of Example 1, §2.5.2, with s = 2: a path grows by the arc between its last two nodes.

    >>> add_arc([[0, 4], [9, 0]], 10, neighbourhood((1, 2), k=2, s=2, t=0))
    14
    """
    if len(around.recent) < 2:
        return total
    tail, head = around.recent
    return total + lengths[tail - 1][head - 1]
