"""The generators of §7.2, building thousands of schedules side by side in NumPy."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random
from time import monotonic
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...book.generators import Chain
from ...model import whole
from ...search.clock import QUIET_SECONDS, Clock, progress_wanted
from ..generators import choices
from ..rules import Rule, RuleLike, as_rule
from ..shop import Shop

Array = NDArray[Any]
T = TypeVar("T")


def with_progress(items: Sequence[T], label: str) -> Iterator[T]:
    """The items, with a progress bar from the moment that the loop over them has grown long."""
    started = monotonic()
    for done, item in enumerate(items):
        if monotonic() - started > QUIET_SECONDS and progress_wanted():
            from tqdm.auto import tqdm

            yield from tqdm(items[done:], label, len(items), leave=False, initial=done)
            return
        yield item


def _in_time(steps: Iterable[T], clock: Clock | None) -> Iterator[T]:
    """Half-built schedules are of no use, so a search's clock ends them with `TimeoutError`."""
    for step in steps:
        if clock and clock.expired:
            raise TimeoutError
        yield step


class Floors:
    """Many schedules in the making. Each array has a row per job or machine, and a column per schedule."""

    def __init__(self, shop: Shop, count: int) -> None:
        self.shop, self.count, self.columns = shop, count, np.arange(count)
        self.top = sum(shop.ticks) + 1  # later than any operation can end
        # The narrowest integers that will do are the fastest. Past 64 bits they are Python's own.
        self.kind = np.min_scalar_type(2 * self.top)
        self.small = np.min_scalar_type(max(len(shop.first), shop.machines))
        self.machine_of = np.array([*shop.machine, shop.machines], self.small)
        self.time_of = np.array(shop.ticks, self.kind)
        self.remaining_of = np.array([work // shop.unit for work in shop.remaining], self.kind)
        self.following = np.array(shop.following)
        self.op = np.repeat(np.array(shop.first)[:, None], count, axis=1)
        self.machine, self.time = self.machine_of[self.op], self.time_of[self.op]
        self.start = np.zeros(self.op.shape, self.kind)
        self.free = np.zeros((shop.machines + 1, count), self.kind)

    def place(self, jobs: Array) -> None:
        """In each schedule, place the next operation of its entry in `jobs`."""
        op, machine, time, start = (array.ravel() for array in (self.op, self.machine, self.time, self.start))
        at = jobs.astype(np.intp) * self.count + self.columns
        taken, end, after = machine[at], start[at] + time[at], self.following[op[at]]
        self.free.ravel()[taken.astype(np.intp) * self.count + self.columns] = end
        np.maximum(self.start, (self.machine == taken) * end, out=self.start)
        needed = self.machine_of[after]
        op[at], machine[at], time[at] = after, needed, self.time_of[after]
        start[at] = np.maximum(end, self.free.ravel()[needed.astype(np.intp) * self.count + self.columns])

    def narrow(self, chain: Chain) -> Array:
        """Which candidates are left after the chain's links."""
        left = self.machine != self.shop.machines
        for link in chain:
            if link == "GT":
                ends = self.start + self.time
                first = _best(self.top - ends, left)
                end = (ends * first).max(axis=0)
                machine = self.shop.machines - ((self.shop.machines - self.machine) * first).max(axis=0)
                left = left & (self.machine == machine) & ((self.start < end) | first)
            elif link != "R":
                left = _best(self._merit(link), left)
        return left

    def _merit(self, link: object) -> Array:
        match link:
            case "FIFO":
                return self.top - self.start
            case "LIFO":
                return self.start + 1
            case "SIO":
                return self.top - self.time
            case "FOFO":
                return self.top - self.start - self.time
            case "LRT":
                return self.remaining_of[self.op] + 1
        return self._harmless().astype(np.uint8) + 1

    def _harmless(self) -> Array:
        """Which candidates end before any other operation can start on their machine."""
        shop, never = self.shop, np.array(self.top, self.kind)
        starts = np.empty((shop.size + 1, self.count), self.kind)
        next_op = self.op.astype(np.min_scalar_type(shop.size))
        stage, ready = np.array(shop.first, next_op.dtype), self.start
        while (stage < shop.size).any():
            waiting = next_op <= stage[:, None]
            start = np.maximum(ready, self.free[self.machine_of[stage]] * waiting)
            starts[stage] = np.maximum(start, ~waiting * never)
            ready = start + waiting * self.time_of[stage, None]
            stage = self.following[np.minimum(stage, shop.size - 1)].astype(stage.dtype)
        soonest, second = np.full((2, *self.free.shape), never)
        for machine, ops in enumerate(shop.on_machine):
            rows = starts[ops]
            soonest[machine] = rows.min(axis=0)
            first = rows == soonest[machine]
            alone = first.sum(axis=0, dtype=stage.dtype) == 1
            second[machine] = np.maximum(rows, (first & alone) * never).min(axis=0)
        at = self.machine.astype(np.intp) * self.count + self.columns
        return (self.start == soonest.ravel()[at]) & (self.start + self.time <= second.ravel()[at])


def _best(merit: Array, among: Array) -> Array:
    """Merits are positive, so a product rules the others out. It is much faster than `np.where`."""
    merit = merit * among
    return merit == merit.max(axis=0)


def _draw(left: Array, bits: np.random.PCG64, kind: np.dtype[Any]) -> Array:
    """One of the rows left in each column, all equally likely."""
    counts, reach = left.astype(kind), 1
    while reach < len(counts):  # running totals by doubling; `cumsum` down the columns is slow
        counts[reach:] = counts[reach:] + counts[:-reach]
        reach *= 2
    lot = ((bits.random_raw(left.shape[1]) >> 32) * counts[-1] >> 32).astype(kind)
    return (counts <= lot).sum(axis=0, dtype=kind)


def side_by_side(
    shop: Shop, chains: Sequence[Chain], odds: Array, bits: np.random.PCG64, clock: Clock | None = None
) -> tuple[Array, Array]:
    """Makespans in ticks, and the job chosen at each step. `odds` is indexed [schedule, group, chain].

    Only the raw bits of the generator are used, since NumPy keeps those the same in every version.
    """
    floors = Floors(shop, len(odds))
    limits = odds.cumsum(axis=2)[:, :, :-1].transpose(1, 2, 0) * 2.0**32
    jobs = np.empty((shop.size, len(odds)), floors.small)
    for step in _in_time(range(shop.size), clock):
        left = floors.narrow(chains[0])
        if len(chains) > 1:
            lot = bits.random_raw(len(odds)) >> 32
            for chain, limit in zip(chains[1:], limits[step * len(limits) // shop.size], strict=True):
                left = left & (lot < limit) | floors.narrow(chain) & (lot >= limit)
        jobs[step] = _draw(left, bits, floors.small)
        floors.place(jobs[step])
    return floors.free.max(axis=0), jobs.T


def batches(
    shop: Shop, chains: Sequence[Chain], odds: Array, bits: np.random.PCG64, clock: Clock | None = None
) -> Iterator[tuple[Array, Array]]:
    """`side_by_side` for any number of schedules, in batches that fit the processor's cache."""
    width = max(1, min(5_000, 20_000_000 // (shop.size + 20 * len(shop.first))))
    for first in with_progress(range(0, len(odds), width), "Generating"):
        part = odds[first : first + width]
        if all(isinstance(link, str) for chain in chains for link in chain):
            yield side_by_side(shop, chains, part, bits, clock)
        else:  # a rule of the user's own looks at one candidate at a time
            chance = Random(int(bits.random_raw()))
            rules = [Rule("", tuple(chains), tuple(map(tuple, rows.tolist()))) for rows in part]
            runs = (choices(shop, rule, chance) for rule in with_progress(rules, "Generating"))
            orders = [[chosen.index for chosen, _, _ in _in_time(run, clock)] for run in runs]
            yield np.array([shop.span(order) for order in orders], object), np.array(shop.job)[orders]


def sample(shop: Shop, rule: RuleLike, count: int, seed: int) -> Iterator[tuple[Array, Array]]:
    """`batches` of so many schedules from one generator."""
    rule = as_rule(rule)
    odds = np.broadcast_to(rule.odds, (count, len(rule.odds), len(rule.chains)))
    return batches(shop, rule.chains, odds, np.random.PCG64(whole(seed, "seed")))
