"""Project networks and their critical path. Chapter 1, paragraph 3.2."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ..book.projects import earliest_starts, latest_starts
from ..model import Finding, Graph, Number, ParallelMachines, Recorder, Table, show
from ..model.questions import Question, added
from ..model.random_problems import numbers_like, redrawn
from .orders import Pair, PartialOrder, expect


@dataclass(frozen=True)
class Project:
    """Jobs that wait only for one another: there are always enough hands."""

    times: Sequence[Number]
    precedence: Sequence[Pair] = ()
    names: Sequence[str] = ()

    def __post_init__(self) -> None:
        problem = self.as_problem()
        for name in ("times", "precedence", "names"):
            object.__setattr__(self, name, getattr(problem, name))

    def as_problem(self, machines: int = 1) -> ParallelMachines:
        """The same jobs, for a limited number of workers."""
        return ParallelMachines(self.times, precedence=self.precedence, names=self.names, machines=machines)

    @cached_property
    def order(self) -> PartialOrder:
        return PartialOrder(len(self.times), self.precedence)

    def name(self, job: int) -> str:
        return self.names[job - 1] if self.names else str(job)

    def table(self) -> Table:
        return self.as_problem().table()

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class Plan(NamedTuple):
    """The least length, a longest path, and each job's earliest start and how far it may slip."""

    length: Number
    path: tuple[int, ...]
    earliest: Mapping[int, Number]
    slack: Mapping[int, Number]


def critical_path(project: Project) -> Finding[Plan]:
    """The shortest plan of a project, which is as long as the longest path of its network.

    >>> critical_path(Project([2, 5, 1], [(1, 3), (2, 3)])).value[:2]
    (6, (2, 3))
    """
    expect(project, Project)
    order, time = project.order, dict(enumerate(project.times, 1))
    arcs = sorted(order.reduction, key=lambda arc: order.rank[arc[0]])
    start = earliest_starts(time, arcs)
    holder = {j: i for i, j in arcs if start[i] + time[i] == start[j]}
    record, name = Recorder(len(time) + len(project.precedence)), project.name
    for job in order.rank:
        if record.asking and job in holder:
            record.ask(_earliest_start(project, start, job))
        if record:
            why = f"waits longest for job {name(holder[job])}" if job in holder else "waits for nothing"
            runs = f"it runs from {show(start[job])} to {show(start[job] + time[job])}"
            record(f"Job {name(job)} {why}: {runs}.", jobs_on_nodes(project, _path_to(job, holder)))
    last = max(time, key=lambda job: start[job] + time[job])
    path, length = _path_to(last, holder), start[last] + time[last]
    latest = latest_starts(time, arcs, length)
    plan = Plan(length, tuple(path), start, {job: latest[job] - start[job] for job in time})
    if record.asking:
        record.ask(_slack(project, plan))
    text = f"The critical path is {' → '.join(map(name, path))}, of length {show(length)}."
    steps = record.finish(text, jobs_on_nodes(project, path))
    return Finding(plan, "the longest path of the network, §1.3.2", steps)


def _path_to(job: int, holder: Mapping[int, int]) -> list[int]:
    path = [job]
    while path[0] in holder:
        path.insert(0, holder[path[0]])
    return path


def jobs_on_nodes(project: Project, path: Sequence[int] = ()) -> Graph:
    """A node for each job, with its time, and an arc for each wait."""
    order, times, marked = project.order, enumerate(project.times, 1), {*path, *pairwise(path)}
    nodes: dict[Hashable, str] = {job: f"{project.name(job)}\n{show(time)}" for job, time in times}
    height = min(0.75 * max(map(len, order.ranks)) + 0.5, 9)
    return Graph(nodes, order.reduction, marked=marked, title="Jobs on nodes", height=height)


def events(project: Project) -> tuple[dict[int, Pair], list[Pair]]:
    """Each job as an arc between numbered events, and the dummy arcs that the precedence also needs.

    An event stands for a set of jobs that are over. The dummies are few, but not always the fewest.
    """
    import networkx as nx

    order = project.order
    needs = {j: frozenset(i for i, k in order.reduction if k == j) for j in order.elements}
    last = frozenset(order.elements) - {i for i, _ in order.pairs}
    awaited = list(dict.fromkeys([*needs.values(), last]))
    spans: dict[int, tuple[frozenset[int], frozenset[int]]] = {}
    for job in order.elements:
        end = frozenset.intersection(*(jobs for jobs in awaited if job in jobs))
        parallel = (needs[job], end) in spans.values()
        spans[job] = needs[job], frozenset({job}) if parallel else end
    moments = list(dict.fromkeys([*awaited, *(end for _, end in spans.values())]))
    within = nx.DiGraph([(a, b) for a in moments for b in moments if a and a < b])
    dummies = list(nx.transitive_reduction(within).edges)
    network = nx.DiGraph([*spans.values(), *dummies])
    number = {event: k for k, event in enumerate(nx.lexicographical_topological_sort(network, sorted), 1)}
    arcs = {job: (number[a], number[b]) for job, (a, b) in spans.items()}
    return arcs, sorted((number[a], number[b]) for a, b in dummies)


def jobs_on_arcs(project: Project, path: Sequence[int] = ()) -> Graph:
    """A node for each event, and an arc for each job."""
    arcs, dummies = events(project)
    labels: dict[tuple[Hashable, Hashable], str] = dict.fromkeys(dummies, "dummy")
    labels |= {arc: f"{project.name(job)} {show(project.times[job - 1])}" for job, arc in arcs.items()}
    nodes: dict[Hashable, str] = {k: str(k) for k in range(1, max(map(max, arcs.values())) + 1)}
    # A widening zigzag keeps the long arcs, and their labels, off the short ones.
    places: dict[Hashable, tuple[float, float]] = {
        k: (k, (-1) ** (k + 1) * (k - 1) * (1 < k < len(nodes))) for k in range(1, len(nodes) + 1)
    }
    marked = {arcs[job] for job in path}
    return Graph(nodes, list(labels), labels=labels, marked=marked, positions=places, title="Jobs on arcs")


def _earliest_start(project: Project, start: Mapping[int, Number], job: int) -> Question:
    name, rank, time = project.name, project.order.rank, dict(enumerate(project.times, 1))
    waits = [i for i, j in project.order.reduction if j == job]
    sums = ", ".join(f"{name(i)} ends at {added([start[i], time[i]])}" for i in waits)
    early = {
        start[i] + time[i]: f"By then {name(i)} has ended, but not every job that it waits for."
        for i in waits
    }
    known = [k for k in rank if rank[k] < rank[job]]
    table = Table(("job", *map(name, known)), [("earliest start", *(start[k] for k in known))])
    return Question(
        f"When can job {name(job)} start, at the earliest?", start[job], f"It waits for all before it: {sums}.",
        (jobs_on_nodes(project, [job]), table), faults={k: why for k, why in early.items() if k < start[job]},
        hard=len(early) > 1,
    )  # fmt: skip


def _slack(project: Project, plan: Plan) -> Question:
    job = max(plan.slack, key=plan.slack.__getitem__)
    time, start = project.times[job - 1], plan.earliest[job]
    rest = plan.length - plan.slack[job] - start - time
    text = f"The project takes {show(plan.length)}. How far may job {project.name(job)} slip without delaying it?"
    why = f"It can start at {show(start)} and takes {show(time)}, and the longest path after it takes {show(rest)}"
    why += f": {show(plan.length)} − ({added([start, time, rest])})."
    return Question(text, plan.slack[job], why, (jobs_on_nodes(project, [job]),))


@redrawn.register
def _other_times(project: Project, chance: Random) -> Project:
    return replace(project, times=numbers_like(project.times, chance))
