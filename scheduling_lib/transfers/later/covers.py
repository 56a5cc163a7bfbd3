"""The fewest routes for many transfers, and König's unrelated set."""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import pairwise

from ...book.unlimited_operators import Transfer, may_follow
from ...model import Number, TransferLine

Cover = tuple[list[list[Transfer]], list[Transfer]]


def cover_in_turn(line: TransferLine, tasks: Sequence[Transfer]) -> Cover:
    """If every empty run takes as long, the operator who has been free longest will do, if any will."""
    routes: list[list[Transfer]] = []
    free: list[tuple[Number, int]] = []
    unrelated: list[Transfer] = []
    for task in tasks:
        if free and may_follow(line, routes[free[0][1]][-1], task):
            routes[operator := heappop(free)[1]].append(task)
        else:
            operator = len(routes)
            routes.append([task])
            unrelated = [route[-1] for route in routes]
        heappush(free, (task.end, operator))
    return routes, unrelated


def cover_by_flow(line: TransferLine, tasks: Sequence[Transfer]) -> Cover:
    """The largest matching as a flow, in which a freed operator joins the queue for a machine.

    That takes an arc per transfer and machine, not one per pair of transfers.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    count = len(tasks)
    source, sink = 2 * count, 2 * count + 1  # node k frees an operator; node count + k needs one
    queues: dict[int, list[int]] = {}
    for k, task in enumerate(tasks):
        queues.setdefault(task.machine, []).append(k)
    arcs = [arc for k in range(count) for arc in ((source, k, 1), (count + k, sink, 1))]
    for machine, queue in queues.items():
        arcs += [(count + a, count + b, count + 1) for a, b in pairwise(queue)]
        times = [tasks[k].start for k in queue]
        for k, task in enumerate(tasks):
            first = bisect_left(times, task.end + line.empty_run(task.machine, machine))
            arcs += [(k, count + b, count + 1) for b in queue[first : first + 1]]
    tails, heads, room = zip(*arcs, strict=True)
    network = csr_array((room, (tails, heads)), shape=(sink + 1, sink + 1), dtype="int32")
    flow = maximum_flow(network, source, sink).flow
    arrivals: dict[int, list[int]] = {}
    for tail, head in zip(*(flow[:count] > 0).nonzero(), strict=True):
        arrivals.setdefault(int(head) - count, []).append(int(tail))
    served = (flow[[sink]].toarray()[0] < 0)[count:]
    waiting: dict[int, deque[int]] = {machine: deque() for machine in queues}
    routes: list[list[Transfer]] = []
    route_of: dict[int, list[Transfer]] = {}
    for k, task in enumerate(tasks):
        waiting[task.machine].extend(arrivals.get(k, ()))
        route_of[k] = route_of[waiting[task.machine].popleft()] if served[k] else []
        routes += [] if served[k] else [route_of[k]]
        route_of[k].append(task)
    reached = set(breadth_first_order((network - flow) > 0, source, return_predecessors=False).tolist())
    return routes, [task for k, task in enumerate(tasks) if k in reached and count + k not in reached]
