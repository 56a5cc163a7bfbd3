"""Random search that learns how to mix two rules, group of steps by group: §7.3.2."""

import math
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ..book.learning import Series, Setting, learning_rounds
from ..model import JobShop, Number, Recorder, Result, Table, counted, show, whole
from ..model.questions import Question, tie_break
from ..search import Clock
from .rules import Rule, RuleLike, as_rule, in_shares, randomised
from .shop import Shop

RANDOMISED = randomised("A→FIFO")


@dataclass(frozen=True, repr=False)
class Learned:
    """The best schedule met, each group's k, the generator that they make, and the schedules built."""

    result: Result
    k: tuple[int, ...]
    rule: Rule
    built: int

    def __repr__(self) -> str:
        return f"{self.result.headline}, the best of {counted(self.built, 'schedule')}; k = {self.k}"


def learn_mixture(
    problem: JobShop, groups: int = 6, first: RuleLike = "FIFO", second: RuleLike = RANDOMISED, *,
    levels: int = 8, opening: int = 6, series: int = 2, seed: int = 0, time_limit: float = 10,
) -> Learned:  # fmt: skip
    """Learn how often to use the `first` rule and not the `second`, in each group of steps: §7.3.2.

    The share is k / `levels`. One k is chosen for all groups, from `opening` schedules for each
    value; then each group's own, from `series` schedules for each value. A heuristic for J || Cmax.
    """
    from .later.learning import Trials  # only now, as it loads NumPy

    shop = Shop(problem)
    groups, opening, series, levels = _sizes(shop, groups, opening, series, levels)
    trials = Trials(shop, as_rule(first), as_rule(second), levels, 1, seed)
    record, learned = Recorder(shop.size), (levels,) * groups

    def makespans(settings: list[Setting], size: int) -> list[Series]:
        return list((trials.series([settings], size)[0] * shop.unit).tolist())

    rounds = learning_rounds(
        makespans, groups, opening, series, levels, lambda n, k: tie_break(f"round {n}")(k)
    )
    best: Number = math.inf
    with Clock(time_limit) as trials.clock, suppress(TimeoutError):
        for number, (k, tried) in enumerate(rounds):
            if record.asking:
                record.ask(_which_k(number, tried, learned[number - 1], k[max(number - 1, 0)], best))
                best = min(best, *map(min, tried))
            learned = tuple(k)
            if record:
                text = f"Group {number} tries" if number else "All groups together try"
                text += f" each k; the best schedule so far takes {show(trials.best[0] * shop.unit)}."
                record(f"{text} Now k = {learned}.", _scores(tried, learned[max(number - 1, 0)]), tried=tried)
    schedule = shop.schedule(shop.order_of(trials.jobs[0].tolist()))
    steps = record.finish(f"The best of {counted(trials.built, 'schedule')}; k = {learned}.", schedule)
    note = "The learning was stopped early." * (trials.built < (levels + 1) * (opening + groups * series))
    result = Result(schedule, "makespan", "a learned mixture of rules, §7.3", steps=steps, note=note)
    return Learned(result, learned, in_shares(first, second, learned, levels), trials.built)


def repeat_learning(
    problem: JobShop, runs: int, groups: int = 6, first: RuleLike = "FIFO", second: RuleLike = RANDOMISED, *,
    levels: int = 8, opening: int = 6, series: int = 2, seed: int = 0,
) -> list[Number]:  # fmt: skip
    """The best makespan of each of many independent runs of `learn_mixture`, made side by side."""
    from .later.learning import Trials, rounds_side_by_side
    from .later.sampling import with_progress

    shop = Shop(problem)
    groups, opening, series, levels = _sizes(shop, groups, opening, series, levels)
    trials = Trials(shop, as_rule(first), as_rule(second), levels, whole(runs, "runs", 1, 10_000), seed)
    rounds = rounds_side_by_side(trials, groups, opening, series)
    for _ in with_progress(range(groups + 1), "Learning"):
        next(rounds)
    return [ticks * trials.shop.unit for ticks in trials.best]


def _sizes(shop: Shop, groups: int, opening: int, series: int, levels: int) -> tuple[int, ...]:
    counts = whole(opening, "opening", 1), whole(series, "series", 1)
    return whole(groups, "groups", 1, shop.size), *counts, whole(levels, "levels", 1, 100)


def _scores(tried: list[list[Number]], kept: int | None = None) -> Table:
    """The scores are shown only once a k is kept; until then they are the reader's to add up."""
    means = [round(Fraction(sum(spans)) / len(spans), 1) for spans in tried]
    header, rows = ("k", *range(len(tried))), [("best", *map(min, tried)), ("mean", *means)]
    if kept is None:
        return Table(header, rows)
    scores = (min(spans) + mean for spans, mean in zip(tried, means, strict=True))
    return Table(header, [*rows, ("score", *scores)], marked=[(row, kept + 1) for row in range(3)])


def _which_k(number: int, tried: list[Series], had: int, kept: int, best: Number) -> Question:
    means = [Fraction(sum(series)) / len(series) for series in tried]
    scores = [min(series) + mean for series, mean in zip(tried, means, strict=True)]

    def mark(k: int) -> str:
        least, mean = min(tried[k]), round(means[k], 1)
        return f"{show(least)} + {show(mean)} = {show(least + mean)}"

    values, shortest = range(len(tried)), min(map(min, tried))
    text = "All groups together have tried each k. Which k do they take?"
    if number:
        text = f"Group {number} had k = {had}, and the best schedule so far took {show(best)}. Which k now?"
    if shortest > best:
        why = f"The round's best, {show(shortest)}, is worse than {show(best)}, so the group keeps its k."
        faults = {k: why for k in values if k != kept}
    else:
        why = f"No k has a smaller best + mean than {mark(kept)}."
        worse = (k for k in values if scores[k] > scores[kept])
        faults = {k: f"For k = {k}, best + mean is {mark(k)}; another has {mark(kept)}." for k in worse}
    luckiest_loses = any(min(tried[k]) == shortest for k in faults)
    options, views = {k: f"{k}" for k in values}, [_scores(tried)]
    return Question(text, kept, why, views, options, faults, tie=f"round {number}", hard=luckiest_loses)
