"""Tabu search on the blocks of a critical path.

The search is that of Taillard (1994) and of Nowicki and Smutnicki (1996); the moves and their
estimates are those of Balas and Vazacopoulos (1998), as widened by Zhang, Li, Guan and Rao (2007).
"""

import math
from collections.abc import Iterator
from random import Random

from ..shop import Shop

REACH = 20  # an operation jumps no further, so that a long block cannot make one move slow
POOL = 4  # how many good schedules are kept, to start new runs from
PATIENCE = 15  # fruitless moves for each operation, before a run is given up
Move = tuple[int, list[int], bool]  # an operation, those that it jumps, and whether it goes later


class Walk:
    """One schedule, changed move by move. `end` and `tail` both count the operation's own time."""

    def __init__(self, shop: Shop, order: list[int]) -> None:
        self.shop, self.order, none = shop, order[:], shop.size
        self.before, self.after = [none] * (none + 1), [none] * (none + 1)  # on the machine
        last = [none] * shop.machines
        for op in order:
            self._link(last[shop.machine[op]], op)
            last[shop.machine[op]] = op
        self.end, self.tail = [0] * (none + 1), [0] * (none + 1)
        self._retime(0, none - 1)

    def _link(self, first: int, second: int) -> None:
        self.after[first], self.before[second] = second, first

    def _retime(self, low: int, high: int) -> None:
        """After a change between these places of the order, find the longest paths again."""
        ticks = self.shop.ticks
        for ops, path, in_job, on_machine in (
            (self.order[low:], self.end, self.shop.previous, self.before),
            (self.order[high::-1], self.tail, self.shop.following, self.after),
        ):
            for op in ops:
                one, other = path[in_job[op]], path[on_machine[op]]
                path[op] = (one if one > other else other) + ticks[op]  # twice as fast as max()
        self.span = max(map(self.tail.__getitem__, self.shop.first))

    def blocks(self, chance: Random) -> list[list[int]]:
        """A critical path, cut wherever it changes machine."""
        shop, tail = self.shop, self.tail
        op = chance.choice([op for op in shop.first if tail[op] == self.span])
        blocks = [[op]]
        while tail[op] > shop.ticks[op]:
            in_job, on_machine = shop.following[op], self.after[op]
            lead = tail[on_machine] - tail[in_job]
            if lead > 0 or (lead == 0 and chance.random() < 0.5):
                blocks[-1].append(op := on_machine)
            else:
                blocks.append([op := in_job])
        return blocks

    def moves(self, chance: Random) -> Iterator[Move]:
        """The moves that change the first or the last operation of a block, and make no cycle."""
        shop, end, tail, ticks = self.shop, self.end, self.tail, self.shop.ticks
        blocks = self.blocks(chance)
        for block in blocks:
            last = len(block) - 1
            spans = [(0, j) for j in range(1, min(last, REACH) + 1)] if block is not blocks[0] else []
            if block is not blocks[-1]:
                spans += [(i, last) for i in range(max(bool(spans), last - REACH), last)]
            for i, j in spans:
                first, final = block[i], block[j]
                jumped, later = block[i + 1 : j + 1], shop.following[first]
                if tail[final] > tail[later] - ticks[later] and later not in jumped:
                    yield first, jumped, True
                jumped, earlier = block[i:j], shop.previous[final]
                if j > i + 1 and end[first] > end[earlier] - ticks[earlier] and earlier not in jumped:
                    yield final, jumped, False

    def estimate(self, op: int, jumped: list[int], later: bool) -> int:
        """The longest path through the operations moved, if nothing else changed."""
        end, tail, ticks = self.end, self.tail, self.shop.ticks
        previous, following = self.shop.previous, self.shop.following
        now, longest = end[self.before[op if later else jumped[0]]], 0
        for moved in (*jumped, op) if later else (op, *jumped):
            ready = end[previous[moved]]
            now = (now if now > ready else ready) + ticks[moved]
            if now + tail[following[moved]] > longest:
                longest = now + tail[following[moved]]
        return max(longest, now + tail[self.after[jumped[-1] if later else op]])

    def make(self, op: int, jumped: list[int], later: bool) -> None:
        self._link(self.before[op], self.after[op])
        far = jumped[-1] if later else jumped[0]
        left, right = (far, self.after[far]) if later else (self.before[far], far)
        self._link(left, op)
        self._link(op, right)
        # In the order, the operation carries along all that depends on it.
        low, high = sorted((self.order.index(op), self.order.index(far)))
        in_job, on_machine = (self.shop.previous, self.before) if later else (self.shop.following, self.after)
        way, carried, passed = 1 if later else -1, {op: None}, []
        for other in self.order[low : high + 1][::way][1:]:
            if in_job[other] in carried or on_machine[other] in carried:
                carried[other] = None
            else:
                passed.append(other)
        self.order[low : high + 1] = [*passed, *carried][::way]
        self._retime(low, high)


def tabu_run(walk: Walk, patience: int, chance: Random) -> Iterator[Walk]:
    """Make the best move that undoes no recent one, until `patience` moves bring nothing better."""
    banned: dict[tuple[int, int], int] = {}  # until when the first may not go back before the second
    tenure = 4 + min(len(walk.shop.first) // walk.shop.machines, 6)
    best, now, give_up = walk.span, 0, patience
    while now < give_up and (moves := list(walk.moves(chance))):
        now += 1
        chosen, least = chance.choice(moves), math.inf
        for op, jumped, later in moves:
            if (value := walk.estimate(op, jumped, later)) < least:
                pairs = [(other, op) if later else (op, other) for other in jumped]
                if value < best or all(banned.get(pair, 0) < now for pair in pairs):
                    chosen, least = (op, jumped, later), value
        op, jumped, later = chosen
        until = now + chance.randint(tenure, 2 * tenure)
        for other in jumped:
            banned[(op, other) if later else (other, op)] = until
        walk.make(op, jumped, later)
        if walk.span < best:
            best, give_up = walk.span, now + patience
        yield walk


def tabu_runs(shop: Shop, start: list[int], chance: Random) -> Iterator[Walk]:
    """The schedule after each move, without end. A new run starts between two of the best found."""
    pool: dict[int, list[int]] = {}  # by makespan, which keeps them apart
    while True:
        walk = Walk(shop, start)
        span, order = walk.span, start
        yield walk
        for _ in tabu_run(walk, PATIENCE * shop.size, chance):
            if walk.span < span:
                span, order = walk.span, walk.order[:]
            yield walk
        pool = dict(sorted((pool | {span: order}).items())[:POOL])
        parents = chance.sample(list(pool.values()), min(2, len(pool)))
        if len(pool) < POOL:
            parents[1:] = [shop.order_of(chance.sample(shop.job, shop.size))]
        places = [0] * shop.size
        for parent in parents:
            for place, op in enumerate(parent):
                places[op] += place
        start = sorted(range(shop.size), key=places.__getitem__)
