"""Branch and bound on Giffler and Thompson's conflict sets (1960), in a form that can be done by hand."""

from typing import NamedTuple

from ...best_first import BestFirst
from ...model import JobShop, Number, Operation, Recorder, Result, Schedule, require, show
from ...model.problems import Machine
from ...search import Clock

Placed = tuple[Operation, ...]


class _Waiting(NamedTuple):
    """An operation not placed yet, at its earliest, and the work that follows it in its job."""

    operation: Operation
    tail: Number
    is_next: bool


def _waiting(problem: JobShop, placed: Placed) -> list[_Waiting]:
    free = {op.machine: op.end for op in placed}
    waiting = []
    for job in problem.jobs:
        done = [op for op in placed if op.job == job]
        ready, rest = done[-1].end if done else 0, problem.route(job)[len(done) :]
        for stage, (machine, time) in enumerate(rest):
            start = max(ready, free.get(machine, 0))
            ready, tail = start + time, sum(later for _, later in rest[stage + 1 :])
            waiting.append(_Waiting(Operation(job, machine, start, ready), tail, stage == 0))
    return waiting


def _bound(problem: JobShop, placed: Placed) -> Number:
    """Each job must finish its route; each machine must start, do all its work, and let a job run out."""
    queues: dict[Machine, list[_Waiting]] = {}
    for each in _waiting(problem, placed):
        queues.setdefault(each.operation.machine, []).append(each)
    ends = [op.end for op in placed]
    for queue in queues.values():
        operations, tails, _ = zip(*queue, strict=True)
        work = sum(op.end - op.start for op in operations)
        ends += [min(op.start for op in operations) + work + min(tails), *(op.end for op in operations)]
    return max(ends)


def _to_next_conflict(problem: JobShop, placed: Placed) -> tuple[Placed, list[Operation]]:
    """Place each operation that has no rival, up to the first that has."""
    while ready := [each.operation for each in _waiting(problem, placed) if each.is_next]:
        first = min(ready, key=lambda op: op.end)
        rivals = [op for op in ready if op.machine == first.machine and (op.start < first.end or op == first)]
        if len(rivals) > 1:
            return placed, rivals
        placed += (first,)
    return placed, []


def branch_on_conflicts(problem: JobShop, *, time_limit: float = 10) -> Result:
    """The shortest schedule of a small job shop: try each way to settle each conflict for a machine."""
    require(problem, JobShop, "makespan")
    record, clock = Recorder(len(problem.jobs)), Clock(time_limit)
    root, rivals = _to_next_conflict(problem, ())
    search = BestFirst(root, _bound(problem, root), clock, complete=not rivals, record=record)
    with clock:
        for placed in search:
            _, rivals = _to_next_conflict(problem, placed)
            bounds = []
            for winner in rivals:
                child, left = _to_next_conflict(problem, (*placed, winner))
                bounds.append(_bound(problem, child))
                label = f"{problem.name(winner.job)} on {winner.machine}"
                search.add(child, label, bounds[-1], complete=not left, job=winner.job)
            if record:
                ends = (f"{problem.name(op.job)} on {op.machine} until {show(op.end)}" for op in placed)
                so_far = ", ".join(ends)
                record(
                    f"Go on from the least open bound. Placed there: {so_far or 'nothing'}. Now jobs "
                    f"{problem.name_all(op.job for op in rivals)} compete for {rivals[0].machine}. Letting each go "
                    f"first, and placing what then has no rival, gives the bounds {', '.join(map(show, bounds))}.",
                    search.tree(),
                )
    placed = search.best or (search.current or search.root).state
    for job in problem.jobs:  # if time ran out, finish the jobs one after another
        for machine, time in problem.route(job)[sum(op.job == job for op in placed) :]:
            start = max((op.end for op in placed if job == op.job or machine == op.machine), default=0)
            placed += (Operation(job, machine, start, start + time),)
    schedule = Schedule(problem, placed)
    method = "branch and bound on conflict sets, with the larger of the job and machine bounds"
    return search.result(record, schedule, "makespan", method, search.tree(), schedule)
