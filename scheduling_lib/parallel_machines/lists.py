"""Whole jobs taken from a list, each by the machine that is free first."""

from bisect import bisect_left, insort
from collections.abc import Sequence
from heapq import heapreplace

from ..model import (
    InputError,
    Number,
    Operation,
    ParallelMachines,
    Recorder,
    Result,
    Schedule,
    counted,
    exact,
    require,
    show,
    show_value,
)
from ..model.numbers import listed
from ..search import Clock


def shortest_first(problem: ParallelMachines, ready: Sequence[Number] = ()) -> Result:
    """Give the shortest job left to the machine that is free first: P || ΣC, §4.3.1, Corollaries 1 and 2.

    Optimal, in O(n log n), also if machine L cannot start before `ready[L − 1]`. By Theorem 1.2
    interruptions would not help. Refuses weights, release dates and precedence.

    >>> shortest_first(ParallelMachines(times=[3, 1, 2], machines=2)).value
    7
    """
    require(problem, ParallelMachines, "total_completion")
    starts = [exact(time, f"ready, machine {m}") for m, time in enumerate(listed(ready, "ready"), 1)]
    if starts and len(starts) != problem.machines:
        raise InputError(f"ready has {counted(len(starts), 'value')}, but machines={problem.machines}.")
    free = sorted(zip(starts or [0] * problem.machines, problem.machine_ids, strict=True))
    order, record = sorted(problem.jobs, key=problem.time), Recorder(len(problem.jobs))
    operations: list[Operation] = []
    for job in order:
        start, machine = free[0]
        operations.append(Operation(job, machine, start, start + problem.time(job)))
        heapreplace(free, (operations[-1].end, machine))
        if record:
            why = f"is the shortest left, and machine {machine} is free first, at {show(start)}"
            record(f"Job {problem.name(job)} {why}.", Schedule(problem, operations))
    late_start = any(starts)
    schedule = Schedule(problem, operations, None if late_start else tuple(order))
    steps = record.finish(f"By Corollary {1 + late_start} no schedule has a smaller total.", schedule)
    note = f"Optimal for machines that become ready at {show_value(starts)}." * late_start
    method, among = "shortest job first, §4.3.1", "schedules that wait for the machines" * late_start
    return Result(schedule, "total_completion", method, True, steps=steps, note=note, among=among)


def balanced(problem: ParallelMachines, clock: Clock) -> list[int]:
    """An order with even loads: longest first, then exchanges that relieve the fullest machine."""
    # Job 0, of no time, is on every machine, so that an exchange with it is a plain move.
    shelves: list[list[tuple[Number, int]]] = [[(0, 0)] for _ in problem.jobs[: problem.machines]]
    loads: list[tuple[Number, int]] = [(0, machine) for machine in range(len(shelves))]
    for job in sorted(problem.jobs, key=problem.time, reverse=True):
        load, machine = loads[0]
        shelves[machine].append((problem.time(job), job))
        heapreplace(loads, (load + problem.time(job), machine))
    for shelf in shelves:
        shelf.sort()
    while _relieve(shelves, loads, clock):
        pass
    starts = []
    for shelf in shelves:
        now: Number = 0
        for time, job in shelf[1:]:
            starts.append((now, time, job))
            now += time
    return [job for _, _, job in sorted(starts)]


def _relieve(shelves: list[list[tuple[Number, int]]], loads: list[tuple[Number, int]], clock: Clock) -> bool:
    loads.sort()
    most, full = loads[-1]
    for place, (load, other) in enumerate(loads[:-1]):
        if clock.expired:
            return False
        exchanges = []
        for given in shelves[full][1:]:
            near = bisect_left(shelves[other], 2 * given[0] - most + load, key=lambda item: 2 * item[0])
            for taken in shelves[other][max(near - 1, 0) : near + 1]:
                if 0 < (gain := given[0] - taken[0]) < most - load:
                    exchanges.append((abs(most - load - 2 * gain), gain, given, taken))
        if exchanges:
            _, gain, given, taken = min(exchanges)
            for item, source, target in [(given, full, other), (taken, other, full)][: 1 + bool(taken[1])]:
                shelves[source].remove(item)
                insort(shelves[target], item)
            loads[place], loads[-1] = (load + gain, other), (most - gain, full)
            return True
    return False
