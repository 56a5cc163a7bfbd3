"""Lecture 4.2: meeting deadlines on parallel machines, if jobs may be interrupted. Chapter 4, §2."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from ..model import Number, Operation, ParallelMachines
from .flows import SINK, SOURCE, Amounts

Window = tuple[Number, Number]  # from a job's release to its deadline
Condition = tuple[list[int], Number, Number]  # some jobs, and two numbers: the first may not be the larger


def network(times: Sequence[Number], windows: Sequence[Window], machines: int) -> Amounts:
    """The capacities of §4.2.1. All deadlines can be met if a flow fills the arcs into the sink.

    >>> network([2], [(0, 3)], machines=2)
    {('in', (0, 3)): 6, ((0, 3), 1): 3, (1, 'out'): 2}
    """
    stretches = list(pairwise(sorted({date for window in windows for date in window})))
    capacity: Amounts = {(SOURCE, (start, end)): machines * (end - start) for start, end in stretches}
    for job, (release, deadline) in enumerate(windows, 1):
        for start, end in stretches:
            if release <= start and end <= deadline:
                capacity[(start, end), job] = end - start  # a job uses one machine at a time
        capacity[job, SINK] = times[job - 1]
    return capacity


def wrap(shares: Mapping[int, Number], start: Number, end: Number) -> Iterator[Operation]:
    """Fill machine after machine from `start` to `end`; a job that overhangs goes on with the next, §4.2.2.

    >>> [tuple(piece) for piece in wrap({1: 2, 2: 2}, 0, 3)]  # job, machine, start, end
    [(1, 1, 0, 2), (2, 1, 2, 3), (2, 2, 0, 1)]
    """
    machine, now = 1, start
    for job, left in shares.items():
        while left > 0:
            piece = min(left, end - now)
            yield Operation(job, machine, now, now + piece)
            left -= piece
            machine, now = (machine + 1, start) if now + piece == end else (machine, now + piece)


def open_windows(windows: Iterable[Window]) -> Iterator[tuple[Number, Number, int]]:
    """Each stretch, with how many windows are open in it: the ε of (4.2.1).

    >>> list(open_windows([(0, 3), (1, 3)]))
    [(0, 1, 1), (1, 3, 2)]
    """
    changes: Counter[Number] = Counter()
    for release, deadline in windows:
        if release < deadline:
            changes[release] += 1
            changes[deadline] -= 1
    count = 0
    for start, end in pairwise(sorted(changes)):
        count += changes[start]
        yield start, end, count


def room(windows: Iterable[Window], machines: int) -> Number:
    """The most service that jobs with these windows can get: the right side of (4.2.1).

    >>> room([(0, 3), (1, 3), (1, 3)], machines=2)
    5
    """
    return sum((end - start) * min(count, machines) for start, end, count in open_windows(windows))


# The cases of paragraph 2.2. In (a) to (c), each job must also fit its own window.


def one_deadline(problem: ParallelMachines) -> Iterator[Condition]:
    """Case (a), (4.2.6): any M jobs open the machines, and all that are released later follow.

    >>> list(one_deadline(ParallelMachines([2, 3], due=[6, 6], release=[0, 4], machines=1)))
    [([1, 2], 5, 6), ([2], 7, 6)]
    """
    queue = sorted(problem.jobs, key=problem.release_date)
    for places in combinations(range(len(queue)), problem.machines):
        openers = [queue[place] for place in places]
        jobs = openers + queue[places[-1] + 1 :]
        needed = sum(map(problem.release_date, openers)) + sum(map(problem.time, jobs))
        yield jobs, needed, problem.machines * problem.due[0]


def one_release(problem: ParallelMachines) -> Iterator[Condition]:
    """Case (c), (4.2.15): any M jobs close the machines, and all that are due earlier come before.

    >>> list(one_release(ParallelMachines([2, 3], due=[2, 4], machines=1)))
    [([1], 2, 2), ([1, 2], 5, 4)]
    """
    queue = sorted(problem.jobs, key=problem.due_date)
    for places in combinations(range(len(queue)), problem.machines):
        closers = [queue[place] for place in places]
        jobs = queue[: places[0]] + closers
        yield jobs, sum(map(problem.time, jobs)), sum(map(problem.due_date, closers))


def nested_windows(problem: ParallelMachines, queue: list[int]) -> Iterator[Condition]:
    """One machine, (4.2.17) and (4.2.19): each window of the queue holds those before it, and so their work.

    >>> list(nested_windows(ParallelMachines([2, 3], due=[3, 4], release=[1, 0], machines=1), [1, 2]))
    [([1], 3, 3), ([1, 2], 5, 4)]
    """
    for count, job in enumerate(queue, 1):
        jobs = queue[:count]
        yield jobs, problem.release_date(job) + sum(map(problem.time, jobs)), problem.due_date(job)


def staggered_windows(problem: ParallelMachines, queue: list[int]) -> Iterator[Condition]:
    """One machine, (4.2.18): releases and deadlines both rise along the queue, and each run of jobs must fit.

    >>> list(staggered_windows(ParallelMachines([2, 3], due=[3, 4], release=[0, 1], machines=1), [1, 2]))
    [([1], 2, 3), ([1, 2], 5, 4), ([2], 3, 3)]
    """
    for first, stop in combinations(range(len(queue) + 1), 2):
        jobs = queue[first:stop]
        yield jobs, sum(map(problem.time, jobs)), problem.due_date(jobs[-1]) - problem.release_date(jobs[0])
