"""Lecture 2.5: one recursion for every cost that is built up along an order. Chapter 2, §5."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from math import inf
from typing import Any, NamedTuple

from ..model import Number, SingleMachine, show_value

Rule = Any  # a `combinatorics.Recurrence`, which holds n, s, t, F(0) and the step Φ
Offer = tuple[Number, tuple[int, ...]]  # a value of F, and the beginning of an order that has it
States = dict[Hashable, Offer]
Matrix = Sequence[Sequence[Number]]
Versions = Mapping[int, tuple[Number, Number]]  # the cost and the reliability of each


class Neighbourhood(NamedTuple):
    """Ω around a place of an order: the Q, σₛ and σₜ of §2.5.1."""

    earlier: frozenset[int]
    recent: tuple[int, ...]
    coming: tuple[int, ...]

    def __str__(self) -> str:
        ahead = ["|", *self.coming] if self.coming else []
        return " ".join(map(str, [show_value(self.earlier), *self.recent, *ahead]))


def least_fines(texts: SingleMachine) -> dict[frozenset[int], Number]:
    """The least fines on each set of texts, if it is done first: (2.5.11) at its simplest.

    >>> least_fines(SingleMachine(times=[2, 1], due=[2, 1], weights=[5, 1]))[frozenset({1, 2})]
    2
    """
    least: dict[frozenset[int], Number] = {frozenset(): 0}
    for size in range(1, len(texts.jobs) + 1):
        for done in map(frozenset, combinations(texts.jobs, size)):
            day = sum(map(texts.time, done))
            fine = {last: texts.weight(last) * max(day - texts.due_date(last), 0) for last in done}
            least[done] = min(least[done - {last}] + fine[last] for last in done)
    return least


def neighbourhood(order: Sequence[int], k: int, s: int, t: int) -> Neighbourhood:
    """The last s elements up to place k, the set of those before them, and the next t: §2.5.1.

    >>> print(neighbourhood((5, 1, 4, 2, 3), k=4, s=2, t=1))
    {1, 5} 4 2 | 3
    """
    cut = max(k - s, 0)
    return Neighbourhood(frozenset(order[:cut]), tuple(order[cut:k]), tuple(order[k : k + t]))


def recursion(rule: Rule, kept: list[Offer], first: int) -> Iterator[tuple[int, list[Offer], States]]:
    """(2.5.11). To begin, `kept` is [(F(0), ())] and `first` is 1 − t. The last `best` is the optimum.

    >>> from scheduling_lib.combinatorics import Recurrence
    >>> list(recursion(Recurrence(2, lambda f, at: 2 * f + at.recent[0]), [(0, ())], 1))[-1]
    (2, [(5, (2, 1))], {(): (4, (1, 2))})
    """
    for k in range(first, rule.size + 1):
        best: States = {}
        for value, order in kept:
            offers = []
            for longer in rule.extensions(order):  # one more element; just the order itself, if it is whole
                price = rule.step(value, neighbourhood(longer, k, rule.s, rule.t)) if k >= 1 else value
                offers.append((price, longer))
                state = rule.state(longer, k)  # neighbourhood(longer, k, s − 1, t); at k = n, one for all
                if price < (best[state][0] if state in best else inf):
                    best[state] = price, longer
            yield k, offers, best
        kept = list(best.values())


def add_arc(lengths: Matrix, total: Number, around: Neighbourhood) -> Number:
    """The step (2.5.3), with s = 2: add the arc between the last two nodes. At k = 1 there is no pair.

    >>> add_arc([[0, 4], [9, 0]], 10, neighbourhood((1, 2), k=2, s=2, t=0))
    14
    """
    return total + sum(lengths[i - 1][j - 1] for i, j in pairwise(around.recent))


def add_cycle(times: Matrix, move: Number, total: Number, around: Neighbourhood) -> Number:
    """The step (2.5.5) and (2.5.6), with t = m − 1: the k-th part is in front, and the slowest sets the pace.

    >>> add_cycle([[2, 7], [6, 2]], 1, 0, neighbourhood((1, 2), k=1, s=1, t=1))
    11
    """
    parts, m = (*around.recent, *around.coming), len(times[0])
    for front in [m] if around.earlier else range(1, m + 1):  # the first part has to get to position m
        total += move + max(times[part - 1][front - 1 - behind] for behind, part in enumerate(parts[:front]))
    return total


def add_unit(versions: Versions, budget: Number, value: Number, around: Neighbourhood) -> Number:
    """The step (2.5.7): multiply by the reliability of the version chosen, unless the budget is broken.

    >>> add_unit({1: (2, 0.5)}, 3, -1, neighbourhood((1,), k=1, s=1, t=0))
    -0.5
    """
    cost, reliability = versions[around.recent[0]]
    return value * reliability if sum(versions[k][0] for k in around.earlier) + cost <= budget else inf
