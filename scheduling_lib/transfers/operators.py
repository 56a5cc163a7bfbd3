"""The fewest operators for a given schedule: §8.1.4."""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import pairwise, product

from ..model import (
    Finding,
    Number,
    Recorder,
    Result,
    Schedule,
    Table,
    TransferLine,
    counted,
)
from .timing import Routes, Timeline, Transfer, read_starts, transfers_of

MAX_ARCS = 200_000  # in the flow of `path_cover`, which cannot be stopped


@dataclass(frozen=True, repr=False, kw_only=True)
class Crew(Finding[Number]):
    """Each operator's transfers. `proof` has transfers of which no operator can make two."""

    routes: Routes
    proof: tuple[Transfer, ...] = ()

    def table(self) -> Table:
        rows = [(k, len(r), " ".join(str(t.number) for t in r)) for k, r in enumerate(self.routes, 1)]
        return Table(("operator", "transfers", "their numbers, in order"), rows)


def may_follow(line: TransferLine, first: Transfer, second: Transfer) -> bool:
    """Formula (1.9): one operator can make `second` straight after `first`."""
    return second.start >= first.end + line.empty_run(first.machine, second.machine)


def longest_run(line: TransferLine) -> Number:
    return max((line.empty_run(a, b) for a, b in product(range(1, line.machines), repeat=2)), default=0)


def shortcut(line: TransferLine) -> tuple[int, int, int] | None:
    """Transfers a, b, c where making b gets an operator from a to c sooner than running empty.

    Without one, (1.9) is a strict order.
    """
    columns = enumerate(zip(*line.transfers, strict=True), 1)
    quickest = {machine: min(filter(None, times)) for machine, times in columns if any(times)}
    for a, b, c in product(quickest, repeat=3):
        if line.empty_run(a, c) > line.empty_run(a, b) + quickest[b] + line.empty_run(b, c):
            return a, b, c
    return None


def quick_to_cover(line: TransferLine) -> bool:
    """Whether `path_cover` takes all the line's transfers in about a second."""
    return not isinstance(line.travel, tuple) or sum(line.counts) * line.machines**2 <= MAX_ARCS


def _cover_in_turn(
    line: TransferLine, tasks: Sequence[Transfer]
) -> tuple[list[list[Transfer]], list[Transfer]]:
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


def path_cover(line: TransferLine, tasks: Sequence[Transfer]) -> tuple[list[list[Transfer]], list[Transfer]]:
    """The fewest routes that hold all transfers, given in order of time, and König's unrelated set.

    Every pair matched as (transfer, next transfer) saves an operator, so this is a largest matching.
    It is found as a flow in which a freed operator joins the queue for a machine and waits there:
    that takes an arc per transfer and machine, not one per pair of transfers.
    """
    if not isinstance(line.travel, tuple) and len(tasks) * line.machines > MAX_ARCS:
        return _cover_in_turn(line, tasks)
    # SciPy takes longer to import than the rest of the library together.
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
    if not arcs:
        return [], []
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


def routes_alone(line: TransferLine, kind: int) -> list[list[Transfer]]:
    """The fewest routes for one job that has the line to itself."""
    tasks = transfers_of(line, [(kind, 0)])
    if tasks and all(may_follow(line, *pair) for pair in pairwise(tasks)):
        return [tasks]
    return path_cover(line, tasks)[0]


def fewest_operators(schedule: Result | Schedule) -> Crew:
    """The fewest operators that can make a schedule's transfers, with their routes. Always exact.

    Where (1.9) is an order, `proof` has as many incomparable transfers, by Dilworth's theorem.
    """
    line, starts = read_starts(schedule)
    tasks = transfers_of(line, starts)
    routes, unrelated = path_cover(line, tasks)
    proof = () if shortcut(line) else tuple(sorted(unrelated, key=lambda task: task.number))
    record = Recorder(len(tasks))
    for k, route in enumerate(routes, 1):
        view = Timeline(line, starts, routes[:k])
        record(f"Operator {k} can make these {counted(len(route), 'transfer')} in turn.", view)
    numbers = [task.number for task in proof]
    text = f"All {counted(len(tasks), 'transfer')} are made by {counted(len(routes), 'operator')}."
    if len(routes) > 1:
        why = f"no operator can make two of the transfers {', '.join(map(str, numbers))}"
        text += f" Fewer will not do: {why if proof else 'no matching links more transfers'}."
    steps = record.finish(text, Timeline(line, starts, routes, numbers))
    return Crew(len(routes), "a least cover by paths, §8.1.4", steps, routes=routes, proof=proof)
