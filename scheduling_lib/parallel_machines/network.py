"""The transport network of §4.2.1, with one node for each stretch between two dates."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from ..book import flows
from ..book.flows import SINK, SOURCE, Amounts, network
from ..model import Graph, InputError, Number, ParallelMachines, Schedule, show
from ..model.numbers import tidy
from ..search import Clock

DRAWN_JOBS = 12  # up to here, the flow is found by the plain method, and shown
MAX_ARCS = 400_000


@dataclass(frozen=True)
class Windows:
    """A view: each job's window from release to deadline, with its service or with a crowded set."""

    problem: ParallelMachines
    schedule: Schedule | None = None
    crowded: frozenset[int] = frozenset()


class Flow(NamedTuple):
    """`shares[i]` is each job's time in stretch i. `crowded` is empty if every job gets all its time."""

    shares: list[dict[int, Number]]
    crowded: frozenset[int]


def open_windows(windows: Iterable[tuple[Number, Number]]) -> Iterator[tuple[Number, Number, int]]:
    """Each stretch, with how many windows are open in it: the ε of (4.2.1)."""
    changes: Counter[Number] = Counter()
    for release, deadline in windows:
        if release < deadline:
            changes[release] += 1
            changes[deadline] -= 1
    count = 0
    for start, end in pairwise(sorted(changes)):
        count += changes[start]
        yield start, end, count


def room(windows: Iterable[tuple[Number, Number]], machines: int) -> Number:
    """The most service that jobs with these windows can get: the right side of (4.2.1)."""
    return sum((end - start) * min(count, machines) for start, end, count in open_windows(windows))


class Network:
    """Source → stretch (M × length) → job (length, if inside the job's window) → sink (its time)."""

    def __init__(self, problem: ParallelMachines, deadlines: Sequence[Number]) -> None:
        self.problem = problem
        self._windows = windows = [(problem.release_date(job), deadlines[job - 1]) for job in problem.jobs]
        dates = sorted({date for window in windows for date in window})
        self.stretches = list(pairwise(dates))
        self.spans = [range(bisect_left(dates, start), bisect_left(dates, end)) for start, end in windows]
        self.arcs = len(self.stretches) + sum(map(len, self.spans)) + len(windows)
        # A job of no time needs no flow, but still cannot end before its release.
        self._hopeless = [job for job, (start, end) in enumerate(windows, 1) if end < start]

    @cached_property
    def capacity(self) -> Amounts:
        return network(self.problem.times, self._windows, self.problem.machines)

    def largest_flow(self, clock: Clock | None = None) -> Flow:
        """Raises TimeoutError if the clock expires first."""
        if self.arcs > MAX_ARCS:
            raise InputError(f"The network would have {self.arcs:,} arcs; the limit is {MAX_ARCS:,}.")
        if len(self.spans) > DRAWN_JOBS:
            from .later.large_flows import largest_flow  # only now, as it loads SciPy

            shares, crowded = largest_flow(self.problem, self.stretches, self.spans, clock)
            return Flow(shares, frozenset(crowded or self._hopeless[:1]))
        amounts: Amounts = dict.fromkeys(self.capacity, 0)
        for _, _, larger in flows.augment(self.capacity):
            if clock and clock.expired:
                raise TimeoutError
            amounts = larger
        return self.read(amounts)

    def read(self, amounts: Amounts) -> Flow:
        """The shares in a largest flow, and the jobs on the sink's side of its cut."""
        jobs, (sink_side, _) = self.problem.jobs, flows.least_cut(self.capacity, amounts)
        shares = [{k: tidy(amounts[s, k]) for k in jobs if amounts.get((s, k))} for s in self.stretches]
        return Flow(shares, frozenset([job for job in jobs if job in sink_side] or self._hopeless[:1]))

    def name(self, node: Any) -> str:
        if isinstance(node, tuple):
            return f"({show(node[0])}, {show(node[1])}]"
        return {SOURCE: "x₀", SINK: "z"}.get(node) or f"job {self.problem.name(node)}"

    def graph(self, flow: Flow | None = None) -> Graph:
        """The network for drawing, labelled with capacities or, given a flow, with what each arc carries."""
        if not flow:
            return self.picture(None)
        amounts: Amounts = dict.fromkeys(self.capacity, 0)
        used = []
        for stretch, shares in zip(self.stretches, flow.shares, strict=True):
            for job, share in shares.items():
                used.append((stretch, job))
                for arc in pairwise([SOURCE, stretch, job, SINK]):
                    amounts[arc] += share
        return self.picture(amounts, [*used, *flow.crowded])

    def picture(self, amounts: Amounts | None, marked: Iterable[Hashable] = ()) -> Graph:
        """A middle arc is labelled only with what it carries: its capacity is its stretch's length."""
        places: dict[Hashable, tuple[float, float]] = {SOURCE: (0, 0), SINK: (3.6, 0)}
        for x, column in ((1, self.stretches), (2.6, self.problem.jobs)):
            places |= {node: (x, 0.5 - (k + 0.5) / len(column)) for k, node in enumerate(column)}
        labels = {}
        for arc, capacity in self.capacity.items():
            if amounts is None:
                labels[arc] = show(capacity)
            elif SOURCE in arc or SINK in arc:
                labels[arc] = f"{show(amounts[arc])} of {show(capacity)}"
            elif amounts[arc]:
                labels[arc] = show(amounts[arc])
        nodes = {node: self.name(node) for node in places}
        colours: dict[Hashable, int] = {job: job for job in self.problem.jobs}
        height = max(3.0, 0.45 * max(len(self.stretches), len(self.spans)))
        return Graph(nodes, list(self.capacity), (), labels, list(marked), colours, places, height=height)
