"""Elimination: dropping a beginning because another is at least as good. Chapter 6, §3."""

from collections.abc import Collection, Mapping, Set
from typing import NamedTuple

from ..book.elimination import delays, eliminate, no_later, theorem_3_1
from ..book.flow_shop_search import Row, Start, advance
from ..book.yue_han import Order, swapped
from ..model import FlowShop, Recorder
from ..model.choices import one_of
from ..model.numbers import listed
from ..model.questions import Question
from ..search import Clock
from .questions import condition_18, delay_of, who_eliminates

RULES = ("simple", "theorem 3.1", "theorem 3.2", "neighbours")
REMEMBERED_NUMBERS = 3_000_000  # past this, new nodes are not kept as rivals; that only prunes less
ENOUGH_QUESTIONS = 10  # a reader who has had this many finishes the node, and watches the rest
WIDEST = 300  # machines; condition (18) has a line for each pair, and is not tried on more


def theorem_3_2(free: Row, a: Row, b: Row) -> bool:
    """(6.3.14), which implies (6.3.4).

    >>> theorem_3_2((0, 0), (1, 4), (2, 1))
    True
    """
    sooner = no_later(advance(free, a)[:-1], advance(free, b)[:-1])
    return sooner and no_later(delays(free, a, b)[:-1], a[1:])


class Rival(NamedTuple):
    """The beginning that is at least as good as a dropped one, and the rule that shows it."""

    rule: str
    order: Order


class Eliminator:
    """Applies the chosen `RULES` to the children of each node of a search.

    A node is dropped only in favour of one that has not been dropped yet. So no two rules, and no two
    tied jobs, can remove each other's reason, and an optimal order survives any mix of rules.
    """

    def __init__(self, problem: FlowShop, rules: Collection[str], clock: Clock, record: Recorder) -> None:
        given = rules if isinstance(rules, Set) else listed(rules, "rules")
        self.rules = tuple(one_of(RULES, rule, "rule") for rule in given)
        self._problem, self._clock, self._record = problem, clock, record
        self.asks = record.asking and ("theorem 3.1" in self.rules or "neighbours" in self.rules)
        self._to_ask = ENOUGH_QUESTIONS if self.asks else 0
        self._kept: dict[Order, dict[Order, Row]] = {}  # by their sorted jobs
        self._room = REMEMBERED_NUMBERS

    def sift(self, parent: Start, children: Mapping[int, Start]) -> dict[int, Rival]:
        """The jobs that need not come next after `parent`, each with its rival."""
        dropped: dict[int, Rival] = {}
        if not self.rules or len(children) == 1:
            return dropped
        asked = self.rules if self._to_ask > 0 else ()
        for job, child in self._clock.watch(children.items()):
            if rival := self._among_kept(child):
                dropped[job] = rival
            if "neighbours" in asked and parent.order and (not rival or rival.rule == "neighbours"):
                self._ask(condition_18(self._problem, child.order, bool(rival)))
        rule = "theorem 3.1" if "theorem 3.1" in self.rules else "theorem 3.2"  # the first covers the second
        staying = [job for job in children if job not in dropped] if rule in self.rules else []
        rows = {job: self._problem.times[job - 1] for job in staying}
        test = theorem_3_1 if rule == "theorem 3.1" else theorem_3_2
        for b, found in self._clock.watch(eliminate(parent.free, rows, test)):
            if "theorem 3.1" in asked and (others := [a for a in staying if a != b and a not in dropped]):
                if b == staying[-1]:
                    self._ask(delay_of(self._problem, parent, others[0], b))
                self._ask(who_eliminates(self._problem, parent, b, others, found))
            if found:
                dropped[b] = Rival(rule, (*parent.order, found))
        for job, (order, free) in children.items():
            if job not in dropped and self._room > 0:
                self._kept.setdefault(tuple(sorted(order)), {})[order] = free
                self._room -= 2 * len(order) + len(free) + 10
        return dropped

    def _ask(self, question: Question) -> None:
        self._record.ask(question)
        self._to_ask -= 1

    def _kept_with(self, jobs: Order) -> Mapping[Order, Row]:
        return self._kept.get(tuple(sorted(jobs)), {})

    def _among_kept(self, child: Start) -> Rival | None:
        tried = "neighbours" in self.rules and len(child.order) > 1 and len(child.free) <= WIDEST
        if tried and (order := swapped(self._problem, child.order, lambda o: o in self._kept_with(o))):
            return Rival("neighbours", order)
        others = self._kept_with(child.order).items() if "simple" in self.rules else ()
        return next((Rival("simple", order) for order, free in others if no_later(free, child.free)), None)
