"""Schedules, and the one that an order of jobs describes."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, singledispatch
from heapq import heapreplace
from itertools import accumulate
from operator import sub
from types import MappingProxyType
from typing import NamedTuple

from .errors import InputError, quote
from .numbers import Number, counted, listed, show
from .precedence import links
from .problems import Changeovers, FlowShop, JobShop, Machine, OneStage, Problem
from .views import Table


class Operation(NamedTuple):
    """A job's unbroken stay on a machine. For changeovers, it is the change that leads to the job."""

    job: int
    machine: Machine
    start: Number
    end: Number


@dataclass(frozen=True, repr=False)
class Schedule:
    """Operations placed in time. `order` is given where one order of jobs describes them.

    List a job's operations in route order: that tells its zero-time operations apart.
    """

    problem: Problem
    operations: Sequence[Operation]
    order: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "operations", tuple(self.operations))

    @cached_property
    def _ends(self) -> dict[int, Number]:
        ends: dict[int, Number] = {}
        for job, _, _, end in self.operations:
            ends[job] = max(end, ends.get(job, end))
        return ends

    @property
    def ends(self) -> MappingProxyType[int, Number]:
        """When each job is complete."""
        return MappingProxyType(self._ends)

    def table(self) -> Table:
        problem = self.problem
        rows = [
            (problem.name(job), problem.machine_name(machine), start, end)
            for job, machine, start, end in self.operations
        ]
        return Table(("job", "machine", "start", "end"), rows)

    def __repr__(self) -> str:
        end = show(max(self.ends.values(), default=0))
        return f"<Schedule of {counted(len(self.operations), 'operation')}, ending at {end}>"


@dataclass(frozen=True)
class Gantt:
    """A schedule, whole or in part, for showing.

    `marked` holds jobs or operations to stress, and `pale` those not settled yet. `lines` are
    (time, label) pairs, and `horizon` holds the time axis still from step to step. `captions` gives a
    job's or an operation's bar a few words, `pieces` divides it equally, and `groups` colours each job
    by the number of its group.
    """

    schedule: Schedule
    marked: Collection[int | Operation] = ()
    pale: Collection[int | Operation] = ()
    lines: Sequence[tuple[Number, str]] = ()
    title: str = ""
    horizon: Number = 0
    captions: Mapping[int | Operation, str] = field(default_factory=dict)
    pieces: Mapping[int | Operation, int] = field(default_factory=dict)
    groups: Mapping[int, int] = field(default_factory=dict)


def as_listed(problem: Problem) -> list[int]:
    """The jobs by number; on a transfer line, each type as often as its count."""
    counts = getattr(problem, "counts", [1] * len(problem.jobs))
    return [job for job, count in zip(problem.jobs, counts, strict=True) for _ in range(count)]


def full_order(problem: Problem, order: Iterable[int | str]) -> tuple[int, ...]:
    """A user's order of numbers or names, checked to hold every job once (a type, as often as its count)."""
    given = listed(order, "The order")
    jobs = tuple(problem.job_number(job, "A job in the order") for job in given)
    seen = Counter(jobs)
    for job, wanted in Counter(as_listed(problem)).items():
        if seen[job] != wanted:
            name = problem.name(job) if any(isinstance(entry, str) for entry in given) else job
            fault = (
                f"has job {name} {counted(seen[job], 'time')}, not {wanted}"
                if seen[job]
                else f"leaves out job {name}"
            )
            raise InputError(f"The order {quote(jobs if name == job else given)} {fault}.")
    return jobs


def in_order(problem: Problem, order: Iterable[int]) -> Schedule:
    """Start each job as early as the order allows. The order may hold only some of the jobs."""
    jobs = tuple(order)
    return Schedule(problem, tuple(place_jobs(problem, jobs)), jobs)


@singledispatch
def place_jobs(problem: Problem, order: Sequence[int]) -> Iterator[Operation]:
    advice = " Give a list of jobs for each machine." * isinstance(problem, JobShop)
    raise InputError(f"One order of jobs does not describe a schedule of a {type(problem).__name__}.{advice}")


@place_jobs.register
def _on_first_free_machine(problem: OneStage, order: Sequence[int]) -> Iterator[Operation]:
    earlier = links(problem, backward=True) if problem.precedence else {}
    ends: dict[int, Number] = {}
    free: list[tuple[Number, Machine]] = [(0, machine) for machine in problem.machine_ids]
    for job in order:
        start, machine = free[0]
        start = max(start, problem.release_date(job))
        if earlier:
            start = max([start, *(ends.get(k, 0) for k in earlier[job])])
            ends[job] = start + problem.time(job)
        end = start + problem.time(job)
        heapreplace(free, (end, machine))
        yield Operation(job, machine, start, end)


@place_jobs.register
def _down_the_line(problem: FlowShop, order: Sequence[int]) -> Iterator[Operation]:
    free: list[Number] = [0] * problem.machines
    for job in order:
        times = problem.times[job - 1]
        ready = problem.release_date(job)
        if problem.no_wait:  # start late enough to find every machine free on arrival
            ready = max(ready, *map(sub, free, accumulate(times, initial=0)))
        for m, time in enumerate(times):
            start = max(ready, free[m])
            ready = free[m] = start + time
            yield Operation(job, m + 1, start, ready)


@place_jobs.register
def _round_the_tour(problem: Changeovers, order: Sequence[int]) -> Iterator[Operation]:
    now: Number = 0
    for previous, job in zip((0, *order), order, strict=False):
        start, now = now, now + problem.matrix[previous][job]
        yield Operation(job, 1, start, now)
