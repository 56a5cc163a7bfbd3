"""Even loads, by a list and then by exchanges."""

from bisect import bisect_left, insort
from heapq import heapreplace

from ...model import Number, ParallelMachines
from ...search import Clock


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
