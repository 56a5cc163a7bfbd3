"""The mixed graph of a job shop, and the networks that come from orienting its edges: chapter 7, §1."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..book import job_shop as book
from ..book.job_shop import END
from ..model import Gantt, Graph, JobShop, Operation, Recorder, Result, Schedule, Step, Steps, require
from ..model.errors import InfeasibleError, InputError, quote
from ..model.numbers import Number, counted, exact, listed, show
from ..model.problems import Machine
from ..model.questions import Question
from .graph import Visit, a_cycle, operations_arcs_edges
from .shop import Shop

MAX_EDGES = 100_000
Pair = tuple[Visit, Visit]
Delay = Number | Callable[[Visit, Visit], Number]


@dataclass(frozen=True, repr=False)
class ShopGraph:
    """Operations with their times; arcs along the routes; an edge where two jobs share a machine."""

    problem: JobShop
    times: Mapping[Visit, Number]
    arcs: Sequence[Pair]
    edges: Sequence[Pair]

    def __repr__(self) -> str:
        sizes = zip((self.times, self.arcs, self.edges), ("operation", "arc", "edge"), strict=True)
        return f"<Mixed graph of {', '.join(counted(len(part), noun) for part, noun in sizes)}>"

    def arcs_for(self, orders: Mapping[Machine, Iterable[int]]) -> list[Pair]:
        """The edges as arcs, given each machine's order of jobs. A job is listed once for each visit."""
        if not isinstance(orders, Mapping):
            raise InputError(f"The orders must be like {{'A': [2, 1], 'B': [1, 2]}}, not {quote(orders)}.")
        for machine in orders:
            if machine not in self.problem.machine_ids:
                raise InputError(f"The orders name machine {quote(machine)}, which the shop has not got.")
        place: dict[Visit, int] = {}
        for machine in self.problem.machine_ids:
            needed = [visit.job for visit in self.times if visit.machine == machine]
            obvious = needed if len(set(needed)) == 1 else ()
            given = listed(orders.get(machine, obvious), f"The order on machine {machine}")
            jobs = tuple(self.problem.job_number(job, f"A job on machine {machine}") for job in given)
            if len(jobs) != len(needed) or any(jobs.count(job) != needed.count(job) for job in needed):
                raise InputError(f"Machine {machine} needs an order of {quote(needed)}, not {quote(jobs)}.")
            place |= {Visit(job, machine, jobs[: at + 1].count(job)): at for at, job in enumerate(jobs)}
        return [(i, j) if place[i] < place[j] else (j, i) for i, j in self.edges]

    def orient(self, arcs: Iterable[Pair] = (), *, setup: Delay = 0, transport: Delay = 0) -> "Network":
        """Turn these edges into arcs, and find every operation's earliest start.

        An arc is as long as the operation at its tail, plus `setup` if it joins two jobs, or
        `transport` if it joins two machines. Each is a number, or a function of the two operations.
        A setup function is asked only about operations that are sure to be neighbours on their machine.
        """
        chosen, undecided = list(listed(arcs, "The arcs")), {frozenset(edge): edge for edge in self.edges}
        for arc in chosen:
            try:
                edge = undecided.pop(frozenset(arc), None)
            except TypeError:
                edge = None
            if not edge:
                raise InputError(f"{quote(arc, 120)} is not an edge of the graph, or is given twice.")
        chosen = [(Visit(*i), Visit(*j)) for i, j in chosen]
        lengths: dict[tuple[Visit, Visit | str], Number]
        lengths = {(i, j): self.times[i] for i, j in (*self.arcs, *chosen)}
        moves = [(i, j) for i, j in self.arcs if i.machine != j.machine]
        # A constant setup falls due between any two jobs, whatever stands between them.
        changes = self._neighbours(chosen) if callable(setup) else chosen
        for name, delay, pairs in (("transport", transport, moves), ("setup", setup, changes)):
            extra = delay if callable(delay) else exact(delay, name)
            for i, j in pairs:
                lengths[i, j] += exact(extra(i, j), f"{name} from {i} to {j}") if callable(extra) else extra
        for last in {visit.job: visit for visit in self.times}.values():
            lengths[last, END] = self.times[last]
        return Network(self, lengths, list(undecided.values()))

    def _neighbours(self, arcs: Sequence[Pair]) -> list[Pair]:
        """The arcs i → j such that all else on their machine is known to go before i or after j."""
        known = [*arcs, *((j._replace(number=q), j) for j in self.times for q in range(1, j.number))]
        before, after = Counter(j for _, j in known), Counter(i for i, _ in known)
        load = Counter(visit.machine for visit in self.times)
        return [(i, j) for i, j in arcs if before[i] + 2 + after[j] == load[i.machine]]

    def steps_to(self, orders: Mapping[Machine, Iterable[int]]) -> Steps:
        """Build the network of these orders from the front, by the procedure of §7.1.5."""
        arcs = self.arcs_for(orders)
        if (network := self.orient(arcs)).cycle:
            raise InfeasibleError(repr(network))
        record, turned = Recorder(len(arcs)), list[Pair]()
        # The sort is stable and `starts` follows the arcs, so zero times cannot put a head before its tail.
        by_start = sorted(network.starts, key=network.starts.__getitem__)
        turn = {visit: place for place, visit in enumerate(by_start)}
        for visit, leaving in book.from_the_front(self.times, self.arcs, self.edges, turn.get):
            if not record:
                break
            turned += leaving
            heads = ", ".join(str(head) for _, head in leaving)
            what = f"It goes before {heads}." if leaving else "It has no edge left."
            step = self.orient(turned).step()
            record(f"{visit} follows nothing on the list, and is struck off. {what}", *step.views)
        return record.finish(repr(network), *network.step().views)

    def view(self) -> Graph:
        """A row for each job, with its route from left to right."""
        places = self.places()
        del places[END]
        return Graph(
            {visit: str(visit) for visit in self.times}, self.arcs, self.edges,
            colours={visit: visit.job for visit in self.times}, positions=places,
            height=min(1.05 * len(self.problem.jobs), 7),
        )  # fmt: skip

    def places(self) -> dict[Hashable, tuple[float, float]]:
        stages: Counter[int] = Counter()
        places: dict[Hashable, tuple[float, float]] = {}
        for visit in self.times:
            # Every other row is shifted, so that an edge can pass between its operations.
            places[visit] = (stages[visit.job] + 0.4 * (visit.job % 2 == 0), -visit.job)
            stages[visit.job] += 1
        return places | {END: (max(x for x, _ in places.values()) + 0.75, -(len(stages) + 1) / 2)}


MixedGraph = ShopGraph  # its released name


def mixed_graph(problem: JobShop) -> ShopGraph:
    """The operations of a shop, and what ties them together: §7.1.1. Today, its disjunctive graph.

    >>> mixed_graph(JobShop([[("A", 3), ("B", 2), ("A", 1)], [("A", 4)]]))
    <Mixed graph of 4 operations, 2 arcs, 2 edges>
    """
    shop = Shop(problem)
    if shop.pairs > MAX_EDGES:
        raise InputError(f"{shop.pairs:,} pairs of operations share a machine; the limit is {MAX_EDGES:,}.")
    return ShopGraph(problem, *operations_arcs_edges(shop))


def earliest_starts(network: Any) -> tuple[dict[Hashable, Number], list[Hashable]]:
    """The book's `earliest_starts` for a networkx graph whose arcs have a "length"."""
    starts, path = book.earliest_starts({(i, j): arc["length"] for i, j, arc in network.edges(data=True)})
    return dict.fromkeys(network, 0) | starts, path


class Network:
    """A mixed graph with some or all edges oriented. It has a `cycle`, or `starts` and a critical `path`."""

    def __init__(
        self, graph: ShopGraph, lengths: Mapping[tuple[Visit, Visit | str], Number], edges: Sequence[Pair]
    ) -> None:
        self.graph, self.lengths, self.edges = graph, lengths, edges
        self.cycle = a_cycle(lengths)
        self.starts, self.path = ({}, []) if self.cycle else book.earliest_starts(lengths)

    @property
    def length(self) -> Number:
        """The length of the critical path: the makespan or, while edges are left, a bound on it."""
        if self.cycle:
            raise InfeasibleError(repr(self))
        return self.starts[END]

    def __repr__(self) -> str:
        chain = " → ".join(map(str, self.cycle or self.path))
        if self.cycle:
            return f"A cycle: {chain}. Each of these waits for the one before, so none can ever start."
        if self.edges:
            left = counted(len(self.edges), "edge")
            return f"With {left} left, the makespan is at least {show(self.length)}, by the path {chain}."
        return f"The makespan is {show(self.length)}, the length of the critical path {chain}."

    def chart(self) -> Gantt:
        """The operations that have no edge left, at their earliest starts; pale while they may move."""
        undecided = {visit for edge in self.edges for visit in edge}
        placed = {
            visit: Operation(visit.job, visit.machine, self.starts[visit], self.starts[visit] + time)
            for visit, time in self.graph.times.items()
            if not self.cycle and visit not in undecided
        }
        critical = [operation for visit, operation in placed.items() if visit in self.path and not self.edges]
        schedule = Schedule(self.graph.problem, list(placed.values()))
        pale = schedule.operations if self.edges else ()
        return Gantt(schedule, critical, pale, horizon=self.starts.get(END, sum(self.graph.times.values())))

    def _view(self, starts: Mapping[Hashable, Number], marked: Sequence[Hashable]) -> Graph:
        places = self.graph.places()
        nodes = {node: f"{node} at {show(starts[node])}" if node in starts else f"{node}" for node in places}
        return Graph(
            nodes, list(self.lengths), self.edges, {arc: show(lag) for arc, lag in self.lengths.items()},
            marked, {visit: visit.job for visit in self.graph.times}, places,
            height=self.graph.view().height,
        )  # fmt: skip

    def step(self) -> Step:
        """The network with its starts and its critical path or cycle, over its chart."""
        chain = self.cycle or self.path
        view = self._view(self.starts, [*chain, *pairwise(chain)])
        return Step(repr(self), (view, self.chart()), {"critical path": self.path})

    def questions(self) -> Iterator[Question]:
        """The start of each node that waits for more than one, given the starts found before it."""
        known: dict[Hashable, Number] = {}
        for node, start in self.starts.items():
            arcs = {i: length for (i, j), length in self.lengths.items() if j == node}
            if len(arcs) > 1:
                sums = ", ".join(f"{show(known[i])} + {show(length)} from {i}" for i, length in arcs.items())
                why = f"It waits for every arc that enters it, so take the largest of {sums}."
                ends = {i: known[i] + length for i, length in arcs.items()}
                faults = {
                    end: f"At {show(end)} the wait for {i} is over, but not every wait. {why}"
                    for i, end in ends.items()
                    if end < start
                }
                text = f"When can {node} start, at the earliest?"
                if node == END:
                    text = "When is all work done, at R?"
                held = node != END and any(i.job == node.job and end < start for i, end in ends.items())
                yield Question(text, start, why, [self._view(known, [node])], faults=faults, hard=held)
            known[node] = start


def schedule_from_starts(problem: JobShop, starts: Sequence[Sequence[Number]]) -> Result:
    """Check and price a table of starts as the book prints it: a row per job, a column per machine."""
    require(problem, JobShop, "makespan")
    rows, machines = [listed(row, "A row of starts") for row in listed(starts, "starts")], problem.machine_ids
    if len(rows) != len(problem.jobs) or any(len(row) != len(machines) for row in rows):
        raise InputError(f"starts must be {len(problem.jobs)} by {len(machines)}, not {quote(starts)}.")
    operations = []
    for job, row in enumerate(rows, 1):
        for machine, time in problem.route(job):
            start = exact(row[machines.index(machine)], f"The start of job {problem.name(job)} on {machine}")
            operations.append(Operation(job, machine, start, start + time))
    return Result(Schedule(problem, operations), "makespan", "the given starts")


def schedule_from_orders(
    problem: JobShop, orders: Mapping[Machine, Iterable[int]], *, setup: Delay = 0, transport: Delay = 0
) -> Result:
    """The earliest schedule in which each machine takes its jobs in the given order: §7.1.3.

    Orders that make a cycle are refused, and the error shows it. See `ShopGraph.orient` for the delays.

    >>> shop = JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)]])
    >>> schedule_from_orders(shop, {"A": [1, 2], "B": [2, 1]}).value
    6
    """
    graph = mixed_graph(problem)
    network = graph.orient(graph.arcs_for(orders), setup=setup, transport=transport)
    if network.cycle:
        raise InfeasibleError(repr(network))
    record, step = Recorder(len(graph.times)), network.step()
    if record.asking:
        record.ask(*network.questions())
    steps = record.finish(step.text, *step.views, **step.facts)
    return Result(network.chart().schedule, "makespan", "the network of the given orders, §7.1", steps=steps)
