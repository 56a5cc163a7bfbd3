"""The one check of a schedule against its problem. No method shares code with it."""

from collections.abc import Iterable
from functools import singledispatch
from itertools import pairwise
from operator import attrgetter

from .errors import InfeasibleError, quote
from .numbers import show
from .problems import Changeovers, Dated, FlowShop, JobShop, Machine, OneStage, Problem
from .schedule import Operation, Schedule

_span = attrgetter("start", "end")
ByJob = dict[int, list[Operation]]


def check(schedule: Schedule) -> None:
    """Raise `InfeasibleError`, saying what is wrong, unless the schedule keeps every rule."""
    problem = schedule.problem
    jobs = problem.jobs
    by_job: ByJob = {}  # filled in order of time, which keeps a long schedule in the processor's cache
    by_machine: dict[Machine, list[Operation]] = {machine: [] for machine in problem.machine_ids}
    for operation in sorted(schedule.operations, key=_span):
        job, machine, start, end = operation
        if job not in jobs or machine not in by_machine:
            raise InfeasibleError(f"The problem has no job {quote(job)} on machine {quote(machine)}.")
        if not 0 <= start <= end:
            raise InfeasibleError(f"Job {problem.name(job)} runs from {show(start)} to {show(end)}.")
        by_job.setdefault(job, []).append(operation)
        by_machine[machine].append(operation)
    if len(by_job) < len(jobs):
        raise InfeasibleError(f"Job {problem.name(min(set(jobs) - set(by_job)))} is not in the schedule.")
    for machine, operations in by_machine.items():
        for first, second in pairwise(operations):
            if second.start < first.end:
                raise InfeasibleError(
                    f"Machine {problem.machine_name(machine)} has jobs {problem.name(first.job)} and "
                    f"{problem.name(second.job)} at once, at time {show(second.start)}."
                )
    for job, release in enumerate(problem.release if isinstance(problem, Dated) else (), 1):
        if (start := by_job[job][0].start) < release:
            raise InfeasibleError(
                f"Job {problem.name(job)} starts at {show(start)}, before its release at {show(release)}."
            )
    check_rules(problem, schedule, by_job)


@singledispatch
def check_rules(problem: Problem, schedule: Schedule, by_job: ByJob) -> None:
    """The rules of one kind of problem. `by_job` has each job's operations in order of time."""
    raise TypeError(f"No feasibility check is registered for {type(problem).__name__}.")


def _check_one_place(problem: Problem, operations: Iterable[Operation]) -> None:
    for first, second in pairwise(operations):
        if second.start < first.end:
            name = problem.name(first.job)
            raise InfeasibleError(f"Job {name} is on two machines at time {show(second.start)}.")


@check_rules.register
def _check_one_stage(problem: OneStage, schedule: Schedule, by_job: ByJob) -> None:
    for job, pieces in by_job.items():
        if len(pieces) > 1:
            if not getattr(problem, "preemptive", False):
                raise InfeasibleError(f"Job {problem.name(job)} is split, and preemption is not allowed.")
            _check_one_place(problem, pieces)
        served = sum(piece.end - piece.start for piece in pieces)
        if served != problem.time(job):
            raise InfeasibleError(
                f"Job {problem.name(job)} runs for {show(served)}, but needs {show(problem.time(job))}."
            )
    position = {job: index for index, job in enumerate(schedule.order or ()) if problem.precedence}
    for before, after in problem.precedence:
        too_soon = by_job[after][0].start < by_job[before][-1].end
        if too_soon or position.get(after, 1) < position.get(before, 0):
            raise InfeasibleError(f"Job {problem.name(after)} must wait for job {problem.name(before)}.")


@check_rules.register(JobShop)
def _check_routes(problem: JobShop | FlowShop, schedule: Schedule, by_job: ByJob) -> None:
    for job, operations in by_job.items():
        _check_one_place(problem, operations)
        taken = [(op.machine, op.end - op.start) for op in operations]
        if taken != list(problem.route(job)):
            raise InfeasibleError(
                f"Job {problem.name(job)} takes the route {quote(taken, 200)}, "
                f"but needs {quote(list(problem.route(job)), 200)}."
            )


@check_rules.register
def _check_flow_shop(problem: FlowShop, schedule: Schedule, by_job: ByJob) -> None:
    _check_routes(problem, schedule, by_job)
    rows = sorted(by_job.values(), key=lambda operations: list(map(_span, operations)))
    for earlier, later in pairwise(rows):
        for first, second in zip(earlier, later, strict=True):
            if second.start < first.end:
                raise InfeasibleError(
                    f"Job {problem.name(second.job)} overtakes job {problem.name(first.job)} on machine "
                    f"{problem.machine_name(first.machine)}, but all machines keep one order."
                )
    for row in rows if problem.no_wait else ():
        for first, second in pairwise(row):
            if second.start != first.end:
                name = problem.name(first.job)
                raise InfeasibleError(f"Job {name} waits from {show(first.end)} to {show(second.start)}.")


@check_rules.register
def _check_tour(problem: Changeovers, schedule: Schedule, by_job: ByJob) -> None:
    if len(schedule.operations) != len(by_job):
        raise InfeasibleError("The tour visits a job more than once.")
    previous = 0
    for job, _, start, end in sorted(schedule.operations, key=_span):
        if end - start != problem.matrix[previous][job]:
            raise InfeasibleError(
                f"The change to job {problem.name(job)} takes {show(end - start)}, "
                f"but needs {show(problem.matrix[previous][job])}."
            )
        previous = job
