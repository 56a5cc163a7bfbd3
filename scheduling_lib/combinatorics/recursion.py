"""One recursion for every cost that is built up along an order. Chapter 2, §5 (Levin and Tanaev)."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from heapq import nsmallest
from itertools import pairwise
from numbers import Real
from typing import NamedTuple

from ..book import recursion as book
from ..book.recursion import Neighbourhood, Offer, neighbourhood
from ..model import Finding, InputError, Number, Recorder, Table, counted, quote, show, show_value, whole
from ..model.numbers import listed
from ..model.questions import Question
from ..search import Clock
from .chains import fewest_chains
from .orders import Pair, PartialOrder, expect, size_in_words

__all__ = ["Recurrence", "merge", "minimise", "neighbourhood", "offers", "predicted_work"]

MAX_BYTES = 600_000_000
MAX_GREEDY_STAGES = 100
SHOWN_STATES = 10


@dataclass(frozen=True)
class Recurrence:
    """F(k) = step(F(k − 1), Ω) over the orders of 1 to `size` that keep `precedence`; F(0) = `start`.

    `step` must not fall as its first argument grows; it forbids a move by returning infinity. Given
    `options`, place k takes one of `options[k − 1]`. If all that matters of the set of earlier elements,
    to `step` and to what may come next, is some `summary` of it, states are merged by that.
    """

    size: int
    step: Callable[[Number, Neighbourhood], Number]
    s: int = 1
    t: int = 0
    start: Number = 0
    precedence: Sequence[Pair] = ()
    options: Sequence[Sequence[int]] = ()
    summary: Callable[[frozenset[int]], Hashable] | None = None
    order: PartialOrder = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "order", PartialOrder(self.size, self.precedence))
        for name, low in (("size", 1), ("s", 1), ("t", 0)):
            object.__setattr__(self, name, whole(getattr(self, name), name, low))
        if not callable(self.step):
            raise InputError(f"step must be a function of (value, neighbourhood), not {quote(self.step)}.")
        if self.options and (self.precedence or len(self.options) != self.size):
            raise InputError(f"options needs a list for each of the {self.size} places, and no precedence.")

    def following(self, order: Sequence[int]) -> list[int]:
        """The elements that may be added to this start of an order."""
        if self.options:
            return [element for element in self.options[len(order)] if element not in order]
        return self.order.ready(order)

    def extensions(self, order: tuple[int, ...]) -> list[tuple[int, ...]]:
        """One element longer, in every way. Orders run t places ahead of the stage, so some are whole."""
        return [order] if len(order) == self.size else [(*order, k) for k in self.following(order)]

    def state(self, order: Sequence[int], k: int) -> Hashable:
        """All that the stages after k can see of this order: its (s − 1, t)-neighbourhood."""
        if k == self.size:
            return ()  # there is no future to tell orders apart
        seen = neighbourhood(order, max(k, 0), self.s - 1, self.t)
        return (self.summary(seen.earlier), seen.recent, seen.coming) if self.summary else seen

    def values(self, order: Iterable[int]) -> list[Number]:
        """F(1), …, F(n) along an order of your own."""
        given, values = listed(order, "The order"), [self.start]
        if len(given) != self.size:
            raise InputError(f"The order {quote(given)} must have {counted(self.size, 'element')}.")
        for k, element in enumerate(given):
            if element not in (allowed := self.following(given[:k])):
                raise InputError(f"Place {k + 1} can take one of {quote(allowed)}, but not {quote(element)}.")
        for k in range(1, self.size + 1):
            around = neighbourhood(given, k, self.s, self.t)
            values.append(math.inf if values[-1] == math.inf else self.step(values[-1], around))
        return values[1:]


class Partial(NamedTuple):
    """The start of an order, with its value so far."""

    value: Number
    order: tuple[int, ...]


def offers(rule: Recurrence, layer: Iterable[Offer], k: int) -> Iterator[Partial]:
    """Stage k: lengthen each order that was kept, in every way, and price it by (2.5.1)."""
    for kept in layer:
        _, offered, _ = next(book.recursion(rule, [kept], k))
        yield from map(Partial._make, offered)


def merge(rule: Recurrence, offered: Iterable[Partial], k: int, best: dict[Hashable, Partial]) -> None:
    """Of the orders that reach one state, keep only the cheapest: (2.5.11)."""
    for offer in offered:
        state = rule.state(offer.order, k)
        if offer.value < (best[state].value if state in best else math.inf):
            best[state] = offer


class Work(NamedTuple):
    """How many values of F are computed, kept in all, and held at one time."""

    computed: int
    kept: int
    held: int


class Optimum(NamedTuple):
    """The best order found. `optimal` is False if any state was dropped unseen."""

    value: Number
    order: tuple[int, ...]
    optimal: bool
    work: Work


def predicted_work(n: int, s: int = 1, t: int = 0) -> Work:
    """The counts (2.5.13)–(2.5.15), for all n! orders. With n ≤ s + t, `held` is only an upper bound.

    >>> predicted_work(10)
    Work(computed=5120, kept=1023, held=462)
    """
    n, s, t = whole(n, "n", 1, 2_000), whole(s, "s", 1), whole(t, "t")
    stages = [(math.perm(n, min(t + k, n)), max(k - s, 0) + 1) for k in range(1, n + 1)]
    computed = sum(starts // math.factorial(b - 1) for starts, b in stages)
    kept = sum(starts // math.factorial(b) for starts, b in stages[:-1]) + 1
    return Work(computed, kept, _held(n, s, t))


def _held(n: int, s: int, t: int) -> int:
    twice_d = max(n - t - s, 0)
    middle = (twice_d + 1) // 2
    top = (twice_d * (twice_d % 2) + 2) * math.factorial(n)
    return top // (math.factorial(middle) * math.factorial(middle + 1))


def _states_needed(rule: Recurrence) -> int:
    """How many states must be held at once, if no move is forbidden. Exact without precedence."""
    if rule.summary:
        return 0
    if rule.options:
        distinct = len({k for place in rule.options for k in place}) == sum(map(len, rule.options))
        return math.prod(map(len, rule.options[:-1])) * distinct
    if not rule.precedence:
        return _held(rule.size, rule.s, rule.t)
    free = fewest_chains(rule.order).value.antichain
    sets = math.prod(2 ** len(part & free) + len(part - free) for part in rule.order.components)
    return max(_held(len(free), rule.s, rule.t), 2 * sets // (rule.size + 1))


def _check_first_step(rule: Recurrence) -> None:
    first: list[tuple[int, ...]] = [()]
    for _ in range(rule.t + 1):
        first = first and rule.extensions(first[0])
    value = rule.step(rule.start, neighbourhood(first[0], 1, rule.s, rule.t)) if first else 0
    if not isinstance(value, Real):
        raise InputError(f"step must return a number, but returned {quote(value)}.")


class _Run:
    """The counts, the limits and the record of one call of `minimise`."""

    def __init__(self, rule: Recurrence, keep: int | None) -> None:
        self.rule, self.keep, self.exact = rule, keep, True
        self.room = MAX_BYTES // (700 + 100 * rule.size)
        self.record = Recorder(rule.size)
        self.computed, self.sizes = 0, [0, 0]
        self.k = -rule.t
        self.layer: list[Offer] = [(rule.start, ())]

    def refuse_beyond_room(self, states: int) -> None:
        if states > self.room:
            raise InputError(
                f"With {self.rule.size} elements, s = {self.rule.s} and t = {self.rule.t}, the recursion "
                f"would hold {size_in_words(states)} states or more at once. "
                f"The library allows itself {MAX_BYTES / 1e6:g} MB of memory, or about {self.room:,} states. "
                "With a small keep= it follows only the cheapest states, and proves nothing."
            )

    def follow(self, clock: Clock | None) -> None:
        """Go on from the last whole stage. With no clock, time is up: only the cheapest order goes on."""
        rule, keep = self.rule, self.keep
        run = book.recursion(rule, self.layer, self.k + 1)
        shown: list[Partial] = []
        lengthened = 0
        for k, offered, best in clock.watch(run) if clock else run:
            self.computed += len(offered) * (k >= 1)
            shown += map(Partial._make, offered) if len(self.layer) <= 200 and rule.size <= 20 else ()
            if keep and len(best) > self.room // 2:
                self.narrow(best, keep)
            self.refuse_beyond_room(len(self.layer) + len(best))
            if (lengthened := lengthened + 1) == len(self.layer):
                if k >= 1:
                    self.sizes.append(len(best))
                    self.tell(k, best, shown)
                if not clock or (keep and k >= 1):
                    self.narrow(best, keep if clock and keep else 1)
                self.k, self.layer, shown, lengthened = k, list(best.values()), [], 0

    def narrow(self, best: dict[Hashable, Offer], keep: int) -> None:
        """Strike all but the cheapest states from the recursion's own table."""
        if len(best) > keep:
            self.exact, cheapest = False, nsmallest(keep, best.items(), key=lambda item: item[1])
            best.clear()
            best.update(cheapest)

    def finish(self) -> None:
        """After a stop, complete the cheapest order: greedily or, if that would take long, anyhow."""
        rule = self.rule
        if self.layer and rule.size - self.k > MAX_GREEDY_STAGES:
            _, order = min(self.layer)
            while len(order) < rule.size and (following := rule.following(order)):
                order += (following[0],)
            value = rule.values(order)[-1] if len(order) == rule.size else math.inf
            self.exact, self.k, self.layer = False, rule.size, [(value, order)] * (value < math.inf)
        if len(self.layer) > 1:
            self.exact, self.layer = False, [min(self.layer)]
        self.follow(None)

    def tell(self, k: int, best: dict[Hashable, Offer], offered: list[Partial]) -> None:
        rule, rows = self.rule, []
        for state, (value, order) in list(best.items())[: SHOWN_STATES * bool(offered)]:
            rivals = [offer for offer in offered if rule.state(offer.order, k) == state]
            name = "the end" if k == rule.size else str(neighbourhood(order, k, rule.s - 1, rule.t))
            rows.append((name, ", ".join(show(offer.value) for offer in rivals), value, order))
            if self.record.asking and k > 1 and sum(offer.value < math.inf for offer in rivals) > 1:
                self.record.ask(_least_offer(rule, self.layer, k, name, rivals))
        title = f"Stage {k}" + f": the first {len(rows)} states" * (len(rows) < len(best))
        self.record(
            f"Stage {k} lengthens {counted(len(self.layer), 'beginning')} and reaches "
            f"{counted(len(best), 'state')}. Each state keeps its cheapest offer.",
            *[Table(("state", "offers", "least F", "reached by"), rows, title)] * bool(rows),
            states=len(best),
        )

    def finding(self) -> Finding[Optimum]:
        if not self.layer:
            cut = "Every order that was followed" if not self.exact else "Every order"
            raise InputError(f"{cut} has a move that is forbidden, or that costs infinity.")
        value, order = self.layer[0]
        work = Work(self.computed, sum(self.sizes), max(map(sum, pairwise(self.sizes))))
        claim = "the least of all" if self.exact else "not proved least, as states were dropped"
        rows = [("element", *order), ("F", *self.rule.values(order))]
        table = Table(("place k", *range(1, len(order) + 1)), rows)
        steps = self.record.finish(f"The order {show_value(order)} gives {show(value)}, {claim}.", table)
        method = f"the ({self.rule.s}, {self.rule.t}) recursion, §2.5.3"
        return Finding(Optimum(value, order, self.exact, work), method, steps)


def minimise(rule: Recurrence, *, keep: int | None = None, time_limit: float = 10) -> Finding[Optimum]:
    """An order of least F(n), by dynamic programming over the (s − 1, t)-neighbourhoods: §2.5.3.

    Refuses what would not fit in memory. With `keep`, only that many cheapest states go on from each
    stage. If time runs out, the cheapest state is completed. Either may lose the optimum.

    >>> times = {1: 3, 2: 1, 3: 2}
    >>> waiting = Recurrence(3, lambda f, at: f + sum(times[k] for k in (*at.earlier, *at.recent)))
    >>> minimise(waiting).value[:3]
    (10, (2, 3, 1), True)
    """
    expect(rule, Recurrence)
    run = _Run(rule, None if keep is None else whole(keep, "keep", 1))
    if keep is None and (rule.options or _held(rule.size, rule.s, rule.t) > run.room):
        run.refuse_beyond_room(_states_needed(rule))
    with Clock(time_limit) as clock:
        _check_first_step(rule)
        run.follow(clock)
    run.finish()
    return run.finding()


def _least_offer(rule: Recurrence, layer: list[Offer], k: int, name: str, rivals: list[Partial]) -> Question:
    """`rivals` are the offers for one state, which come from the orders in `layer`."""
    kept = {order: value for value, order in layer}
    least, moves = min(rivals).value, []
    for _, order in rivals:
        earlier = order if order in kept else order[:-1]
        moves.append(f"{order[k - 1]} after {show_value(order[: k - 1])}, where F was {show(kept[earlier])}")
    dearer = (offer for offer in rivals if offer.value > least)
    faults = {v: f"That is the offer of {show_value(o)}, but another is cheaper." for v, o in dearer}
    table = Table(("kept at the stage before", "F"), list(kept.items()))
    why = f"Price each way in, and take the least: {'; '.join(moves)}."
    text = f"Stage {k}: what is the least F {'at' if k == rule.size else 'of the state'} {name}?"
    return Question(text, least, why, (table,), faults=faults, hard=bool(faults))
