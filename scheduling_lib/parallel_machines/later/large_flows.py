"""The largest flow of §4.2.1 by SciPy, for networks too large for augmenting paths in plain Python."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

from ...model import Number, ParallelMachines
from ...model.numbers import ticks, tidy
from ...search import Clock


def largest_flow(
    problem: ParallelMachines,
    dates: Sequence[tuple[Number, Number]],
    spans: Sequence[range],
    clock: Clock | None,
) -> tuple[list[dict[int, Number]], list[int]]:
    """Each job's time in each stretch, and the crowded jobs. A job's span holds the stretches open to it."""
    # Counting in the data's own unit makes the work the same in hours and in nanoseconds.
    units, unit = ticks([*problem.times, *(end - start for start, end in dates)])
    count, machines = len(spans), problem.machines
    sizes = np.array([0, *units], dtype=np.int64 if sum(units) * machines < 2**62 else object)
    # Nodes: 0, the jobs, the stretches, the end. Arcs run against the book's, to start at the jobs.
    jobs, stretches, end = np.arange(1, count + 1), np.arange(count + 1, len(sizes)), len(sizes)
    takers = np.repeat(jobs, [len(span) for span in spans])
    givers = np.concatenate([stretches[span.start : span.stop] for span in spans])
    tails = np.concatenate([takers, 0 * jobs, stretches])
    heads = np.concatenate([givers, jobs, 0 * stretches + end])
    kinds = np.concatenate([givers, jobs, stretches + len(stretches)])
    capacities = np.concatenate([sizes, machines * sizes[stretches]])
    flow, reached = _exact_maximum_flow(tails, heads, kinds, capacities, end, clock)
    shares: list[dict[int, Number]] = [{} for _ in dates]
    for arc in np.flatnonzero(flow[: len(takers)]):
        shares[givers[arc] - count - 1][int(takers[arc])] = tidy(int(flow[arc]) * unit)
    return shares, [node for node in reached if 0 < node <= count]


def _exact_maximum_flow(
    tails: Any, heads: Any, kinds: Any, capacities: Any, sink: int, clock: Clock | None
) -> tuple[Any, list[int]]:
    """The flow on each arc, and the nodes that could still be reached from the source, node 0.

    SciPy counts in 32 bits, so larger numbers take several rounds, each in a finer unit. Arc a holds
    `capacities[kinds[a]]`: as most arcs stay empty, few long numbers are ever divided or stored.
    """
    both_ways = (np.r_[tails, heads].astype(np.int32), np.r_[heads, tails].astype(np.int32))
    flow = np.zeros(len(tails), capacities.dtype)

    def residual(most: int, unit: int) -> Any:
        spare, used = np.zeros((2, len(tails)), np.int32), np.flatnonzero(flow)
        spare[0] = (np.minimum(capacities, np.array(most, flow.dtype)) // unit).astype(np.int32)[kinds]
        both = np.array([capacities[kinds[used]] - flow[used], flow[used]])
        spare[:, used] = np.minimum(both, np.array(most, flow.dtype)) // unit
        arcs = csr_array((spare.ravel(), both_ways), shape=(sink + 1, sink + 1))
        arcs.eliminate_zeros()
        return arcs

    missing, unit = int(capacities[kinds[tails == 0]].sum()), 0
    while unit != 1:
        if clock and clock.expired:
            raise TimeoutError
        unit = (missing >> 29) + 1
        found = csgraph.maximum_flow(residual(missing, unit), 0, sink).flow
        gains = np.asarray(found[tails, heads]).ravel()
        flow[gains != 0] += gains[gains != 0].astype(flow.dtype) * unit
        missing = min(missing, len(tails) * unit)  # each arc of the cut has less than a unit to spare
    return flow, csgraph.breadth_first_order(residual(1, 1), 0, return_predecessors=False).tolist()
