"""The schedule that a list of jobs for each machine describes."""

from collections import Counter, deque
from collections.abc import Mapping, Sequence
from typing import Any

from .errors import InfeasibleError, InputError, quote
from .numbers import Number, counted, listed
from .precedence import links
from .problems import JobShop, Machine, OneStage, Problem
from .schedule import Operation, Schedule, full_order

Given = Mapping[Any, Any] | Sequence[Any]


def _queues(problem: Problem, given: Given) -> dict[Machine, deque[int]]:
    machines = {str(machine): machine for machine in problem.machine_ids}
    if not isinstance(given, Mapping):
        if len(given) != len(machines):
            raise InputError(
                f"The order has {counted(len(given), 'list')}, but the machines are {quote(list(machines), 120)}."
            )
        given = dict(zip(machines, given, strict=True))
    queues: dict[Machine, deque[int]] = {machine: deque() for machine in machines.values()}
    for name, jobs in given.items():
        if str(name) not in machines:
            raise InputError(
                f"There is no machine {quote(name)}; the machines are {quote(list(machines), 120)}."
            )
        for job in listed(jobs, f"The order on machine {name}"):
            queues[machines[str(name)]].append(problem.job_number(job, f"A job on machine {name}"))
    return queues


def _require_every_visit(shop: JobShop, queues: dict[Machine, deque[int]]) -> None:
    wanted = Counter((job, machine) for job in shop.jobs for machine, _ in shop.route(job))
    seen = Counter((job, machine) for machine, queue in queues.items() for job in queue)
    for job, machine in (wanted - seen) + (seen - wanted):
        raise InputError(
            f"The order on {shop.machine_label(machine)} has job {shop.name(job)} "
            f"{counted(seen[job, machine], 'time')}, not {wanted[job, machine]}."
        )


def by_machine(problem: Problem, given: Given) -> Schedule:
    """Each machine takes its jobs in turn, each as early as it can."""
    if not isinstance(problem, OneStage | JobShop):
        raise InputError(f"A {type(problem).__name__} takes one order of jobs, not {quote(given)}.")
    queues = _queues(problem, given)
    if isinstance(problem, JobShop):
        _require_every_visit(problem, queues)
    else:
        full_order(problem, [job for queue in queues.values() for job in queue])
    earlier = links(problem, backward=True) if isinstance(problem, OneStage) else {}
    routes = {job: deque(problem.route(job)) for job in problem.jobs}
    ready = {job: problem.release_date(job) for job in problem.jobs}
    free: dict[Machine, Number] = dict.fromkeys(queues, 0)

    def may_start(job: int, machine: Machine) -> bool:
        return not any(routes[k] for k in earlier[job]) if earlier else routes[job][0][0] == machine

    operations = []
    while waiting := [machine for machine, queue in queues.items() if queue]:
        if not (starting := [machine for machine in waiting if may_start(queues[machine][0], machine)]):
            waits = (
                f"{problem.machine_label(m)} waits for job {problem.name(queues[m][0])}" for m in waiting
            )
            raise InfeasibleError(f"These orders block each other: {', '.join(waits)}, and none can come.")
        for machine in starting:
            job = queues[machine].popleft()
            start = max(free[machine], ready[job], *(ready[k] for k in earlier.get(job, ())))
            free[machine] = ready[job] = start + routes[job].popleft()[1]
            operations.append(Operation(job, machine, start, ready[job]))
    one_order = isinstance(problem, OneStage) and len(queues) == 1
    return Schedule(problem, operations, tuple(op.job for op in operations) if one_order else None)
