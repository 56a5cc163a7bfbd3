"""Lower bounds, and branch and bound on the edges of the mixed graph.

Branching on edges is due to Balas (1969); the one-machine bound and the edges that a target
forces are used as by Carlier and Pinson (1989).
"""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush

from ...search.bits import members
from ..shop import Shop

Edge = tuple[int, int]


def one_machine_bound(shop: Shop, heads: list[int], tails: list[int]) -> int:
    """The makespan if only one machine were scarce, and could interrupt its work (Jackson's rule).

    An operation needs its head to pass before it, and its tail after it.
    """
    bound = 0
    for ops in shop.on_machine:
        coming, now = sorted(ops, key=heads.__getitem__, reverse=True), 0
        ready: list[tuple[int, int]] = []
        while coming or ready:
            now = now if ready else max(now, heads[coming[-1]])
            while coming and heads[coming[-1]] <= now:
                op = coming.pop()
                heappush(ready, (-tails[op], shop.ticks[op]))
            urgency, left = heappop(ready)
            run = min(left, heads[coming[-1]] - now) if coming else left
            now += run
            if run < left:
                heappush(ready, (urgency, left - run))
            else:
                bound = max(bound, now - urgency)
    return bound


def root_bound(shop: Shop) -> int:
    """In ticks. It is no less than any job's length, or any machine's load."""
    work = [int(time // shop.unit) for time in shop.remaining]
    heads = [work[shop.first[job]] - work[op] for op, job in enumerate(shop.job)]
    return one_machine_bound(shop, heads, [work[op] for op in shop.following])


class Orientation:
    """A mixed graph with some edges oriented. Sets of operations are the bits of an integer."""

    def __init__(self, shop: Shop, parent: "Orientation | None" = None) -> None:
        self.shop = shop
        self.before: list[int] = parent.before[:] if parent else [0] * shop.size
        self.after: list[int] = parent.after[:] if parent else [0] * shop.size
        self.edges: list[Edge] = parent.edges if parent else list(shop.edges())
        for arc in () if parent else shop.arcs():
            self.fix(*arc)

    def fix(self, first: int, second: int) -> None:
        earlier, later = self.before[first] | 1 << first, self.after[second] | 1 << second
        gain_after, gain_before = earlier & ~self.before[second], later & ~self.after[first]
        for op in members(gain_after):
            self.after[op] |= later
        for op in members(gain_before):
            self.before[op] |= earlier

    def order(self) -> list[int]:
        return sorted(range(self.shop.size), key=lambda op: self.before[op].bit_count())

    def _heads(self, order: Iterable[int], before: list[int], previous: list[int]) -> list[int]:
        """An operation waits for its job, and for all that its machine has to do before it."""
        shop, ticks = self.shop, self.shop.ticks
        heads = [0] * (shop.size + 1)
        seen: list[list[tuple[int, int, int]]] = [[] for _ in shop.on_machine]
        for op in order:
            free, earlier = 0, before[op]
            for head, bit, time in seen[shop.machine[op]]:
                if earlier & bit:
                    free = (free if free > head else head) + time
            heads[op] = max(free, heads[previous[op]] + ticks[previous[op]])
            insort(seen[shop.machine[op]], (heads[op], 1 << op, ticks[op]))
        return heads

    def _last_ones(self, heads: list[int], tails: list[int], target: int) -> Iterator[tuple[int, int]]:
        """Edge finding: each operation that cannot go before any of a set, with that set.

        The set holds a machine's operations whose tails reach some length. If the operation did not
        come last, one of them would, and its tail would pass the target.
        """
        ticks = self.shop.ticks
        for ops in self.shop.on_machine:
            ops = sorted(ops, key=heads.__getitem__)
            for tail in {tails[op] for op in ops}:
                urgent = [op for op in ops if tails[op] >= tail]
                free, work, as_bits = 0, sum(ticks[op] for op in urgent), sum(1 << op for op in urgent)
                for op in ops:
                    end = (free if free > heads[op] else heads[op]) + ticks[op]
                    if tails[op] >= tail:
                        free, work = end, work - ticks[op]
                    elif end + work + tail > target:
                        yield op, as_bits

    def tighten(self, target: int) -> list[tuple[int, Edge]] | None:
        """Orient every edge that can go only one way if all is to end by `target`.

        Returns the other edges, each the roomier way round and with a measure of its room; or
        None, if the target is out of reach.
        """
        shop, ticks, changed = self.shop, self.shop.ticks, True
        while changed:
            order, changed, free = self.order(), False, []
            heads = self._heads(order, self.before, shop.previous)
            tails = self._heads(reversed(order), self.after, shop.following)
            for i, j in self.edges:
                if not (self.before[i] | self.after[i]) >> j & 1:
                    room = target - ticks[i] - ticks[j]
                    forward, backward = room - heads[i] - tails[j], room - heads[j] - tails[i]
                    arc = (i, j) if forward >= backward else (j, i)
                    if forward >= 0 and backward >= 0:
                        free.append(((forward + 1) * (backward + 1), arc))
                    elif forward < 0 and backward < 0:
                        return None
                    else:
                        self.fix(*arc)
                        changed = True
            self.edges = [arc for _, arc in free]
            if not changed:
                if one_machine_bound(shop, heads, tails) > target:
                    return None
                lasts, firsts = self._last_ones(heads, tails, target), self._last_ones(tails, heads, target)
                arcs = [(i, op) for op, others in lasts for i in members(others & ~self.before[op])]
                arcs += [(op, j) for op, others in firsts for j in members(others & ~self.after[op])]
                for first, second in arcs:
                    if self.before[first] >> second & 1:
                        return None
                    self.fix(first, second)
                    changed = True
        return free


def branchings(shop: Shop, best: Callable[[], int]) -> Iterator[list[int] | None]:
    """After each node, an order that beats `best()` ticks, or None. When it ends, no such order is left."""
    stack = [Orientation(shop)]
    while stack:
        node = stack.pop()
        free = node.tighten(best() - 1)
        if free:
            first, second = min(free)[1]
            other = Orientation(shop, node)
            other.fix(second, first)
            node.fix(first, second)
            stack += [other, node]
        yield node.order() if free == [] else None
