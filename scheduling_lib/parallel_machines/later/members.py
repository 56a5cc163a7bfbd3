"""The members of §4.3.1 for many jobs: with no recursion, and with each set of loads tried once."""

from collections.abc import Iterator

from ...book.parallel_jobs import Member, Times
from ...model import Number, ParallelMachines
from ...search import Clock

MAX_NUMBERS = 5_000_000  # how many loads the search may remember


def distinct_members(problem: ParallelMachines, clock: Clock) -> Iterator[Member]:
    """As `book.parallel_jobs.members` and in its order, less repeats, until the clock expires."""
    times, due = sorted(problem.times), problem.due[0]
    starts: list[Number] = []
    loads: Times = (0,) * problem.machines
    seen: set[tuple[int, Times]] = set()
    untried: list[tuple[int, Times, Number]] = []  # so many jobs placed, their loads, the next job's start
    while not clock.expired:
        mu = len(starts)
        if len(seen) * (problem.machines + 8) > MAX_NUMBERS:
            seen.clear()  # forgetting only costs time
        if (mu, loads) not in seen:  # the same loads have the same future
            seen.add((mu, loads))
            if mu == len(times) or loads[0] >= due:
                yield tuple(starts), loads
            else:
                untried += [(mu, loads, load) for load in sorted(set(loads), reverse=True) if load < due]
        if not untried:
            return
        mu, loads, start = untried.pop()
        machine = loads.index(start)
        starts[mu:] = [start]
        loads = tuple(sorted([*loads[:machine], start + times[mu], *loads[machine + 1 :]]))
