"""The trials of §7.3.2 in NumPy, for one run of the learning or for many side by side."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ...model import InputError, whole
from ...search import Clock
from ..rules import Rule, in_shares
from ..shop import Shop
from .sampling import Array, batches

MAX_DECISIONS = 20_000_000  # in one round of trials, to bound its memory


class Trials:
    """Generates series of schedules for any number of independent runs, and keeps each run's best."""

    def __init__(self, shop: Shop, first: Rule, second: Rule, levels: int, runs: int, seed: int) -> None:
        self.shop, self.levels, self.runs, self.built = shop, levels, runs, 0
        self.rule = in_shares(first, second, range(levels + 1), levels)
        self.clock: Clock | None = None
        self.bits = np.random.PCG64(whole(seed, "seed"))
        self.best = np.full(runs, sum(shop.ticks) + 1, object)
        self.jobs = np.tile(shop.job, (runs, 1))

    def series(self, settings: ArrayLike, count: int) -> Array:
        """Makespans in ticks, indexed [run, setting, schedule], for k indexed [run, setting, group]."""
        if (decisions := self.runs * (self.levels + 1) * count * self.shop.size) > MAX_DECISIONS:
            raise InputError(
                f"One round would place {decisions:,} operations; the limit is {MAX_DECISIONS:,}."
            )
        odds = np.array(self.rule.odds)[np.concatenate(np.array(settings)).repeat(count, axis=0)]
        built = batches(self.shop, self.rule.chains, odds, self.bits, self.clock)
        spans, jobs = map(np.concatenate, zip(*built, strict=True))
        spans = spans.astype(object).reshape(self.runs, -1)
        for run, at in enumerate(spans.argmin(axis=1)):
            if spans[run, at] < self.best[run]:
                self.best[run], self.jobs[run] = spans[run, at], jobs[run * spans.shape[1] + at]
        self.built += spans.shape[1]
        return spans.reshape(self.runs, -1, count)


def rounds_side_by_side(trials: Trials, groups: int, opening: int, series: int) -> Iterator[Array]:
    """The book's `learning_rounds` for many runs at once. Yields k, indexed [run, group]."""
    values = np.arange(trials.levels + 1)
    k = np.zeros((trials.runs, groups), int)
    rounds = [(slice(None), opening), *((slice(group, group + 1), series) for group in range(groups))]
    for chosen, count in rounds:  # first all groups at once, then each alone
        settings = k[:, None, :].repeat(len(values), axis=1)
        settings[:, :, chosen] = values[:, None]
        best_before = trials.best.copy()
        spans = trials.series(settings, count)
        score = count * spans.min(axis=2) + spans.sum(axis=2)  # in proportion to best + mean
        as_good = spans.min(axis=(1, 2)) <= best_before  # if not, the group keeps its k
        k[as_good, chosen] = score.argmin(axis=1)[as_good, None]
        yield k
