"""Total tardiness when all jobs have one due date: chapter 4, paragraph 3.1."""

from bisect import bisect_left, insort
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from ..book import parallel_jobs as book
from ..model import Gantt, Operation, ParallelMachines, Schedule, Table, in_order, require, value_of
from ..model.errors import InputError, quote
from ..model.numbers import Number, show
from ..model.result import Recorder, Result
from ..search import Clock
from .later.balance import balanced
from .later.members import MAX_NUMBERS, distinct_members
from .questions import about_a_member

MAX_PLAIN = 8  # jobs


def _improvements(problem: ParallelMachines, clock: Clock) -> Iterator[book.Member]:
    if len(problem.jobs) > MAX_PLAIN:
        return book.improvements(problem, distinct_members(problem, clock))
    return book.improvements(problem, clock.watch(book.members(problem, (0,) * problem.machines)))


def dealt(problem: ParallelMachines, starts: book.Times) -> Schedule:
    """The shortest jobs start at these times, and the others follow, each on the machine free first."""
    free: list[tuple[Number, int]] = [(0, machine) for machine in range(1, problem.machines + 1)]
    operations = []
    for job, wanted in zip_longest(sorted(problem.jobs, key=problem.time), starts, fillvalue=0):
        start, machine = free.pop(bisect_left(free, (wanted, 0)))  # the first that is free from `wanted` on
        insort(free, (start + problem.time(job), machine))
        operations.append(Operation(job, machine, start, start + problem.time(job)))
    return Schedule(problem, operations)


def least_tardiness(problem: ParallelMachines, *, time_limit: float = 10) -> Result:
    """Search the classes S(μ) for the least total tardiness: P | D common | ΣT, §4.3.1 (Root, 1965).

    Exact, and exponential at worst; if it is stopped, Theorem 4.3.3 gives the bound. Refuses unequal
    due dates, weights, release dates, precedence and preemption.

    >>> least_tardiness(ParallelMachines(times=[3, 3, 2, 2, 2], due=[6] * 5, machines=2)).value
    0
    """
    _require_one_due_date(problem)
    record, due, classes = Recorder(len(problem.jobs)), problem.due[0], set()
    best = in_order(problem, sorted(problem.jobs, key=problem.time))
    least = _tardiness(best)
    # Shortest first is itself a member, so there is a bound before any search.
    bound = max(
        least - book.overhang(problem, *_loads(problem, best))[1],
        sum(problem.times) - problem.machines * max(due, 0),
    )
    fits = len(problem.jobs) * problem.machines <= MAX_NUMBERS

    def offer(schedule: Schedule) -> Number:
        nonlocal best, least
        if (value := _tardiness(schedule)) < least:
            by_start = sorted(schedule.operations, key=lambda op: (op.start, op.end))
            best = in_order(problem, [op.job for op in by_start])  # no worse, and has an order
            least = _tardiness(best)
        return value

    with Clock(time_limit) as clock:
        if bound < least and len(problem.jobs) > 12:  # the search would be slow to find even loads
            offer(in_order(problem, balanced(problem, clock)))
        for starts, loads in _improvements(problem, clock) if fits else ():
            mu, schedule = len(starts), dealt(problem, starts)
            c, z = book.overhang(problem, mu, loads)
            value = offer(schedule)
            bound = max(bound, value - z)  # Theorem 4.3.3
            if record.asking:
                record.ask(*about_a_member(problem, mu, loads, _chart(problem, schedule), mu not in classes))
            if record:
                record(
                    f"{'A better' if mu in classes else 'The first'} schedule with μ = {mu}, so c = {c}, has "
                    f"Z = {show(z)} and tardiness {show(value)}. "
                    f"By Theorem 4.3.3 the optimum is at least {show(value - z)}.",
                    replace(_chart(problem, schedule), captions=_overhangs(problem, schedule)),
                    member=(mu, z, value),
                )
            classes.add(mu)
            if bound == least:
                break
        if fits and not clock.expired:  # Theorem 4.3.1: an optimum was among them
            bound = least
    verdict = "No class holds a better one" if bound == least else "The search was stopped"
    text = f"The best schedule found has tardiness {show(least)}. {verdict}."
    method, steps = "the classes of a common due date, §4.3.1", record.finish(text, _chart(problem, best))
    return Result(best, "total_tardiness", method, bound=bound, steps=steps)


def class_table(problem: ParallelMachines, *, time_limit: float = 10) -> Table:
    """For each class S(μ) that is not empty, the member of least Z(μ) found within the time limit."""
    _require_one_due_date(problem)
    best: dict[int, book.Member] = {}
    with Clock(time_limit) as clock:
        best.update((len(starts), (starts, loads)) for starts, loads in _improvements(problem, clock))
    rows = []
    for mu, (starts, loads) in sorted(best.items()):
        (c, z), value = book.overhang(problem, mu, loads), _tardiness(dealt(problem, starts))
        rows.append((mu, c, z, value, value - z))
    return Table(("μ", "c(μ)", "least Z", "tardiness F", "bound F − Z"), rows)


def _require_one_due_date(problem: ParallelMachines) -> None:
    require(problem, ParallelMachines, "total_tardiness")
    if problem.preemptive:
        raise InputError("This method keeps jobs whole, so it cannot honour preemptive=True.")
    if len(set(problem.due)) > 1:
        raise InputError(f"This method needs one due date for all jobs, not due={quote(problem.due)}.")


def _tardiness(schedule: Schedule) -> Number:
    return value_of(schedule, "total_tardiness")


def _loads(problem: ParallelMachines, schedule: Schedule) -> tuple[int, book.Times]:
    """μ, the number of jobs that start before the due date, and the loads that they make."""
    early = [op for op in schedule.operations if op.start < problem.due[0]]
    loads = dict.fromkeys(problem.machine_ids, 0) | {op.machine: op.end for op in early}
    return len(early), tuple(sorted(loads.values()))


def _overhangs(problem: ParallelMachines, schedule: Schedule) -> dict[int | Operation, str]:
    due = problem.due[0]
    return {op.job: f"z = {show(op.end - due)}" for op in schedule.operations if op.start < due <= op.end}


def _chart(problem: ParallelMachines, schedule: Schedule) -> Gantt:
    due = problem.due[0]
    rest = {op.job for op in schedule.operations if op.start >= due}
    undated = replace(schedule, problem=replace(problem, due=()))  # one line shows the due date
    return Gantt(undated, pale=rest, lines=[(due, "D")] * (0 <= due <= max(schedule.ends.values())))
