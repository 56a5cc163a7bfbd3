"""A good order and a true bound for any problem on one machine, at any size."""

from collections.abc import Sequence
from random import Random

from ...model import Gantt, Number, Recorder, Result, SingleMachine, counted, in_order, show, whole
from ...search import Clock
from ..costs import Costs
from .first_orders import first_order


class _Line:
    """An order with each job's end and cost, which tries a change without pricing all of it."""

    def __init__(self, costs: Costs, order: Sequence[int]) -> None:
        self.costs, self.order = costs, list(order)
        self.ends: list[Number] = [-1] * len(order)
        self.prices: list[Number] = [0] * len(order)
        self.attempt(0, self.order, force=True)

    def _score(self, prices: list[Number]) -> list[Number]:
        """A maximum is judged by the second worst cost too, and so on, or most moves would tie."""
        return [sum(prices)] if self.costs.summed else sorted(prices, reverse=True)

    def attempt(self, at: int, stretch: list[int], *, force: bool = False) -> bool:
        """Put `stretch` in from place `at` unless that costs more. Says whether it costs less."""
        costs, ends = self.costs, []
        prices: list[Number] = []
        now, past = self.ends[at - 1] if at else 0, at + len(stretch)
        for place in range(at, len(self.order)):
            if place >= past and now == self.ends[place - 1]:
                break  # from here on nothing moves
            delays = place == past and now > self.ends[place - 1] and costs.trend.rising
            if delays and not force and self._score(prices) > self._score(self.prices[at:past]):
                return False
            job = stretch[place - at] if place < past else self.order[place]
            now = costs.end(job, now)
            ends.append(now)
            prices.append(costs.of(job, now))
        changed = slice(at, at + len(ends))
        new, old = self._score(prices), self._score(self.prices[changed])
        if force or new <= old:
            self.order[at:past], self.ends[changed], self.prices[changed] = stretch, ends, prices
        return new < old

    def move(self, chance: Random, *, force: bool = False) -> bool:
        """Try a random swap or shift that keeps the precedence. Short ones are likelier."""
        count = len(self.order)
        length = 1 + chance.randint(1, min(count - 1, chance.choice((2, 8, 8, 32, 200))))
        at = chance.randint(0, count - length)
        first, *middle, last = self.order[at : at + length]
        stretch = chance.choice(([*middle, last, first], [last, first, *middle], [last, *middle, first]))
        if self.costs.problem.precedence:
            waiting = set(stretch)
            for job in stretch:
                waiting.remove(job)
                if not waiting.isdisjoint(self.costs.earlier[job]):
                    return False
        return self.attempt(at, stretch, force=force)

    @property
    def value(self) -> Number:
        return sum(self.prices) if self.costs.summed else max(self.prices)


def local_search(
    problem: SingleMachine,
    objective: str = "total_penalty",
    *,
    time_limit: float = 10,
    seed: int = 0,
    patience: int = 30,
) -> Result:
    """Start from the best of a few rules; swap and shift jobs while that helps; shake, and repeat.

    Takes any objective, weights, precedence, release dates and penalties. Ends at the time limit,
    or after `patience` shakes in vain. Proved only if the order meets the lower bound.
    """
    clock, costs, chance = Clock(time_limit), Costs(problem, objective), Random(whole(seed, "seed"))
    best, bound = first_order(costs, clock)
    least, count, record = costs.value(best), len(best), Recorder(len(best))
    if record:
        record(f"The best of a few dispatching rules costs {show(least)}.", in_order(problem, best))
    trial, in_vain, shakes, patience = best, 0, 0, whole(patience, "patience")
    with clock:
        while count > 1 and least > bound and in_vain < patience and not clock.expired:
            line = _Line(costs, best)
            trial, failures = line.order, 0
            for _ in range(4 * bool(shakes)):
                line.move(chance, force=True)
            while failures < 20 * count and not clock.expired:
                failures = 0 if line.move(chance) else failures + 1
            in_vain, shakes = in_vain + 1, shakes + 1
            if line.value < least:
                best, least, in_vain = line.order, line.value, 0
                if record:
                    record(f"Swaps and shifts bring it down to {show(least)}.", in_order(problem, best))
    if clock.interrupted:
        best = min(best, trial, key=costs.value)
    text = f"This is the best order found, in {counted(shakes, 'descent')}."
    return costs.result(best, "local search", bound, record.finish(text, Gantt(in_order(problem, best))))
