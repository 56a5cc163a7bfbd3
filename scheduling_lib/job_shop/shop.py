"""A job shop with its operations numbered, as the methods of this chapter need it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate, combinations

from ..model import JobShop, Number, Operation, Schedule, require
from ..model.numbers import ticks


class Shop:
    """Operations are numbered from 0, route after route; so are jobs and machines.

    The number `size` stands for no operation, and takes no time. `ticks` are the times as whole
    multiples of `unit`. An *order* lists all operations, each after the one before it in its route.
    """

    def __init__(self, problem: JobShop) -> None:
        require(problem, JobShop, "makespan")
        self.problem, routes = problem, problem.routes
        number = {machine: index for index, machine in enumerate(problem.machine_ids)}
        self.machines = len(number)
        self.job = [job for job, route in enumerate(routes) for _ in route]
        self.machine = [number[machine] for route in routes for machine, _ in route]
        self.time: list[Number] = [*(time for route in routes for _, time in route), 0]
        *self.first, self.size = accumulate(map(len, routes), initial=0)
        self.previous, self.following = [self.size] * self.size, [self.size] * self.size
        self.remaining = self.time[:]  # in the job, with the operation's own time
        for op in reversed(range(self.size - 1)):
            if self.job[op] == self.job[op + 1]:
                self.following[op], self.previous[op + 1] = op + 1, op
                self.remaining[op] += self.remaining[op + 1]
        self.on_machine: list[list[int]] = [[] for _ in number]
        for op, machine in enumerate(self.machine):
            self.on_machine[machine].append(op)
        self.ticks, self.unit = ticks(self.time)

    def arcs(self) -> list[tuple[int, int]]:
        """The neighbours in a route."""
        return [(op, after) for op, after in enumerate(self.following) if after < self.size]

    def edges(self) -> Iterator[tuple[int, int]]:
        """The pairs of operations of different jobs that need the same machine."""
        pairs = (pair for ops in self.on_machine for pair in combinations(ops, 2))
        return ((i, j) for i, j in pairs if self.job[i] != self.job[j])

    @property
    def pairs(self) -> int:
        """No fewer than the edges, and quick to count."""
        return sum(math.comb(len(ops), 2) for ops in self.on_machine)

    def order_of(self, jobs: Iterable[int]) -> list[int]:
        """The order in which each mention of a job stands for its next operation."""
        upcoming, order = self.first[:], []
        for job in jobs:
            order.append(upcoming[job])
            upcoming[job] += 1
        return order

    def ends(self, order: Iterable[int], times: Sequence[Number]) -> list[Number]:
        """When each operation ends, if each starts as early as the order allows."""
        ends: list[Number] = [0] * (self.size + 1)
        free: list[Number] = [0] * self.machines
        for op in order:
            machine = self.machine[op]
            ends[op] = free[machine] = max(ends[self.previous[op]], free[machine]) + times[op]
        return ends

    def span(self, order: Iterable[int]) -> int:
        """The makespan of an order, in ticks."""
        return int(max(self.ends(order, self.ticks)))

    def schedule(self, order: Sequence[int]) -> Schedule:
        """The earliest schedule of an order, or of its beginning; its operations keep that order."""
        ends, names = self.ends(order, self.time), self.problem.machine_ids
        placed = (
            Operation(self.job[op] + 1, names[self.machine[op]], ends[op] - self.time[op], ends[op])
            for op in order
        )
        return Schedule(self.problem, tuple(placed))

    def quick_order(self) -> list[int]:
        """A fair order in O(N log N): a machine that falls idle takes the job with most work left."""
        queues: list[list[tuple[Number, int]]] = [[] for _ in range(self.machines)]
        for op in self.first:
            heappush(queues[self.machine[op]], (-self.remaining[op], op))
        running: list[tuple[int, int]] = []
        order: list[int] = []
        now, busy, woken = 0, set(), list(range(self.machines))
        while len(order) < self.size:
            for machine in woken:
                if machine not in busy and queues[machine]:
                    order.append(op := heappop(queues[machine])[1])
                    heappush(running, (now + self.ticks[op], op))
                    busy.add(machine)
            now, op = heappop(running)
            busy.remove(self.machine[op])
            woken = [self.machine[op]]
            if (after := self.following[op]) < self.size:
                heappush(queues[self.machine[after]], (-self.remaining[after], after))
                woken.append(self.machine[after])
        return order
