"""Jobs of equal length, with precedence, on two machines: chapter 4, paragraph 3.2."""

from collections.abc import Hashable, Iterable
from heapq import heapify, heappop, heappush
from itertools import combinations

import networkx as nx

from ..model import (
    Gantt,
    Graph,
    InputError,
    Operation,
    ParallelMachines,
    Recorder,
    Result,
    Schedule,
    counted,
    in_order,
    quote,
    require,
)
from ..model.numbers import listed
from ..model.precedence import dispatch

MAX_MATCHED = 200  # the matching takes O(n³), and cannot be stopped
MAX_LABELLED = 20_000  # the closure takes n² bits


def unit_obstacle(problem: ParallelMachines) -> str:
    """What keeps this from being two machines and whole jobs of one length, or ""."""
    if problem.machines != 2:
        return f"machines={problem.machines}"
    if len(set(problem.times)) > 1 or not problem.times[0]:
        return f"times={quote(problem.times)}"
    return "preemptive=True" * problem.preemptive


def _order_graph(problem: ParallelMachines, most: int) -> "nx.DiGraph[int]":
    require(problem, ParallelMachines, "makespan", "precedence")
    if fault := unit_obstacle(problem):
        raise InputError(
            f"This method needs two machines and whole jobs of one positive length, not {fault}."
        )
    if len(problem.jobs) > most:
        raise InputError(f"This method takes up to {most:,} jobs, not {len(problem.jobs):,}.")
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(problem.jobs)
    graph.add_edges_from(problem.precedence)
    return graph


def compatible_jobs(problem: ParallelMachines) -> "nx.Graph[int]":
    """The book's graph (N, U): an edge joins two jobs if no chain of arcs leads from one to the other."""
    return nx.complement(nx.transitive_closure_dag(_order_graph(problem, MAX_MATCHED)).to_undirected())


def pair_unit_jobs(problem: ParallelMachines, pairs: Iterable[tuple[int, int]] | None = None) -> Result:
    """Pair the jobs off, and fill the slots from the end: P2 | t = 1, prec | Cmax, §4.3.2.

    Theorem 3.4 (Fujii, Kasami and Ninomiya, 1969). Optimal, in O(n³). Given `pairs` of your own, it
    makes a schedule with as many pairs. Refuses release dates, preemption and more than 200 jobs.

    >>> crossed = ParallelMachines(times=[1] * 4, machines=2, precedence=[(1, 2), (3, 4)])
    >>> pair_unit_jobs(crossed, [(1, 4), (2, 3)]).steps.facts("slot")
    [(2, 4), (1, 3)]
    """
    plan = _Plan(problem, pairs)
    mate = plan.mate  # each paired job's partner
    while plan.left:
        last = plan.may_go_last()
        if single := [i for i in last if i not in mate]:
            plan.fill("a", single[0])
        elif paired := [i for i in last if mate[i] in last]:
            plan.fill("b", paired[0], mate[paired[0]])
        else:
            i, k = next((i, k) for i, k in combinations(last, 2) if plan.edges.has_edge(mate[i], mate[k]))
            mate[mate[i]], mate[mate[k]] = mate[k], mate[i]
            plan.fill("c", i, k)
    return plan.result()


class _Plan:
    """The slots filled so far, from the end, and the record."""

    def __init__(self, problem: ParallelMachines, pairs: Iterable[tuple[int, int]] | None) -> None:
        self.problem, self.edges = problem, compatible_jobs(problem)
        self.left = _order_graph(problem, MAX_MATCHED)
        largest = nx.max_weight_matching(self.edges, maxcardinality=True)
        self.most = len(largest)
        self.mate: dict[int, int] = {}
        for pair in largest if pairs is None else listed(pairs, "pairs"):
            self._pair(pair)
        self.pairs = len(self.mate) // 2
        self.slot = self.slots = len(problem.jobs) - self.pairs
        self.operations: list[Operation] = []
        self.record = Recorder(len(problem.jobs) * 10)
        self.record(
            f"{counted(len(problem.jobs), 'job')} with {counted(self.pairs, 'pair')} (dashed) need "
            f"{counted(self.slots, 'slot')}. Fill them from the end.",
            *self._views(),
        )

    def _pair(self, pair: object) -> None:
        place = f"A job in the pair {quote(pair)}"
        jobs = [self.problem.job_number(job, place) for job in listed(pair, "A pair")]
        if len(jobs) != 2 or jobs[0] == jobs[1]:
            raise InputError(f"A pair must be two different jobs, not {quote(pair)}.")
        i, j = jobs
        if not self.edges.has_edge(i, j):
            raise InputError(f"Jobs {i} and {j} cannot be a pair: one must wait for the other.")
        if i in self.mate or j in self.mate:
            raise InputError(f"Job {i if i in self.mate else j} is in two pairs.")
        self.mate[i], self.mate[j] = j, i

    def may_go_last(self) -> list[int]:
        return [job for job, followers in self.left.out_degree if not followers]

    def _views(self, *marked: int) -> tuple[Graph, Gantt]:
        problem = self.problem
        nodes: dict[Hashable, str] = {job: problem.name(job) for job in problem.jobs}
        pairs = sorted((i, j) for i, j in self.mate.items() if i < j and i in self.left and j in self.left)
        colours: dict[Hashable, int] = {job: job for job in (*self.left, *marked)}
        graph = Graph(nodes, problem.precedence, pairs, marked=marked, colours=colours, height=2.3)
        return graph, Gantt(Schedule(problem, self.operations), marked, horizon=self.slots * problem.times[0])

    def fill(self, situation: str, *jobs: int) -> None:
        time, self.slot = self.problem.times[0], self.slot - 1
        for machine, job in enumerate(jobs, 1):
            self.operations.append(Operation(job, machine, self.slot * time, (self.slot + 1) * time))
        self.left.remove_nodes_from(jobs)
        if self.record:
            names = " and ".join(map(self.problem.name, jobs))
            partners = " and ".join(self.problem.name(self.mate[job]) for job in jobs if job in self.mate)
            why = {
                "a": f"Job {names} may go last and has no partner, so it runs alone",
                "b": f"Jobs {names} are a pair and both may go last, so they run",
                "c": f"Repair: jobs {names} may go last, but their partners {partners} may not. "
                f"Make {partners} a pair, and run {names}",
            }[situation]
            text = f"({situation}) {why} in slot {self.slot + 1}."
            self.record(text, *self._views(*jobs), situation=situation, slot=jobs)

    def result(self) -> Result:
        schedule = Schedule(self.problem, self.operations[::-1])
        verdict = f"A largest matching has {self.most}, so fewer slots are possible."
        verdict = "No matching is larger, so that is optimal." if self.pairs == self.most else verdict
        text = f"{counted(self.slots, 'slot')}, with {counted(self.pairs, 'pair')}. {verdict}"
        steps = self.record.finish(text, *self._views(), pairs=self.pairs)
        bound = (len(self.problem.jobs) - self.most) * self.problem.times[0]
        return Result(
            schedule, "makespan", "pairing unit jobs by a matching, §4.3.2", bound=bound, steps=steps
        )


def label_unit_jobs(problem: ParallelMachines) -> Result:
    """The optimum of `pair_unit_jobs` without a matching, and far faster (Coffman and Graham, 1972).

    Label the jobs from the end: next is the job whose direct followers' labels, highest first,
    come first in dictionary order. Then always run the available job of highest label.
    """
    graph = _order_graph(problem, MAX_LABELLED)
    waits_for = dict(graph.out_degree)
    label: dict[int, int] = {}
    below: dict[int, int] = {}  # a bit for the label of each job that must follow
    ready: list[tuple[list[int], int]] = [([], job) for job in graph if not waits_for[job]]
    heapify(ready)
    while ready:
        job = heappop(ready)[1]
        label[job] = len(label)
        for before in graph.predecessors(job):
            waits_for[before] -= 1
            if not waits_for[before]:
                direct, below[before] = [], 0
                for after in sorted(graph[before], key=label.__getitem__, reverse=True):
                    if not below[before] >> label[after] & 1:
                        direct.append(label[after])
                        below[before] |= below.get(after, 0) | 1 << label[after]
                heappush(ready, (direct, before))
    schedule = in_order(problem, dispatch(problem, lambda job: -label[job]))
    steps = Recorder().finish("Label the jobs from the end, and run the highest label first.", schedule)
    return Result(schedule, "makespan", "Coffman and Graham's labels for unit jobs", True, steps=steps)
