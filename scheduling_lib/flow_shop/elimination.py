"""Elimination: dropping a beginning because another is at least as good. Chapter 6, §3."""

from collections.abc import Collection, Mapping, Set
from itertools import pairwise
from typing import NamedTuple

from ..book.flow_shop_search import Row, Start, advance
from ..model import FlowShop, InputError, Number, quote
from ..model.numbers import listed
from ..search import Clock
from .yue_han import goes_ahead

RULES = ("simple", "theorem 3.1", "theorem 3.2", "neighbours")
REMEMBERED_NUMBERS = 3_000_000  # past this, new nodes are not kept as rivals; that only prunes less
WIDEST = 300  # machines; condition (18) has a line for each pair, and is not tried on more


def no_later(first: Row, second: Row) -> bool:
    """The simple rule of 3.1: one beginning frees every machine no later than the other."""
    return all(one <= other for one, other in zip(first, second, strict=True))


def delays(free: Row, a: Row, b: Row) -> tuple[Number, ...]:
    """Δ of (3.3): how much later b leaves each machine if a is put in ahead of it."""
    with_a, without = advance(advance(free, a), b), advance(free, b)
    return tuple(late - early for late, early in zip(with_a, without, strict=True))


def theorem_3_1(free: Row, a: Row, b: Row) -> bool:
    """(3.4): the delay never falls from machine to machine, and never exceeds a's own time there."""
    steps = pairwise(delays(free, a, b))
    return all(before <= delay <= time for (before, delay), time in zip(steps, a[1:], strict=True))


def theorem_3_2(free: Row, a: Row, b: Row) -> bool:
    """(3.14), which implies (3.4)."""
    sooner = no_later(advance(free, a)[:-1], advance(free, b)[:-1])
    return sooner and no_later(delays(free, a, b)[:-1], a[1:])


class Rival(NamedTuple):
    """The beginning that is at least as good as a dropped one, and the rule that shows it."""

    rule: str
    order: tuple[int, ...]


class Eliminator:
    """Applies the chosen `RULES` to the children of each node of a search.

    A node is dropped only in favour of one that has not been dropped yet. So no two rules, and no two
    tied jobs, can remove each other's reason, and an optimal order survives any mix of rules.
    """

    def __init__(self, problem: FlowShop, rules: Collection[str], clock: Clock) -> None:
        self.rules = tuple(rules) if isinstance(rules, Set) else listed(rules, "rules")
        for rule in self.rules:
            if rule not in RULES:
                raise InputError(f"Unknown rule {quote(rule)}. Choose from: {', '.join(RULES)}.")
        self._times, self._clock = problem.times, clock
        self._kept: dict[tuple[int, ...], dict[tuple[int, ...], Row]] = {}  # by their sorted jobs
        self._room = REMEMBERED_NUMBERS

    def sift(self, parent: Start, children: Mapping[int, Start]) -> dict[int, Rival]:
        """The jobs that need not come next after `parent`, each with its rival."""
        dropped: dict[int, Rival] = {}
        if not self.rules or len(children) == 1:
            return dropped
        for job, child in children.items():
            if not self._clock.expired and (rival := self._swapped(child) or self._rearranged(child)):
                dropped[job] = rival
        for job in reversed(list(children)):  # of two jobs that tie, the lower number stays
            if job not in dropped and not self._clock.expired:
                others = [other for other in children if other != job and other not in dropped]
                if rival := self._overtaken(parent, job, others):
                    dropped[job] = rival
        for job, (order, free) in children.items():
            if job not in dropped and self._room > 0:
                self._kept.setdefault(tuple(sorted(order)), {})[order] = free
                self._room -= 2 * len(order) + len(free) + 10
        return dropped

    def _kept_with(self, jobs: tuple[int, ...]) -> Mapping[tuple[int, ...], Row]:
        return self._kept.get(tuple(sorted(jobs)), {})

    def _rearranged(self, child: Start) -> Rival | None:
        if "simple" in self.rules:
            for order, free in self._kept_with(child.order).items():
                if no_later(free, child.free):
                    return Rival("simple", order)
        return None

    def _overtaken(self, parent: Start, b: int, others: list[int]) -> Rival | None:
        for rule, holds in (("theorem 3.2", theorem_3_2), ("theorem 3.1", theorem_3_1)):
            for a in others if rule in self.rules else ():
                if holds(parent.free, self._times[a - 1], self._times[b - 1]):
                    return Rival(rule, (*parent.order, a))
        return None

    def _swapped(self, child: Start) -> Rival | None:
        """Yue and Han: (σ, j, i) yields to (σ, i, j), if (σ, i) was kept and i wins any tie."""
        if "neighbours" not in self.rules or len(child.order) < 2 or len(child.free) > WIDEST:
            return None
        *head, j, i = child.order
        first, second = self._times[i - 1], self._times[j - 1]
        wins = goes_ahead(first, second) and (i < j or not goes_ahead(second, first))
        if wins and (*head, i) in self._kept_with((*head, i)):
            return Rival("neighbours", (*head, i, j))
        return None
