"""The recursion (7.6) for up to 20 jobs with no release dates, a layer of sets at a time in NumPy."""

from collections.abc import Callable, Iterable
from fractions import Fraction

import numpy as np

from ...book.general_penalties import Row
from ...model import Number
from ...model.numbers import ticks, tidy
from ...search import Clock
from ..costs import Costs


def _cost_table(
    costs: Costs, ends: np.ndarray, tick: Number, clock: Clock
) -> tuple[np.ndarray, Number] | None:
    """Each job's cost at each of these ends, as whole multiples of a unit unless a penalty gives floats."""
    problem, objective = costs.problem, costs.objective
    if objective.endswith("penalty"):
        values = [costs.of(job, int(end) * tick) for job in problem.jobs for end in clock.watch(ends)]
        if clock.expired:
            return None
        if any(isinstance(value, float) for value in values):
            return np.array(values, float).reshape(-1, len(ends)), 1
        counts, unit = ticks(values)
        return np.array(counts, _kind(max(map(abs, counts)))).reshape(-1, len(ends)), unit
    dated = objective not in ("makespan", "total_completion")
    (stretch, *due), fine = ticks([tick, *(problem.due if dated else [0] * len(problem.jobs))])
    weights, coin = ticks(problem.weight(job) if costs.summed else 1 for job in problem.jobs)
    kind = _kind((int(ends[-1] + 1) * stretch + max(map(abs, due))) * (max(weights) + 1))
    table: np.ndarray = ends.astype(kind) * stretch - np.array(due, kind)[:, None]
    if objective in ("total_tardiness", "late_jobs"):
        table.clip(0, 1 if objective == "late_jobs" else None, out=table)
    table *= np.array(weights, kind)[:, None]
    return table, coin * (1 if objective == "late_jobs" else fine)


def _kind(largest: int) -> type:
    return np.int64 if largest < 2**55 else object  # with room for a sum over the jobs


def best_by_arrays(
    costs: Costs, clock: Clock, tell: Callable[[int, Iterable[Row]], None]
) -> tuple[list[int], Number] | None:
    """As `best_by_masks`. Set number s holds job k if bit k − 1 of s is set."""
    jobs, (times, tick) = costs.problem.jobs, ticks(costs.problem.times)
    totals: np.ndarray = np.zeros(1, _kind(sum(times)))
    closed = np.ones(2 ** len(jobs), bool)
    for time in times:
        totals = np.concatenate([totals, totals + time])
    sets, (ends, end_of) = np.arange(len(totals)), np.unique(totals, return_inverse=True)
    for before, after in costs.problem.precedence:
        closed &= sets >> before - 1 & 1 >= sets >> after - 1 & 1
    if not (found := _cost_table(costs, ends, tick, clock)):
        return None
    (table, unit), sizes = found, np.bitwise_count(sets)
    add, never = np.add if costs.summed else np.maximum, 32 * (max(table.max(), -table.min()) + 1)
    least = np.full(len(sets), 2 * never, table.dtype)  # which stays so for a set that is not closed
    least[0] = 0 if costs.summed else table.min()

    def with_last(job: int, whole: np.ndarray) -> np.ndarray:
        return add(least[whole ^ 1 << job - 1], table[job - 1][end_of[whole]])

    def row(whole: int) -> Row:
        members = [job for job in jobs if whole >> job - 1 & 1]
        lasts = tuple(job for job in members if with_last(job, np.array([whole]))[0] == least[whole])
        value = float(least[whole]) if table.dtype == float else tidy(Fraction(int(least[whole])) * unit)
        return Row(frozenset(members), tidy(int(totals[whole]) * tick), value, lasts)

    for size in jobs:
        layer = np.flatnonzero((sizes == size) & closed)
        for job in jobs:
            if clock.expired:
                return None
            holding = layer[layer >> job - 1 & 1 == 1]
            least[holding] = np.minimum(least[holding], with_last(job, holding))
        tell(len(layer), map(row, map(int, layer)))
    order, left = [], len(sets) - 1
    while left:
        order.append(row(left).lasts[0])
        left ^= 1 << order[-1] - 1
    return order[::-1], row(len(sets) - 1).value
