"""Good orders for large flow shops, by putting one job at a time in its best place. Not in the book.

Here `times` is an integer array with a row per machine, and jobs are its columns, counted from 0.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from ...model import FlowShop
from ...model.numbers import common_denominator
from ...search import Clock

LIFTED = 4  # jobs taken out in a round of the iterated greedy search
TEMPERATURE = 0.04  # as a share of the mean time


def integer_times(problem: FlowShop) -> tuple[np.ndarray, int]:
    """The times multiplied up to whole numbers, and the factor. Python's integers hold what int64 cannot."""
    scale = common_denominator(time for job in problem.times for time in job)
    rows = [[int(time * scale) for time in machine] for machine in zip(*problem.times, strict=True)]
    room = 4 * sum(map(sum, rows))  # for the sums that are formed on the way to a bound
    return np.array(rows, np.int32 if room < 2**31 else np.int64 if room < 2**63 else object), scale


def ends_in_turn(times: np.ndarray) -> np.ndarray:
    """When each machine ends each column, if the columns go in turn."""
    ends = times.cumsum(axis=1)
    starts = ends - times
    for m in range(1, len(times)):
        ends[m] += np.maximum.accumulate(ends[m - 1] - starts[m])
    return ends


def insert(times: np.ndarray, order: list[int], job: int) -> int:
    """Put the job in its best place, and return the makespan. All places cost one pass (Taillard, 1990)."""
    placed = np.zeros((len(times), len(order) + 2), times.dtype)  # an empty job stands at either end
    placed[:, 1:-1] = times[:, order]
    heads = ends_in_turn(placed[:, :-1])
    tails = ends_in_turn(placed[::-1, :0:-1])[::-1, ::-1]
    own = times[:, job : job + 1]
    through = own.cumsum(axis=0)
    makespans = (np.maximum.accumulate(heads - (through - own)) + through + tails).max(axis=0)
    place = int(makespans.argmin())
    order.insert(place, job)
    return int(makespans[place])


def neh_order(times: np.ndarray, clock: Clock) -> list[int]:
    """Insert the jobs, longest first (Nawaz, Enscore and Ham, 1983). If time runs out, the rest follow."""
    jobs: list[int] = np.argsort(-times.sum(axis=0), kind="stable").tolist()
    order: list[int] = []
    with Clock(clock.left):
        for job in jobs:
            if clock.expired:
                break
            insert(times, order, job)
    return order + jobs[len(order) :]


def iterated_greedy(times: np.ndarray, start: list[int], seed: int) -> Iterator[tuple[int, list[int]]]:
    """Endless (makespan, order) pairs, one for each move, after Ruiz and Stützle (2007).

    Move single jobs while that helps; then lift a few out, put them back greedily, and repeat.
    The next move changes the list, so copy an order to keep it.
    """
    chance, total = Random(seed), int(times.sum()) or 1
    order, value = list(start), int(ends_in_turn(times[:, start])[-1, -1])
    kept, kept_value = list(order), value
    while True:
        before = value + 1
        while value < before:
            before = value
            for job in chance.sample(order, len(order)):
                order.remove(job)
                value = insert(times, order, job)
                yield value, order
        loss = (value - kept_value) * times.size / total  # in mean times
        if value <= kept_value or loss < chance.expovariate(1 / TEMPERATURE):
            kept, kept_value = order, value
        lifted = chance.sample(kept, min(LIFTED, len(kept)))
        order = [job for job in kept if job not in lifted]
        for job in lifted:
            value = insert(times, order, job)
