"""Lecture 7.2: generators, which build a job shop's schedule one operation at a time. Chapter 7, §2."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import Any, NamedTuple

from ..model import JobShop, Number
from ..model.problems import Machine


class Candidate(NamedTuple):
    """The next operation of a job. `start` and `end` are the earliest that it can have."""

    job: int
    machine: Machine
    start: Number
    end: Number
    time: Number
    remaining: Number  # the work left in its job, its own time included
    index: int  # type: ignore[assignment]  # operations are numbered from 0, route after route


class Floor:
    """A schedule in the making: when each machine is free, what each job has to do, and the candidates."""

    def __init__(self, shop: JobShop) -> None:
        self.free: dict[Machine, Number] = dict.fromkeys(shop.machine_ids, 0)
        self.to_do = {job: list(shop.route(job)) for job in shop.jobs}
        self.candidates, self.size = [], 0
        for job, route in self.to_do.items():
            self.candidates.append(self.next_of(job, 0, sum(time for _, time in route), self.size))
            self.size += len(route)

    def next_of(self, job: int, ready: Number, remaining: Number, index: int) -> Candidate:
        """A job's next operation can start when both the job and the machine are free."""
        machine, time = self.to_do[job][0]
        start = max(ready, self.free[machine])
        return Candidate(job, machine, start, start + time, time, remaining, index)

    def place(self, chosen: Candidate) -> None:
        """Fix a candidate at its earliest start, and bring the others up to date."""
        self.free[chosen.machine] = chosen.end
        self.to_do[chosen.job].pop(0)
        before, self.candidates = self.candidates, []
        for c in before:
            if c.machine != chosen.machine:
                self.candidates.append(c)
            elif c.job != chosen.job:  # it has to wait for the machine
                self.candidates.append(self.next_of(c.job, c.start, c.remaining, c.index))
            elif self.to_do[c.job]:  # the chosen job moves on
                self.candidates.append(self.next_of(c.job, c.end, c.remaining - c.time, c.index + 1))


Priority = Callable[[Candidate], Any]  # the least value is preferred
Chain = tuple[str | Priority, ...]  # such as ("FIFO", "LRT"): each link breaks the ties of the one before
Odds = Sequence[Sequence[float]]
Choice = tuple[Candidate, Chain, Sequence[list[Candidate]]]


def delays_others(floor: Floor, chosen: Candidate) -> bool:
    """Γ(A), §7.2.2: could another job, now or later on its route, start on this machine before it ends?

    >>> floor = Floor(JobShop([[("A", 3)], [("B", 2), ("A", 1)]]))
    >>> [delays_others(floor, c) for c in floor.candidates]
    [True, False]
    """
    for other in floor.candidates:
        if other.job != chosen.job:
            start = other.start
            for machine, time in floor.to_do[other.job]:
                start = max(start, floor.free[machine])
                if start >= chosen.end:
                    break
                if machine == chosen.machine:
                    return True
                start += time
    return False


def conflict_set(floor: Floor, among: list[Candidate]) -> list[Candidate]:
    """Giffler and Thompson (1960): the candidate that can end first, and its rivals for the machine.

    >>> floor = Floor(JobShop([[("A", 3)], [("B", 4)], [("A", 5)]]))
    >>> [c.job for c in conflict_set(floor, floor.candidates)]
    [1, 3]
    """
    end = min(c.end for c in among)
    machine = min((c.machine for c in among if c.end == end), key=list(floor.free).index)
    return [c for c in among if c.machine == machine and (c.start < end or c.end == end)]


def narrow(floor: Floor, among: list[Candidate], link: str | Priority) -> list[Candidate]:
    """The candidates that one rule prefers, §7.2.2.

    >>> floor = Floor(JobShop([[("A", 3)], [("B", 2), ("A", 4)], [("A", 2)]]))
    >>> [c.job for c in narrow(floor, floor.candidates, "SIO")]
    [2, 3]
    """
    if link == "A":
        return [c for c in among if not delays_others(floor, c)] or among
    if link == "GT":
        return conflict_set(floor, among)
    rules: dict[str, Priority] = {
        "R": lambda c: 0,
        "FIFO": lambda c: c.start,
        "LIFO": lambda c: -c.start,
        "SIO": lambda c: c.time,
        "FOFO": lambda c: c.end,
        "LRT": lambda c: -c.remaining,
    }
    value_of = rules[link] if isinstance(link, str) else link  # a rule of your own is a function
    values = [value_of(c) for c in among]
    least = min(values)
    return [c for c, value in zip(among, values, strict=True) if value == least]


def choices(shop: JobShop, chains: Iterable[Chain], chance: Random, tie: Priority) -> Iterator[Choice]:
    """The generator Γ, §7.2. Yields each operation, its chain, and the candidates left after each link.

    >>> shop = JobShop([[("A", 3), ("B", 2)], [("A", 1)]])
    >>> [(op.job, op.start) for op, _, _ in choices(shop, [("FIFO", "SIO")] * 3, Random(0), lambda c: 0)]
    [(2, 0), (1, 1), (1, 4)]
    """
    floor = Floor(shop)
    for chain in chains:  # one for each step
        left = [floor.candidates]
        for link in chain:
            left.append(narrow(floor, left[-1], link))
        by_lot = chance.choice(left[-1])
        chosen = min(by_lot, *left[-1], key=tie)  # the lot stands, unless `tie` prefers another
        floor.place(chosen)
        yield chosen, chain, left


def mixed(rules: Sequence[Chain], odds: Odds, steps: int, chance: Random) -> Iterator[Chain]:
    """Draw a rule for each step, §7.2.3 and §7.3.2. Each group of steps has its own row of odds.

    >>> list(mixed([("SIO",), ("LRT",)], [(0, 1), (1, 0)], 4, Random(0)))
    [('LRT',), ('LRT',), ('SIO',), ('SIO',)]
    """
    for step in range(steps):
        group = step * len(odds) // steps
        yield chance.choices(rules, odds[group])[0]
