"""Jobs of equal length, with precedence, on two machines: chapter 4, paragraph 3.2."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import combinations
from random import Random
from typing import TYPE_CHECKING

from ..book import parallel_jobs as book
from ..book.orders import Sets, closure, predecessors
from ..model import Gantt, Graph, Operation, ParallelMachines, Recorder, Result, Schedule, require
from ..model.errors import InputError, quote
from ..model.numbers import counted, listed
from ..model.questions import tie_break
from .later.matching import largest_matching
from .questions import which_slot

if TYPE_CHECKING:
    import networkx as nx

MAX_MATCHED = 200  # the matching takes O(n³), and cannot be stopped


def unit_obstacle(problem: ParallelMachines) -> str:
    """What keeps this from being two machines and whole jobs of one length, or ""."""
    if problem.machines != 2:
        return f"machines={problem.machines}"
    if len(set(problem.times)) > 1 or not problem.times[0]:
        return f"times={quote(problem.times)}"
    return "preemptive=True" * problem.preemptive


def require_unit_jobs(problem: ParallelMachines, most: int) -> None:
    require(problem, ParallelMachines, "makespan", "precedence")
    if fault := unit_obstacle(problem):
        raise InputError(
            f"This method needs two machines and whole jobs of one positive length, not {fault}."
        )
    if len(problem.jobs) > most:
        raise InputError(f"This method takes up to {most:,} jobs, not {len(problem.jobs):,}.")


def _before(problem: ParallelMachines) -> Sets:
    require_unit_jobs(problem, MAX_MATCHED)
    return closure(predecessors(problem.jobs, problem.precedence))


def compatible_jobs(problem: ParallelMachines) -> "nx.Graph[int]":
    """The book's graph (N, U): an edge joins two jobs if no chain of arcs leads from one to the other."""
    import networkx as nx

    before = _before(problem)
    graph: nx.Graph[int] = nx.empty_graph(problem.jobs)
    graph.add_edges_from(pair for pair in combinations(problem.jobs, 2) if book.compatible(before, *pair))
    return graph


def _own_matching(problem: ParallelMachines, before: Sets, pairs: object) -> dict[int, int]:
    mate: dict[int, int] = {}
    for pair in listed(pairs, "pairs"):
        place = f"A job in the pair {quote(pair)}"
        jobs = [problem.job_number(job, place) for job in listed(pair, "A pair")]
        if len(jobs) != 2 or jobs[0] == jobs[1]:
            raise InputError(f"A pair must be two different jobs, not {quote(pair)}.")
        i, j = jobs
        if not book.compatible(before, i, j):
            raise InputError(f"Jobs {i} and {j} cannot be a pair: one must wait for the other.")
        if i in mate or j in mate:
            raise InputError(f"Job {i if i in mate else j} is in two pairs.")
        mate[i], mate[j] = j, i
    return mate


def pair_unit_jobs(problem: ParallelMachines, pairs: Iterable[tuple[int, int]] | None = None) -> Result:
    """Pair the jobs off, and fill the slots from the end: P2 | t = 1, prec | Cmax, §4.3.2.

    Theorem 4.3.4 (Fujii, Kasami and Ninomiya, 1969). Optimal, in O(n³). Given `pairs` of your own, it
    makes a schedule with as many pairs. Refuses release dates, preemption and more than 200 jobs.

    >>> crossed = ParallelMachines(times=[1] * 4, machines=2, precedence=[(1, 2), (3, 4)])
    >>> pair_unit_jobs(crossed, [(1, 4), (2, 3)]).steps.facts("slot")
    [(2, 4), (1, 3)]
    """
    before, time = _before(problem), problem.times[0]
    largest = largest_matching(before)
    mate = largest if pairs is None else _own_matching(problem, before, pairs)
    most, count, left = len(largest) // 2, len(mate) // 2, set(problem.jobs)
    repaired = mate.copy()  # a step ahead of the pictures
    slot = slots = len(left) - count
    record, operations = Recorder(len(left) * 10), list[Operation]()

    def views(*marked: int) -> tuple[Graph, Gantt]:
        nodes: dict[Hashable, str] = {job: problem.name(job) for job in problem.jobs}
        dashed = sorted((i, j) for i, j in mate.items() if i < j and i in left and j in left)
        colours: dict[Hashable, int] = {job: job for job in (*left, *marked)}
        graph = Graph(nodes, problem.precedence, dashed, marked=marked, colours=colours, height=2.3)
        return graph, Gantt(Schedule(problem, operations), marked, horizon=slots * time)

    need = f"{counted(len(left), 'job')} with {counted(count, 'pair')} (dashed) need {counted(slots, 'slot')}"
    record(f"{need}. Fill them from the end.", *views())
    for situation, jobs in book.fill_from_the_end(before, repaired, tie_break("slot")):
        if record.asking:
            record.ask(which_slot(problem, before, mate, left, jobs, *views()))
        mate.update(repaired)
        operations += [Operation(job, m, (slot - 1) * time, slot * time) for m, job in enumerate(jobs, 1)]
        left -= set(jobs)
        if record:
            stuck = all(any(mate.get(job) in before[k] for k in (*left, *jobs)) for job in jobs)
            text = f"({situation}) {_words(problem, mate, situation, jobs, stuck)} in slot {slot}."
            record(text, *views(*jobs), situation=situation, slot=jobs)
        slot -= 1
    verdict = f"A largest matching has {most}, so fewer slots are possible."
    verdict = "No matching is larger, so that is optimal." if count == most else verdict
    text = f"{counted(slots, 'slot')}, with {counted(count, 'pair')}. {verdict}"
    steps, bound = record.finish(text, *views(), pairs=count), (len(problem.jobs) - most) * time
    method = "pairing unit jobs by a matching, §4.3.2"
    return Result(Schedule(problem, operations[::-1]), "makespan", method, bound=bound, steps=steps)


def _words(
    problem: ParallelMachines, mate: dict[int, int], situation: str, jobs: book.Slot, stuck: bool
) -> str:
    """`stuck`: neither partner may go last. A reader may choose (c) although one could."""
    names = " and ".join(map(problem.name, jobs))
    partners = " and ".join(problem.name(mate[job]) for job in jobs if job in mate)
    trouble = f", but their partners {partners} may not" * stuck
    return {
        "a": f"Job {names} may go last and has no partner, so it runs alone",
        "b": f"Jobs {names} are a pair and both may go last, so they run",
        "c": f"Repair: jobs {names} may go last{trouble}. Make {partners} a pair, and run {names}",
    }[situation]


def other_arcs(problem: ParallelMachines, chance: Random) -> ParallelMachines:
    """The same jobs under as many random arcs. It is the `fresh` for practising `pair_unit_jobs`."""
    arcs = list(combinations(chance.sample(problem.jobs, len(problem.jobs)), 2))
    return replace(problem, precedence=chance.sample(arcs, len(problem.precedence)))
